// A canvas that paints the same shapes as the picture files have, in the window's colours.
#pragma once

#include "core/io/sketch_pad.hpp"
#include "ui/common/canvas.hpp"

namespace batchnet::ui {

class SketchCanvas : public Canvas {
public:
    explicit SketchCanvas(Document& document);

    /// Between the drawing and the viewport.
    QPoint inViewport(Point point) const { return mapFromScene(point.x, point.y); }
    Point inDrawing(QPoint point) const;

protected:
    /// From back to front.
    virtual std::vector<batchnet::Shape> shapesIn(const diagram::Box& area,
                                                  const Inks& inks) const = 0;
    void drawBackground(QPainter* painter, const QRectF& exposed) override;
};

QRectF rectOf(const diagram::Box& box);
Inks inksOf(const QPalette& palette);

/// Asks where a picture goes, offering the document's name with `suffix`, and has it written in
/// the background. `write` must own what it reads.
void exportSketch(QWidget& parent, Document& document, const QString& title, const QString& suffix,
                  const std::function<void(const std::filesystem::path&)>& write);

} // namespace batchnet::ui
