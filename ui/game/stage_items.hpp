// What the token game adds to a net's scene: badges beside nodes, and tokens on their way.
#pragma once

#include "core/net/geometry.hpp"
#include "ui/common/theme.hpp"
#include "ui/game/net_stage.hpp"

#include <QGraphicsItem>
#include <QGraphicsScene>
#include <QPainter>

namespace batchnet::ui {

inline QFont stageFont() {
    QFont font;
    font.setPixelSize(11);
    font.setBold(true);
    font.setHintingPreference(QFont::PreferNoHinting);
    return font;
}

/// A time or a rate beside a node.
class NetStage::Badge : public QGraphicsItem {
public:
    void assign(const QString& text, const QColor& colour, QPointF node) {
        if (text != text_ || colour != colour_) {
            prepareGeometryChange();
            text_ = text;
            colour_ = colour;
            box_ = {nodeRadius, -nodeRadius - 4,
                    QFontMetricsF(stageFont()).horizontalAdvance(text) + 10, 15};
        }
        setPos(node);
    }

    const QString& text() const { return text_; }
    QRectF boundingRect() const override { return box_; }

    void paint(QPainter* painter, const QStyleOptionGraphicsItem* /*option*/,
               QWidget* /*widget*/) override {
        if (painter->worldTransform().m11() >= legibleScale) {
            painter->setPen(Qt::NoPen);
            painter->setBrush(colour_);
            painter->drawRoundedRect(box_, 7, 7);
            painter->setFont(stageFont());
            painter->setPen(textOn(colour_));
            painter->drawText(box_, Qt::AlignCenter, text_);
        }
    }

private:
    static constexpr double legibleScale = 0.35;

    QString text_;
    QColor colour_;
    QRectF box_;
};

/// The tokens that one arc carries in a firing.
class NetStage::Token : public QGraphicsItem {
public:
    QPainterPath path;
    qint64 departure = 0;
    qint64 arrival = 0;
    TokenCount count = 1;
    std::optional<PlaceId> target; ///< It shows these tokens only once they have arrived.

    QRectF boundingRect() const override { return {-10, -10, 20, 20}; }

    void paint(QPainter* painter, const QStyleOptionGraphicsItem* /*option*/,
               QWidget* /*widget*/) override {
        const QPalette palette = scene()->palette();
        const double size = count > 1 ? 8.5 : 5.5;
        painter->setPen(QPen(enabledColour, 2));
        painter->setBrush(palette.text());
        painter->drawEllipse(QPointF(), size, size);
        if (count > 1 && count < 100) {
            painter->setFont(stageFont());
            painter->setPen(palette.base().color());
            painter->drawText(boundingRect(), Qt::AlignCenter, QString::number(count));
        }
    }
};

} // namespace batchnet::ui
