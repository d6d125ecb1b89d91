#include "ui/conflicts/picture_file.hpp"

#include "core/io/conflict_reports.hpp"
#include "core/io/endings.hpp"
#include "core/io/files.hpp"
#include "ui/common/page_file.hpp"
#include "ui/common/theme.hpp"
#include "ui/conflicts/picture_painter.hpp"
#include "ui/document/text.hpp"

#include <QPainter>

#include <algorithm>

namespace batchnet::ui {
namespace {

constexpr int narrowestPage = 360;
constexpr int mostKeyLines = 1000;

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

    void paint(QPainter& painter) const {
        const QPalette palette = lightPalette();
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

} // namespace

void writePicture(Picture picture, const QString& title, const QString& path) {
    picture.crowded = false;
    const Page page(picture, title);
    const std::string ending = endingOf(pathOf(path));
    std::optional<std::string> bytes = printed(
        {"Conflicts", page.size(), [&](QPainter& painter) { page.paint(painter); }}, ending);
    if (ending == ".dot") {
        const OperationDiagram& diagram = picture.diagrams->diagram;
        bytes = picture.kind == FigureKind::Needs ? diagramDot(*picture.contents->plant(), diagram)
                                                  : conflictsDot(diagram);
    }
    if (!bytes) {
        throw InputError(Problem{.file = path.toStdString(),
                                 .cause = "The ending " + ending + " is not a format for a figure.",
                                 .remedy = "End the name with .svg, .pdf, .png or .dot."});
    }
    writeFile(pathOf(path), *bytes);
}

} // namespace batchnet::ui
