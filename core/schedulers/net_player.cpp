#include "core/schedulers/net_player.hpp"

#include "core/schedulers/enabling_order.hpp"
#include "core/schedulers/firing_order.hpp"
#include "core/schedulers/graph/net_facts.hpp"
#include "core/schedulers/graph/net_search.hpp"
#include "core/schedulers/stocks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <unordered_map>

namespace batchnet {
namespace {

constexpr std::size_t mostBytes = 300'000'000;

using Played = std::variant<std::vector<Firing>, Failure>;

enum class Ending { Goal, Exhausted, Impatient, OutOfTime, OutOfMemory };

Time grainOf(const Net& net) {
    std::int64_t ticks = 0;
    for (const Transition& transition : net.transitions) {
        ticks = std::gcd(ticks, transition.duration.ticks());
    }
    return Time::fromTicks(std::max<std::int64_t>(ticks, 1));
}

/// For each transition, the most firings in a chain that it starts.
IdVector<TransitionId, Time> chainLengthsOf(Net net) {
    for (Transition& transition : net.transitions) {
        transition.duration = Time::units(1);
    }
    return Relaxation(net, FlatNet(net)).remainingWork();
}

/// A depth-first search whose first path is the rule's own. It visits each untimed marking once,
/// which is a proof only where no waiting limit has turned a path down.
template <typename Order>
class Player {
public:
    Player(const Net& net, const Rule& rule, Random random, const Budget& budget,
           const DecisionObserver& observer, const auto&... start)
        : net_(net), flat_(net), rule_(rule), random_(random), budget_(budget), observer_(observer),
          relaxation_(net, flat_), work_(relaxation_.remainingWork()),
          chains_(rule.countsOperations || observer
                      ? chainLengthsOf(net)
                      : IdVector<TransitionId, Time>(net.transitions.size())),
          grain_(grainOf(net)),
          stocks_(dealsInAmounts(net, flat_) ? Stocks(net, flat_, net.durations) : Stocks()),
          order_(net, flat_, start...) {}

    /// With `briefly` it gives up where it would otherwise start again.
    Played run(bool briefly = false) {
        if (const std::optional<PlaceId> place = relaxation_.hopelessPlace(order_.counts())) {
            return Failure{true, fmt::format("The goal cannot be reached: no firings can bring "
                                             "'{}' to {}{} tokens.",
                                             net_.places[*place].name,
                                             net_.places[*place].goalIsMinimum ? "at least " : "",
                                             *net_.places[*place].goal)};
        }
        constexpr int exhaustionsBeforeGivingUp = 200;
        int exhaustions = 0;
        for (std::size_t patience = 1000; exhaustions < exhaustionsBeforeGivingUp;
             patience += patience / 2) {
            switch (search(patience)) {
            case Ending::Goal:
                for (const Decision& decision : decisions_) {
                    observer_(decision);
                }
                return order_.firings();
            case Ending::OutOfTime:
                return outOfBudget(budget_);
            case Ending::OutOfMemory:
                return Failure{false, "The search for the goal passed its limit of 300 MB. Check "
                                      "that the goal can be reached, and that the net is bounded."};
            case Ending::Exhausted:
                if (!limitsMattered_) {
                    return Failure{true, "The goal cannot be reached: every way of firing ends in "
                                         "a deadlock or goes round in circles."};
                }
                ++exhaustions;
                patience -= patience / 3;
                break;
            case Ending::Impatient:
                break;
            }
            if (briefly) {
                break;
            }
            wander_ = true;
        }
        return Failure{false, "No way to the goal was found that keeps the waiting limits, and "
                              "stays within the limits on time and tokens."};
    }

private:
    Ending search(const std::size_t allowance) {
        // A net that can make tokens for ever has no dead end to back up from.
        constexpr std::size_t firingsPerRetreat = 100;
        std::size_t patience = allowance;
        while (order_.size() > 0) {
            order_.pop();
        }
        seen_.clear();
        decisions_.clear();
        bytes_ = 0;
        limitsMattered_ = false;
        std::vector<std::vector<TransitionId>> untried;
        for (bool arrived = true; !budget_.spent();) {
            if (arrived && order_.reachesGoal()) {
                return Ending::Goal;
            }
            if (arrived) {
                untried.push_back(isNew() && !relaxation_.hopelessPlace(order_.counts())
                                      ? choices()
                                      : std::vector<TransitionId>());
            }
            if (order_.size() > firingsPerRetreat * allowance) {
                return Ending::Impatient;
            }
            if (bytes_ > mostBytes) {
                return Ending::OutOfMemory;
            }
            if (untried.back().empty()) {
                untried.pop_back();
                if (untried.empty() || patience-- == 0) {
                    return untried.empty() ? Ending::Exhausted : Ending::Impatient;
                }
                order_.pop();
                arrived = false;
            } else {
                noteChoice(untried.back().back());
                arrived = order_.push(untried.back().back());
                untried.back().pop_back();
                limitsMattered_ |= !arrived;
            }
        }
        return Ending::OutOfTime;
    }

    /// The rivals of a transition are those that could start at the same time.
    void noteChoice(TransitionId transition) {
        if (!observer_) {
            return;
        }
        Decision decision{.time = order_.readiness(transition).first,
                          .grain = grain_,
                          .outcome = {static_cast<std::int64_t>(transition)}};
        for (const Contender& contender : enabledAt_[order_.size()]) {
            const auto rival = std::get<TransitionId>(contender.subject);
            if (rival == transition) {
                decision.chosen = decision.contenders.size();
            }
            if (order_.readiness(rival).first == decision.time) {
                decision.contenders.push_back(contender);
            }
        }
        decisions_.resize(order_.size());
        decisions_.push_back(std::move(decision));
    }

    bool isNew() {
        std::string key;
        bool atGoal = true;
        reduced_ = order_.counts();
        stocks_.reduce(reduced_);
        for (const PlaceId place : flat_.places()) {
            const TokenCount count = reduced_[place];
            atGoal &= meetsGoal(net_.places[place], order_.counts()[place]);
            if (count > 0) {
                fmt::format_to(std::back_inserter(key), "{:x}:{:x} ", indexOf(place), count);
            }
        }
        limitsMattered_ |= atGoal; // The marking is right, so it was the times that were not.
        bytes_ += key.size() + order_.bytesPerStep();
        const auto [entry, isFirst] = seen_.try_emplace(std::move(key));
        return stocks_.supplies.empty() ? isFirst : hasMoreSupplies(entry->second);
    }

    /// Whether none of those that came with the same marking had as much of every supply.
    bool hasMoreSupplies(std::vector<std::vector<TokenCount>>& earlier) {
        std::vector<TokenCount> own(stocks_.supplies.size());
        std::ranges::transform(stocks_.supplies, own.begin(),
                               [&](PlaceId place) { return order_.counts()[place]; });
        if (std::ranges::any_of(earlier, [&](const auto& other) {
                return std::ranges::equal(own, other, std::less_equal());
            })) {
            return false;
        }
        std::erase_if(earlier, [&](const auto& other) {
            return std::ranges::equal(other, own, std::less_equal());
        });
        earlier.push_back(std::move(own));
        return true;
    }

    /// Such a transition never uses itself up, so it must not keep the others from their turn.
    bool onlyAdds(TransitionId transition) const {
        return std::ranges::none_of(flat_.changes(transition),
                                    [](Weighted by) { return by.weight < 0; });
    }

    /// The enabled transitions, the first choice last: the earliest, and among those the rule's.
    std::vector<TransitionId> choices() {
        const auto grains = [&](Time time) {
            return static_cast<double>(time.ticks()) / static_cast<double>(grain_.ticks());
        };
        std::vector<TransitionId> enabled;
        std::vector<Time> starts;
        std::vector<Candidate> candidates;
        for (const TransitionId transition : flat_.transitions()) {
            if (order_.isEnabled(transition)) {
                const auto [ready, waitingSince] = order_.readiness(transition);
                enabled.push_back(transition);
                starts.push_back(ready);
                candidates.push_back({.duration = grains(flat_.duration(transition)),
                                      .remaining = grains(work_[transition]),
                                      .waited = grains(starts.back() - waitingSince),
                                      .now = grains(ready),
                                      .operationsLeft = chains_[transition].toDouble()});
            }
        }
        std::vector<Rank> ranks;
        rank(rule_, candidates, random_, ranks, grain_);
        if (observer_) {
            enabledAt_.resize(order_.size());
            std::vector<Contender>& contenders = enabledAt_.emplace_back();
            for (std::size_t i = 0; i < enabled.size(); ++i) {
                contenders.push_back({enabled[i], candidates[i], ranks[i]});
            }
        }
        std::ranges::sort(ranks, std::greater(), [&](const Rank& r) {
            return std::tuple(onlyAdds(enabled[r.position]), starts[r.position], r);
        });
        constexpr double wandering = 0.2;
        if (wander_ && ranks.size() > 1 && random_.chance(wandering)) {
            std::swap(ranks.back(), ranks[random_.between(0, static_cast<int>(ranks.size()) - 2)]);
        }
        std::vector<TransitionId> ordered;
        ordered.reserve(ranks.size());
        for (const Rank& r : ranks) {
            ordered.push_back(enabled[r.position]);
        }
        if constexpr (std::is_same_v<Order, EnablingOrder>) {
            order_.putFirstToEndLast(ordered);
        }
        bytes_ += ordered.size() * sizeof(TransitionId);
        return ordered;
    }

    const Net& net_;
    FlatNet flat_;
    const Rule& rule_;
    Random random_;
    const Budget& budget_;
    const DecisionObserver& observer_;
    std::vector<std::vector<Contender>> enabledAt_; ///< For each depth; only for an observer.
    std::vector<Decision> decisions_;               ///< Likewise.
    Relaxation relaxation_;
    IdVector<TransitionId, Time> work_;
    IdVector<TransitionId, Time> chains_;
    Time grain_;
    Stocks stocks_;
    Order order_;
    Counts reduced_;
    /// Each reduced marking, with the supplies that it was met with.
    std::unordered_map<std::string, std::vector<std::vector<TokenCount>>> seen_;
    std::size_t bytes_ = 0;
    bool limitsMattered_ = false;
    bool wander_ = false; ///< After a first attempt, some choices are left to chance.
};

/// The net in which each transition can fire only as often as it does among these firings.
Net rationed(Net net, std::span<const Firing> firings) {
    IdVector<TransitionId, TokenCount> counts(net.transitions.size());
    for (const Firing& firing : firings) {
        ++counts[firing.transition];
    }
    const PlaceId none = net.places.add({});
    for (const TransitionId id : counts.ids()) {
        net.arcs.push_back(
            {counts[id] > 0 ? net.places.add({.tokens = Tokens(counts[id])}) : none, id});
    }
    return net;
}

/// A rule knows nothing of yields, and may waste a stock. Where it does not soon reach the goal, a
/// narrow beam chooses the amounts and the rule only their order. Empty if that fails too.
/// Enabling durations allow every order that holding durations do, and the beam has a far better
/// bound under those.
template <typename Order>
std::optional<Played> playInAmounts(const Net& net, const Rule& rule, Random random,
                                    const Budget& budget, const DecisionObserver& observer,
                                    std::vector<std::string>* warnings, const auto&... start) {
    const auto isSettled = [](const Played& played) {
        return !std::holds_alternative<Failure>(played) || std::get<Failure>(played).proved;
    };
    if (Played own =
            Player<Order>(net, rule, random, budget.firstPart(0.3), observer, start...).run(true);
        isSettled(own)) {
        return own;
    }
    constexpr std::size_t width = 4;
    const NetFindings findings =
        searchNet(net, {.search = GraphSearch::DtergFbs,
                        .durations = DurationRule::Holding,
                        .invariants = invariantsOf(net, budget.nextPart(0.1)),
                        .widths = {width, width},
                        .limits = {budget.firstPart(0.7), mostBytes},
                        .mayDealInAmounts = true});
    if (findings.firings) {
        const Net few = rationed(net, *findings.firings);
        if (Played played = Player<Order>(few, rule, random, budget, observer, start...).run();
            !std::holds_alternative<Failure>(played)) {
            if (warnings != nullptr) {
                warnings->emplace_back("The rule did not reach the goal by itself. A beam search "
                                       "chose the amounts, and the rule only their order.");
            }
            return played;
        }
    }
    return std::nullopt;
}

} // namespace

std::variant<std::vector<Firing>, Failure> play(const Net& net, const Rule& rule, Random random,
                                                const Budget& budget,
                                                const std::optional<std::vector<Residual>>& running,
                                                const DecisionObserver& observer,
                                                std::vector<std::string>* warnings) {
    if (offersAmounts(FlatNet(net))) {
        if (std::optional<Played> played =
                net.durations == DurationRule::Holding
                    ? playInAmounts<FiringOrder>(net, rule, random, budget, observer, warnings)
                    : playInAmounts<EnablingOrder>(net, rule, random, budget, observer, warnings,
                                                   running)) {
            return std::move(*played);
        }
    }
    return net.durations == DurationRule::Holding
               ? Player<FiringOrder>(net, rule, random, budget, observer).run()
               : Player<EnablingOrder>(net, rule, random, budget, observer, running).run();
}

} // namespace batchnet
