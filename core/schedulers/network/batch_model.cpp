#include "core/schedulers/network/batch_model.hpp"

#include "core/schedulers/solver/weighted_sum.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace batchnet::rtn {
namespace {

RowId rowOf(ModeId mode) {
    return static_cast<RowId>(mode);
}

/// The latest start. Three quarters of it are later than any order can ask of a batch that does not
/// run.
Value neverOf(const Facts& facts) {
    return 2 * std::min(facts.grainsIn(Time::limit()), Value{1} << 60);
}

/// The last batch of a row that runs ends by the makespan. An arc from each batch would say the
/// same, but make the solver pass along the row once for each.
class RowEnd final : public solver::Propagator {
public:
    RowEnd(BatchModel::Row row, Side makespan) : row_(std::move(row)), makespan_(makespan) {}

    bool propagate(solver::Solver& solver) override {
        using solver::atLeast;
        using solver::atMost;
        const Value count = solver.low(row_.count);
        const Value latest = solver.high(makespan_);
        const Literal limit = atMost(makespan_, latest);
        if (count > 0) {
            const Side last = row_.starts[count - 1];
            const Literal runs = row_.runs[count - 1];
            const Value start = solver.low(last);
            if (!solver.infer(atLeast(makespan_, start + row_.length),
                              std::array{runs, atLeast(last, start)}) ||
                !solver.infer(atMost(last, latest - row_.length), std::array{runs, limit})) {
                return false;
            }
        }
        if (count == solver.high(row_.count)) {
            return true;
        }
        const Literal tooLate = atLeast(row_.starts[count], latest - row_.length + 1);
        return !solver.holds(tooLate) ||
               solver.infer(!row_.runs[count], std::array{tooLate, limit});
    }

private:
    BatchModel::Row row_;
    Side makespan_;
};

} // namespace

Value grainsBelow(const Facts& facts, double known) {
    return std::llround(known / facts.grain.toDouble()) - 1;
}

BatchModel::BatchModel(const Facts& facts, const BatchCounts& most, std::optional<double> known)
    : facts_(facts), resources_(facts.network.resources.size()) {
    // No batch of a schedule that is as early as its orders allow waits for more than all others.
    double wait = 0;
    for (const Store& store : facts.stores) {
        wait = std::max({wait, static_cast<double>(facts.grainsIn(store.minWait))});
    }
    double serial = wait;
    for (const ModeId mode : most.ids()) {
        serial +=
            static_cast<double>(most[mode]) * (static_cast<double>(facts.lengthOf(mode)) + wait);
    }
    const Value latest = std::min(facts.grainsIn(Time::limit()), Value{1} << 59);
    hasAllTimes_ = serial < static_cast<double>(latest);
    // A horizon that cannot matter would only be passed down every row.
    addRows(most, hasAllTimes_ ? 2 * neverOf(facts) : latest);
    for (const Store& store : facts.stores) {
        addStore(store);
    }
    followLongestPaths(solver_, std::exchange(fixedArcs_, {}), neverOf(facts) / 4);
    for (const std::vector<RowId>& sharing : resources_) {
        std::map<Side, Value> load{{rows_[end()].starts[0], -1}};
        for (const RowId row : sharing) {
            load[rows_[row].count] = rows_[row].length;
        }
        if (hasAllTimes_) {
            addSum(load, 0);
        }
    }
    if (known && facts.objective == Objective::Cost) {
        limitCost(*known);
    } else if (known) {
        lowerMakespan(*known);
    }
}

Literal BatchModel::addFlag(const Order& meaning) {
    const Literal flag = solver_.addFlag(true);
    meanings_.resize(indexOf(flag.side) / 2);
    meanings_.push_back(meaning);
    return flag;
}

void BatchModel::addRows(const BatchCounts& most, Value horizon) {
    const Side makespan = solver_.addVariable(0, horizon);
    for (const ModeId mode : most.ids()) {
        const Value size = facts_.earliest[mode] == Time::never() ? 0 : most[mode];
        Row row{solver_.addVariable(0, size), facts_.lengthOf(mode)};
        for (int index = 0; index < size; ++index) {
            const Slot slot{rowOf(mode), index};
            const Side start =
                solver_.addVariable(facts_.grainsIn(facts_.earliest[mode]), neverOf(facts_));
            const Literal runs = addFlag({slot, slot});
            solver_.addClause({!runs, solver::atLeast(row.count, index + 1)});
            solver_.addClause({runs, solver::atMost(row.count, index)});
            if (index > 0) {
                addArc(row.starts.back(), start, row.length, runs);
            }
            row.starts.push_back(start);
            row.runs.push_back(runs);
        }
        std::vector<Side> watched = row.starts;
        watched.insert(watched.end(), {row.count, -makespan});
        solver_.addPropagator(std::make_unique<RowEnd>(row, makespan), watched);
        resources_[facts_.network.modes[mode].resource].push_back(rows_.add(std::move(row)));
    }
    for (const Side moment : {solver_.addVariable(0, 0), makespan}) {
        rows_.add({solver::always.side, 0, {moment}, {solver::always}});
    }
}

void BatchModel::addStore(const Store& store) {
    std::vector<Stream> takes;
    std::map<Side, Value> gains;
    for (const auto& [mode, amount] : store.takers) {
        takes.push_back({rowOf(mode), 0, amount});
        gains[rows_[rowOf(mode)].count] -= amount;
    }
    for (const auto& [mode, amount] : store.givers) {
        gains[rows_[rowOf(mode)].count] += amount;
    }
    const auto givesAfter = [&](Time wait) {
        std::vector<Stream> gives;
        gives.reserve(store.givers.size() + 1);
        for (const auto& [mode, amount] : store.givers) {
            gives.push_back({rowOf(mode), facts_.lengthOf(mode) + facts_.grainsIn(wait), amount});
        }
        return gives;
    };

    // No batch starts before the least wait of a marked place: see `earliestStarts`.
    Reservoir stock{store.initial, takes, givesAfter(store.minWait)};
    if (store.leastAtEnd > 0) {
        stock.needs.push_back({end(), 0, store.leastAtEnd});
    }
    addReservoir(std::move(stock));
    if (store.capacity && store.maxWait != Time()) {
        addReservoir({*store.capacity - store.initial, givesAfter(Time()), takes});
    }
    if (store.maxWait) {
        Reservoir due{0, givesAfter(*store.maxWait), takes};
        if (store.initial > 0) {
            due.needs.push_back({origin(), facts_.grainsIn(*store.maxWait), store.initial});
        }
        addReservoir(std::move(due));
    }

    if (store.mostAtEnd) {
        addSum(gains, *store.mostAtEnd - store.initial);
    }
    for (auto& [count, gain] : gains) {
        gain = -gain;
    }
    addSum(gains, store.initial - store.leastAtEnd);
}

/// With a single supplier, it is known at once which of its batches each need waits for.
void BatchModel::addReservoir(Reservoir reservoir) {
    std::erase_if(reservoir.supplies, [&](const Stream& s) { return rows_[s.row].starts.empty(); });
    if (reservoir.supplies.size() == 1) {
        const Stream& supply = reservoir.supplies.front();
        const Row& supplier = rows_[supply.row];
        for (const Stream& need : reservoir.needs) {
            const Row& row = rows_[need.row];
            for (int index = 0; index < std::ssize(row.starts); ++index) {
                const Value lack = (index + 1) * need.amount - reservoir.initial;
                const Value last = (lack - 1) / supply.amount;
                if (lack <= 0 || (need.row == supply.row && last == index)) {
                    continue;
                }
                if (last >= std::ssize(supplier.starts)) {
                    solver_.addClause({!row.runs[index]});
                    break;
                }
                solver_.addClause({!row.runs[index], supplier.runs[last]});
                const Value lag = supply.offset - need.offset;
                if (need.row < origin()) {
                    addArc(supplier.starts[last], row.starts[index], lag, row.runs[index]);
                } else {
                    solver_.addArc(supplier.starts[last], row.starts[index], lag);
                }
            }
        }
    }
    if (!reservoir.needs.empty()) {
        reservoirs_.push_back(std::move(reservoir));
    }
}

void BatchModel::addArc(Side from, Side to, Value lag, Literal guard) {
    solver_.addArc(from, to, lag, guard);
    fixedArcs_[from].emplace_back(to, lag);
    fixedArcs_[-to].emplace_back(-from, lag);
}

void BatchModel::addSum(const std::map<Side, Value>& weights, Value limit) {
    std::vector<solver::WeightedSum::Term> terms;
    std::vector<Side> watched;
    for (const auto& [variable, weight] : weights) {
        if (weight != 0) {
            const Side side = weight > 0 ? variable : -variable;
            terms.push_back({side, std::abs(weight), solver_.low(side)});
            limit -= std::abs(weight) * solver_.low(side);
            watched.push_back(side);
        }
    }
    solver_.addPropagator(std::make_unique<solver::WeightedSum>(std::move(terms), limit), watched);
}

/// Costs count as equal where they differ by less than a billionth.
void BatchModel::limitCost(double known) {
    constexpr double parts = 1e13;
    std::map<Side, Value> weights;
    for (const ModeId mode : facts_.network.modes.ids()) {
        const double share = known > 0 ? costOf(facts_.network, mode) / known : 1;
        weights[rows_[rowOf(mode)].count] = std::llround(std::min(share, 1.0) * parts);
    }
    addSum(weights, known > 0 ? std::llround(parts * (1 - 1e-9)) : -1);
}

void BatchModel::lowerMakespan(double known) {
    solver_.restart();
    solver_.addClause({solver::atMost(rows_[end()].starts[0], grainsBelow(facts_, known))});
}

Literal BatchModel::flagOf(const Order& order) {
    if (order.earlier == order.later) {
        return order.lag <= 0 ? solver::always : !solver::always;
    }
    const auto [entry, isNew] = flags_.try_emplace(order);
    if (isNew) {
        const Literal flag = entry->second = addFlag(order);
        const Side earlier = rows_[order.earlier.row].starts[order.earlier.index];
        const Side later = rows_[order.later.row].starts[order.later.index];
        std::vector<Literal> clause{!flag, runs(order.earlier)};
        if (runs(order.later) != solver::always) {
            clause.push_back(!runs(order.later));
        }
        solver_.addArc(earlier, later, order.lag, flag);
        solver_.addArc(later, earlier, 1 - order.lag, !flag);
        solver_.addClause(clause);
    }
    return entry->second;
}

void BatchModel::remember(std::vector<Literal> clause) {
    std::erase(clause, !solver::always);
    std::ranges::sort(clause, {}, &Literal::side);
    clause.erase(std::ranges::unique(clause).begin(), clause.end());
    std::vector<Side> key(clause.size());
    std::ranges::transform(clause, key.begin(), &Literal::side);
    if (remembered_.insert(std::move(key)).second) {
        solver_.addClause(clause);
    }
}

Slot BatchModel::nextAt(RowId row, Value time) const {
    const std::span starts = std::span(rows_[row].starts).first(countOf(row));
    const auto next =
        std::ranges::lower_bound(starts, time, {}, [&](Side side) { return solver_.low(side); });
    return {row, static_cast<int>(next - starts.begin())};
}

NetworkSchedule BatchModel::earliestSchedule() const {
    NetworkSchedule schedule;
    for (const ModeId mode : facts_.network.modes.ids()) {
        for (int index = 0; index < countOf(rowOf(mode)); ++index) {
            const Time start = facts_.grain * startOf({rowOf(mode), index});
            schedule.batches.push_back({mode, start, start + facts_.network.modes[mode].duration});
        }
    }
    sortByStart(schedule);
    return schedule;
}

} // namespace batchnet::rtn
