#include "ui/common/sketch_canvas.hpp"

#include "ui/common/file_dialogs.hpp"
#include "ui/common/theme.hpp"
#include "ui/document/text.hpp"

namespace batchnet::ui {

SketchCanvas::SketchCanvas(Document& document) : Canvas(document) {
    setScene(new QGraphicsScene(this));
    setViewportUpdateMode(FullViewportUpdate);
}

Point SketchCanvas::inDrawing(QPoint point) const {
    const QPointF spot = mapToScene(point);
    return {spot.x(), spot.y()};
}

void SketchCanvas::drawBackground(QPainter* painter, const QRectF& exposed) {
    constexpr double smallestForText = 0.2;
    painter->fillRect(exposed, palette().base());
    std::vector<batchnet::Shape> shapes = shapesIn(
        {{exposed.left(), exposed.top()}, {exposed.right(), exposed.bottom()}}, inksOf(palette()));
    if (transform().m11() < smallestForText) {
        std::erase_if(shapes, [](const batchnet::Shape& shape) { return !shape.text.empty(); });
    }
    paintShapes(*painter, shapes);
}

QRectF rectOf(const diagram::Box& box) {
    return {box.low.x, box.low.y, box.width(), box.height()};
}

Inks inksOf(const QPalette& palette) {
    const auto bits = [](const QColor& colour) { return colour.rgb() & 0xFFFFFFU; };
    return {.paper = bits(palette.base().color()),
            .text = bits(palette.text().color()),
            .accent = bits(palette.color(QPalette::Active, QPalette::Highlight)),
            .error = bits(colourOf(Severity::Error)),
            .warning = bits(colourOf(Severity::Warning))};
}

void exportSketch(QWidget& parent, Document& document, const QString& title, const QString& suffix,
                  const std::function<void(const std::filesystem::path&)>& write) {
    askForTarget(parent, title, qt(document.contents()->source.name) + suffix,
                 {"SVG (*.svg)", "PDF (*.pdf)", "PNG (*.png)"},
                 [&document, write](const QString& path) {
                     document.write(path, [=] { write(pathOf(path)); });
                 });
}

} // namespace batchnet::ui
