// The things that a net's scene holds: places, transitions, arcs, notes and lanes.
#pragma once

#include "core/modelling/layout.hpp"
#include "core/net/elements.hpp"
#include "ui/document/selection.hpp"

#include <QGraphicsItem>

namespace batchnet::ui {

inline QPointF qt(Point point) {
    return {point.x, point.y};
}

class NodeItem : public QGraphicsItem {
public:
    enum { Type = UserType + 1 };

    /// Without a `tint`, the node has the palette's colours.
    NodeItem(Selection subject, QColor tint);

    const Selection& subject() const { return subject_; }
    bool isLit() const { return lit_; }
    void setLit(bool lit);
    /// A ring that is independent of the selection. An invalid colour takes it away.
    void setGlow(const QColor& colour);
    const QColor& glow() const { return glow_; }
    const QString& caption() const { return caption_; }
    /// The line above the node.
    const QString& remark() const { return remark_; }
    /// Whether a point of the scene is on the caption, or on the remark.
    bool hasCaptionAt(QPointF point) const;
    bool hasRemarkAt(QPointF point) const;

    int type() const override { return Type; }
    QRectF boundingRect() const override { return bounds_; }
    QPainterPath shape() const override;
    void paint(QPainter* painter, const QStyleOptionGraphicsItem* option, QWidget* widget) override;

protected:
    virtual void paintBody(QPainter& painter, const QPalette& palette, bool detailed) const = 0;
    void setLabels(const QString& caption, const QString& remark);
    const QColor& tint() const { return tint_; }

private:
    Selection subject_;
    QString caption_;
    QString remark_;
    QColor glow_;
    QColor tint_;
    QRectF bounds_;
    bool lit_ = false;
};

class PlaceItem : public NodeItem {
public:
    using NodeItem::NodeItem;

    void assign(const Place& place, const QString& caption);
    /// Shows these in place of the initial marking. Those stamped after `now` are hollow, and
    /// have their stamps above the place.
    void showTokens(const Tokens& tokens, Time now);
    /// For a continuous place, in place of its initial level.
    void showLevel(double level);
    void showInitialTokens();
    /// The level at which a continuous place looks full.
    void setFullLevel(double full);
    std::optional<double> level() const { return playedLevel_ ? playedLevel_ : place_.level; }
    const Tokens& tokens() const { return played_ ? *played_ : place_.tokens; }

private:
    void paintBody(QPainter& painter, const QPalette& palette, bool detailed) const override;
    void paintLevel(QPainter& painter, const QPalette& palette, bool detailed) const;
    void relabel(const QString& caption);

    Place place_;
    std::optional<Tokens> played_;
    Tokens waiting_; ///< Those of `played_` that are not yet available.
    std::optional<double> playedLevel_;
    double fullLevel_ = 0;
};

class TransitionItem : public NodeItem {
public:
    using NodeItem::NodeItem;

    void assign(const Transition& transition, const QString& caption);

private:
    void paintBody(QPainter& painter, const QPalette& palette, bool detailed) const override;

    bool isTimed_ = false;
    bool flows_ = false;
};

class ArcItem : public QGraphicsItem {
public:
    /// How the arc shows while neither of its nodes is lit.
    enum class Presence { Plain, Soft, Faint, Hidden };
    /// A picked arc also shows its bends.
    enum class Emphasis { None, Lit, Picked };

    explicit ArcItem(Presence presence);

    void assign(const Net& net, const Arc& arc, double shift, Point labelCentre);
    void setEmphasis(Emphasis emphasis);
    /// Whether it is so pale that a click should pass it by.
    bool isFaint() const;
    /// In the scene, from the edge of the source to the edge of the target.
    const QPolygonF& line() const { return line_; }
    QPointF weightCentre() const { return weightCentre_; }
    const QString& label() const { return weight_; }
    bool hasLabelAt(QPointF point) const;

    QRectF boundingRect() const override { return bounds_; }
    void paint(QPainter* painter, const QStyleOptionGraphicsItem* option, QWidget* widget) override;

private:
    void paintHead(QPainter& painter, const QColor& colour, const QPalette& palette) const;
    void restack();

    QPolygonF line_;
    QString weight_;
    QPointF weightCentre_;
    QRectF bounds_;
    bool inhibits_ = false;
    Presence presence_;
    Emphasis emphasis_ = Emphasis::None;
};

class NoteItem : public QGraphicsItem {
public:
    NoteItem();

    void assign(const Note& note);
    void setLit(bool lit);

    QRectF boundingRect() const override { return box_.adjusted(-1, -1, 1, 1); }
    void paint(QPainter* painter, const QStyleOptionGraphicsItem* option, QWidget* widget) override;

private:
    QStringList lines_;
    QRectF box_;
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
