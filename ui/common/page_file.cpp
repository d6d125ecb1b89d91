#include "ui/common/page_file.hpp"

#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>
#include <QRegularExpression>
#include <QSvgGenerator>

#include <algorithm>
#include <cmath>

namespace batchnet::ui {
namespace {

constexpr int dotsPerInch = 96;
/// A PNG has twice the pixels each way, as far as these allow.
constexpr double mostPixels = 64e6;
constexpr double longestSide = 32'000;

void paintOn(const Printable& page, QPaintDevice& device, double scale) {
    QPainter painter(&device);
    painter.scale(scale, scale);
    page.paint(painter);
}

void writeSvg(const Printable& page, QBuffer& file) {
    QSvgGenerator svg;
    svg.setOutputDevice(&file);
    svg.setResolution(dotsPerInch);
    svg.setSize(page.size);
    svg.setViewBox(QRect(QPoint(), page.size));
    svg.setTitle(page.kind);
    svg.setDescription("Made by batchnet");
    paintOn(page, svg, 1);
    // Other programs may not know Qt's name for the font, and would fall back on one with serifs.
    QString text = QString::fromUtf8(file.buffer());
    text.replace(QRegularExpression("(font-family=\"[^\"]+)"), "\\1, sans-serif");
    // Qt writes the characters that XML forbids as they are.
    text.removeIf([](QChar c) { return (c < u' ' && c != u'\n') || c.unicode() >= 0xFFFE; });
    file.buffer() = text.toUtf8();
}

void writePdf(const Printable& page, QIODevice& file) {
    QPdfWriter pdf(&file);
    pdf.setCreator("batchnet");
    pdf.setResolution(dotsPerInch);
    pdf.setPageSize(
        QPageSize(QSizeF(page.size) / dotsPerInch, QPageSize::Inch, {}, QPageSize::ExactMatch));
    pdf.setPageMargins({});
    paintOn(page, pdf, 1);
}

void writePng(const Printable& page, QIODevice& file) {
    const QSizeF size = page.size;
    const double scale = std::min({2.0, std::sqrt(mostPixels / (size.width() * size.height())),
                                   longestSide / std::max(size.width(), size.height())});
    QImage image((size * scale).toSize().expandedTo({1, 1}), QImage::Format_RGB32);
    if (image.isNull()) {
        throw std::bad_alloc();
    }
    image.fill(Qt::white);
    paintOn(page, image, scale);
    image.save(&file, "PNG");
}

} // namespace

std::optional<std::string> printed(const Printable& page, const std::string& ending) {
    QBuffer file;
    file.open(QIODevice::WriteOnly);
    if (ending == ".svg") {
        writeSvg(page, file);
    } else if (ending == ".pdf") {
        writePdf(page, file);
    } else if (ending == ".png") {
        writePng(page, file);
    } else {
        return std::nullopt;
    }
    return file.data().toStdString();
}

} // namespace batchnet::ui
