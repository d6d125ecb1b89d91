#include "core/net/prospects.hpp"

#include "core/base/text.hpp"
#include "core/net/amounts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace batchnet {
namespace {

using Choice = Prospects::Choice;

TokenCount weightIn(std::span<const Weighted> list, PlaceId place) {
    const auto found = std::ranges::lower_bound(list, place, {}, &Weighted::place);
    return found != list.end() && found->place == place ? found->weight : 0;
}

TransitionId inRule(const Game& game, const Choice& choice) {
    return game.inRule({choice.transition, choice.amount});
}

/// What a transition's firing uses up of a place's tokens or room, and how much it can spare.
struct Stake {
    Choice* choice = nullptr;
    TokenCount uses = 0;
    TokenCount spares = maxTokenCount;
};

void markConflicts(PlaceId place, std::span<const Stake> stakes, Prospects& prospects) {
    // Whoever is in conflict with anyone is so with the greediest or with the neediest.
    const auto greediest = std::ranges::max_element(stakes, {}, &Stake::uses);
    const auto neediest = std::ranges::min_element(stakes, {}, &Stake::spares);
    for (const Stake& stake : stakes) {
        for (const Stake* other : {&*greediest, &*neediest}) {
            if (other->choice != stake.choice &&
                (stake.uses > other->spares || other->uses > stake.spares)) {
                stake.choice->conflict = stake.choice->conflict.value_or(place);
                other->choice->conflict = other->choice->conflict.value_or(place);
                prospects.contested.push_back(place);
            }
        }
    }
}

/// Under enabling durations, transitions whose durations are running race for their tokens too.
void findConflicts(const Game& game, Prospects& prospects) {
    const FlatNet& flat = game.rule().flat();
    const Counts& counts = game.state().counts;
    std::map<PlaceId, std::vector<Stake>> forTokens;
    std::map<PlaceId, std::vector<Stake>> forRoom;
    const auto rivals = std::span(prospects.choices.begin(),
                                  std::ranges::find_if(prospects.choices, [&](const Choice& each) {
                                      return game.rule().holds() && each.time > game.clock();
                                  }));
    for (Choice& choice : rivals) {
        const TransitionId id = inRule(game, choice);
        for (const auto& [place, weight] : flat.inputs(id)) {
            if (flat.consumers(place).size() > 1) {
                const Tokens tokens = game.tokens(place);
                const TokenCount back =
                    flat.duration(id) == Time() ? weightIn(flat.outputs(id), place) : 0;
                forTokens[place].push_back(
                    {&choice, weight - back, tokens.groups().front().count - weight});
            }
        }
        for (const auto& [place, ceiling] : flat.ceilings(id)) {
            forRoom[place].push_back(
                {&choice, weightIn(flat.changes(id), place), ceiling - 1 - counts[place]});
        }
    }
    for (Choice& choice : rivals) {
        for (const auto& [place, change] : flat.changes(inRule(game, choice))) {
            if (change > 0 && forRoom.contains(place)) {
                forRoom[place].push_back({&choice, change});
            }
        }
    }
    for (const auto* stakes : {&forTokens, &forRoom}) {
        for (const auto& [place, own] : *stakes) {
            markConflicts(place, own, prospects);
        }
    }
    std::ranges::sort(prospects.contested);
    prospects.contested.erase(std::ranges::unique(prospects.contested).begin(),
                              prospects.contested.end());
}

std::vector<PlaceId> urgentPlaces(const Game& game) {
    std::vector<PlaceId> places;
    const Time deadline = game.deadline();
    if (deadline == Time::never()) {
        return places;
    }
    for (const Residual& residual : game.state().residuals) {
        const auto place = static_cast<PlaceId>(residual.node);
        if (const auto limit = game.net().places[place].maxWait;
            limit && residual.left + *limit == deadline - game.clock()) {
            places.push_back(place);
        }
    }
    return places;
}

/// `'a', 'b' and 'c'`, cut short if there are many.
template <typename Id, typename Node>
std::string namesOf(const IdVector<Id, Node>& nodes, const std::vector<Id>& ids) {
    constexpr std::size_t most = 3;
    std::vector<std::string> names;
    for (const Id id : std::span(ids).first(std::min(ids.size(), most))) {
        names.push_back("'" + nodes[id].name + "'");
    }
    if (ids.size() > most) {
        names.push_back(fmt::format("{} more", ids.size() - most));
    }
    const std::string last = names.back();
    names.pop_back();
    return names.empty() ? last : join(names, ", ") + " and " + last;
}

std::string conflictText(const Game& game, const Prospects& prospects) {
    const PlaceId place = prospects.contested.front();
    const FlatNet& flat = game.rule().flat();
    std::vector<TransitionId> rivals;
    for (const Choice& choice : prospects.choices) {
        const TransitionId id = inRule(game, choice);
        if (choice.conflict == place || (choice.conflict && weightIn(flat.inputs(id), place) > 0)) {
            rivals.push_back(choice.transition);
        }
    }
    const std::size_t others = prospects.contested.size() - 1;
    return fmt::format("Conflict: {} compete for '{}'.{}", namesOf(game.net().transitions, rivals),
                       game.net().places[place].name,
                       others == 0 ? ""
                                   : fmt::format(" {} more {} contested.", others,
                                                 others == 1 ? "place is" : "places are"));
}

std::string choicesText(const Game& game, const Prospects& prospects) {
    if (!prospects.contested.empty()) {
        return conflictText(game, prospects);
    }
    const Time soonest = prospects.choices.front().time;
    const auto count = std::ranges::count(prospects.choices, soonest, &Choice::time);
    if (soonest > game.clock()) {
        return fmt::format("Nothing can fire before {}.", soonest.toString());
    }
    return count == 1
               ? "One transition is enabled."
               : fmt::format("{} transitions are enabled, and none disables another.", count);
}

/// How many tokens are missing, or too many, for it to fire.
TokenCount tokensAmiss(const Game& game, Occurrence occurrence) {
    const FlatNet& flat = game.rule().flat();
    const Counts& counts = game.state().counts;
    const TransitionId transition = game.inRule(occurrence);
    TokenCount amiss = 0;
    for (const auto& [place, weight] : flat.inputs(transition)) {
        amiss += std::max<TokenCount>(0, weight - counts[place]);
    }
    for (const auto& [place, ceiling] : flat.ceilings(transition)) {
        amiss += std::max<TokenCount>(0, counts[place] - ceiling + 1);
    }
    return amiss;
}

} // namespace

Prospects prospectsOf(const Game& game) {
    Prospects prospects{.deadline = game.deadline(), .urgent = urgentPlaces(game)};
    for (const TransitionId transition : game.net().transitions.ids()) {
        const Occurrence offered = game.suggested(transition);
        if (const Time time = game.earliest(offered);
            time != Time::never() && time <= prospects.deadline) {
            prospects.choices.push_back(
                {.transition = transition, .time = time, .amount = offered.amount});
        }
    }
    std::ranges::stable_sort(prospects.choices, {}, &Choice::time);
    findConflicts(game, prospects);
    if (const auto left =
            hasGoal(game.net()) ? game.rule().untilGoal(game.state()) : std::nullopt) {
        prospects.standing = Standing::Goal;
        prospects.goalTime = game.clock() + *left;
    } else if (prospects.choices.empty()) {
        prospects.standing = prospects.urgent.empty() ? Standing::Deadlock : Standing::Overdue;
    }
    return prospects;
}

const Choice& randomChoice(const Prospects& prospects, Random& random) {
    const auto soonest =
        std::ranges::count(prospects.choices, prospects.choices.front().time, &Choice::time);
    return prospects.choices[random.between(0, static_cast<int>(soonest) - 1)];
}

Occurrence randomAmount(const Game& game, TransitionId transition, Random& random) {
    std::vector<TokenCount> amounts = game.amounts(transition);
    const Time soonest = game.earliest(transition);
    std::erase_if(amounts, [&](TokenCount n) { return game.earliest({transition, n}) > soonest; });
    return {transition, amounts.size() == 1
                            ? amounts.front()
                            : amounts[random.between(0, static_cast<int>(amounts.size()) - 1)]};
}

Lack lackOf(const Game& game, TransitionId transition) {
    Occurrence closest = game.suggested(transition);
    const std::optional<Amount>& amount = game.net().transitions[transition].amount;
    if (amount && game.earliest(closest) == Time::never()) {
        for (TokenCount n = amount->least; n <= amount->most; n += amount->step) {
            if (tokensAmiss(game, {transition, n}) < tokensAmiss(game, closest)) {
                closest.amount = n;
            }
        }
    }
    return lackOf(game, closest);
}

Lack lackOf(const Game& game, Occurrence occurrence) {
    const Net& net = game.net();
    if (std::optional<std::string> fault = amountFault(net, occurrence)) {
        return {std::move(*fault)};
    }
    const TransitionId transition = game.inRule(occurrence);
    const FlatNet& flat = game.rule().flat();
    const Counts& counts = game.state().counts;
    Lack lack;
    std::vector<std::string> clauses;
    const auto add = [&](PlaceId place, std::string clause) {
        lack.places.push_back(place);
        clauses.push_back(std::move(clause));
    };
    for (const auto& [place, weight] : flat.inputs(transition)) {
        const std::string& name = net.places[place].name;
        if (counts[place] < weight) {
            add(place, weight == 1 ? fmt::format("needs a token in '{}'", name)
                                   : fmt::format("needs {} in '{}', which holds {}", weight, name,
                                                 counts[place]));
        }
    }
    for (const auto& [place, ceiling] : flat.ceilings(transition)) {
        const Place& full = net.places[place];
        const TokenCount change = weightIn(flat.changes(transition), place);
        if (counts[place] >= ceiling) {
            add(place, change > 0 && full.capacity && counts[place] + change > *full.capacity
                           ? fmt::format("needs room for {} in '{}', which holds {} of {}", change,
                                         full.name, counts[place], *full.capacity)
                           : fmt::format("is inhibited by '{}', which holds {}", full.name,
                                         counts[place]));
        }
    }
    if (const auto place = flat.overflow(transition, [&](PlaceId each) { return counts[each]; })) {
        add(*place, fmt::format("would take '{}' past the limit of {} tokens",
                                net.places[*place].name, maxTokenCount));
    }
    const Time time = game.earliest(occurrence);
    if (!clauses.empty() || time == game.clock()) {
        lack.text = join(clauses, "; ");
    } else if (time == Time::never()) {
        lack.text = "would end after the limit of " + Time::limit().toString();
    } else if (time > game.deadline()) {
        lack.places = urgentPlaces(game);
        lack.text = fmt::format("is ready only at {}, but a token in {} must be taken by {}",
                                time.toString(), namesOf(net.places, lack.places),
                                game.deadline().toString());
    } else if (game.rule().holds()) {
        for (const auto& [place, weight] : flat.inputs(transition)) {
            if (game.rule().delay(game.state(), place, weight) > Time()) {
                lack.places.push_back(place);
            }
        }
        lack.text =
            fmt::format("waits until {} for {}", time.toString(), namesOf(net.places, lack.places));
    } else {
        lack.text = "must stay enabled until " + time.toString();
    }
    if (net.transitions[occurrence.transition].amount && !lack.text.empty()) {
        lack.text = fmt::format("with n = {} {}", occurrence.amount, lack.text);
    }
    return lack;
}

std::string summaryOf(const Game& game, const Prospects& prospects) {
    const Net& net = game.net();
    switch (prospects.standing) {
    case Standing::Goal:
        return prospects.goalTime > game.clock()
                   ? fmt::format("The goal is reached. Its last token is available at {}.",
                                 prospects.goalTime.toString())
                   : "The goal is reached.";
    case Standing::Deadlock:
        for (const PlaceId place : net.places.ids()) {
            if (const auto gap = shortfallOf(net.places[place], game.state().counts[place])) {
                return fmt::format("Deadlock: no transition can ever fire, and {}.", *gap);
            }
        }
        return "Deadlock: no transition can ever fire.";
    case Standing::Overdue:
        return fmt::format("Stuck: the waiting limit of {} runs out at {}, and nothing can fire by "
                           "then.",
                           namesOf(net.places, prospects.urgent), prospects.deadline.toString());
    case Standing::Open:
        break;
    }
    const std::string choices = choicesText(game, prospects);
    return prospects.urgent.empty() ? choices
                                    : fmt::format("A token in {} must be taken by {}. {}",
                                                  namesOf(net.places, prospects.urgent),
                                                  prospects.deadline.toString(), choices);
}

} // namespace batchnet
