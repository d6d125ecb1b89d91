// The surface that shows a net: zoom, pan, select and tooltips.
#pragma once

#include "ui/document/document.hpp"

#include <QGraphicsView>

namespace batchnet::ui {

class NetScene;

class NetCanvas : public QGraphicsView {
    Q_OBJECT

public:
    explicit NetCanvas(Document& document);

    /// Null while the document has no drawing, and until the canvas is shown.
    const NetScene* netScene() const { return scene_; }

    void zoomBy(double factor);
    void fit();

protected:
    bool viewportEvent(QEvent* event) override;
    void showEvent(QShowEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

private:
    /// How the zoom follows the size of the canvas.
    enum class Framing { Legible, Whole, Free };

    void replaceScene();
    void buildScene();
    void followSelection();
    void frame();
    double scaleOfWhole() const;
    void setScale(double scale);
    Selection subjectAt(QPoint point) const;

    Document& document_;
    NetScene* scene_ = nullptr;
    Framing framing_ = Framing::Legible;
    QPoint pressedAt_;
};

} // namespace batchnet::ui
