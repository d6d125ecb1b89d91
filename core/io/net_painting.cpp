// The two formats that need real fonts, and so Qt's painter: PDF and PNG.
#include "core/io/fonts.hpp"
#include "core/io/net_sketch.hpp"

#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>

#include <algorithm>
#include <cmath>

namespace batchnet {
namespace {

constexpr int dotsPerInch = 96;
/// A PNG has twice the pixels each way, as far as these allow.
constexpr double mostPixels = 64e6;
constexpr double longestSide = 32'000;
/// PDF readers take pages of up to 200 inches.
constexpr double longestPage = 200 * dotsPerInch;

void paintShape(QPainter& painter, const Shape& shape) {
    QPolygonF points;
    for (const Point point : shape.points) {
        points << QPointF(point.x, point.y);
    }
    if (!shape.text.empty()) {
        QFont font = painter.font();
        font.setPixelSize(shape.fontSize.value_or(Sketch::fontSize));
        painter.setFont(font);
        const QString text = QString::fromStdString(shape.text);
        if (shape.kind == Shape::Kind::CentredText) {
            points[0].rx() -= QFontMetricsF(painter.font()).horizontalAdvance(text) / 2;
        }
        painter.setPen(QColor(*shape.fill));
        painter.drawText(points[0], text);
        return;
    }
    QPen pen(QColor(shape.stroke.value_or(0)), shape.strokeWidth.value_or(Sketch::strokeWidth));
    if (shape.dashed) {
        pen.setDashPattern({2.5, 3.5});
    }
    painter.setPen(shape.stroke ? pen : Qt::NoPen);
    painter.setBrush(shape.fill ? QBrush(QColor(*shape.fill)) : Qt::NoBrush);
    if (shape.kind == Shape::Kind::Circle) {
        painter.drawEllipse(points[0], shape.radius, shape.radius);
    } else if (shape.kind == Shape::Kind::Line) {
        painter.drawPolyline(points);
    } else {
        painter.drawPolygon(points);
    }
}

void paint(const Sketch& sketch, QPaintDevice& device, double scale) {
    QPainter painter(&device);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.scale(scale, scale);
    painter.translate(-sketch.corner.x, -sketch.corner.y);
    paintShapes(painter, sketch.shapes);
}

} // namespace

void paintShapes(QPainter& painter, std::span<const Shape> shapes) {
    QFont font("DejaVu Sans");
    font.setStyleHint(QFont::SansSerif);
    font.setHintingPreference(QFont::PreferNoHinting);
    painter.setFont(font);
    for (const Shape& shape : shapes) {
        paintShape(painter, shape);
    }
}

std::string pdfOf(const Sketch& sketch) {
    const Fonts fonts;
    const double scale = std::min(1.0, longestPage / std::max(sketch.size.x, sketch.size.y));
    const QSizeF page = (QSizeF(sketch.size.x, sketch.size.y) * scale).expandedTo({4, 4});
    QBuffer file;
    file.open(QIODevice::WriteOnly);
    QPdfWriter pdf(&file);
    pdf.setCreator("batchnet");
    pdf.setTitle(QString::fromStdString(sketch.title));
    pdf.setResolution(dotsPerInch);
    pdf.setPageSize(QPageSize(page / dotsPerInch, QPageSize::Inch, {}, QPageSize::ExactMatch));
    pdf.setPageMargins({});
    paint(sketch, pdf, scale);
    return file.data().toStdString();
}

std::string pngOf(const Sketch& sketch) {
    const Fonts fonts;
    const auto [width, height] = sketch.size;
    const double scale = std::min(
        {2.0, std::sqrt(mostPixels / (width * height)), longestSide / std::max(width, height)});
    QImage image((QSizeF(width, height) * scale).toSize().expandedTo({1, 1}), QImage::Format_RGB32);
    if (image.isNull()) {
        throw std::bad_alloc();
    }
    image.fill(Qt::white);
    paint(sketch, image, scale);
    QBuffer file;
    file.open(QIODevice::WriteOnly);
    image.save(&file, "PNG");
    return file.data().toStdString();
}

} // namespace batchnet
