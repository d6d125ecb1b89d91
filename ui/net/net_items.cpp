#include "ui/net/net_items.hpp"

#include "core/net/geometry.hpp"
#include "core/net/labels.hpp"
#include "ui/common/theme.hpp"
#include "ui/document/text.hpp"

#include <QGraphicsScene>
#include <QPainter>

namespace batchnet::ui {
namespace {

constexpr double radius = nodeRadius;
constexpr double lineHeight = labelHeight;
constexpr double characterWidth = 6.5;
constexpr qsizetype longestLabel = 24;
constexpr double titleHeight = 20;

constexpr double haloWidth = 6;

enum Layer { Lanes, Notes, FaintArcs, Arcs, Nodes };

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
    if (text.isEmpty()) {
        return;
    }
    constexpr int size = 12;
    const double width = QFontMetricsF(fontOf(size, bold)).horizontalAdvance(text);
    const int fitting = static_cast<int>(size * box.width() / std::max(width, box.width()));
    painter.setFont(fontOf(std::max(fitting, 4), bold));
    painter.setPen(colour);
    painter.drawText(box, Qt::AlignCenter | Qt::TextSingleLine | Qt::TextDontClip, text);
}

QColor liquidColour(const QPalette& palette) {
    return mix(palette.base().color(), productColour(0), 0.42);
}

QRectF captionBox(const QString& text) {
    return lineBox(text, radius + 1);
}

QRectF remarkBox(const QString& text) {
    return lineBox(text, -radius - lineHeight - 1);
}

} // namespace

NodeItem::NodeItem(Selection subject, QColor tint) : subject_(std::move(subject)), tint_(tint) {
    setZValue(Nodes);
}

void NodeItem::setLabels(const QString& caption, const QString& remark) {
    prepareGeometryChange();
    caption_ = elided(caption);
    remark_ = elided(remark);
    const double reach = radius + haloWidth + 2;
    bounds_ =
        QRectF(-reach, -reach, 2 * reach, 2 * reach) | captionBox(caption_) | remarkBox(remark_);
    update();
}

bool NodeItem::hasCaptionAt(QPointF point) const {
    return captionBox(caption_).contains(point - pos());
}

bool NodeItem::hasRemarkAt(QPointF point) const {
    return !remark_.isEmpty() && remarkBox(remark_).contains(point - pos());
}

void NodeItem::setLit(bool lit) {
    if (std::exchange(lit_, lit) != lit) {
        update();
    }
}

void NodeItem::setGlow(const QColor& colour) {
    if (std::exchange(glow_, colour) != colour) {
        update();
    }
}

QPainterPath NodeItem::shape() const {
    QPainterPath path;
    path.addRect(-radius, -radius, 2 * radius, 2 * radius + lineHeight);
    return path;
}

void NodeItem::paint(QPainter* painter, const QStyleOptionGraphicsItem* /*option*/,
                     QWidget* /*widget*/) {
    const QPalette palette = scene()->palette();
    if (glow_.isValid()) {
        painter->setPen(QPen(glow_, 2));
        // Translucent, since it lies over the heads of the arcs.
        painter->setBrush(QColor(glow_.red(), glow_.green(), glow_.blue(), 100));
        painter->drawEllipse(QPointF(), radius + haloWidth, radius + haloWidth);
    }
    if (lit_) {
        painter->setPen(QPen(palette.highlight(), 1.5));
        painter->setBrush(glow_.isValid()
                              ? QBrush()
                              : mix(palette.base().color(), palette.highlight().color(), 0.4));
        painter->drawEllipse(QPointF(), radius + haloWidth - 1, radius + haloWidth - 1);
    }
    const bool detailed = isDetailed(*painter);
    paintBody(*painter, palette, detailed);
    if (detailed) {
        paintText(*painter, captionBox(caption_), caption_, palette.text().color());
        paintText(*painter, remarkBox(remark_), remark_, ink(palette, 0.75));
    }
}

void PlaceItem::assign(const Place& place, const QString& caption) {
    place_ = place;
    setPos(qt(*place.position));
    relabel(caption);
}

void PlaceItem::showTokens(const Tokens& tokens, Time now) {
    Tokens waiting;
    for (const Tokens::Group& group : tokens.groups()) {
        waiting.add(group.stamp > now ? group.count : 0, group.stamp);
    }
    if (played_ != tokens || waiting_ != waiting) {
        played_ = tokens;
        waiting_ = std::move(waiting);
        relabel(caption());
    }
}

void PlaceItem::showLevel(double level) {
    const bool wasPlayed = playedLevel_.has_value();
    if (std::exchange(playedLevel_, level) != level) {
        wasPlayed ? update() : relabel(caption());
    }
}

void PlaceItem::setFullLevel(double full) {
    if (std::exchange(fullLevel_, full) != full) {
        update();
    }
}

void PlaceItem::showInitialTokens() {
    if (std::exchange(playedLevel_, std::nullopt)) {
        relabel(caption());
    }
    if (std::exchange(played_, std::nullopt)) {
        waiting_ = {};
        relabel(caption());
    }
}

void PlaceItem::relabel(const QString& caption) {
    Place shown = place_;
    shown.tokens = played_ ? waiting_ : place_.tokens;
    shown.level = playedLevel_ ? std::nullopt : place_.level;
    setLabels(caption, qt(remarkOf(shown)));
}

void PlaceItem::paintLevel(QPainter& painter, const QPalette& palette, bool detailed) const {
    const QPen outline(ink(palette, 0.9), detailed ? 1 : 0);
    painter.setPen(outline);
    painter.setBrush(productColour(0));
    painter.drawEllipse(QPointF(), radius, radius);
    painter.setBrush(palette.base());
    painter.drawEllipse(QPointF(), innerRadius, innerRadius);
    QPolygonF liquid;
    for (const Point point : liquidOf(*level(), fullLevel_)) {
        liquid << qt(point);
    }
    painter.setPen(Qt::NoPen);
    painter.setBrush(liquidColour(palette));
    painter.drawPolygon(liquid);
    painter.setPen(outline);
    painter.setBrush(Qt::NoBrush);
    painter.drawEllipse(QPointF(), innerRadius, innerRadius);
    if (detailed) {
        paintText(painter, {-10, -radius, 20, 2 * radius}, qt(levelFigure(*level())),
                  palette.text().color());
    }
}

void PlaceItem::paintBody(QPainter& painter, const QPalette& palette, bool detailed) const {
    if (place_.level) {
        paintLevel(painter, palette, detailed);
        return;
    }
    QPen outline(ink(palette, 0.9), detailed ? 1.4 : 0);
    if (place_.maxWait && detailed) {
        outline.setDashPattern({2.5, 2.5});
    }
    painter.setPen(outline);
    painter.setBrush(palette.base());
    painter.drawEllipse(QPointF(), radius, radius);
    if (place_.goal.value_or(0) > 0) {
        painter.drawEllipse(QPointF(), innerRadius, innerRadius);
    }
    TokenCount available = tokens().count() - waiting_.count();
    if (tokens().count() > mostDots && detailed) {
        paintText(painter, {-12, -radius, 24, 2 * radius}, QString::number(tokens().count()),
                  ink(palette, available > 0 ? 1 : 0.5), true);
        return;
    }
    const auto dots = static_cast<int>(std::min(tokens().count(), mostDots));
    for (const Point centre : dotCentres(dots)) {
        const bool solid = available-- > 0;
        painter.setPen(solid ? Qt::NoPen : QPen(palette.text(), 1));
        painter.setBrush(solid ? palette.text() : palette.base());
        painter.drawEllipse(qt(centre), dotRadius(dots), dotRadius(dots));
    }
}

void TransitionItem::assign(const Transition& transition, const QString& caption) {
    isTimed_ = takesTime(transition);
    flows_ = transition.rates.has_value();
    setPos(qt(*transition.position));
    setLabels(caption, qt(remarkOf(transition)));
}

void TransitionItem::paintBody(QPainter& painter, const QPalette& palette, bool detailed) const {
    painter.setPen(QPen(ink(palette, 0.9), detailed ? 1 : 0));
    const QColor timed = tint().isValid() ? tint() : productColour(0);
    const QColor bar = isTimed_ ? timed : ink(palette, 0.8);
    const double half = flows_ ? boxHalfWidth : transitionHalfWidth;
    painter.setBrush(flows_ ? liquidColour(palette) : bar);
    painter.drawRect(QRectF(-half, -radius, 2 * half, 2 * radius));
}

ArcItem::ArcItem(Presence presence) : presence_(presence) {
    restack();
}

void ArcItem::assign(const Net& net, const Arc& arc, double shift, Point labelCentre) {
    prepareGeometryChange();
    const std::vector<Point> course = courseOf(net, arc, shift);
    line_.clear();
    for (const Point point : course) {
        line_ << qt(point);
    }
    weight_ = qt(labelOf(arc));
    inhibits_ = arc.kind == ArcKind::Inhibitor;
    weightCentre_ = qt(labelCentre);
    bounds_ = line_.boundingRect().adjusted(-8, -8, 8, 8) |
              lineBox(weight_, -lineHeight / 2).translated(weightCentre_);
    update();
}

bool ArcItem::hasLabelAt(QPointF point) const {
    return !weight_.isEmpty() && lineBox(weight_, -lineHeight / 2).contains(point - weightCentre_);
}

void ArcItem::setEmphasis(Emphasis emphasis) {
    if (std::exchange(emphasis_, emphasis) != emphasis) {
        restack();
        update();
    }
}

void ArcItem::restack() {
    const bool lit = emphasis_ != Emphasis::None;
    setVisible(lit || presence_ != Presence::Hidden);
    setZValue(lit || presence_ == Presence::Plain ? Arcs : FaintArcs);
}

bool ArcItem::isFaint() const {
    return emphasis_ == Emphasis::None && presence_ != Presence::Plain &&
           presence_ != Presence::Soft;
}

void ArcItem::paint(QPainter* painter, const QStyleOptionGraphicsItem* /*option*/,
                    QWidget* /*widget*/) {
    const QPalette palette = scene()->palette();
    const bool faint = isFaint();
    const bool lit = emphasis_ != Emphasis::None;
    const double strength = presence_ == Presence::Soft ? 0.4 : 0.7;
    const QColor colour = lit ? palette.highlight().color() : ink(palette, faint ? 0.17 : strength);
    // Pens of no width are by far the quickest to draw.
    const bool detailed = isDetailed(*painter);
    if (emphasis_ == Emphasis::Picked) {
        painter->setPen(QPen(mix(palette.base().color(), colour, 0.3), 7, Qt::SolidLine,
                             Qt::FlatCap, Qt::RoundJoin));
        painter->drawPolyline(line_);
    }
    painter->setPen(QPen(colour, faint || !detailed ? 0 : (lit ? 1.8 : 1.2)));
    painter->drawPolyline(line_);
    for (qsizetype i = 1; emphasis_ == Emphasis::Picked && i + 1 < line_.size(); ++i) {
        painter->setBrush(palette.base());
        painter->drawRect(QRectF(line_[i] - QPointF(3, 3), QSizeF(6, 6)));
    }
    if (detailed) {
        paintHead(*painter, colour, palette);
    }
    if (detailed && !faint && !weight_.isEmpty()) {
        paintText(*painter, lineBox(weight_, -lineHeight / 2).translated(weightCentre_), weight_,
                  lit ? colour : palette.text().color());
    }
}

void ArcItem::paintHead(QPainter& painter, const QColor& colour, const QPalette& palette) const {
    const QPointF tip = line_.back();
    const QPointF last = tip - line_[line_.size() - 2];
    const QPointF way = qt(directionOf({last.x(), last.y()}));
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

NoteItem::NoteItem() {
    setZValue(Notes);
}

void NoteItem::assign(const Note& note) {
    prepareGeometryChange();
    lines_.clear();
    double width = 0;
    for (const std::string& line : linesOf(note)) {
        lines_ << qt(line);
        width = std::max(width, QFontMetricsF(fontOf(12)).horizontalAdvance(lines_.back()));
    }
    box_ = {0, 0, width + 2 * notePadding,
            lineHeight * static_cast<double>(lines_.size()) + 2 * notePadding};
    setPos(qt(note.position));
    update();
}

void NoteItem::setLit(bool lit) {
    if (std::exchange(lit_, lit) != lit) {
        update();
    }
}

void NoteItem::paint(QPainter* painter, const QStyleOptionGraphicsItem* /*option*/,
                     QWidget* /*widget*/) {
    const QPalette palette = scene()->palette();
    const QColor paper(0xF0D030);
    painter->setPen(lit_ ? QPen(palette.highlight(), 1.8)
                         : QPen(mix(ink(palette, 0.2), paper, 0.5)));
    painter->setBrush(mix(palette.base().color(), paper, 0.16));
    painter->drawRoundedRect(box_, 3, 3);
    if (!isDetailed(*painter)) {
        return;
    }
    painter->setFont(fontOf(12));
    painter->setPen(palette.text().color());
    QPointF baseline(notePadding, notePadding + lineHeight - 3);
    for (const QString& line : lines_) {
        painter->drawText(baseline, line);
        baseline.ry() += lineHeight;
    }
}

LaneItem::LaneItem(const Lane& lane, QColor tint)
    : band_(QPointF(lane.topLeft.x, lane.topLeft.y),
            QPointF(lane.bottomRight.x, lane.bottomRight.y)),
      title_(qt(lane.title)), tint_(tint) {
    setZValue(Lanes);
}

void LaneItem::paint(QPainter* painter, const QStyleOptionGraphicsItem* /*option*/,
                     QWidget* /*widget*/) {
    const QPalette palette = scene()->palette();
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
