// Where the automata are at each moment of a run.
#pragma once

#include "core/automata/system.hpp"

namespace batchnet::automata {

struct AutomatonState {
    LocationId location{};
    Time clock;                      ///< What it shows.
    std::optional<std::size_t> edge; ///< The position in `edges` of the last that was taken.
    Time since;                      ///< When that was.
};

struct Snapshot {
    IdVector<AutomatonId, AutomatonState> automata;
    IdVector<VariableId, std::int64_t> values;
};

/// It keeps no reference to the system.
class History {
public:
    /// With an empty trace, every automaton stays in its first location.
    History(const System& system, const Trace& trace);

    /// After all the moves up to and at that time.
    Snapshot at(Time time) const;

private:
    struct Visit {
        Time time;
        LocationId location{};
        std::optional<std::size_t> edge;
        Time reset;
    };
    struct Reading {
        Time time;
        std::int64_t value = 0;
    };

    IdVector<AutomatonId, std::vector<Visit>> visits_;
    IdVector<VariableId, std::vector<Reading>> readings_;
};

} // namespace batchnet::automata
