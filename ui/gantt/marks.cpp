#include "ui/gantt/marks.hpp"

#include "ui/common/theme.hpp"

namespace batchnet::ui {
namespace {

void paintShape(QPainter& painter, QPointF centre, QPolygonF corners, const QColor& fill,
                const QPen& pen) {
    for (QPointF& corner : corners) {
        corner = centre + corner * markRadius;
    }
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(pen);
    painter.setBrush(fill);
    painter.drawPolygon(corners);
    painter.setRenderHint(QPainter::Antialiasing, false);
}

} // namespace

QColor barColour(int product) {
    return product >= 0 ? productColour(product) : QColor(0x8A9099);
}

void paintBar(QPainter& painter, const QRectF& box, Activity activity, const QColor& product,
              const QPalette& palette) {
    const double third = box.height() / 3;
    switch (activity) {
    case Activity::Busy:
        painter.fillRect(box, product);
        break;
    case Activity::Blocked:
        painter.fillRect(box, mix(palette.base().color(), product, 0.25));
        painter.fillRect(box, QBrush(product, Qt::BDiagPattern));
        break;
    case Activity::Changeover:
        painter.fillRect(box.adjusted(0, third, 0, -third), ink(palette, 0.7));
        break;
    case Activity::Down:
        painter.fillRect(box, ink(palette, 0.15));
        painter.fillRect(box, QBrush(ink(palette, 0.5), Qt::DiagCrossPattern));
        break;
    }
}

void paintInstant(QPainter& painter, QPointF centre, const QColor& product,
                  const QPalette& palette) {
    paintShape(painter, centre, QPolygonF({{0, -1}, {1, 0}, {0, 1}, {-1, 0}}), product,
               palette.text().color());
}

void paintMilestone(QPainter& painter, QPointF centre, bool isDue, const QColor& product,
                    const QPalette& palette) {
    if (isDue) {
        paintShape(painter, centre, QPolygonF({{-1, -0.8}, {1, -0.8}, {0, 1}}), product,
                   QPen(ink(palette, 0.7), 0.7));
    } else {
        paintShape(painter, centre, QPolygonF({{0, -0.9}, {1.3, 0}, {0, 0.9}}),
                   palette.base().color(), QPen(product, 1.6));
    }
}

} // namespace batchnet::ui
