// The function `reduce` of Algorithm 1: non-laziness and sleep sets.
#pragma once

#include "core/automata/translation.hpp"

namespace batchnet::automata {

/// A label that can be taken from a node.
struct Option {
    LabelId label{};
    /// The wait after which its guards hold in all of the zone. An immediate trace takes it then.
    Grains delay = 0;
};

/// A label that is enabled, but was passed over. Until another gets in its way, every run that
/// takes it is no better than one that took it sooner.
struct Sleeper {
    LabelId label{};
    Grains age = 0; ///< For how long it has been passed over; only non-laziness counts this.
};

/// Sorted by label.
using Sleepers = std::vector<Sleeper>;

class Reducer {
public:
    Reducer(const FlatSystem& flat, const Reductions& reductions, Leeways leeways)
        : flat_(flat), reductions_(reductions), leeways_(std::move(leeways)) {}

    /// Drops the options that others stand for. `stopper` is an automaton that lets no time pass
    /// anywhere in the zone.
    void narrow(const Configuration& where, const Sleepers& sleepers,
                std::optional<AutomatonId> stopper, std::vector<Option>& options);

    /// Gives the sleepers after one of the options that are left. False if it may not be taken.
    bool passOver(const Configuration& where, const Sleepers& sleepers,
                  std::span<const Option> options, std::size_t chosen, Sleepers& next) const;

private:
    bool shareAutomaton(LabelId one, LabelId other) const;
    bool compete(LabelId one, LabelId other) const;
    bool commute(const Configuration& where, LabelId one, LabelId other) const;
    bool enablesOthers(const Configuration& where, LabelId label) const;
    std::optional<LabelId> eagerStart(const Sleepers& sleepers,
                                      std::span<const Option> options) const;
    template <typename IsSeed>
    void keepRivalsOf(IsSeed isSeed, std::vector<Option>& options);

    const FlatSystem& flat_;
    Reductions reductions_;
    Leeways leeways_;
    std::vector<LabelId> kept_;
};

} // namespace batchnet::automata
