#include "ui/common/plot.hpp"

#include "ui/common/theme.hpp"
#include "ui/gantt/chart_frame.hpp"

#include <QGraphicsLayout>
#include <QtCharts/QBarCategoryAxis>
#include <QtCharts/QLegendMarker>
#include <QtCharts/QLineSeries>
#include <QtCharts/QValueAxis>

#include <algorithm>
#include <cmath>
#include <memory>

namespace batchnet::ui {

Plot::Plot(const QString& name) {
    setAccessibleName(name);
    setFrameShape(NoFrame);
    setRenderHint(QPainter::Antialiasing);
    setViewportUpdateMode(FullViewportUpdate);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    setFocusPolicy(Qt::NoFocus);
}

void Plot::setDrawer(Drawer drawer) {
    drawer_ = std::move(drawer);
    isDrawn_ = false;
    redraw();
}

void Plot::redraw() {
    if (isDrawn_ || !drawer_ || !isVisible()) {
        return;
    }
    isDrawn_ = true;
    // An emptied chart would go on showing its old axes until the event loop has run.
    const std::unique_ptr<QChart> old(chart());
    setChart(new QChart);
    chart()->layout()->setContentsMargins(0, 0, 0, 0);
    chart()->setMargins({4, 2, 10, 2});
    chart()->setBackgroundRoundness(0);
    chart()->setBackgroundPen(Qt::NoPen);
    chart()->legend()->setAlignment(Qt::AlignBottom);
    chart()->legend()->setMarkerShape(QLegend::MarkerShapeFromSeries);
    chart()->legend()->layout()->setContentsMargins(0, 0, 0, 0);
    message_.clear();
    labels_.clear();
    setTitle({});
    setBackgroundBrush(palette().base());
    chart()->setBackgroundBrush(palette().base());
    chart()->legend()->hide();
    chart()->legend()->setFont(smallFont());
    chart()->legend()->setLabelColor(palette().text().color());
    drawer_(*this);
    chart()->layout()->activate();
    viewport()->update();
}

QFont Plot::smallFont() const {
    QFont small = font();
    small.setPixelSize(QFontInfo(font()).pixelSize() - 1);
    return small;
}

void Plot::setTitle(const QString& title) {
    QFont bold = smallFont();
    bold.setBold(true);
    chart()->setTitleFont(bold);
    chart()->setTitleBrush(palette().text());
    chart()->setTitle(title.toHtmlEscaped());
    setAccessibleDescription(title);
}

void Plot::addAxis(QAbstractAxis* axis, Qt::Alignment side) {
    chart()->addAxis(axis, side);
    axis->setLabelsFont(smallFont());
    axis->setTitleFont(smallFont());
    axis->setLabelsColor(ink(palette(), 0.85));
    axis->setTitleBrush(ink(palette(), 0.85));
    axis->setLinePenColor(ink(palette(), 0.3));
    axis->setGridLineColor(ink(palette(), 0.12));
    axis->setTruncateLabels(false);
}

void Plot::addValueAxis(Qt::Alignment side, double low, double high, const QString& title,
                        bool whole) {
    high = high > low ? high : low + 1;
    const double step = std::max(roundStep((high - low) / 6), whole ? 1.0 : 0.0);
    const int decimals = std::max(0, -static_cast<int>(std::floor(std::log10(step) + 1e-9)));
    auto* axis = new QValueAxis;
    axis->setRange(low, high);
    axis->setTickType(QValueAxis::TicksDynamic);
    axis->setTickAnchor(std::floor(low / step) * step);
    axis->setTickInterval(step);
    axis->setLabelFormat("%." + QString::number(decimals) + "f");
    axis->setTitleText(title.toHtmlEscaped());
    addAxis(axis, side);
}

void Plot::addNameAxis(Qt::Alignment side, const QStringList& names) {
    constexpr int widestName = 130;
    QStringList categories;
    for (const QString& name : names) {
        QString text =
            QFontMetrics(smallFont()).elidedText(name, Qt::ElideMiddle, widestName).toHtmlEscaped();
        // The axis drops a name that it has already.
        while (categories.contains(text)) {
            text += "<i></i>";
        }
        categories << text;
    }
    auto* axis = new QBarCategoryAxis;
    axis->append(categories);
    addAxis(axis, side);
    axis->setGridLineVisible(false);
}

void Plot::add(QAbstractSeries* series, const QString& name) {
    series->setName(name.toHtmlEscaped());
    chart()->addSeries(series);
    for (QAbstractAxis* axis : chart()->axes()) {
        series->attachAxis(axis);
    }
    for (QLegendMarker* marker : chart()->legend()->markers(series)) {
        marker->setVisible(!name.isEmpty());
    }
    if (!name.isEmpty()) {
        chart()->legend()->show();
    }
}

void Plot::addSteps(const QList<QPointF>& points, const QPen& pen, const QString& name) {
    QList<QPointF> corners;
    for (const QPointF& point : points) {
        if (!corners.empty()) {
            corners << QPointF(point.x(), corners.back().y());
        }
        corners << point;
    }
    auto* line = new QLineSeries;
    line->replace(corners);
    line->setPen(pen);
    add(line, name);
}

void Plot::addLabel(QPointF value, const QString& text) {
    labels_.emplace_back(value, text);
}

void Plot::showEvent(QShowEvent* event) {
    QChartView::showEvent(event);
    redraw();
}

void Plot::changeEvent(QEvent* event) {
    QChartView::changeEvent(event);
    if (event->type() == QEvent::PaletteChange) {
        isDrawn_ = false;
        redraw();
    }
}

void Plot::drawForeground(QPainter* painter, const QRectF& /*rect*/) {
    painter->setPen(palette().text().color());
    painter->setFont(font());
    painter->drawText(sceneRect().adjusted(48, 0, -48, 0), Qt::AlignCenter | Qt::TextWordWrap,
                      message_);
    painter->setFont(smallFont());
    constexpr double gap = 6;
    const QRectF room = chart()->plotArea().adjusted(0, -gap, gap, gap);
    std::vector<QRectF> taken;
    for (const auto& [value, text] : labels_) {
        const QPointF at = chart()->mapToPosition(value, chart()->series().constFirst());
        taken.emplace_back(at - QPointF(3, 3), QSizeF(6, 6));
    }
    for (std::size_t i = 0; i < labels_.size(); ++i) {
        const QString& text = labels_[i].second;
        const QPointF at = taken[i].center();
        const double width = painter->fontMetrics().horizontalAdvance(text);
        const double height = painter->fontMetrics().ascent();
        for (const QPointF offset :
             {QPointF(gap, -height / 2), QPointF(-gap - width, -height / 2),
              QPointF(-width / 2, -gap - height), QPointF(-width / 2, gap),
              QPointF(gap, -gap - height), QPointF(gap, gap), QPointF(-gap - width, -gap - height),
              QPointF(-gap - width, gap)}) {
            const QRectF box(at + offset, QSizeF(width, height));
            if (room.contains(box) &&
                std::ranges::none_of(taken, [&](const QRectF& r) { return r.intersects(box); })) {
                painter->drawText(box, Qt::AlignCenter | Qt::TextDontClip, text);
                taken.push_back(box);
                break;
            }
        }
    }
}

} // namespace batchnet::ui
