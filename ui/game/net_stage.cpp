#include "ui/game/net_stage.hpp"

#include "core/net/geometry.hpp"
#include "ui/common/theme.hpp"
#include "ui/document/text.hpp"
#include "ui/net/net_canvas.hpp"
#include "ui/net/net_scene.hpp"

#include <QPainter>

#include <algorithm>

namespace batchnet::ui {
namespace {

constexpr int frameMilliseconds = 16;
constexpr int shortestFlight = 120;
constexpr int longestFlight = 2000;
/// Beyond these, a move is a jump: the eye could not follow it.
constexpr std::size_t mostFirings = 24;
constexpr std::size_t mostTokens = 120;
constexpr double overlayLayer = 100;
constexpr double legibleScale = 0.35;

QFont smallFont() {
    QFont font;
    font.setPixelSize(11);
    font.setBold(true);
    font.setHintingPreference(QFont::PreferNoHinting);
    return font;
}

/// `1.5, 2 × 4 left`
QString residualsText(std::span<const Residual> residuals) {
    constexpr std::size_t most = 3;
    QStringList parts;
    for (const auto& [node, left, count] : residuals.first(std::min(residuals.size(), most))) {
        parts << (count > 1 ? QString::number(count) + " × " : "") + qt(rounded(left.toDouble()));
    }
    return parts.join(", ") + (residuals.size() > most ? ", … left" : " left");
}

Tokens withoutNewest(const Tokens& tokens, TokenCount count) {
    Tokens rest;
    for (const Tokens::Group& group : tokens.groups()) {
        rest.add(std::clamp<TokenCount>(tokens.count() - count - rest.count(), 0, group.count),
                 group.stamp);
    }
    return rest;
}

} // namespace

QColor colourOf(const Prospects::Choice& choice, Time clock) {
    if (choice.time > clock) {
        return laterColour;
    }
    return choice.conflict ? conflictColour : enabledColour;
}

/// A time beside a node.
class NetStage::Badge : public QGraphicsItem {
public:
    void assign(const QString& text, const QColor& colour, QPointF node) {
        if (text != text_ || colour != colour_) {
            prepareGeometryChange();
            text_ = text;
            colour_ = colour;
            box_ = {nodeRadius, -nodeRadius - 4,
                    QFontMetricsF(smallFont()).horizontalAdvance(text) + 10, 15};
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
            painter->setFont(smallFont());
            painter->setPen(textOn(colour_));
            painter->drawText(box_, Qt::AlignCenter, text_);
        }
    }

private:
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
            painter->setFont(smallFont());
            painter->setPen(palette.base().color());
            painter->drawText(boundingRect(), Qt::AlignCenter, QString::number(count));
        }
    }
};

NetStage::NetStage(const Document& document, GameSession& session, NetCanvas& canvas)
    : QObject(&canvas), document_(document), session_(session), canvas_(canvas) {
    // Put off, since the game and the scene hear of an edit one after the other.
    refresher_.setSingleShot(true);
    connect(&refresher_, &QTimer::timeout, this, &NetStage::refresh);
    connect(&animator_, &QTimer::timeout, this, &NetStage::fly);
    connect(&session, &GameSession::changed, this, [this] {
        canvas_.setPlaying(session_.active());
        refresher_.start(0);
    });
    connect(&canvas, &NetCanvas::itemsChanged, this, [this] {
        isStale_ = true;
        refresher_.start(0);
    });
    connect(&document, &Document::changed, this, [this](Changes changes) {
        if (changes.testFlag(Change::Layout)) {
            refresher_.start(0);
        }
    });
    connect(&canvas, &NetCanvas::playingChanged, this, [this](bool playing) {
        if (playing != session_.active()) {
            session_.setActive(playing);
        }
    });
    connect(&canvas, &NetCanvas::transitionClicked, &session, &GameSession::choose);
    connect(&session, &GameSession::transitionWanted, this, &NetStage::reveal);
    stopwatch_.start();
}

QList<QPointF> NetStage::movingTokens() const {
    QList<QPointF> points;
    for (const Token* token : tokens_) {
        if (scene_ && token->isVisible()) {
            points << token->pos();
        }
    }
    return points;
}

QString NetStage::badgeOf(const Element& node) const {
    return scene_ && badges_.contains(node) ? badges_.at(node)->text() : QString();
}

void NetStage::reveal(TransitionId transition) {
    if (const NetScene* scene = canvas_.netScene()) {
        const QPointF point = scene->itemOf(transition).pos();
        if (!canvas_.viewport()->rect().contains(canvas_.mapFromScene(point))) {
            canvas_.centerOn(point);
        }
    }
}

void NetStage::rebuild() {
    land();
    if (scene_) {
        showBadges({});
    }
    badges_.clear();
    scene_ = canvas_.netScene();
    isStale_ = false;
    generation_ = -1;
    arcs_ = {};
}

void NetStage::refresh() {
    if (isStale_ || !scene_) {
        rebuild();
    }
    const Game* game = session_.game();
    if (!scene_ || (game == nullptr && isBare_)) {
        return;
    }
    isBare_ = game == nullptr;
    const std::size_t position = game != nullptr ? game->position() : 0;
    const std::size_t before = std::exchange(position_, position);
    if (std::exchange(generation_, session_.generation()) != session_.generation() || isBare_) {
        land();
    } else if (position != before) {
        launchSince(before);
    }
    showMarking();
    showProspects();
}

void NetStage::launchSince(std::size_t position) {
    const std::vector<Firing>& firings = session_.game()->firings();
    const int milliseconds = std::clamp(session_.beat() * 3 / 4, shortestFlight, longestFlight);
    if (position_ + 1 == position && position <= firings.size()) {
        land();
        launch(firings[position_].transition, true, milliseconds);
    } else if (position_ > position && position_ - position <= mostFirings) {
        for (; position < position_; ++position) {
            launch(firings[position].transition, false, milliseconds);
        }
    } else {
        land();
    }
}

void NetStage::launch(TransitionId transition, bool backwards, int milliseconds) {
    const Net& net = document_.drawing()->net;
    if (arcs_.empty()) {
        arcs_ = decltype(arcs_)(net.transitions.size());
        for (const ArcId id : IdRange<ArcId>(net.arcs.size())) {
            arcs_[net.arcs[indexOf(id)].transition].push_back(id);
        }
    }
    for (const ArcId id : arcs_[transition]) {
        const Arc& arc = net.arcs[indexOf(id)];
        if (arc.kind == ArcKind::Inhibitor || tokens_.size() >= mostTokens ||
            !canvas_.isVisible()) {
            continue;
        }
        const bool arrives = (arc.kind == ArcKind::Output) != backwards;
        QPolygonF line = scene_->itemOf(id).line();
        if (backwards) {
            std::ranges::reverse(line);
        }
        const QPointF place = scene_->itemOf(arc.place).pos();
        const QPointF bar = scene_->itemOf(transition).pos();
        line.prepend(arrives ? bar : place);
        line.append(arrives ? place : bar);

        auto* token = tokens_.emplace_back(new Token);
        token->path.addPolygon(line);
        token->departure = stopwatch_.elapsed() + (arrives ? milliseconds / 2 : 0);
        token->arrival = token->departure + milliseconds / 2;
        token->count = arc.weight;
        token->target = arrives ? std::optional(arc.place) : std::nullopt;
        token->setPos(line.front());
        token->setVisible(!arrives);
        token->setZValue(overlayLayer + 1);
        scene_->addItem(token);
    }
    if (!animator_.isActive()) {
        animator_.start(frameMilliseconds);
    }
}

void NetStage::fly() {
    if (isStale_ || !scene_ || session_.game() == nullptr) {
        land();
        return;
    }
    const qint64 now = stopwatch_.elapsed();
    bool hasLanded = false;
    for (Token*& token : tokens_) {
        if (now >= token->arrival) {
            hasLanded |= token->target.has_value();
            delete std::exchange(token, nullptr);
        } else if (now >= token->departure) {
            token->setPos(
                token->path.pointAtPercent(static_cast<double>(now - token->departure) /
                                           static_cast<double>(token->arrival - token->departure)));
            token->show();
        }
    }
    std::erase(tokens_, nullptr);
    if (hasLanded) {
        showMarking();
    }
    if (tokens_.empty()) {
        animator_.stop();
    }
}

void NetStage::land() {
    if (scene_) {
        qDeleteAll(tokens_);
    }
    tokens_.clear();
    animator_.stop();
}

void NetStage::showMarking() {
    std::map<PlaceId, TokenCount> underWay;
    for (const Token* token : tokens_) {
        if (token->target) {
            underWay[*token->target] += token->count;
        }
    }
    const Game* game = session_.game();
    for (const PlaceId id : document_.drawing()->net.places.ids()) {
        PlaceItem& item = scene_->itemOf(id);
        if (game == nullptr) {
            item.showInitialTokens();
        } else if (const auto late = underWay.find(id); late != underWay.end()) {
            item.showTokens(withoutNewest(game->tokens(id), late->second), game->clock());
        } else {
            item.showTokens(game->tokens(id), game->clock());
        }
    }
}

void NetStage::showProspects() {
    const Net& net = document_.drawing()->net;
    IdVector<PlaceId, QColor> places(net.places.size());
    IdVector<TransitionId, QColor> transitions(net.transitions.size());
    std::map<Element, std::pair<QString, QColor>> badges;
    const Game* game = session_.game();
    const Prospects& prospects = session_.prospects();
    for (const Prospects::Choice& choice : prospects.choices) {
        transitions[choice.transition] = colourOf(choice, game->clock());
        if (choice.time > game->clock()) {
            badges[choice.transition] = {"at " + qt(rounded(choice.time.toDouble())), laterColour};
        }
    }
    for (const PlaceId id : prospects.contested) {
        places[id] = conflictColour;
    }
    if (game != nullptr && !game->rule().holds()) {
        for (const Residual& residual : game->state().residuals) {
            const auto id = static_cast<TransitionId>(residual.node);
            badges[id] = {residualsText(TimedRule::residualsOf(game->state(), id)), laterColour};
        }
    }
    for (const PlaceId id : net.places.ids()) {
        if (prospects.standing == Standing::Goal && net.places[id].goal.value_or(0) > 0) {
            places[id] = enabledColour;
        } else if (prospects.standing == Standing::Deadlock && game->state().counts[id] > 0) {
            places[id] = alarmColour;
        }
    }
    for (const PlaceId id : prospects.urgent) {
        badges[id] = {"by " + qt(rounded(prospects.deadline.toDouble())), alarmColour};
        if (prospects.standing == Standing::Overdue || prospects.deadline == game->clock()) {
            places[id] = alarmColour;
        }
    }
    for (const PlaceId id : session_.notice().places) {
        places[id] = alarmColour;
    }
    for (const PlaceId id : places.ids()) {
        scene_->itemOf(id).setGlow(places[id]);
    }
    for (const TransitionId id : transitions.ids()) {
        scene_->itemOf(id).setGlow(transitions[id]);
    }
    showBadges(badges);
}

void NetStage::showBadges(const std::map<Element, std::pair<QString, QColor>>& wanted) {
    std::erase_if(badges_, [&](const auto& entry) {
        const bool isGone = !wanted.contains(entry.first);
        if (isGone) {
            delete entry.second;
        }
        return isGone;
    });
    for (const auto& [node, look] : wanted) {
        Badge*& badge = badges_[node];
        if (badge == nullptr) {
            badge = new Badge;
            badge->setZValue(overlayLayer);
            scene_->addItem(badge);
        }
        const auto* place = std::get_if<PlaceId>(&node);
        badge->assign(look.first, look.second,
                      place != nullptr ? scene_->itemOf(*place).pos()
                                       : scene_->itemOf(std::get<TransitionId>(node)).pos());
    }
}

} // namespace batchnet::ui
