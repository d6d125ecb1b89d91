#include "ui/planning/plan_marks.hpp"

#include "core/schedule/baseline.hpp"
#include "ui/common/theme.hpp"

#include <QPainter>

#include <cmath>

namespace batchnet::ui {
namespace {

enum class Badge { Pinned, Actual, Earlier, Later, OtherUnit, Added };

constexpr double badgeRadius = 6;

void paintBadge(QPainter& painter, QPointF centre, Badge badge, double room,
                const QPalette& palette) {
    const bool isFixed = badge == Badge::Pinned || badge == Badge::Actual;
    const QColor ground = isFixed ? palette.text().color() : palette.base().color();
    const QColor figure = isFixed ? palette.base().color() : palette.text().color();
    const double size = std::clamp(room / (2 * badgeRadius), 0.5, 1.0);
    painter.save();
    painter.translate(centre);
    painter.scale(size, size);
    painter.setPen(QPen(figure, 0.8));
    painter.setBrush(ground);
    painter.drawEllipse(QPointF(), badgeRadius, badgeRadius);
    painter.setPen(QPen(figure, 1.4, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.setBrush(figure);
    if (badge == Badge::Pinned) {
        painter.drawLine(QPointF(1, -1), QPointF(-3, 3));
        painter.drawEllipse(QPointF(1.2, -1.2), 1.6, 1.6);
    } else if (badge == Badge::Actual) {
        painter.drawPolyline(QPolygonF({{-3, 0}, {-1, 2.5}, {3, -2.5}}));
    } else if (badge == Badge::Added) {
        painter.drawLine(QPointF(-3, 0), QPointF(3, 0));
        painter.drawLine(QPointF(0, -3), QPointF(0, 3));
    } else if (badge == Badge::OtherUnit) {
        painter.drawPolyline(QPolygonF({{-2, -1.4}, {0, -3.4}, {2, -1.4}}));
        painter.drawPolyline(QPolygonF({{-2, 1.4}, {0, 3.4}, {2, 1.4}}));
    } else {
        painter.rotate(badge == Badge::Earlier ? 180 : 0);
        painter.drawPolygon(QPolygonF({{-1.4, -2.2}, {2.4, 0}, {-1.4, 2.2}}));
    }
    painter.restore();
}

std::map<std::size_t, Badge> changeBadges(const Result& result) {
    std::map<std::size_t, Badge> badges;
    if (!result.revision) {
        return badges;
    }
    for (const auto& [was, position] : result.revision->moved) {
        const ScheduledOperation& operation = result.checked->schedule.operations[position];
        badges[position] = was.resources != operation.resources ? Badge::OtherUnit
                           : was.start < operation.start        ? Badge::Later
                                                                : Badge::Earlier;
    }
    for (const std::size_t position : result.revision->added) {
        badges[position] = Badge::Added;
    }
    return badges;
}

void paintOldPlace(QPainter& painter, const Chart& chart, const ChartFrame& frame,
                   const ScheduledOperation& was, const QPalette& palette) {
    painter.setPen(QPen(palette.text(), 1, Qt::DashLine));
    painter.setBrush(Qt::NoBrush);
    for (std::size_t row = 0; row < chart.rows.size(); ++row) {
        const auto* resource = std::get_if<ResourceId>(&chart.rows[row].subject);
        if (resource != nullptr &&
            std::ranges::count(was.resources, *resource, &Demand::resource) > 0) {
            painter.drawRect(
                periodBox(frame, was.start, was.end, frame.rowBox(row).adjusted(0, 2, 0, -2)));
        }
    }
}

} // namespace

QRectF periodBox(const ChartFrame& frame, Time from, Time to, const QRectF& band) {
    return frame.barBox({.start = from, .end = to}, band);
}

void paintPlanMarks(QPainter& painter, const Chart& chart, const ChartFrame& frame,
                    const Result& result, std::optional<std::size_t> selected,
                    const QPalette& palette) {
    painter.save();
    painter.setClipRect(frame.plot);
    if (result.revision) {
        for (const auto& [was, position] : result.revision->moved) {
            if (position == selected) {
                paintOldPlace(painter, chart, frame, was, palette);
            }
        }
    }
    painter.setRenderHint(QPainter::Antialiasing);
    const std::map<std::size_t, Badge> changes = changeBadges(result);
    const auto paintOn = [&](std::size_t position, const QRectF& box) {
        const ScheduledOperation& operation = result.checked->schedule.operations[position];
        const double room = std::min(box.width(), box.height());
        const double inset = std::min(badgeRadius - 1, room / 2);
        if (const auto change = changes.find(position); change != changes.end()) {
            paintBadge(painter, box.bottomRight() - QPointF(inset, inset), change->second, room,
                       palette);
        }
        if (operation.pinned || operation.actual) {
            paintBadge(painter, box.topLeft() + QPointF(inset, inset),
                       operation.actual ? Badge::Actual : Badge::Pinned, room, palette);
        }
    };
    const auto [first, last] = frame.visibleRows();
    for (std::size_t row = first; row < last; ++row) {
        for (std::size_t track = 0; track < chart.rows[row].tracks.size(); ++track) {
            for (const Bar& bar :
                 barsWithin(chart.rows[row].tracks[track], frame.timeAt(frame.plot.left()),
                            frame.timeAt(frame.plot.right()))) {
                if (const auto* id = std::get_if<OperationId>(&bar.subject)) {
                    paintOn(indexOf(*id), frame.barBox(bar, frame.trackBox(chart, row, track)));
                }
            }
        }
    }
    painter.restore();
}

QRectF nowFlag(const ChartFrame& frame, Time now, const QString& text,
               const QFontMetrics& metrics) {
    // A line that is out of sight leaves its flag at the edge.
    const double width = metrics.horizontalAdvance(text) + 10;
    const double x = std::min(std::round(frame.xOf(now)) - width, frame.plot.right() - width);
    return {std::max(x, frame.plot.left()), 1, width + 1, metrics.height() + 2.0};
}

void paintNow(QPainter& painter, const ChartFrame& frame, Time now, const QString& text,
              const QPalette& palette) {
    const QColor colour = colourOf(Severity::Error);
    const QRectF& plot = frame.plot;
    const QRectF flag = nowFlag(frame, now, text, painter.fontMetrics());
    const double x = std::clamp(std::round(frame.xOf(now)), plot.left(), plot.right());
    QColor veil = palette.text().color();
    veil.setAlpha(22);
    painter.fillRect(QRectF(plot.topLeft(), QPointF(x, plot.bottom())), veil);
    if (x > plot.left() && x < plot.right()) {
        painter.fillRect(QRectF(x - 1, flag.top(), 2, plot.bottom() - flag.top()), colour);
    }
    painter.fillRect(flag, colour);
    painter.setPen(textOn(colour));
    painter.drawText(flag, Qt::AlignCenter, text);
}

} // namespace batchnet::ui
