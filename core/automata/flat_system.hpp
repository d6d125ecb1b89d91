// The automata as a search reads them: times in grains, each label with the automata that share it,
// and for each location what its clock is needed for.
#pragma once

#include "core/automata/system.hpp"
#include "core/automata/zone.hpp"

namespace batchnet::automata {

/// Where the automata are, but for their clocks.
struct Configuration {
    IdVector<AutomatonId, LocationId> locations;
    IdVector<VariableId, std::int64_t> values;
};

struct FlatLocation {
    Grains invariant = unbounded;
    /// From this value on, no guard or invariant can tell the clock's values apart until its next
    /// reset. At 0 the clock is not needed at all.
    Grains horizon = 0;
    /// Whether the location's only way out is harmless, so that it is better to have stayed longer.
    bool mayEndEarly = false;
    bool isFinal = false;
    bool isUrgent = false;
    bool offersChoice = false;  ///< Whether some label that is a choice leaves it.
    double cost = 0;            ///< Of a fixed stay.
    std::vector<LabelId> owned; ///< The labels that leave it, of those that the automaton owns.
};

struct FlatEdge {
    LocationId from{};
    LocationId to{};
    Grains guard = 0;
    bool resets = false;
    std::size_t position = 0; ///< In `Automaton::edges`.
};

/// One automaton's edges with one label.
struct Party {
    AutomatonId automaton{};
    std::vector<FlatEdge> edges;

    /// Null if there is none.
    const FlatEdge* edgeFrom(LocationId location) const;
};

struct FlatLabel {
    std::vector<Party> parties; ///< By automaton.
    Grains duration = unbounded;
    /// Whether its effects, or its ending at once, may enable another label in the same instant.
    bool enablesOthers = false;
};

/// An automaton whose first location has a rate.
struct Meter {
    AutomatonId automaton{};
    double rate = 0; ///< For each grain.
    Grains from = 0;

    double costUntil(Grains time) const {
        return time > from ? rate * static_cast<double>(time - from) : 0;
    }
};

/// The system must outlive it.
class FlatSystem {
public:
    explicit FlatSystem(const System& source);

    const System& system;
    IdVector<AutomatonId, IdVector<LocationId, FlatLocation>> locations;
    IdVector<LabelId, FlatLabel> labels;
    std::vector<Meter> meters;
    std::vector<VariableId> capped; ///< Those with a capacity.

    Grains grainsOf(Time time) const { return time.ticks() / system.grain.ticks(); }
    const FlatLocation& locationOf(const Configuration& where, AutomatonId automaton) const {
        return locations[automaton][where.locations[automaton]];
    }

    Configuration initial() const;
    /// Whatever the clocks show.
    bool allows(const Configuration& where, LabelId label) const;
    /// An automaton that has no edge with the label where it is takes its first one.
    void take(Configuration& where, LabelId label) const;
    std::optional<VariableId> overfull(const Configuration& where) const;
    /// Whether no time may pass, whatever the clocks show.
    bool isUrgent(const Configuration& where) const;
    bool isGoal(const Configuration& where) const;

private:
    void addAutomaton(AutomatonId id);
    void findHorizons(AutomatonId id);
};

} // namespace batchnet::automata
