#include "ui/handout/report_pages.hpp"

#include "ui/common/theme.hpp"
#include "ui/document/text.hpp"
#include "ui/gantt/chart_figure.hpp"
#include "ui/handout/paper_chart.hpp"

#include <QPagedPaintDevice>
#include <QPainter>
#include <QTextLayout>

#include <cmath>

namespace batchnet::ui {
namespace {

/// In pixels, at 96 to the inch.
constexpr QSizeF paper(1122, 793);
constexpr double pageMargin = 40;
constexpr double bodyWidth = paper.width() - 2 * pageMargin;
constexpr double bodyHeight = paper.height() - 2 * pageMargin - 16;
constexpr double lineHeight = 18;
constexpr double headingHeight = 30;
constexpr double sectionGap = 14;
constexpr double cellPadding = 8;
constexpr int textSize = 12;
constexpr int headingSize = 16;

QFont boldFont(int pixels) {
    QFont font = paperFont(pixels);
    font.setBold(true);
    return font;
}

QStringList wrapped(const QString& text, const QFont& font, double width) {
    if (QFontMetricsF(font).horizontalAdvance(text) <= width) {
        return {text};
    }
    QTextOption option;
    option.setWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
    QTextLayout layout(text, font);
    layout.setTextOption(option);
    layout.beginLayout();
    QStringList lines;
    for (QTextLine line = layout.createLine(); line.isValid(); line = layout.createLine()) {
        line.setLineWidth(width);
        lines << text.mid(line.textStart(), line.textLength());
    }
    layout.endLayout();
    return lines;
}

void writeLine(QPainter& painter, const QRectF& box, const QString& text, bool atRight = false) {
    const int side = atRight ? Qt::AlignRight : Qt::AlignLeft;
    painter.drawText(box, side | Qt::AlignVCenter | Qt::TextSingleLine | Qt::TextDontClip, text);
}

} // namespace

ReportPages::ReportPages(const ScheduleReport& report, const PaperChart& chart)
    : title_(qt(report.title)) {
    addSummary(report);
    addChart(chart);
    for (const ReportTable& table : report.tables) {
        addTable(table);
    }
}

bool ReportPages::print(QPagedPaintDevice& device) const {
    const QPageRanges ranges = device.pageRanges();
    const auto count = static_cast<int>(pages_.size());
    QPainter painter;
    for (int number = 1; number <= count; ++number) {
        if (!ranges.isEmpty() && !ranges.contains(number)) {
            continue;
        }
        if (!(painter.isActive() ? device.newPage() : painter.begin(&device))) {
            return false;
        }
        painter.save();
        const double scale =
            std::min(device.width() / paper.width(), device.height() / paper.height());
        painter.scale(scale, scale);
        painter.translate(pageMargin, pageMargin);
        for (const Mark& mark : pages_[number - 1]) {
            painter.save();
            painter.setPen(Qt::black);
            mark(painter);
            painter.restore();
        }
        const QRectF foot(0, bodyHeight + 10, bodyWidth, lineHeight);
        painter.setFont(paperFont(textSize - 1));
        painter.setPen(ink(lightPalette(), 0.65));
        writeLine(painter, foot, painter.fontMetrics().elidedText(title_, Qt::ElideRight, 800));
        writeLine(painter, foot, QString("Page %1 of %2").arg(number).arg(count), true);
        painter.restore();
    }
    return painter.isActive() && painter.end();
}

ReportPages::Columns ReportPages::columnsOf(const ReportTable& table) {
    const QFontMetricsF plain(paperFont(textSize));
    const QFontMetricsF bold(boldFont(textSize));
    std::vector<double> widths;
    for (std::size_t at = 0; at < table.headings.size(); ++at) {
        double width = bold.horizontalAdvance(qt(table.headings[at]));
        for (const Record& row : table.rows) {
            width = std::max(width, plain.horizontalAdvance(qt(row[at])));
        }
        widths.push_back(std::ceil(width) + 2 * cellPadding + 1);
    }
    // The narrow columns get what they need, and the wide ones share the rest.
    std::vector<double> sorted = widths;
    std::ranges::sort(sorted);
    double rest = bodyWidth;
    double widest = bodyWidth;
    for (std::size_t at = 0; at < sorted.size(); ++at) {
        widest = rest / static_cast<double>(sorted.size() - at);
        rest -= std::min(sorted[at], widest);
    }
    const double spare = std::min(rest / static_cast<double>(widths.size()), 3 * cellPadding);
    Columns columns;
    double left = 0;
    for (std::size_t at = 0; at < widths.size(); ++at) {
        columns.push_back({left, std::min(widths[at], widest) + spare, table.isNumber[at]});
        left += columns.back().width;
    }
    return columns;
}

void ReportPages::reserve(double height) {
    if (y_ > 0 && y_ + height > bodyHeight) {
        pages_.emplace_back();
        y_ = 0;
    }
}

void ReportPages::addHeading(const QString& text, int pixels) {
    const QFont font = boldFont(pixels);
    const QString shown = QFontMetricsF(font).elidedText(text, Qt::ElideMiddle, bodyWidth);
    pages_.back().emplace_back([=, y = y_](QPainter& painter) {
        painter.setFont(font);
        writeLine(painter, {0, y, bodyWidth, headingHeight - 6}, shown);
    });
    y_ += headingHeight;
}

void ReportPages::addRow(const Record& cells, const Columns& columns, const QFont& font,
                         double shade, const std::function<void()>& afterBreak) {
    std::vector<QStringList> lines;
    qsizetype count = 1;
    for (std::size_t at = 0; at < cells.size(); ++at) {
        lines.push_back(wrapped(qt(cells[at]), font, columns[at].width - 2 * cellPadding));
        count = std::max(count, lines.back().size());
    }
    for (qsizetype line = 0; line < count; ++line) {
        // A row stays in one piece, unless it is very tall.
        reserve(lineHeight * static_cast<double>(line == 0 && count < 10 ? count : 1));
        if (y_ == 0 && afterBreak) {
            afterBreak();
        }
        QStringList texts;
        for (const QStringList& cell : lines) {
            texts << cell.value(line);
        }
        pages_.back().emplace_back([=, y = y_](QPainter& painter) {
            if (shade > 0) {
                painter.fillRect(
                    QRectF(0, y, columns.back().left + columns.back().width, lineHeight),
                    ink(lightPalette(), shade));
            }
            painter.setFont(font);
            for (qsizetype at = 0; at < texts.size(); ++at) {
                const auto [left, width, isNumber] = columns[at];
                writeLine(painter, {left + cellPadding, y, width - 2 * cellPadding, lineHeight},
                          texts[at], isNumber);
            }
        });
        y_ += lineHeight;
    }
}

void ReportPages::addSummary(const ScheduleReport& report) {
    constexpr double labelWidth = 170;
    const QFont font = paperFont(textSize);
    addHeading(title_, headingSize + 6);
    y_ += sectionGap / 2;
    for (const auto& [label, value] : report.summary.figures) {
        addRow({label, value}, {{-cellPadding, labelWidth}, {labelWidth, bodyWidth - labelWidth}},
               font);
    }
    const auto addParagraph = [&](const std::string& text) {
        y_ += sectionGap / 2;
        addRow({text}, {{-cellPadding, bodyWidth}}, font);
    };
    addParagraph(report.summary.verdict);
    std::ranges::for_each(report.remarks, addParagraph);
}

void ReportPages::addChart(const PaperChart& chart) {
    constexpr double room = bodyHeight - headingHeight;
    constexpr double fullScale = bodyWidth / figureWidth;
    for (const PaperChart::Part& part : chart.parts(static_cast<int>(room / fullScale))) {
        const double scale = std::min(fullScale, room / part.figure.size.height());
        const double height = scale * part.figure.size.height();
        y_ += sectionGap;
        reserve(headingHeight + height);
        addHeading(qt(part.caption), headingSize);
        pages_.back().emplace_back([scale, y = y_, paint = part.figure.paint](QPainter& painter) {
            painter.translate(0, y);
            painter.scale(scale, scale);
            paint(painter);
        });
        y_ += height;
    }
}

void ReportPages::addTable(const ReportTable& table) {
    const Columns columns = columnsOf(table);
    const QFont font = paperFont(textSize);
    const auto addHead = [&](const QString& suffix) {
        addHeading(qt(table.title) + suffix, headingSize);
        addRow(table.headings, columns, boldFont(textSize), 0.12);
    };
    // A work list is torn off for its unit, so it is not split where a page of its own would do.
    const std::size_t together =
        table.isWorkList ? table.rows.size() : std::min<std::size_t>(table.rows.size(), 5);
    y_ += sectionGap;
    reserve(headingHeight + lineHeight * static_cast<double>(together + 1));
    addHead({});
    for (std::size_t at = 0; at < table.rows.size(); ++at) {
        addRow(table.rows[at], columns, font, at % 2 == 1 ? 0.04 : 0,
               [&] { addHead(" (continued)"); });
    }
}

} // namespace batchnet::ui
