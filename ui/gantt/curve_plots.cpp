#include "ui/gantt/curve_plots.hpp"

#include "ui/common/theme.hpp"
#include "ui/gantt/chart_frame.hpp"

#include <QGraphicsLayout>
#include <QGraphicsScene>
#include <QPainter>
#include <QtCharts/QAreaSeries>
#include <QtCharts/QChart>
#include <QtCharts/QLineSeries>
#include <QtCharts/QValueAxis>

#include <algorithm>
#include <array>
#include <cmath>

namespace batchnet::ui {
namespace {

/// A limit shows while it is at most this many times the curve's peak.
constexpr double farthestLimit = 5;
/// With more points than this to a pixel, the line is thin and not smoothed.
constexpr double denseCurve = 0.4;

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

/// One chart, which draws each curve in turn. Its plot area is all of it.
class CurvePlots::Plotter {
public:
    Plotter() {
        scene_.addItem(chart_);
        chart_->legend()->hide();
        chart_->setBackgroundVisible(false);
        chart_->setMargins({});
        chart_->layout()->setContentsMargins(0, 0, 0, 0);
        chart_->addAxis(times_, Qt::AlignBottom);
        chart_->addAxis(values_, Qt::AlignLeft);
        times_->hide();
        values_->hide();
        outline_->setParent(area_);
        ground_->setParent(area_);
        for (QAbstractSeries* series :
             std::initializer_list<QAbstractSeries*>{area_, least_, most_, demand_, line_}) {
            chart_->addSeries(series);
            series->attachAxis(times_);
            series->attachAxis(values_);
        }
        area_->setPen(QPen(Qt::transparent, 0, Qt::NoPen));
    }

    void paint(QPainter& painter, const Curve& curve, const QRectF& row, Range times,
               const QPalette& palette) {
        const CurveScale scale(curve, row);
        const QRectF area(QPointF(), row.size());
        // Or each change of the axes would lay out the last curve once more.
        for (QLineSeries* series : {outline_, ground_, line_}) {
            series->clear();
        }
        chart_->setGeometry(area);
        chart_->setPlotArea(area);
        chart_->layout()->activate();
        times_->setRange(times.least, times.most);
        values_->setRange(scale.valueAt(row.bottom()), scale.valueAt(row.top()));

        const auto rule = [&](QLineSeries* series, std::optional<double> value, const QPen& pen) {
            series->setPen(pen);
            series->replace(scale.shows(value)
                                ? QList<QPointF>{{times.least, *value}, {times.most, *value}}
                                : QList<QPointF>());
        };
        rule(least_, curve.least > 0.0 ? curve.least : std::nullopt, limitPen(palette));
        rule(most_, curve.most, limitPen(palette));
        rule(demand_, curve.demand, demandPen());

        const QList<QPointF> points = visiblePoints(curve, times, row.width());
        const bool isDense = static_cast<double>(points.size()) > denseCurve * row.width();
        QColor colour = colourOf(curve.kind);
        line_->setPen(QPen(colour, isDense ? 1 : 2));
        line_->replace(points);
        colour.setAlpha(50);
        area_->setBrush(colour);
        area_->setVisible(!points.empty() && !isDense);
        if (area_->isVisible()) {
            ground_->replace(QList<QPointF>{{points.front().x(), 0}, {points.back().x(), 0}});
            outline_->replace(points);
        }
        painter.save();
        painter.setRenderHint(QPainter::Antialiasing, !isDense);
        scene_.render(&painter, row, area, Qt::IgnoreAspectRatio);
        painter.restore();
    }

private:
    QGraphicsScene scene_;
    QChart* chart_ = new QChart;
    QValueAxis* times_ = new QValueAxis;
    QValueAxis* values_ = new QValueAxis;
    QLineSeries* outline_ = new QLineSeries;
    QLineSeries* ground_ = new QLineSeries;
    QAreaSeries* area_ = new QAreaSeries(outline_, ground_);
    QLineSeries* least_ = new QLineSeries;
    QLineSeries* most_ = new QLineSeries;
    QLineSeries* demand_ = new QLineSeries;
    QLineSeries* line_ = new QLineSeries;
};

CurvePlots::CurvePlots() = default;
CurvePlots::~CurvePlots() = default;

void CurvePlots::paint(QPainter& painter, const Curve& curve, const QRectF& row, Range times,
                       const QPalette& palette) {
    if (row.isEmpty()) {
        return;
    }
    if (!plotter_) {
        plotter_ = std::make_unique<Plotter>();
    }
    if (painter.device()->devType() != QInternal::Widget) {
        plotter_->paint(painter, curve, row, times, palette);
        return;
    }
    const double ratio = painter.device()->devicePixelRatioF();
    const QSize size = (row.size() * ratio).toSize();
    Picture& picture = pictures_[&curve];
    if (picture.pixmap.size() != size || picture.times != times ||
        picture.ground != palette.base().color()) {
        picture = {times, palette.base().color(), QPixmap(size)};
        picture.pixmap.setDevicePixelRatio(ratio);
        picture.pixmap.fill(Qt::transparent);
        QPainter onPixmap(&picture.pixmap);
        plotter_->paint(onPixmap, curve, {QPointF(), row.size()}, times, palette);
    }
    painter.drawPixmap(row.topLeft(), picture.pixmap);
}

} // namespace batchnet::ui
