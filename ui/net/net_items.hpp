// The things that a net's scene holds: places, transitions, arcs and lanes.
#pragma once

#include "core/modelling/layout.hpp"
#include "ui/document/selection.hpp"

#include <QGraphicsItem>

namespace batchnet::ui {

class NodeItem : public QGraphicsItem {
public:
    enum { Type = UserType + 1 };

    /// Without a `tint`, the node has the palette's colours.
    NodeItem(Selection subject, Point centre, const QString& caption, QColor tint);

    const Selection& subject() const { return subject_; }
    /// Where a line from the centre towards `target` leaves the node.
    virtual QPointF edgeTowards(QPointF target) const = 0;
    /// The same, but past the node's texts where the line would strike through them.
    QPointF clearanceTowards(QPointF target) const;
    bool isLit() const { return lit_; }
    void setLit(bool lit);

    int type() const override { return Type; }
    QRectF boundingRect() const override { return bounds_; }
    QPainterPath shape() const override;
    void paint(QPainter* painter, const QStyleOptionGraphicsItem* option, QWidget* widget) override;

protected:
    virtual void paintBody(QPainter& painter, const QPalette& palette, bool detailed) const = 0;
    /// One line above the node.
    void setNote(const QString& note);
    const QColor& tint() const { return tint_; }

private:
    Selection subject_;
    QString caption_;
    QString note_;
    QColor tint_;
    QRectF bounds_;
    bool lit_ = false;
};

class PlaceItem : public NodeItem {
public:
    PlaceItem(PlaceId id, const Place& place, const QString& caption, QColor tint);
    QPointF edgeTowards(QPointF target) const override;

private:
    void paintBody(QPainter& painter, const QPalette& palette, bool detailed) const override;

    TokenCount tokens_;
    bool isGoal_;
    bool limitsWait_;
};

class TransitionItem : public NodeItem {
public:
    TransitionItem(TransitionId id, const Transition& transition, const QString& caption,
                   QColor tint);
    QPointF edgeTowards(QPointF target) const override;

private:
    void paintBody(QPainter& painter, const QPalette& palette, bool detailed) const override;

    bool isTimed_;
};

class ArcItem : public QGraphicsItem {
public:
    /// How the arc shows while neither of its nodes is lit.
    enum class Presence { Plain, Soft, Faint, Hidden };

    ArcItem(const Arc& arc, const NodeItem& place, const NodeItem& transition, Presence presence);

    void setLit(bool lit);

    QRectF boundingRect() const override { return bounds_; }
    void paint(QPainter* painter, const QStyleOptionGraphicsItem* option, QWidget* widget) override;

private:
    void paintHead(QPainter& painter, const QColor& colour, const QPalette& palette) const;

    QPolygonF line_;
    QString weight_;
    QPointF weightCentre_;
    QRectF bounds_;
    bool inhibits_;
    Presence presence_;
    bool lit_ = false;
};

class LaneItem : public QGraphicsItem {
public:
    LaneItem(const Lane& lane, QColor tint);

    QRectF boundingRect() const override { return band_; }
    void paint(QPainter* painter, const QStyleOptionGraphicsItem* option, QWidget* widget) override;

private:
    QRectF band_;
    QString title_;
    QColor tint_;
};

} // namespace batchnet::ui
