#include "ui/game/game_rows.hpp"

#include "core/continuous/hybrid/game.hpp"
#include "core/net/amounts.hpp"
#include "core/net/reals.hpp"
#include "ui/document/text.hpp"
#include "ui/game/net_stage.hpp"

#include <fmt/core.h>

namespace batchnet::ui {
namespace {

QString readinessOf(const Game& game, const Prospects::Choice& choice) {
    const Net& net = game.net();
    if (choice.conflict) {
        return "competes for '" + qt(net.places[*choice.conflict].name) + "'";
    }
    if (!net.transitions[choice.transition].amount) {
        return "enabled";
    }
    const std::vector<TokenCount> amounts = game.amounts(choice.transition);
    return qt("enabled, with " +
              (amounts.size() > 1 ? volumeText(net, amounts.front()) + " to " : "") +
              volumeText(net, amounts.back()));
}

} // namespace

ListEntry transitionEntryOf(const GameSession& session, TransitionId transition,
                            const Prospects::Choice* choice) {
    const Game* game = session.game();
    const HybridGame* hybrid = session.hybridGame();
    const Transition& node = session.net().transitions[transition];
    ListEntry entry{.title = qt(node.name),
                    .detail = qt(game != nullptr ? lackOf(*game, transition).text
                                                 : hybrid->obstacle(transition)),
                    .isFaint = choice == nullptr};
    if (hybrid != nullptr && node.rates) {
        const double rate = hybrid->state().rates[transition];
        entry.isFaint = rate <= 0;
        entry.aside = qt("rate " + briefReal(rate));
        entry.dot = entry.isFaint ? QColor() : flowColour;
        entry.detail =
            entry.detail.isEmpty() ? qt("may flow at " + briefRange(*node.rates)) : entry.detail;
    } else if (choice != nullptr) {
        entry.dot = colourOf(*choice, session.clock());
        const std::string time =
            game != nullptr ? choice->time.toString() : rounded(choice->time.toDouble());
        entry.aside = choice->time > session.clock() ? "at " + qt(time) : "now";
        if (entry.detail.isEmpty()) {
            entry.detail = game != nullptr ? readinessOf(*game, *choice) : "enabled";
        }
    }
    return entry;
}

ListEntry traceEntryOf(const GameSession& session, std::size_t count) {
    ListEntry entry{.title = "Initial marking",
                    .isFaint = count > session.position(),
                    .isCurrent = count == session.position()};
    if (count == 0) {
        return entry;
    }
    const Net& net = session.net();
    if (const HybridGame* hybrid = session.hybridGame()) {
        const HybridMove& move = hybrid->moves()[count - 1];
        entry.title = qt(fmt::format("{}. {}{}", count, net.transitions[move.transition].name,
                                     move.rate ? " at rate " + briefReal(*move.rate) : ""));
        entry.aside = qt(rounded(move.time.toDouble()));
        return entry;
    }
    const Game& game = *session.game();
    const Firing& firing = game.firings()[count - 1];
    entry.title = qt(fmt::format("{}. {}", count, nameOf(net, {firing.transition, firing.amount})));
    if (game.timed()) {
        entry.aside = qt(instantOf(net, firing).toString());
    } else if (game.loopFrom() && count > *game.loopFrom()) {
        entry.aside = "repeats";
    }
    return entry;
}

} // namespace batchnet::ui
