#include "ui/properties/amount_preview.hpp"

#include "core/net/reals.hpp"
#include "ui/common/theme.hpp"
#include "ui/document/text.hpp"

#include <QPainter>

#include <algorithm>

namespace batchnet::ui {
namespace {

constexpr int faultLines = 6;

} // namespace

AmountPreview::AmountPreview() {
    setAccessibleName("Preview");
}

int AmountPreview::rowHeight() const {
    return 2 * fontMetrics().height() + 4;
}

QString AmountPreview::figureOf(const AmountCurves::Curve& curve) const {
    const auto [least, most] = std::ranges::minmax(curve.values);
    if (marked_ || least == most) {
        return qt(briefReal(curve.values[marked_.value_or(0)], 7));
    }
    return qt(briefReal(least, 4) + " to " + briefReal(most, 4));
}

void AmountPreview::preview(const Net& net, TransitionId transition, TokenCount marked) {
    curves_ = amountCurvesOf(net, transition, marked);
    const auto found = std::ranges::find(curves_.amounts, marked);
    marked_ = found == curves_.amounts.end()
                  ? std::nullopt
                  : std::optional<std::size_t>(found - curves_.amounts.begin());
    QStringList lines;
    for (const AmountCurves::Curve& curve : curves_.curves) {
        lines << qt(curve.name) + ": " + figureOf(curve);
    }
    setAccessibleDescription(lines.empty() ? qt(curves_.fault) : lines.join('\n'));
    setToolTip(plainTip(accessibleDescription()));
    setFixedHeight(lines.empty() ? faultLines * fontMetrics().height()
                                 : static_cast<int>(lines.size()) * rowHeight());
    update();
}

void AmountPreview::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(colourOf(Severity::Error));
    painter.drawText(rect(), Qt::TextWordWrap, qt(curves_.fault));
    const int plotWidth = width() * 2 / 5;
    QRect words(0, 2, width() - plotWidth - 4, rowHeight() - 4);
    for (const AmountCurves::Curve& curve : curves_.curves) {
        const auto fitted = [&](const QString& text) {
            return fontMetrics().elidedText(text, Qt::ElideRight, words.width());
        };
        painter.setPen(ink(palette(), 0.65));
        painter.drawText(words, Qt::AlignTop | Qt::TextSingleLine, fitted(qt(curve.name)));
        painter.setPen(palette().text().color());
        painter.drawText(words, Qt::AlignBottom | Qt::TextSingleLine, fitted(figureOf(curve)));

        const QRectF frame(width() - plotWidth, words.top(), plotWidth, words.height());
        const QRectF plot = frame.adjusted(4, 4, -4, -4);
        painter.fillRect(frame, ink(palette(), 0.06));
        const double top = std::max(std::ranges::max(curve.values), 1e-9);
        const TokenCount first = curves_.amounts.front();
        const auto span =
            static_cast<double>(std::max<TokenCount>(curves_.amounts.back() - first, 1));
        QPolygonF line;
        for (std::size_t i = 0; i < curve.values.size(); ++i) {
            line << plot.bottomLeft() +
                        QPointF(plot.width() * static_cast<double>(curves_.amounts[i] - first) /
                                    span,
                                -plot.height() * curve.values[i] / top);
        }
        painter.setPen(QPen(productColour(0), 1.5));
        painter.drawPolyline(line);
        if (marked_ || line.size() == 1) {
            painter.setBrush(palette().text());
            painter.drawEllipse(line[static_cast<qsizetype>(marked_.value_or(0))], 3, 3);
        }
        words.translate(0, rowHeight());
    }
}

} // namespace batchnet::ui
