// Finds the demands of a network that cannot be met, and why, and the parts that nothing uses.
#include "core/plant/network/draft.hpp"

#include "core/base/text.hpp"
#include "core/plant/network/stores.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

namespace batchnet::rtn {
namespace {

using End = LinearProgram::Solution::End;

constexpr int nodes = 200;
/// In a larger network, a cause is named as far as this many trials narrow it down.
constexpr int mostTrials = 300;

/// `a`, `a and b`, `a, b and c`, or the first few of many.
std::string listed(std::vector<std::string> parts) {
    constexpr std::size_t most = 5;
    if (parts.size() > most) {
        parts[most - 1] = fmt::format("{} more", parts.size() - most + 1);
        parts.resize(most);
    }
    const std::string last = parts.back();
    parts.pop_back();
    return parts.empty() ? last : join(parts, ", ") + " and " + last;
}

class FlowCheck {
public:
    explicit FlowCheck(Draft& draft)
        : draft_(draft), network_(draft.network), stores_(storesOf(network_)),
          starts_(earliestStarts(network_, stores_)) {}

    void run() {
        warnOfUnused();
        for (const Store& store : stores_) {
            checkMakers(store);
        }
        if (!hasErrors(draft_.problems)) {
            warnOfDeadTasks();
            checkStocks();
        }
        if (!hasErrors(draft_.problems)) {
            checkLeftovers();
        }
    }

private:
    bool canStart(ModeId mode) const { return starts_[mode] != Time::never(); }

    bool isFilled(const Store& store) const {
        return std::ranges::any_of(store.givers, [&](Share by) { return canStart(by.mode); });
    }

    std::string nameIn(const Store& store) const {
        return inQuotes(store.state ? network_.states[*store.state].name
                                    : network_.places[*store.place].name);
    }

    std::string amountIn(const Store& store, std::int64_t quanta) const {
        return (network_.states[*store.state].quanta.size * Rational(quanta)).toString();
    }

    /// Follows what a mode lacks back to a store that nothing fills, or round a recycle.
    std::string whyDead(ModeId mode) const {
        for (std::set<ModeId> seen{mode};;) {
            const auto amountOf = [&](const Store& store) {
                const auto own = std::ranges::find(store.takers, mode, &Share::mode);
                return own == store.takers.end() ? 0 : own->amount;
            };
            const Store& store = *std::ranges::find_if(stores_, [&](const Store& each) {
                return amountOf(each) > each.initial && !isFilled(each);
            });
            if (!store.givers.empty() && seen.insert(store.givers.front().mode).second) {
                mode = store.givers.front().mode;
                continue;
            }
            return fmt::format(
                "{} needs {}, and {}", inQuotes(nameOf(network_, mode)),
                store.state
                    ? fmt::format("{} of {}, whose stock is {}", amountIn(store, amountOf(store)),
                                  nameIn(store), network_.states[*store.state].stock.toString())
                    : fmt::format("a token from {}, which has none", nameIn(store)),
                store.givers.empty() ? "no task gives any" : "more comes only round a recycle");
        }
    }

    void refuseDemand(const Store& store, std::string_view why, std::string remedy) const {
        const State& state = network_.states[*store.state];
        draft_.states.error(state.row, "demand",
                            {fmt::format("The demand of {} for {} cannot be met: {}.",
                                         state.demand.toString(), inQuotes(state.name), why),
                             std::move(remedy)});
    }

    void checkMakers(const Store& store) const {
        if (store.leastAtEnd <= store.initial || isFilled(store)) {
            return;
        }
        if (store.givers.empty()) {
            refuseDemand(store,
                         fmt::format("its stock is {}, and no task makes it",
                                     network_.states[*store.state].stock.toString()),
                         "Add an arc to it from a task, or lower the demand.");
        } else {
            refuseDemand(store, whyDead(store.givers.front().mode),
                         "Give that enough at the start, or add a task that supplies it.");
        }
    }

    void warnOfDeadTasks() const {
        for (const Task& task : network_.tasks) {
            if (std::ranges::none_of(task.modes, [&](ModeId mode) { return canStart(mode); })) {
                draft_.tasks.warn(task.row, "task",
                                  {fmt::format("The task {} can never start: {}.",
                                               inQuotes(task.name), whyDead(task.modes.front())),
                                   "Give that enough at the start, or delete the task."});
            }
        }
    }

    void warnOfUnused() const {
        IdVector<ResourceId, bool> used(network_.resources.size());
        for (const Mode& mode : network_.modes) {
            used[mode.resource] = true;
        }
        for (const ResourceId id : used.ids()) {
            if (const Resource& resource = network_.resources[id]; !used[id]) {
                draft_.equipment.warn(resource.row, "resource",
                                      {fmt::format("No task runs on {}.", inQuotes(resource.name)),
                                       "Spell it as the tasks table does, or delete the row."});
            }
        }
        for (const Store& store : stores_) {
            if (store.place && store.takers.empty() && store.givers.empty()) {
                draft_.places.warn(network_.places[*store.place].row, "place",
                                   {fmt::format("The place {} has no arcs.", nameIn(store)),
                                    "Add an arc to it from one task, and from it to another."});
            }
        }
        for (const Task& task : network_.tasks) {
            if (task.inputs.empty() && task.outputs.empty() && task.takes.empty() &&
                task.gives.empty()) {
                draft_.tasks.warn(task.row, "task",
                                  {fmt::format("The task {} has no arcs.", inQuotes(task.name)),
                                   "Add arcs for what it takes and gives, or delete it."});
            }
        }
        if (!network_.tasks.empty() && std::ranges::none_of(stores_, [](const Store& store) {
                return store.leastAtEnd > store.initial ||
                       store.mostAtEnd.value_or(store.initial) < store.initial;
            })) {
            draft_.states.warn(0, "demand",
                               {"No demand is above its stock, so there is nothing to make.",
                                "Give each product a demand."});
        }
    }

    /// Lifts one limit of an impossible program, and puts it back if that makes it possible.
    bool isNeeded(LinearProgram& program, std::optional<double>& limit,
                  std::optional<double> lifted) {
        const std::optional<double> before = std::exchange(limit, lifted);
        if (before != lifted &&
            (trials_++ >= mostTrials || program.solve(nodes).end != End::Infeasible)) {
            limit = before;
        }
        return limit != lifted;
    }

    /// Narrows an impossible balance down to the demands and the stocks that clash.
    void checkStocks() {
        LinearProgram program = balanceProgram(network_, stores_);
        for (LinearProgram::Row& row : program.rows) {
            row.most.reset();
        }
        if (program.solve(nodes).end != End::Infeasible) {
            return;
        }
        const auto rowOf = [&](StoreId id) -> auto& { return program.rows[indexOf(id)]; };
        std::vector<StoreId> demands;
        for (const StoreId id : stores_.ids()) {
            if (isNeeded(program, rowOf(id).least, -static_cast<double>(stores_[id].initial))) {
                demands.push_back(id);
            }
        }
        const auto blamed = std::ranges::find_if(
            demands, [&](StoreId id) { return stores_[id].leastAtEnd > stores_[id].initial; });
        if (blamed == demands.end()) {
            return;
        }
        const std::string most = mostOf(program, *blamed);
        std::vector<std::string> stocks;
        for (const StoreId id : stores_.ids()) {
            const Store& store = stores_[id];
            if (std::ranges::count(demands, id) == 0 && (store.initial > 0 || !isFilled(store)) &&
                isNeeded(program, rowOf(id).least, std::nullopt)) {
                stocks.push_back(store.state
                                     ? fmt::format("the stock of {} ({})", nameIn(store),
                                                   network_.states[*store.state].stock.toString())
                                     : "the token of " + nameIn(store));
            }
        }
        std::vector<std::string> others;
        for (const StoreId id : demands) {
            if (id != *blamed) {
                others.push_back(nameIn(stores_[id]));
            }
        }
        refuseDemand(stores_[*blamed],
                     fmt::format("{} {} {}{}", stocks.empty() ? "the stock" : listed(stocks),
                                 stocks.size() > 1 ? "are" : "is", most,
                                 others.empty() ? "" : ", beside the demand for " + listed(others)),
                     "Raise the stock, or lower the demand.");
    }

    /// How much of a store the other rows allow, in words.
    std::string mostOf(LinearProgram program, StoreId id) const {
        const Store& store = stores_[id];
        LinearProgram::Row& row = program.rows[indexOf(id)];
        row.least = -static_cast<double>(store.initial);
        for (const auto& [mode, gain] : row.terms) {
            program.variables[mode].cost = -gain;
        }
        const LinearProgram::Solution most = program.solve(nodes);
        if (most.end != End::Optimal) {
            return "not enough";
        }
        const Quanta& quanta = network_.states[*store.state].quanta;
        const Rational count(store.initial - std::llround(*most.bound));
        return fmt::format("enough for at most {} in whole batches",
                           (quanta.remainder + quanta.size * count).toString());
    }

    /// The net can still be played, so this is a warning.
    void checkLeftovers() {
        LinearProgram program = balanceProgram(network_, stores_);
        if (program.solve(nodes).end != End::Infeasible) {
            return;
        }
        std::vector<std::string> limits;
        const Store* first = nullptr;
        for (const StoreId id : stores_.ids()) {
            const Store& store = stores_[id];
            if (isNeeded(program, program.rows[indexOf(id)].most, std::nullopt)) {
                first = first == nullptr ? &store : first;
                limits.push_back(
                    store.state ? fmt::format("more of {} than its capacity of {}", nameIn(store),
                                              network_.states[*store.state].capacity->toString())
                    : store.maxWait ? fmt::format("a token in {} past its max_wait", nameIn(store))
                                    : "two tokens in " + nameIn(store));
            }
        }
        if (first == nullptr) {
            return;
        }
        const std::string cause =
            fmt::format("There is no schedule: whole batches that meet the demand leave {}.",
                        join(limits, ", or "));
        if (first->state) {
            draft_.states.warn(network_.states[*first->state].row, "capacity",
                               {cause, "Raise the capacity, or add a task that takes the rest."});
        } else {
            draft_.places.warn(network_.places[*first->place].row, "place",
                               {cause, "Let a task take each token that the place is given."});
        }
    }

    Draft& draft_;
    const Network& network_;
    Stores stores_;
    IdVector<ModeId, Time> starts_;
    int trials_ = 0;
};

} // namespace

void checkFlow(Draft& draft) {
    FlowCheck(draft).run();
}

} // namespace batchnet::rtn
