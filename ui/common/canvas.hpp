// A surface for a drawing of the document: zoom, pan, select and tooltips.
#pragma once

#include "ui/document/document.hpp"

#include <QGraphicsView>

namespace batchnet::ui {

class Canvas : public QGraphicsView {
public:
    explicit Canvas(Document& document);

    void zoomBy(double factor);
    void fit();

protected:
    Document& document() const { return document_; }
    /// Shows as much of the scene as can be read, until the user zooms.
    void frameLegibly();
    /// Zooms as it last did by itself, after the scene has changed its size.
    void frame();
    void scrollBy(QPoint pixels);
    /// What a click at this point of the viewport selects.
    virtual Selection subjectAt(QPoint point) const = 0;

    bool viewportEvent(QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

private:
    /// How the zoom follows the size of the canvas.
    enum class Framing { Legible, Whole, Free };

    double scaleOfWhole() const;
    void setScale(double scale);

    Document& document_;
    Framing framing_ = Framing::Legible;
    QPoint pressedAt_;
};

} // namespace batchnet::ui
