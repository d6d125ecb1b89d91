// The surface that shows the operation-resource diagram or the conflict graph.
#pragma once

#include "ui/common/canvas.hpp"
#include "ui/conflicts/picture.hpp"

namespace batchnet::ui {

class FigureCanvas : public Canvas {
    Q_OBJECT

public:
    FigureCanvas(Document& document, FigureKind kind);

    const Picture& picture() const { return picture_; }
    /// Whether to show what the plant is doing at the clock's time.
    void showClock(bool shown);

protected:
    Selection subjectAt(QPoint point) const override;
    void drawBackground(QPainter* painter, const QRectF& exposed) override;
    void drawForeground(QPainter* painter, const QRectF& exposed) override;

private:
    void replacePicture();
    void followSelection();
    void followClock();

    Picture picture_;
    bool showsClock_ = true;
};

} // namespace batchnet::ui
