#include "ui/gantt/chart_figure.hpp"

#include "ui/common/theme.hpp"
#include "ui/gantt/curve_drawing.hpp"
#include "ui/gantt/legend_entries.hpp"

#include <QPainter>

namespace batchnet::ui {
namespace {

constexpr int mostLegendLines = 20;

int heightWanted(const Chart& chart) {
    const int curve = chart.hybrid ? 150 : 60;
    const int bars = chart.rows.size() > 30 ? 22 : chart.hasAmounts ? 104 : 40;
    int height = 0;
    for (const Row& row : chart.rows) {
        height += row.curve ? curve : bars;
    }
    return height;
}

} // namespace

Printable figureOf(const ChartScene& scene, const Chart& chart, Range times, const QFont& font,
                   int mostHeight) {
    const QFontMetrics metrics(font);
    const std::vector<KeyEntry> entries = legendOf(*scene.contents, chart);
    const std::vector<QRect> boxes = flowKey(entries, metrics, figureWidth, mostLegendLines);
    const int legend = boxes.empty() ? 0 : boxes.back().bottom() + 6;
    const int axis = metrics.height() + 14;
    const int names = namesWidthOf(chart, metrics);
    ChartFrame frame;
    frame.plot = QRectF(names, axis, figureWidth - names,
                        std::min(heightWanted(chart), mostHeight - axis - legend));
    frame.fitRows(chart, metrics.height());
    frame.plot.setHeight(frame.tops.back());
    frame.scale = (frame.plot.width() - 2 * ChartFrame::margin) /
                  (times.most > times.least ? times.most - times.least : 1);
    frame.scroll.setX(times.least * frame.scale);

    const auto height = static_cast<int>(frame.plot.bottom());
    const QSize size(figureWidth, height + legend);
    return {"Gantt chart", size, [=, &chart](QPainter& painter) {
                CurveDrawer plots;
                ChartScene printed = scene;
                printed.plots = &plots;
                printed.clock = scene.clock > Time() ? scene.clock : Time::never();
                painter.fillRect(QRect(QPoint(), size), lightPalette().base());
                painter.setFont(font);
                painter.save();
                paintChart(painter, printed, chart, frame, lightPalette());
                painter.restore();
                painter.translate(0, height + 2);
                paintKey(painter, entries, boxes, lightPalette());
            }};
}

} // namespace batchnet::ui
