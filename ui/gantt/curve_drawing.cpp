#include "ui/gantt/curve_drawing.hpp"

#include "ui/common/theme.hpp"
#include "ui/gantt/chart_frame.hpp"

#include <QPainter>

#include <algorithm>
#include <array>
#include <cmath>

namespace batchnet::ui {
namespace {

/// A limit shows while it is at most this many times the curve's peak.
constexpr double farthestLimit = 5;

/// Keeps the first, the lowest, the highest and the last point of each column.
QList<QPointF> thinned(const QList<QPointF>& points, double from, double width) {
    QList<QPointF> kept;
    for (auto first = points.begin(); first != points.end();) {
        const double edge = from + (std::floor((first->x() - from) / width) + 1) * width;
        const auto end = std::find_if(first + 1, points.end(),
                                      [edge](QPointF point) { return point.x() >= edge; });
        const auto [low, high] = std::ranges::minmax_element(first, end, {}, &QPointF::y);
        for (const auto point : {first, std::min(low, high), std::max(low, high), end - 1}) {
            if (kept.empty() || kept.back() != *point) {
                kept << *point;
            }
        }
        first = end;
    }
    return kept;
}

} // namespace

QColor colourOf(Curve::Kind kind) {
    constexpr std::array<int, 4> colours{2, 5, 0, 2};
    return stateColour(colours.at(static_cast<std::size_t>(kind)));
}

QPen limitPen(const QPalette& palette) {
    return {ink(palette, 0.7), 1, Qt::DashLine};
}

QPen demandPen() {
    return {stateColour(1), 2, Qt::DotLine};
}

CurveScale::CurveScale(const Curve& curve, const QRectF& row) : shown_(curve.reach()) {
    shown_ = {std::min(shown_.least, 0.0), std::max(shown_.most, curve.demand.value_or(0))};
    if (curve.most &&
        (!curve.isMaterial() || shown_.most == 0 || *curve.most <= farthestLimit * shown_.most)) {
        shown_.most = std::max(shown_.most, *curve.most);
    }
    shown_.most = shown_.most > shown_.least ? shown_.most : shown_.least + 1;
    const double padding = std::clamp(row.height() / 9, 3.0, 9.0);
    bottom_ = row.bottom() - padding;
    pixels_ = (row.height() - 2 * padding - 1) / (shown_.most - shown_.least);
}

std::vector<double> CurveScale::marks(const Curve& curve, double gap) const {
    std::vector<double> values;
    const auto offer = [&](std::optional<double> value, double room) {
        if (shows(value) && std::ranges::none_of(values, [&](double other) {
                return std::abs(other - *value) * pixels_ < room;
            })) {
            values.push_back(*value);
        }
    };
    for (const std::optional<double> value :
         {curve.demand, curve.most, curve.least, std::optional(shown_.most), std::optional(0.0)}) {
        offer(value, gap);
    }
    const double step = roundStep(2 * gap / pixels_);
    for (int tick = 1; tick * step < shown_.most; ++tick) {
        offer(tick * step, 1.5 * gap);
    }
    return values;
}

QList<QPointF> visiblePoints(const Curve& curve, Range times, double columns) {
    const QList<QPointF>& all = curve.points;
    const double from = curve.isMaterial() ? times.least : std::max(times.least, all.front().x());
    const double to = curve.isMaterial() ? times.most : std::min(times.most, all.back().x());
    if (from > to) {
        return {};
    }
    const auto first = std::ranges::lower_bound(all, from, {}, &QPointF::x);
    const auto end = std::ranges::upper_bound(all, to, {}, &QPointF::x);
    QList<QPointF> points(first, end);
    if (points.empty() || points.front().x() > from) {
        points.prepend({from, curve.valueAt(from)});
    }
    points.append({to, curve.valueAt(to)});
    return thinned(points, times.least, (times.most - times.least) / columns);
}

void CurveDrawer::paint(QPainter& painter, const Curve& curve, const QRectF& row, Range times,
                        const QPalette& palette) {
    const CurveScale scale(curve, row);
    QPolygonF line = visiblePoints(curve, times, row.width());
    for (QPointF& point : line) {
        const double share = (point.x() - times.least) / (times.most - times.least);
        point = {row.left() + share * row.width(), scale.yOf(point.y())};
    }
    const bool isDense = static_cast<double>(line.size()) > denseCurve * row.width();
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing, !isDense);
    if (!line.empty() && !isDense) {
        QPolygonF area = line;
        area << QPointF(line.back().x(), scale.yOf(0)) << QPointF(line.front().x(), scale.yOf(0));
        QColor tint = colourOf(curve.kind);
        tint.setAlpha(50);
        painter.setPen(Qt::NoPen);
        painter.setBrush(tint);
        painter.drawPolygon(area);
    }
    painter.setBrush(Qt::NoBrush);
    const auto rule = [&](std::optional<double> value, const QPen& pen) {
        if (scale.shows(value)) {
            painter.setPen(pen);
            painter.drawLine(QLineF(row.left(), scale.yOf(*value), row.right(), scale.yOf(*value)));
        }
    };
    rule(curve.least > 0.0 ? curve.least : std::nullopt, limitPen(palette));
    rule(curve.most, limitPen(palette));
    rule(curve.demand, demandPen());
    painter.setPen(QPen(colourOf(curve.kind), isDense ? 1 : 2));
    painter.drawPolyline(line);
    painter.restore();
}

} // namespace batchnet::ui
