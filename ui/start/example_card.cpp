#include "ui/start/example_card.hpp"

#include "ui/common/theme.hpp"
#include "ui/gantt/chart_frame.hpp"
#include "ui/gantt/marks.hpp"

#include <QKeyEvent>

namespace batchnet::ui {
namespace {

constexpr int padding = 12;
constexpr int pictureHeight = 104;
constexpr int textLines = 4;

} // namespace

ExampleCard::ExampleCard(const Example& example) {
    setText(example.title);
    setAccessibleDescription(example.sentence);
    setAttribute(Qt::WA_Hover);
    setCursor(Qt::PointingHandCursor);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
}

void ExampleCard::setChart(Chart chart) {
    chart_ = std::move(chart);
    update();
}

void ExampleCard::setNet(Net net) {
    net_ = std::move(net);
    update();
}

QSize ExampleCard::sizeHint() const {
    return {fontMetrics().averageCharWidth() * 38,
            pictureHeight + 2 * padding + textLines * fontMetrics().lineSpacing() + 4};
}

void ExampleCard::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    const bool active = underMouse() || hasFocus();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(active ? QPen(palette().highlight(), 2) : QPen(ink(palette(), 0.16)));
    painter.setBrush(palette().base());
    painter.drawRoundedRect(QRectF(rect()).adjusted(1.5, 1.5, -1.5, -1.5), 7, 7);
    painter.setRenderHint(QPainter::Antialiasing, false);

    QRect area = rect().adjusted(padding, padding, -padding, 0);
    paintPicture(painter, {area.topLeft(), QSize(area.width(), pictureHeight)});
    area.setTop(area.top() + pictureHeight + padding - 2);

    QFont bold = font();
    bold.setBold(true);
    painter.setFont(bold);
    painter.setPen(palette().text().color());
    painter.drawText(area, Qt::TextSingleLine, text());
    painter.setFont(font());
    painter.setPen(ink(palette(), 0.7));
    painter.drawText(area.adjusted(0, fontMetrics().lineSpacing() + 4, 0, 0), Qt::TextWordWrap,
                     accessibleDescription());
}

void ExampleCard::paintPicture(QPainter& painter, const QRect& area) const {
    painter.fillRect(area, ink(palette(), 0.04));
    if (chart_.makespan == Time()) {
        paintNet(painter, area.adjusted(padding, padding, -padding, -padding));
        return;
    }
    const ChartFrame frame{.plot = area.adjusted(-ChartFrame::margin, 0, 0, 0),
                           .scale = area.width() / chart_.makespan.toDouble()};
    int tracks = 0;
    for (const Row& row : chart_.rows) {
        tracks += static_cast<int>(row.tracks.size());
    }
    int index = 0;
    for (const Row& row : chart_.rows) {
        for (const Track& track : row.tracks) {
            const int top = area.height() * index / tracks;
            const int bottom = area.height() * ++index / tracks;
            const QRectF band(0, area.top() + top, 0, bottom - top - 1);
            for (const Bar& bar : track) {
                paintBar(painter, frame.barBox(bar, band), bar.activity, barColour(bar.product),
                         palette());
            }
        }
    }
}

void ExampleCard::paintNet(QPainter& painter, const QRect& area) const {
    std::vector<QPolygonF> lines;
    QRectF extent;
    const auto at = [](Point point) { return QPointF(point.x, point.y); };
    for (const Arc& arc : net_.arcs) {
        QPolygonF& line = lines.emplace_back();
        line << at(*net_.places[arc.place].position)
             << at(*net_.transitions[arc.transition].position);
        if (arc.kind == ArcKind::Output) {
            std::ranges::reverse(line);
        }
        for (const Point bend : arc.bends) {
            line.insert(line.size() - 1, at(bend));
        }
        extent |= line.boundingRect().adjusted(-1, -1, 1, 1);
    }
    QTransform fit;
    QTransform::quadToQuad(QPolygonF(extent).mid(0, 4), QPolygonF(QRectF(area)).mid(0, 4), fit);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(ink(palette(), 0.45));
    for (const QPolygonF& line : lines) {
        painter.drawPolyline(fit.map(line));
    }
    painter.setPen(ink(palette(), 0.8));
    for (const Place& place : net_.places) {
        painter.setBrush(place.tokens.count() > 0 ? productColour(0) : palette().base().color());
        painter.drawEllipse(fit.map(at(*place.position)), 4.5, 4.5);
        if (place.level) {
            painter.setBrush(*place.level > 0 ? productColour(0) : palette().base().color());
            painter.drawEllipse(fit.map(at(*place.position)), 2.5, 2.5);
        }
    }
    for (const Transition& transition : net_.transitions) {
        if (transition.rates) {
            painter.setBrush(mix(palette().base().color(), productColour(0), 0.42));
            painter.drawRect(
                QRectF(fit.map(at(*transition.position)) - QPointF(3.5, 5), QSizeF(7, 10)));
            continue;
        }
        painter.fillRect(QRectF(fit.map(at(*transition.position)) - QPointF(1.5, 5), QSizeF(3, 10)),
                         ink(palette(), 0.8));
    }
}

void ExampleCard::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) {
        click();
    } else {
        QAbstractButton::keyPressEvent(event);
    }
}

} // namespace batchnet::ui
