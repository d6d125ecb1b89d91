// The symbolic states of the composed automata, generated on the fly, as a state space.
#pragma once

#include "core/automata/reducer.hpp"
#include "core/automata/translation.hpp"
#include "core/search/state_space.hpp"

namespace batchnet::automata {

/// Its moves are labels.
class ZoneGraph {
public:
    struct State {
        Configuration where;
        /// Those whose clocks are in the zone, after its reference clock and the global one.
        std::vector<AutomatonId> timed;
        /// With all the time that may pass. In an immediate trace it is the one valuation on entry.
        Zone zone;
        double spent = 0; ///< The cost that no clock tells.
        Sleepers sleepers;
    };

    /// `flat` is that of the problem's system.
    ZoneGraph(const FlatSystem& flat, const SearchProblem& problem, const Reductions& reductions);

    State initial();

    template <typename Visit>
    void forEachSuccessor(const State& state, Visit visit) {
        findOptions(state);
        for (std::size_t i = 0; i < options_.size(); ++i) {
            if (reducer_.passOver(state.where, state.sleepers, options_, i, next_.sleepers) &&
                follow(state, options_[i])) {
                visit(static_cast<std::int32_t>(options_[i].label), next_);
            }
        }
    }

    std::optional<double> goalCost(const State& state) const;
    Estimate estimate(const State& state);
    static bool isHopeless(const State& /*state*/) { return false; }
    void pack(const State& state, Packed& packed);
    void unpack(std::string_view bytes, State& state) const;
    /// Zone inclusion, where an earlier time and a smaller sleep set are better.
    bool covers(std::string_view first, std::string_view second);

    /// Whether it left out a successor that comes later than any schedule may end.
    bool metLimit() const { return metLimit_; }

private:
    void findOptions(const State& state);
    std::optional<Grains> delayOf(const State& state, LabelId label, Grains slack) const;
    /// Leaves the successor in `next_`. False if it is empty.
    bool follow(const State& state, Option option);
    /// Gives `next_` the clocks that its locations need from `zone_`, and lets time pass.
    bool settle();
    bool isStopwatch(const Configuration& where, AutomatonId automaton) const;
    double costOf(const State& state) const;

    const FlatSystem& flat_;
    Reductions reductions_;
    RemainingCost remaining_;
    Reducer reducer_;
    double rate_ = 0; ///< Of the global clock, for each grain.
    IdVector<AutomatonId, const Meter*> meters_;
    Grains latest_ = 0;
    bool metLimit_ = false;

    std::vector<Option> options_;
    IdVector<AutomatonId, std::size_t> slots_;   ///< Each clock's number in a zone; 0 for none.
    IdVector<AutomatonId, std::size_t> origins_; ///< The same after a label; 0 for a reset.
    IdVector<AutomatonId, Grains> resets_;
    std::vector<std::size_t> sources_;
    std::vector<Preference> preferences_;
    std::string configuration_;
    Zone zone_;
    State next_;
};

static_assert(StateSpace<ZoneGraph>);

} // namespace batchnet::automata
