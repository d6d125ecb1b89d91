// A network of priced timed automata, as plain data.
//
// Each automaton has at most one clock of its own, and all clocks start at 0. A label is taken by
// all the automata that have an edge with it, at once. A run ends well once every automaton is in
// a final location and every variable is between its goal and its capacity.
#pragma once

#include "core/base/id.hpp"
#include "core/base/rational.hpp"
#include "core/base/time.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace batchnet::automata {

enum class AutomatonId : std::int32_t {};
/// Counts within one automaton, which starts in its first location.
enum class LocationId : std::int32_t {};
enum class VariableId : std::int32_t {};
enum class LabelId : std::int32_t {};

struct Location {
    std::string name;
    std::optional<Time> invariant; ///< The most that the clock may show here.
    /// The cost of each unit of time spent here. Only a location with a fixed stay has a rate, or
    /// a first location that no edge leads back to.
    double rate = 0;
    Time rateFrom; ///< In a first location, the rate counts from this time on.
    bool isFinal = false;
    bool isUrgent = false; ///< No time may pass here.
};

struct Edge {
    LocationId from{};
    LocationId to{};
    LabelId label{};
    Time guard;          ///< The least that the clock must show.
    bool resets = false; ///< Whether the clock is set to 0.
};

enum class AutomatonKind {
    Resource,
    Place,    ///< Of a network, or a waiting limit between two chains of operations.
    Batch,    ///< A chain of one batch's operations.
    Downtime, ///< The calendar of one resource.
    Order,    ///< Prices the time until an order is complete.
};

struct Automaton {
    std::string name;
    AutomatonKind kind = AutomatonKind::Resource;
    std::string clock; ///< Its name; empty if the automaton has none.
    IdVector<LocationId, Location> locations;
    /// Several may join the same two locations, but no two leave one location with one label.
    std::vector<Edge> edges;
    std::string table; ///< Where it comes from; empty for a monitor.
    int row = 0;       ///< 0 where no single row stands for it.
};

/// A whole number, which stands for the amount `offset + unit * value`.
struct Variable {
    std::string name;
    std::int64_t initial = 0;
    std::int64_t goal = 0;                ///< The least at the end.
    std::optional<std::int64_t> capacity; ///< No time may pass while the value is above it.
    Rational unit{1};
    Rational offset;
};

/// A guard on a variable, and its update.
struct Effect {
    VariableId variable{};
    std::int64_t least = 0;
    bool exactly = false; ///< Whether the value may not be above `least` either.
    std::int64_t change = 0;
};

/// What may go wrong if a label is taken sooner than in some run that ends well.
enum class Haste {
    Choice,   ///< It takes what another may need.
    Forced,   ///< Nothing within an instant, but it starts a limited wait or fills a finite store.
    Harmless, ///< Nothing, and no run ends well without it.
};

struct Position {
    AutomatonId automaton{};
    LocationId location{};
};

struct Label {
    std::string name;
    AutomatonId owner{};         ///< Has exactly one edge with the label, which shows the effects.
    std::vector<Effect> effects; ///< At most one for each variable.
    double cost = 0;
    Haste haste = Haste::Choice;
    std::optional<Time> duration; ///< Of the task that it starts.
    /// Batches of an order are alike, so a search lets this one start only once the one before it
    /// has got beyond that location. Other runs need not.
    std::optional<Position> after;
};

struct System {
    IdVector<AutomatonId, Automaton> automata;
    IdVector<VariableId, Variable> variables;
    IdVector<LabelId, Label> labels;
    double rate = 1; ///< The cost of each unit on the global clock: 1 for the makespan.
    Time grain;      ///< Divides every guard and invariant.
    std::string timeUnit;
};

struct Move {
    LabelId label{};
    Time time;
};

/// A run, in the order of its moves.
using Trace = std::vector<Move>;

} // namespace batchnet::automata
