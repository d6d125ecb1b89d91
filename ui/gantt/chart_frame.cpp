#include "ui/gantt/chart_frame.hpp"

#include "ui/gantt/marks.hpp"

#include <QFontMetrics>

#include <algorithm>
#include <cmath>

namespace batchnet::ui {
namespace {

constexpr int rowPadding = 2;
constexpr int tallestRow = 44;
constexpr int tallestRowWithAmounts = 104;
constexpr double tallestCurve = 240;
/// In heights of a row, where there is room to choose.
constexpr double curveShare = 3;

/// In heights of a row with one track. Further tracks are thinner, unless their captions are all
/// that tells the states apart.
double heightOf(const Row& row, Grouping grouping) {
    const double track = grouping == Grouping::ByState ? 0.9 : 0.6;
    return std::max(1.0, track * static_cast<double>(row.tracks.size()));
}

const Bar* barIn(const ChartFrame& frame, const Track& track, double x) {
    const auto distance = [&](const Bar& bar) {
        const double gap = std::max({frame.xOf(bar.start) - x, x - frame.xOf(bar.end), 0.0});
        return bar.start == bar.end ? gap - markRadius : gap; // Diamonds lie on top.
    };
    const auto bars = barsWithin(track, frame.timeAt(x - markRadius), frame.timeAt(x + markRadius));
    const auto nearest = std::ranges::min_element(bars, {}, distance);
    return nearest != bars.end() && distance(*nearest) <= 2 ? &*nearest : nullptr;
}

std::optional<std::size_t> rowAt(const ChartFrame& frame, double y) {
    const auto below = std::ranges::upper_bound(frame.tops, y - frame.plot.top() + frame.scroll.y(),
                                                std::less<>());
    if (below == frame.tops.begin() || below == frame.tops.end()) {
        return std::nullopt;
    }
    return below - frame.tops.begin() - 1;
}

} // namespace

double roundStep(double least) {
    const double power = std::pow(10, std::floor(std::log10(least)));
    for (const double factor : {1, 2, 5}) {
        if (factor * power >= least) {
            return factor * power;
        }
    }
    return 10 * power;
}

Time roundedTime(double time) {
    constexpr std::int64_t steps = 1'000'000;
    return Time::fromTicks(Time::ticksPerUnit / steps) *
           std::max(std::llround(std::min(time, Time::limit().toDouble()) * steps), 1LL);
}

int namesWidthOf(const Chart& chart, const QFontMetrics& metrics) {
    constexpr int widestNames = 200;
    int width = metrics.horizontalAdvance(chart.calendar ? "Wed 28 May" : "Time (min)");
    for (const Row& row : chart.rows) {
        // A curve has its kind below its name, and its scale beside both.
        const int name = metrics.horizontalAdvance(row.name);
        width =
            std::max(width, row.curve ? std::max(name, metrics.horizontalAdvance("Drawn so far")) +
                                            ChartFrame::scaleWidth
                                      : name);
    }
    return std::min(width, widestNames) + 18;
}

void ChartFrame::fitRows(const Chart& chart, int textHeight) {
    double rows = 0;
    double curves = 0;
    for (const Row& row : chart.rows) {
        (row.curve ? curves : rows) += row.curve ? 1 : heightOf(row, chart.grouping);
    }
    const double total = std::max(rows + curveShare * curves, 1.0);
    const int tallest = chart.hasAmounts ? tallestRowWithAmounts : tallestRow;
    const double unit =
        std::max(std::min<double>(plot.height() / total, tallest), textHeight + 3.0);
    const double left = (plot.height() - rows * unit) / std::max(curves, 1.0);
    const double curve = std::floor(std::max(std::min(left, tallestCurve), textHeight + 7.0));
    tops = {0};
    double bottom = 0;
    for (const Row& row : chart.rows) {
        bottom += row.curve ? curve : heightOf(row, chart.grouping) * unit;
        tops.push_back(static_cast<int>(bottom));
    }
}

std::pair<std::size_t, std::size_t> ChartFrame::visibleRows() const {
    const auto first = std::upper_bound(tops.begin() + 1, tops.end(), scroll.y()) - 1;
    const auto last = std::lower_bound(first, tops.end() - 1, scroll.y() + plot.height());
    return {first - tops.begin(), last - tops.begin()};
}

QRectF ChartFrame::rowBox(std::size_t row) const {
    return {plot.left(), plot.top() + tops[row] - scroll.y(), plot.width(),
            static_cast<double>(tops[row + 1] - tops[row])};
}

QRectF ChartFrame::trackBox(const Chart& chart, std::size_t row, std::size_t track) const {
    QRectF box = rowBox(row).adjusted(0, rowPadding, 0, 1 - rowPadding);
    const double pitch = box.height() / static_cast<double>(chart.rows[row].tracks.size());
    const double top = box.top() + pitch * static_cast<double>(track);
    box.setTop(std::round(top));
    box.setBottom(std::round(top + pitch) - 1);
    return box;
}

QRectF ChartFrame::barBox(const Bar& bar, const QRectF& track) const {
    const auto pixel = [this](Time time) {
        return std::round(std::clamp(xOf(time), plot.left() - margin, plot.right() + margin));
    };
    const double width = pixel(bar.end) - pixel(bar.start);
    // A gap of one pixel parts neighbours, where there is room for it.
    return {pixel(bar.start), track.top(), width > 3 ? width - 1 : std::max(width, 1.0),
            track.height()};
}

QPointF ChartFrame::centreOf(const Milestone& milestone) const {
    return {xOf(milestone.time), plot.top() - markRadius - 1};
}

Time ChartFrame::timeNear(double x, const std::vector<Time>& events) const {
    constexpr double reach = 4;
    const auto distance = [&](Time event) { return std::abs(xOf(event) - x); };
    const auto nearest = std::ranges::min_element(events, {}, distance);
    if (nearest != events.end() && distance(*nearest) <= reach) {
        return *nearest;
    }
    const double step = roundStep(1 / scale);
    const double time = std::round(timeAt(x) / step) * step;
    return time > 0 ? roundedTime(time) : Time();
}

Selection ChartFrame::subjectAt(const Chart& chart, QPointF point) const {
    if (point.y() < plot.top()) {
        const auto milestone = std::ranges::find_if(chart.milestones, [&](const Milestone& each) {
            return (centreOf(each) - point).manhattanLength() <= 2 * markRadius;
        });
        return milestone == chart.milestones.end() ? Selection() : milestone->order;
    }
    if (const auto row = rowAt(*this, point.y()); row && point.x() < plot.left()) {
        return chart.rows[*row].subject;
    }
    const Bar* bar = barAt(chart, point);
    return bar != nullptr ? bar->selection() : Selection();
}

const Curve* ChartFrame::curveAt(const Chart& chart, QPointF point) const {
    const std::optional<std::size_t> index = rowAt(*this, point.y());
    return index && plot.contains(point) ? chart.rows[*index].curve.get() : nullptr;
}

const Bar* ChartFrame::barAt(const Chart& chart, QPointF point) const {
    const std::optional<std::size_t> index = rowAt(*this, point.y());
    if (!index || !plot.contains(point)) {
        return nullptr;
    }
    const Row& row = chart.rows[*index];
    std::size_t track = 0;
    while (track + 1 < row.tracks.size() && point.y() > trackBox(chart, *index, track).bottom()) {
        ++track;
    }
    const Bar* bar = barIn(*this, row.tracks[track], point.x());
    return bar != nullptr ? bar : barIn(*this, row.downtime, point.x());
}

} // namespace batchnet::ui
