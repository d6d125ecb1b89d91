#include "core/continuous/hybrid/plan_replay.hpp"

#include "core/base/text.hpp"
#include "core/net/hybrid_form.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace batchnet {
namespace {

using Objection = std::optional<std::string>;

class PlanReplay {
public:
    PlanReplay(const Net& net, const HybridPlan& plan)
        : net_(net), plan_(plan), ties_(net.transitions.size()), rates_(net.transitions.size()) {
        for (const Place& place : net.places) {
            tokens_.add(place.tokens);
            levels_.add(place.level.value_or(0));
            margins_.add(1e-6 * place.level.value_or(0));
        }
        for (const Arc& arc : net.arcs) {
            Tie& tie = ties_[arc.transition][arc.place];
            if (arc.kind == ArcKind::Inhibitor) {
                tie.inhibitsFrom = std::min(tie.inhibitsFrom, arc.weight);
                continue;
            }
            (arc.kind == ArcKind::Input ? tie.taken : tie.given) += quantityOf(arc);
            const std::optional<Range>& rates = net.transitions[arc.transition].rates;
            margins_[arc.place] +=
                quantityOf(arc) * (rates ? 8 * rates->most / Time::ticksPerUnit : 1e-6);
        }
        for (const auto& [level, space] : tankPlacesOf(net)) {
            margins_[level] += 1e-6 * levels_[space];
            margins_[space] += 1e-6 * levels_[level];
        }
    }

    Objection run() {
        Objection objection = collectRates();
        for (auto firing = plan_.firings.begin(); !objection && firing != plan_.firings.end();
             ++firing) {
            const Transition& transition = net_.transitions[firing->transition];
            const auto subject = [&] {
                return fmt::format("{} cannot fire at {}", nameOf(firing->transition),
                                   firing->start.toString());
            };
            if (transition.rates) {
                return subject() + ": it is continuous.";
            }
            if (firing->start < clock_ || firing->start > plan_.horizon) {
                return subject() + ": firings must be in order of time, from 0 to the horizon.";
            }
            if (firing->end - firing->start != transition.duration) {
                return fmt::format("{} and end at {}: its duration is {}.", subject(),
                                   firing->end.toString(), transition.duration.toString());
            }
            objection = passTo(firing->start);
            if (const Objection lack = objection ? std::nullopt : fire(*firing)) {
                return subject() + ": " + *lack;
            }
        }
        return objection ? objection : passTo(plan_.horizon);
    }

private:
    /// The arcs between a transition and one place.
    struct Tie {
        double taken = 0;
        double given = 0;
        TokenCount inhibitsFrom = std::numeric_limits<TokenCount>::max();
    };

    template <typename Id>
    std::string nameOf(Id id) const {
        if constexpr (std::is_same_v<Id, PlaceId>) {
            return inQuotes(net_.places[id].name);
        } else {
            return inQuotes(net_.transitions[id].name);
        }
    }

    Objection collectRates() {
        IdVector<TransitionId, Time> covered(net_.transitions.size());
        for (const FlowPeriod& flow : plan_.flows) {
            if (!net_.transitions[flow.transition].rates) {
                return nameOf(flow.transition) + " is discrete, and has no rate.";
            }
            if (flow.start < covered[flow.transition] || flow.end > plan_.horizon) {
                return fmt::format(
                    "The rate of {} from {} overlaps another, or is not between 0 and "
                    "the horizon.",
                    nameOf(flow.transition), flow.start.toString());
            }
            covered[flow.transition] = flow.end;
            changes_[flow.start][flow.transition] = flow.rate;
            changes_[flow.end][flow.transition] = 0;
        }
        return std::nullopt;
    }

    /// When the transition's discrete places enable it, if no token moves.
    Time enabledFrom(TransitionId transition) const {
        Time time;
        for (const auto& [id, tie] : ties_[transition]) {
            const Place& place = net_.places[id];
            const TokenCount count = tokens_[id].count();
            const auto taken = static_cast<TokenCount>(tie.taken);
            const TokenCount growth = static_cast<TokenCount>(tie.given) - taken;
            if (place.level) {
                continue;
            }
            if (count < taken || count >= tie.inhibitsFrom ||
                (growth > 0 && place.capacity && count + growth > *place.capacity)) {
                return Time::never();
            }
            time =
                taken > 0 ? std::max(time, tokens_[id].availableAt(taken) + place.minWait) : time;
        }
        return time;
    }

    Objection fire(const Firing& firing) {
        if (const Time from = enabledFrom(firing.transition); from > clock_) {
            return from == Time::never()
                       ? "its discrete places do not enable it."
                       : fmt::format("its tokens are available from {}.", from.toString());
        }
        for (const auto& [id, tie] : ties_[firing.transition]) {
            if (!net_.places[id].level) {
                tokens_[id].take(static_cast<TokenCount>(tie.taken));
                tokens_[id].add(static_cast<TokenCount>(tie.given), firing.end);
            } else if (levels_[id] < tie.taken - margins_[id]) {
                return fmt::format("it needs {} from {}, which holds {}.", levelText(tie.taken),
                                   nameOf(id), levelText(levels_[id]));
            } else {
                levels_[id] += tie.given - tie.taken;
            }
        }
        return std::nullopt;
    }

    Objection checkRate(TransitionId id, Time until) const {
        const Range range = *net_.transitions[id].rates;
        const double rate = rates_[id];
        const Time from = enabledFrom(id);
        if (from > clock_ && rate != 0) {
            return fmt::format("{} flows at {} while its discrete places do not enable it.",
                               nameOf(id), clock_.toString());
        }
        if (from < until && (rate < range.least * (1 - 1e-9) || rate > range.most * (1 + 1e-9))) {
            return fmt::format("{} flows at a rate of {} at {}, outside its range of {} to {}.",
                               nameOf(id), rate, std::max(from, clock_).toString(), range.least,
                               range.most);
        }
        return std::nullopt;
    }

    /// No rate changes on the way, so each level is at its lowest at one of the ends.
    Objection flowTo(Time time) {
        const IdVector<PlaceId, double> before = levels_;
        const double length = (time - clock_).toDouble();
        for (const TransitionId id : net_.transitions.ids()) {
            if (!net_.transitions[id].rates) {
                continue;
            }
            if (Objection objection = checkRate(id, time)) {
                return objection;
            }
            for (const auto& [place, tie] : ties_[id]) {
                levels_[place] += (tie.given - tie.taken) * rates_[id] * length;
            }
        }
        for (const PlaceId id : net_.places.ids()) {
            const std::optional<Time>& most = net_.places[id].maxWait;
            if (most && tokens_[id].count() > 0 && tokens_[id].availableAt(1) + *most < time) {
                return fmt::format("A token stays in {} past {}, its greatest wait.", nameOf(id),
                                   (tokens_[id].availableAt(1) + *most).toString());
            }
            if (levels_[id] < -margins_[id]) {
                const double share = before[id] / (before[id] - levels_[id]);
                return fmt::format("{} runs empty at {}, and is still drained.", nameOf(id),
                                   levelText(clock_.toDouble() + share * length));
            }
        }
        clock_ = time;
        return std::nullopt;
    }

    Objection passTo(Time time) {
        Objection objection;
        while (!objection && clock_ < time) {
            if (!changes_.empty() && changes_.begin()->first == clock_) {
                for (const auto& [transition, rate] : changes_.begin()->second) {
                    rates_[transition] = rate;
                }
                changes_.erase(changes_.begin());
            }
            objection = flowTo(changes_.empty() ? time : std::min(time, changes_.begin()->first));
        }
        return objection;
    }

    const Net& net_;
    const HybridPlan& plan_;
    IdVector<TransitionId, std::map<PlaceId, Tie>> ties_;
    std::map<Time, std::map<TransitionId, double>> changes_;
    Time clock_;
    IdVector<PlaceId, Tokens> tokens_;
    IdVector<PlaceId, double> levels_;
    IdVector<PlaceId, double> margins_;
    IdVector<TransitionId, double> rates_;
};

} // namespace

std::optional<std::string> replayFailure(const Net& net, const HybridPlan& plan) {
    return PlanReplay(net, plan).run();
}

} // namespace batchnet
