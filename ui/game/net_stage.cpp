#include "ui/game/net_stage.hpp"

#include "core/continuous/hybrid/game.hpp"
#include "core/net/reals.hpp"
#include "ui/document/text.hpp"
#include "ui/game/stage_items.hpp"
#include "ui/net/net_canvas.hpp"
#include "ui/net/net_scene.hpp"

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

/// `1.5, 2 × 4 left`
QString residualsText(std::span<const Residual> residuals) {
    constexpr std::size_t most = 3;
    QStringList parts;
    for (const auto& [node, left, count] : residuals.first(std::min(residuals.size(), most))) {
        parts << (count > 1 ? QString::number(count) + " × " : "") + qt(rounded(left.toDouble()));
    }
    return parts.join(", ") + (residuals.size() > most ? ", … left" : " left");
}

Occurrence occurrenceAt(const GameSession& session, std::size_t index) {
    if (const Game* game = session.game()) {
        return {game->firings()[index].transition, game->firings()[index].amount};
    }
    return {session.hybridGame()->moves()[index].transition};
}

TokenCount movedBy(const Game& game, const Arc& arc, TokenCount amount) {
    const FlatNet& flat = game.rule().flat();
    const TransitionId id = game.inRule({arc.transition, amount});
    const auto list = arc.kind == ArcKind::Output ? flat.outputs(id) : flat.inputs(id);
    const auto found = std::ranges::find(list, arc.place, &Weighted::place);
    return found != list.end() ? found->weight : 0;
}

/// Each is stamped with the time from which it is available, rounded in a hybrid game.
Tokens tokensIn(const GameSession& session, PlaceId place) {
    if (const Game* game = session.game()) {
        return game->tokens(place);
    }
    Tokens tokens;
    for (const Tokens::Group& group : session.hybridGame()->state().tokens[place].groups()) {
        const Time exact = group.stamp + session.net().places[place].minWait;
        const Time brief = Time::parse(rounded(exact.toDouble())).value_or(exact);
        tokens.add(group.count, std::min(exact, brief) > session.clock() ? brief : exact);
    }
    return tokens;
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
    if (!scene_ || (!session_.hasGame() && isBare_)) {
        return;
    }
    isBare_ = !session_.hasGame();
    const std::size_t position = isBare_ ? 0 : session_.position();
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
    const int milliseconds = std::clamp(session_.beat() * 3 / 4, shortestFlight, longestFlight);
    if (position_ + 1 == position && position <= session_.length()) {
        land();
        launch(position_, true, milliseconds);
    } else if (position_ > position && position_ - position <= mostFirings) {
        for (; position < position_; ++position) {
            launch(position, false, milliseconds);
        }
    } else {
        land();
    }
}

void NetStage::launch(std::size_t index, bool backwards, int milliseconds) {
    const auto [transition, amount] = occurrenceAt(session_, index);
    const Net& net = document_.drawing()->net;
    if (arcs_.empty()) {
        arcs_ = decltype(arcs_)(net.transitions.size());
        for (const ArcId id : IdRange<ArcId>(net.arcs.size())) {
            arcs_[net.arcs[indexOf(id)].transition].push_back(id);
        }
    }
    for (const ArcId id : arcs_[transition]) {
        const Arc& arc = net.arcs[indexOf(id)];
        const TokenCount count =
            arc.expression.empty() ? arc.weight : movedBy(*session_.game(), arc, amount);
        if (arc.kind == ArcKind::Inhibitor || count == 0 || net.transitions[transition].rates ||
            tokens_.size() >= mostTokens || !canvas_.isVisible()) {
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
        token->count = count;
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
    if (isStale_ || !scene_ || !session_.hasGame()) {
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
    for (const PlaceId id : document_.drawing()->net.places.ids()) {
        PlaceItem& item = scene_->itemOf(id);
        if (!session_.hasGame()) {
            item.showInitialTokens();
        } else if (session_.hybridGame() != nullptr && session_.net().places[id].level) {
            item.showLevel(session_.hybridGame()->state().levels[id]);
        } else {
            const auto late = underWay.find(id);
            item.showTokens(
                withoutNewest(tokensIn(session_, id), late != underWay.end() ? late->second : 0),
                session_.clock());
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
        transitions[choice.transition] = colourOf(choice, session_.clock());
        if (choice.time > session_.clock()) {
            badges[choice.transition] = {"at " + qt(rounded(choice.time.toDouble())), laterColour};
        }
    }
    for (const PlaceId id : prospects.contested) {
        places[id] = conflictColour;
    }
    if (game != nullptr && !game->rule().holds()) {
        for (const Residual& residual : game->state().residuals) {
            const auto id = static_cast<TransitionId>(residual.node);
            badges[game->occurrenceOf(id).transition] = {
                residualsText(TimedRule::residualsOf(game->state(), id)), laterColour};
        }
    }
    for (const TransitionId id : net.transitions.ids()) {
        if (const auto& rates = net.transitions[id].rates;
            rates && session_.hybridGame() != nullptr) {
            const HybridState& state = session_.hybridGame()->state();
            const bool isHeld = state.rates[id] < state.settings[id] * (1 - 1e-9);
            badges[id] = {qt(briefReal(state.rates[id], 3)), isHeld ? conflictColour : flowColour};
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
        if (prospects.standing == Standing::Overdue || prospects.deadline == session_.clock()) {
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
