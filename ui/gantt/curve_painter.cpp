#include "ui/gantt/curve_painter.hpp"

#include "ui/common/theme.hpp"
#include "ui/document/net_text.hpp"
#include "ui/document/text.hpp"
#include "ui/gantt/curve_drawing.hpp"

#include <QPainter>

#include <algorithm>
#include <cmath>

namespace batchnet::ui {
namespace {

QFont smallerBy(int pixels, QFont font) {
    font.setPixelSize(QFontInfo(font).pixelSize() - pixels);
    return font;
}

/// Short enough for the scale.
QString markText(double value) {
    if (value >= 1e5) {
        return value >= 1e6 ? QString::number(value / 1e6, 'g', 3) + "M"
                            : QString::number(value / 1e3, 'f', 0) + "k";
    }
    return QString::number(value, 'g', value >= 1e3 ? 5 : 3 + (value >= 1 ? 1 : -1));
}

void paintName(QPainter& painter, const Curve& curve, const QRectF& box, const QPalette& palette) {
    const int line = painter.fontMetrics().height();
    const bool isTall = box.height() >= 2 * line;
    const auto write = [&](std::string_view text, double shift) {
        painter.drawText(box.translated(0, shift), Qt::AlignVCenter | Qt::TextSingleLine,
                         painter.fontMetrics().elidedText(qt(text), Qt::ElideMiddle,
                                                          static_cast<int>(box.width())));
    };
    painter.setPen(palette.text().color());
    write(curve.name, isTall ? -line / 2.0 + 1 : 0);
    if (isTall) {
        painter.setFont(smallerBy(2, painter.font()));
        painter.setPen(ink(palette, 0.65));
        write(captionOf(curve.kind), line / 2.0);
    }
}

} // namespace

void paintCurveRow(QPainter& painter, CurveDrawer& plots, const Chart& chart,
                   const ChartFrame& frame, std::size_t index, const QPalette& palette) {
    const Curve& curve = *chart.rows[index].curve;
    const QRectF row = frame.rowBox(index);
    const QFont font = painter.font();
    painter.setPen(ink(palette, 0.2));
    painter.drawLine(QPointF(0, row.top()), row.topRight());
    paintName(painter, curve,
              {8, row.top(), row.left() - 12 - ChartFrame::scaleWidth, row.height()}, palette);

    painter.setFont(smallerBy(3, font));
    const CurveScale scale(curve, row);
    const double height = painter.fontMetrics().ascent();
    for (const double value : scale.marks(curve, height + 8)) {
        const double y = scale.yOf(value);
        const double top =
            std::max(std::min(y - height / 2, row.bottom() - height - 1), row.top() + 1);
        painter.setPen(ink(palette, 0.75));
        painter.drawText(QRectF(0, top, row.left() - 5, height),
                         Qt::AlignRight | Qt::AlignVCenter | Qt::TextDontClip, markText(value));
        painter.setPen(ink(palette, 0.12));
        painter.drawLine(QPointF(row.left() - 3, y), QPointF(row.right(), y));
    }
    painter.setFont(font);
    plots.paint(painter, curve, row, {frame.timeAt(row.left()), frame.timeAt(row.right())},
                palette);
}

void paintValueAt(QPainter& painter, Time clock, const Chart& chart, const ChartFrame& frame,
                  std::size_t index, const QPalette& palette) {
    constexpr double gap = 7;
    const Curve& curve = *chart.rows[index].curve;
    const QRectF row = frame.rowBox(index);
    const double value = curve.valueAt(clock.toDouble());
    const QPointF dot(std::round(frame.xOf(clock)), CurveScale(curve, row).yOf(value));
    const QString text = qt(quantityText(value));

    painter.save();
    QFont font = smallerBy(1, painter.font());
    font.setBold(true);
    painter.setFont(font);
    QRectF tag(0, 0, painter.fontMetrics().horizontalAdvance(text) + 8,
               painter.fontMetrics().height() - 1);
    tag.moveLeft(dot.x() + gap + tag.width() < row.right() ? dot.x() + gap
                                                           : dot.x() - gap - tag.width());
    tag.moveTop(std::max(std::min(dot.y() - tag.height() / 2, row.bottom() - tag.height() - 2),
                         row.top() + 2));
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(colourOf(curve.kind));
    painter.setBrush(palette.base());
    painter.drawRoundedRect(tag, 3, 3);
    painter.setPen(QPen(palette.base(), 1));
    painter.setBrush(colourOf(curve.kind));
    painter.drawEllipse(dot, 4, 4);
    painter.setPen(palette.text().color());
    painter.drawText(tag, Qt::AlignCenter | Qt::TextDontClip, text);
    painter.restore();
}

} // namespace batchnet::ui
