// A network's schedules as a model for the clause-learning solver. Each mode has a row of batches
// that run in turn, and a count of how many of them run at all.
//
// Stocks, capacities and waiting limits are all one kind of constraint, a `Reservoir`. Orders
// between batches are flags, made only when a search needs them. A batch that does not run may be
// thought of as starting after all others, so whatever precedes a batch that runs must run too.
#pragma once

#include "core/schedule/network_schedule.hpp"
#include "core/schedulers/network/facts.hpp"
#include "core/schedulers/solver/longest_paths.hpp"

#include <map>
#include <set>

namespace batchnet::rtn {

using solver::Literal;
using solver::Side;
using solver::Value;

/// The modes in their order, then two rows of one batch each: time 0, and the makespan.
enum class RowId : std::int32_t {};

struct Slot {
    RowId row{};
    int index = 0;
    auto operator<=>(const Slot&) const = default;
};

/// Each batch of a row moves `amount`, at `offset` after its start.
struct Stream {
    RowId row{};
    Value offset = 0;
    Value amount = 0;
};

/// At no time have the needs so far come to more than `initial` and the supplies so far.
struct Reservoir {
    Value initial = 0;
    std::vector<Stream> needs;
    std::vector<Stream> supplies;
};

/// `later` starts at least `lag` after `earlier` starts.
struct Order {
    Slot earlier;
    Slot later;
    Value lag = 0;
    auto operator<=>(const Order&) const = default;
};

class BatchModel {
public:
    struct Row {
        Side count{};
        Value length = 0;
        std::vector<Side> starts;
        std::vector<Literal> runs;
    };

    /// Allows each mode `most` batches. With `known`, it has only the schedules that are better.
    BatchModel(const Facts& facts, const BatchCounts& most, std::optional<double> known);

    solver::Solver& solver() { return solver_; }
    const IdVector<RowId, Row>& rows() const { return rows_; }
    const std::vector<Reservoir>& reservoirs() const { return reservoirs_; }
    const IdVector<ResourceId, std::vector<RowId>>& resources() const { return resources_; }
    /// Whether the limit on time has cut no schedule off.
    bool hasAllTimes() const { return hasAllTimes_; }

    /// The batches of a row that must run, and the earliest start of one.
    int countOf(RowId row) const { return static_cast<int>(solver_.low(rows_[row].count)); }
    Value startOf(Slot slot) const { return solver_.low(rows_[slot.row].starts[slot.index]); }
    Literal runs(Slot slot) const { return rows_[slot.row].runs[slot.index]; }
    /// The first batch of a row that starts at that time or later; past the count if none does.
    Slot nextAt(RowId row, Value time) const;
    NetworkSchedule earliestSchedule() const;

    Literal flagOf(const Order& order);
    /// For a batch's own flag, only `earlier` is set, and `later` is the same.
    const Order& meaningOf(Side flag) const { return meanings_[indexOf(flag) / 2]; }
    /// Adds a clause unless it has been added before.
    void remember(std::vector<Literal> clause);
    std::size_t rememberedCount() const { return remembered_.size(); }
    /// Takes back all decisions.
    void lowerMakespan(double known);

private:
    RowId origin() const { return static_cast<RowId>(rows_.size() - 2); }
    RowId end() const { return static_cast<RowId>(rows_.size() - 1); }
    Literal addFlag(const Order& meaning);
    void addRows(const BatchCounts& most, Value horizon);
    void addStore(const Store& store);
    void addReservoir(Reservoir reservoir);
    /// The sum of each side times its weight, which may be negative, is at most `limit`.
    void addSum(const std::map<Side, Value>& weights, Value limit);
    /// Between two batches, where the first must run if the second does.
    void addArc(Side from, Side to, Value lag, Literal guard);
    void limitCost(double known);

    const Facts& facts_;
    solver::Solver solver_;
    IdVector<RowId, Row> rows_;
    IdVector<ResourceId, std::vector<RowId>> resources_;
    std::vector<Reservoir> reservoirs_;
    solver::Arcs fixedArcs_; ///< Only while the model is built.
    std::map<Order, Literal> flags_;
    std::vector<Order> meanings_;
    std::set<std::vector<Side>> remembered_;
    bool hasAllTimes_ = true;
};

/// The greatest makespan, in grains, that is better than a known one.
Value grainsBelow(const Facts& facts, double known);

} // namespace batchnet::rtn
