// A validated resource-task network (Subbiah et al., section 2), and what its schedules must obey.
//
// A schedule is any number of batches, each of one mode of a task, with a start at 0 or later.
//
// Batches    One takes its inputs as it starts and gives its outputs as it ends, a duration later.
//            Durations are above 0. A resource runs one batch at a time, and may start one at the
//            instant when another ends.
// Instants   At each instant all ends come first, then all starts, and only then are capacities
//            checked. So material passes through a state of capacity 0 if it is taken as it is
//            given. Nothing waits in a resource.
// States     After each instant, a stock is between 0 and its capacity. At the end it is at least
//            the demand. An unlimited stock is never short and never full.
// Places     Each predecessor gives a token as it ends, and each successor takes the oldest as it
//            starts. After each instant a place holds at most one; within one it may hold more. So
//            if the k-th token is given at g(k) and taken at t(k),
//                g(k) + minWait <= t(k) <= g(k) + maxWait   and   t(k) <= g(k + 1).
//            A marked place is given its first token at 0. At the end a place with a `maxWait` is
//            empty, and one without may keep a token.
// Makespan   The end of the last batch, whether or not the demand needs that batch; 0 for none.
// Cost       The sum over batches of the mode's cost, and of its resource's rate times its
//            duration: the paper's costs on the allocating edge and on the busy location.
//
// Nothing limits the number of batches but the stocks: see `core/plant/network/balance.hpp`.
#pragma once

#include "core/base/id.hpp"
#include "core/base/rational.hpp"
#include "core/base/time.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace batchnet {

/// The parts of a network. Each `row` is as `Table::Row::number` has it.
namespace rtn {

enum class StateId : std::int32_t {};
enum class TaskId : std::int32_t {};
enum class ModeId : std::int32_t {};
enum class PlaceId : std::int32_t {};
enum class ResourceId : std::int32_t {};

/// A state's figures in whole quanta. They allow exactly the schedules that the amounts allow.
struct Quanta {
    Rational size{1};   ///< Divides all that any batch takes or gives of the state.
    Rational remainder; ///< The part of the initial stock below one quantum, which never moves.
    std::int64_t stock = 0;
    std::optional<std::int64_t> capacity;
    std::int64_t demand = 0;
};

/// A row of `states`: state, stock (0, or the word `unlimited`), capacity (none), demand (0).
struct State {
    std::string name;
    std::string description;
    bool unlimited = false; ///< A feed that never runs out. It has no stock, capacity or demand.
    Rational stock;         ///< At first; at most the capacity.
    std::optional<Rational> capacity;
    Rational demand;
    Quanta quanta;
    int row = 0;
};

/// A row of `arcs` (from, to, fraction) between a state and a task. An empty fraction is 1.
struct Flow {
    StateId state{};
    Rational fraction{1}; ///< Of the batch size; above 0.
    int row = 0;
};

/// A row of `arcs` between a place and a task. It has no fraction.
struct Signal {
    PlaceId place{};
    int row = 0;
};

/// The rows of `tasks` with one name. No list names a state or a place twice, but one may be on
/// both sides.
struct Task {
    std::string name;
    std::string description;
    std::vector<Flow> inputs;  ///< None, or their fractions sum to 1.
    std::vector<Flow> outputs; ///< The same.
    std::vector<Signal> takes; ///< The places that it is a successor of.
    std::vector<Signal> gives; ///< The places that it is a predecessor of.
    std::vector<ModeId> modes; ///< At least one.
    int row = 0;               ///< Its first.
};

/// What one batch takes or gives of a state.
struct Portion {
    StateId state{};
    std::int64_t quanta = 0; ///< Above 0.
};

/// A row of `tasks`: task, resource, batch_size, duration, cost (0). It is one way to run the task.
struct Mode {
    TaskId task{};
    ResourceId resource{};
    Rational batchSize{1}; ///< Above 0.
    Time duration;         ///< Above 0.
    Rational cost;         ///< Of each batch; 0 or more.
    /// The task's flows at this batch size, without those of unlimited states.
    std::vector<Portion> inputs;
    std::vector<Portion> outputs;
    int row = 0;
};

/// A row of `places`: place, min_wait (0), max_wait (none), tokens (0 or 1).
struct Place {
    std::string name;
    std::string description;
    Time minWait;
    std::optional<Time> maxWait; ///< At least `minWait`.
    bool marked = false;
    int row = 0;
};

/// Named by `tasks`. A row of `equipment` (resource, rate) is needed only for a rate.
struct Resource {
    std::string name;
    std::string description;
    Rational rate; ///< The cost of each unit of time for which it is busy; 0 or more.
    int row = 0;   ///< In `equipment`; 0 for none.
};

} // namespace rtn

/// States, tasks and places all have different names.
struct Network {
    IdVector<rtn::StateId, rtn::State> states;
    IdVector<rtn::TaskId, rtn::Task> tasks;
    IdVector<rtn::ModeId, rtn::Mode> modes;
    IdVector<rtn::PlaceId, rtn::Place> places;
    IdVector<rtn::ResourceId, rtn::Resource> resources; ///< Those of `equipment` come first.
    std::string timeUnit;                               ///< As in `Plant`.
    std::string start;
};

/// The task's name, with the resource where it has several modes: `Reaction 1 on Reactor 2`.
std::string nameOf(const Network& network, rtn::ModeId mode);

/// What one batch adds to the cost.
double costOf(const Network& network, rtn::ModeId mode);

/// The greatest time that divides all durations and waits.
Time grainOf(const Network& network);

} // namespace batchnet
