#include "ui/conflicts/picture_file.hpp"

#include "core/io/conflict_reports.hpp"
#include "core/io/endings.hpp"
#include "core/io/files.hpp"
#include "ui/common/theme.hpp"
#include "ui/conflicts/picture_painter.hpp"
#include "ui/document/text.hpp"

#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>
#include <QSvgGenerator>

#include <algorithm>
#include <cmath>

namespace batchnet::ui {
namespace {

constexpr int narrowestPage = 360;
constexpr int mostKeyLines = 1000;
constexpr int dotsPerInch = 96;
/// A PNG has twice the pixels each way, as far as these allow.
constexpr double mostPixels = 64e6;
constexpr double longestSide = 32'000;

/// The title, the figure and the legend, from top to bottom.
class Page {
public:
    Page(const Picture& picture, QString title)
        : picture_(picture), title_(std::move(title)), key_(keyOf(picture)),
          figure_(picture.bounds().toAlignedRect()),
          width_(std::max(figure_.width(), narrowestPage)) {
        font_.setPixelSize(12);
        boxes_ = flowKey(key_, QFontMetrics(font_), width_, mostKeyLines);
    }

    QSize size() const {
        return {width_,
                titleHeight + figure_.height() + (boxes_.empty() ? 0 : boxes_.back().bottom() + 6)};
    }

    void paint(QPaintDevice& device, double scale) const {
        const QPalette palette = lightPalette();
        QPainter painter(&device);
        painter.scale(scale, scale);
        painter.fillRect(QRect(QPoint(), size()), palette.base());
        painter.setFont(font_);
        painter.setPen(palette.text().color());
        painter.drawText(10, titleHeight - 8,
                         QFontMetrics(font_).elidedText(title_, Qt::ElideLeft, width_ - 20));
        painter.save();
        painter.translate(QPoint((width_ - figure_.width()) / 2, titleHeight) - figure_.topLeft());
        paintPicture(painter, picture_, figure_, palette);
        painter.restore();
        painter.translate(0, titleHeight + figure_.height());
        paintKey(painter, key_, boxes_, palette);
    }

private:
    static constexpr int titleHeight = 28;

    const Picture& picture_;
    QString title_;
    std::vector<KeyEntry> key_;
    QRect figure_;
    int width_;
    QFont font_;
    std::vector<QRect> boxes_;
};

void writeSvg(const Page& page, QBuffer& file) {
    QSvgGenerator svg;
    svg.setOutputDevice(&file);
    svg.setResolution(dotsPerInch);
    svg.setSize(page.size());
    svg.setViewBox(QRect(QPoint(), page.size()));
    // Qt writes these two without escaping them, so they hold nothing of the user's.
    svg.setTitle("Conflicts");
    svg.setDescription("Made by batchnet");
    page.paint(svg, 1);
    // Other programs may not know Qt's name for the font, and would fall back on one with serifs.
    const QByteArray family = "font-family=\"" + QFont().family().toUtf8();
    file.buffer().replace(family + '"', family + ", sans-serif\"");
}

void writePdf(const Page& page, QIODevice& file) {
    QPdfWriter pdf(&file);
    pdf.setCreator("batchnet");
    pdf.setResolution(dotsPerInch);
    pdf.setPageSize(
        QPageSize(QSizeF(page.size()) / dotsPerInch, QPageSize::Inch, {}, QPageSize::ExactMatch));
    pdf.setPageMargins({});
    page.paint(pdf, 1);
}

void writePng(const Page& page, QIODevice& file) {
    const QSizeF size = page.size();
    const double scale = std::min({2.0, std::sqrt(mostPixels / (size.width() * size.height())),
                                   longestSide / std::max(size.width(), size.height())});
    QImage image((size * scale).toSize().expandedTo({1, 1}), QImage::Format_RGB32);
    if (image.isNull()) {
        throw std::bad_alloc();
    }
    image.fill(Qt::white);
    page.paint(image, scale);
    image.save(&file, "PNG");
}

} // namespace

void writePicture(Picture picture, const QString& title, const QString& path) {
    picture.crowded = false;
    const Page page(picture, title);
    const std::string ending = endingOf(pathOf(path));
    QBuffer file;
    file.open(QIODevice::WriteOnly);
    if (ending == ".svg") {
        writeSvg(page, file);
    } else if (ending == ".pdf") {
        writePdf(page, file);
    } else if (ending == ".png") {
        writePng(page, file);
    } else if (ending == ".dot") {
        const OperationDiagram& diagram = picture.diagrams->diagram;
        file.write(QByteArray::fromStdString(picture.kind == FigureKind::Needs
                                                 ? diagramDot(*picture.contents->plant(), diagram)
                                                 : conflictsDot(diagram)));
    } else {
        throw InputError(Problem{.file = path.toStdString(),
                                 .cause = "The ending " + ending + " is not a format for a figure.",
                                 .remedy = "End the name with .svg, .pdf, .png or .dot."});
    }
    writeFile(pathOf(path), file.data().toStdString());
}

} // namespace batchnet::ui
