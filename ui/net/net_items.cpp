#include "ui/net/net_items.hpp"

#include "ui/common/theme.hpp"
#include "ui/document/text.hpp"

#include <QPainter>
#include <QStyleOptionGraphicsItem>

#include <cmath>
#include <numbers>

namespace batchnet::ui {
namespace {

// The sizes that `layOut` leaves room for.
constexpr double radius = 14;
constexpr QRectF transitionBox(-5, -radius, 10, 2 * radius);
constexpr double lineHeight = 14;
constexpr double characterWidth = 6.5;
constexpr qsizetype longestLabel = 22;
constexpr double titleHeight = 20;

constexpr TokenCount mostDots = 5;
constexpr double haloWidth = 6;

enum Layer { Lanes, FaintArcs, Arcs, Nodes };

QFont fontOf(int pixels, bool bold = false) {
    QFont font;
    font.setPixelSize(pixels);
    font.setBold(bold);
    font.setHintingPreference(QFont::PreferNoHinting);
    return font;
}

/// Below this scale text cannot be read, and leaving it out keeps large nets quick.
bool isDetailed(const QPainter& painter) {
    return painter.worldTransform().m11() >= 0.35;
}

QString elided(const QString& text) {
    return text.size() > longestLabel ? text.left(longestLabel - 1) + "…" : text;
}

QRectF lineBox(const QString& text, double top) {
    const double width = characterWidth * static_cast<double>(text.size()) + 8;
    return {-width / 2, top, width, lineHeight};
}

/// Shrinks the text where the font is wider than the room that was left for it.
void paintText(QPainter& painter, const QRectF& box, const QString& text, const QColor& colour,
               bool bold = false) {
    constexpr int size = 12;
    const double width = QFontMetricsF(fontOf(size, bold)).horizontalAdvance(text);
    const int fitting = static_cast<int>(size * box.width() / std::max(width, box.width()));
    painter.setFont(fontOf(std::max(fitting, 4), bold));
    painter.setPen(colour);
    painter.drawText(box, Qt::AlignCenter | Qt::TextSingleLine | Qt::TextDontClip, text);
}

QPointF directionOf(QPointF vector) {
    const double length = std::hypot(vector.x(), vector.y());
    return length > 0 ? vector / length : QPointF(1, 0);
}

QString noteOf(const Place& place) {
    QStringList notes;
    const auto groups = place.tokens.groups();
    if (std::ranges::any_of(groups, [](const auto& group) { return group.stamp != Time(); })) {
        notes << qt(place.tokens.toString());
    }
    if (place.maxWait) {
        notes << "≤ " + qt(place.maxWait->toString());
    }
    if (place.goal.value_or(0) > 0) {
        notes << "goal " + QString::number(*place.goal);
    }
    if (place.capacity) {
        notes << "max " + QString::number(*place.capacity);
    }
    return notes.join(", ");
}

void paintDots(QPainter& painter, int count) {
    const double orbit = count == 1 ? 0 : 3 + 0.6 * count;
    const double size = count == 1 ? 4 : 2.8;
    for (int dot = 0; dot < count; ++dot) {
        const double angle = 2 * std::numbers::pi * dot / count;
        painter.drawEllipse(orbit * QPointF(std::sin(angle), -std::cos(angle)), size, size);
    }
}

} // namespace

NodeItem::NodeItem(Selection subject, Point centre, const QString& caption, QColor tint)
    : subject_(std::move(subject)), caption_(elided(caption)), tint_(tint) {
    const double reach = radius + haloWidth;
    bounds_ = QRectF(-reach, -reach, 2 * reach, 2 * reach) | lineBox(caption_, radius + 1);
    setPos(centre.x, centre.y);
    setZValue(Nodes);
}

void NodeItem::setNote(const QString& note) {
    note_ = elided(note);
    bounds_ |= lineBox(note_, -radius - lineHeight - 1);
}

QPointF NodeItem::clearanceTowards(QPointF target) const {
    constexpr int farthest = 40;
    const QRectF caption = lineBox(caption_, radius + 1).adjusted(3, 0, -3, 1);
    const QRectF note = lineBox(note_, -radius - lineHeight - 1).adjusted(3, 0, -3, 0);
    const QPointF edge = edgeTowards(target);
    QPointF clear = edge;
    for (int step = 1; step <= farthest; ++step) {
        const QPointF point = edge + directionOf(target - pos()) * step;
        if ((!caption_.isEmpty() && caption.contains(point - pos())) ||
            (!note_.isEmpty() && note.contains(point - pos()))) {
            clear = point;
        }
    }
    return clear;
}

void NodeItem::setLit(bool lit) {
    lit_ = lit;
    update();
}

QPainterPath NodeItem::shape() const {
    QPainterPath path;
    path.addRect(-radius, -radius, 2 * radius, 2 * radius + lineHeight);
    return path;
}

void NodeItem::paint(QPainter* painter, const QStyleOptionGraphicsItem* option,
                     QWidget* /*widget*/) {
    const QPalette& palette = option->palette;
    if (lit_) {
        painter->setPen(QPen(palette.highlight(), 1.5));
        painter->setBrush(mix(palette.base().color(), palette.highlight().color(), 0.4));
        painter->drawEllipse(QPointF(), radius + haloWidth - 1, radius + haloWidth - 1);
    }
    const bool detailed = isDetailed(*painter);
    paintBody(*painter, palette, detailed);
    if (detailed) {
        paintText(*painter, lineBox(caption_, radius + 1), caption_, palette.text().color());
        paintText(*painter, lineBox(note_, -radius - lineHeight - 1), note_, ink(palette, 0.75));
    }
}

PlaceItem::PlaceItem(PlaceId id, const Place& place, const QString& caption, QColor tint)
    : NodeItem(id, *place.position, caption, tint), tokens_(place.tokens.count()),
      isGoal_(place.goal.value_or(0) > 0), limitsWait_(place.maxWait.has_value()) {
    setNote(noteOf(place));
}

QPointF PlaceItem::edgeTowards(QPointF target) const {
    return pos() + directionOf(target - pos()) * (radius + 1);
}

void PlaceItem::paintBody(QPainter& painter, const QPalette& palette, bool detailed) const {
    QPen outline(ink(palette, 0.9), 1.4);
    if (limitsWait_ && detailed) {
        outline.setDashPattern({2.5, 2.5});
    }
    painter.setPen(outline);
    painter.setBrush(palette.base());
    painter.drawEllipse(QPointF(), radius, radius);
    if (isGoal_) {
        painter.drawEllipse(QPointF(), radius - 3, radius - 3);
    }
    if (tokens_ <= mostDots || !detailed) {
        painter.setPen(Qt::NoPen);
        painter.setBrush(palette.text());
        paintDots(painter, static_cast<int>(std::min(tokens_, mostDots)));
    } else {
        paintText(painter, {-12, -radius, 24, 2 * radius}, QString::number(tokens_),
                  palette.text().color(), true);
    }
}

TransitionItem::TransitionItem(TransitionId id, const Transition& transition,
                               const QString& caption, QColor tint)
    : NodeItem(id, *transition.position, caption, tint), isTimed_(transition.duration > Time()) {
    setNote(isTimed_ ? qt(transition.duration.toString()) : QString());
}

QPointF TransitionItem::edgeTowards(QPointF target) const {
    const QPointF way = directionOf(target - pos());
    return pos() + way / std::max(std::abs(way.x()) / (transitionBox.right() + 1),
                                  std::abs(way.y()) / (transitionBox.bottom() + 1));
}

void TransitionItem::paintBody(QPainter& painter, const QPalette& palette,
                               bool /*detailed*/) const {
    painter.setPen(QPen(ink(palette, 0.9), 1));
    const QColor timed = tint().isValid() ? tint() : productColour(0);
    painter.setBrush(isTimed_ ? timed : ink(palette, 0.8));
    painter.drawRect(transitionBox);
}

ArcItem::ArcItem(const Arc& arc, const NodeItem& place, const NodeItem& transition,
                 Presence presence)
    : weight_(arc.weight == 1 ? QString() : QString::number(arc.weight)),
      inhibits_(arc.kind == ArcKind::Inhibitor), presence_(presence) {
    const NodeItem& source = arc.kind == ArcKind::Output ? transition : place;
    const NodeItem& target = arc.kind == ArcKind::Output ? place : transition;
    line_ << source.pos();
    for (const Point& bend : arc.bends) {
        line_ << QPointF(bend.x, bend.y);
    }
    line_ << target.pos();
    const auto end =
        presence == Presence::Soft ? &NodeItem::clearanceTowards : &NodeItem::edgeTowards;
    line_.front() = (source.*end)(line_[1]);
    line_.back() = (target.*end)(line_[line_.size() - 2]);

    // To the left of the way, so that the weights of two opposite arcs stay apart.
    const qsizetype middle = (line_.size() - 1) / 2;
    const QPointF way = directionOf(line_[middle + 1] - line_[middle]);
    weightCentre_ = (line_[middle] + line_[middle + 1]) / 2 + QPointF(way.y(), -way.x()) * 9;
    bounds_ = line_.boundingRect().adjusted(-8, -8, 8, 8) |
              lineBox(weight_, -lineHeight / 2).translated(weightCentre_);
    setLit(false);
}

void ArcItem::setLit(bool lit) {
    lit_ = lit;
    setVisible(lit || presence_ != Presence::Hidden);
    setZValue(lit || presence_ == Presence::Plain ? Arcs : FaintArcs);
    update();
}

void ArcItem::paint(QPainter* painter, const QStyleOptionGraphicsItem* option,
                    QWidget* /*widget*/) {
    const QPalette& palette = option->palette;
    const bool faint = !lit_ && presence_ != Presence::Plain && presence_ != Presence::Soft;
    const double strength = presence_ == Presence::Soft ? 0.4 : 0.7;
    const QColor colour =
        lit_ ? palette.highlight().color() : ink(palette, faint ? 0.17 : strength);
    // Pens of no width are by far the quickest to draw.
    const bool detailed = isDetailed(*painter);
    painter->setPen(QPen(colour, faint || !detailed ? 0 : (lit_ ? 1.8 : 1.2)));
    painter->drawPolyline(line_);
    if (detailed) {
        paintHead(*painter, colour, palette);
    }
    if (detailed && !faint && !weight_.isEmpty()) {
        paintText(*painter, lineBox(weight_, -lineHeight / 2).translated(weightCentre_), weight_,
                  lit_ ? colour : palette.text().color());
    }
}

void ArcItem::paintHead(QPainter& painter, const QColor& colour, const QPalette& palette) const {
    const QPointF tip = line_.back();
    const QPointF way = directionOf(tip - line_[line_.size() - 2]);
    if (inhibits_) {
        painter.setBrush(palette.base());
        painter.drawEllipse(tip - way * 4, 4, 4);
        return;
    }
    const QPointF across = QPointF(-way.y(), way.x()) * 3.2;
    painter.setPen(Qt::NoPen);
    painter.setBrush(colour);
    painter.drawPolygon(QPolygonF({tip + way, tip - way * 7 + across, tip - way * 7 - across}));
}

LaneItem::LaneItem(const Lane& lane, QColor tint)
    : band_(QPointF(lane.topLeft.x, lane.topLeft.y),
            QPointF(lane.bottomRight.x, lane.bottomRight.y)),
      title_(qt(lane.title)), tint_(tint) {
    setZValue(Lanes);
}

void LaneItem::paint(QPainter* painter, const QStyleOptionGraphicsItem* option,
                     QWidget* /*widget*/) {
    const QPalette& palette = option->palette;
    const QColor tint = tint_.isValid() ? tint_ : ink(palette, 0.5);
    painter->fillRect(band_, mix(palette.base().color(), tint, 0.11));
    painter->fillRect(QRectF(band_.topLeft(), QSizeF(3, band_.height())), tint);
    if (isDetailed(*painter)) {
        const QRectF box(band_.left() + 9, band_.top(), band_.width() - 12, titleHeight);
        painter->setFont(fontOf(12, true));
        painter->setPen(ink(palette, 0.8));
        painter->drawText(
            box, Qt::AlignVCenter | Qt::TextSingleLine,
            QFontMetricsF(painter->font()).elidedText(title_, Qt::ElideRight, box.width()));
    }
}

} // namespace batchnet::ui
