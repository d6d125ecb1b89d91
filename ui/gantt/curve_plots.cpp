#include "ui/gantt/curve_plots.hpp"

#include <QGraphicsLayout>
#include <QGraphicsScene>
#include <QPainter>
#include <QtCharts/QAreaSeries>
#include <QtCharts/QChart>
#include <QtCharts/QLineSeries>
#include <QtCharts/QValueAxis>

namespace batchnet::ui {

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
