#include "core/continuous/hybrid/outlook.hpp"

#include "core/base/text.hpp"
#include "core/net/reals.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

namespace batchnet {
namespace {

std::string nextText(const HybridGame& game, const Prospects& prospects) {
    const Net& net = game.net();
    std::vector<std::string> sentences;
    if (!prospects.choices.empty()) {
        const Prospects::Choice& choice = prospects.choices.front();
        sentences.push_back(fmt::format(
            "'{}' can fire {}.", net.transitions[choice.transition].name,
            choice.time > game.clock() ? "at " + briefReal(choice.time.toDouble()) : "now"));
    }
    if (!prospects.urgent.empty()) {
        sentences.push_back(fmt::format("The clock stops at {} for a token in '{}'.",
                                        briefReal(prospects.deadline.toDouble()),
                                        net.places[prospects.urgent.front()].name));
    }
    return sentences.empty() ? "Nothing can fire at these rates." : join(sentences, " ");
}

} // namespace

Prospects prospectsOf(const HybridGame& game) {
    const Net& net = game.net();
    Prospects prospects{.deadline = game.deadline()};
    if (net.horizon && game.clock() >= *net.horizon) {
        prospects.standing = Standing::Goal;
        prospects.goalTime = *net.horizon;
        return prospects;
    }
    for (const TransitionId id : net.transitions.ids()) {
        if (const Time time = game.earliest(id); time != Time::never()) {
            prospects.choices.push_back({id, time});
        }
    }
    std::ranges::stable_sort(prospects.choices, {}, &Prospects::Choice::time);
    for (const PlaceId id : net.places.ids()) {
        const auto groups = game.state().tokens[id].groups();
        if (const auto& wait = net.places[id].maxWait;
            wait && !groups.empty() && groups.front().stamp + *wait == prospects.deadline) {
            prospects.urgent.push_back(id);
        }
    }
    if (prospects.choices.empty() && prospects.deadline == game.clock()) {
        prospects.standing = Standing::Overdue;
    }
    return prospects;
}

std::string firstBreachIn(const HybridGame& game) {
    std::vector<FlowPeriod> slow = game.past().flows;
    std::erase_if(slow, [&](const FlowPeriod& flow) {
        return flow.rate >= game.net().transitions[flow.transition].rates->least;
    });
    std::ranges::stable_sort(slow, {}, &FlowPeriod::start);
    // A flow that its discrete places have stopped is no breach, which only the state can tell.
    HybridGame earlier = game;
    for (const FlowPeriod& flow : slow) {
        earlier.setClock(Time::fromTicks(std::midpoint(flow.start.ticks(), flow.end.ticks())));
        if (!earlier.alarms().empty()) {
            return fmt::format("From {}, {} was below its least rate, which no plan may be.",
                               briefReal(flow.start.toDouble()),
                               inQuotes(game.net().transitions[flow.transition].name));
        }
    }
    return {};
}

std::string summaryOf(const HybridGame& game, const Prospects& prospects) {
    std::string text = join(game.alarms(), " ");
    if (prospects.standing == Standing::Goal) {
        text = trim("The horizon is reached. " + firstBreachIn(game));
    } else if (prospects.standing == Standing::Overdue) {
        text = "Stuck: " + text + " Step back, and change a rate or a firing.";
    } else if (text.empty()) {
        text = nextText(game, prospects);
    }
    return game.throughput() > 0
               ? fmt::format("{} Delivered: {}.", text, briefReal(game.throughput()))
               : text;
}

void playUntil(HybridGame& game, Time time, Random* chance) {
    constexpr int mostFirings = 50;
    if (!game.atEnd()) {
        game.setClock(std::min(time, game.moves().back().time));
    }
    for (int fired = 0; chance != nullptr && game.atEnd(); ++fired) {
        const Prospects prospects = prospectsOf(game);
        if (prospects.choices.empty() || prospects.choices.front().time > time) {
            break;
        }
        if (fired == mostFirings) {
            return;
        }
        game.fire(randomChoice(prospects, *chance).transition);
    }
    game.waitUntil(time);
}

Time paceOf(const Net& net) {
    constexpr std::int64_t stamps = 5;
    constexpr Time usual = Time::units(20);
    Time longest;
    for (const Place& place : net.places) {
        longest = std::max({longest, place.minWait, place.maxWait.value_or(Time())});
    }
    if (net.horizon > Time()) {
        return *net.horizon;
    }
    return longest > Time() ? std::min(longest, Time::units(1'000'000'000)) * stamps : usual;
}

} // namespace batchnet
