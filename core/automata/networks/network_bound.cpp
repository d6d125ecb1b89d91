#include "core/automata/networks/network_bound.hpp"

#include "core/automata/networks/prices.hpp"
#include "core/search/state_space.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace batchnet::automata {
namespace {

using rtn::ModeId;
using rtn::StoreId;

class NetworkBound {
public:
    NetworkBound(const Network& network, const rtn::Stores& stores, NetworkParts parts,
                 Objective objective, const Budget& budget)
        : network_(network), stores_(stores), parts_(std::move(parts)), grain_(grainOf(network)),
          isPriced_(objective == Objective::Cost), modes_(network.modes.size()),
          levels_(stores.size()), free_(network.resources.size()) {
        ModeWeights costs;
        for (const ModeId id : modes_.ids()) {
            modes_[id].duration = grainsOf(network.modes[id].duration);
            costs.add(costOf(network, id));
        }
        for (const StoreId id : stores.ids()) {
            levels_[id].minWait = grainsOf(stores[id].minWait);
            for (const auto& [mode, amount] : stores[id].takers) {
                modes_[mode].inputs.emplace_back(id, amount);
            }
            for (const auto& [mode, amount] : stores[id].givers) {
                modes_[mode].outputs.emplace_back(id, amount);
            }
        }
        if (isPriced_) {
            costPrices_ = pricesWithin(stores, costs);
        } else {
            findTails();
            addPools(budget);
        }
    }

    double operator()(const Situation& situation) {
        Grains makespan = takeStock(situation);
        findStarts(situation);
        for (const StoreId id : stores_.ids()) {
            if (levels_[id].lacking > 0) {
                makespan = std::max(makespan, levels_[id].made);
            }
        }
        if (makespan >= unbounded) {
            return infiniteCost;
        }
        if (isPriced_) {
            return costPrices_ ? lackAt(*costPrices_) : 0;
        }
        for (const Pool& pool : pools_) {
            makespan = std::max(makespan, boundOf(pool, situation.now));
        }
        return makespan >= unbounded
                   ? infiniteCost
                   : static_cast<double>(makespan - situation.now) * grain_.toDouble();
    }

private:
    using Flows = std::vector<std::pair<StoreId, std::int64_t>>;
    struct Mode {
        Grains duration = 0;
        Grains tail = unbounded; ///< From its end until a demand has some of it.
        Flows inputs;
        Flows outputs;
        // For the situation at hand.
        Grains left = 0; ///< Of the batch that runs.
        Grains start = 0;
    };
    struct Level {
        Grains minWait = 0;
        std::int64_t held = 0;
        std::int64_t lacking = 0; ///< Once the running batches have ended; may be negative.
        Grains given = 0;         ///< The soonest that any batch adds to it.
        Grains made = 0;          ///< The same for a batch that has not started.
    };
    /// Something of which the running batches never have more than 1 together.
    struct Pool {
        ModeWeights shares;
        Prices prices;
        std::vector<ModeId> users; ///< Those that lead to a demand.
        Grains tail = unbounded;
    };

    Grains grainsOf(Time time) const { return time.ticks() / grain_.ticks(); }

    void findTails() {
        for (bool changed = true; std::exchange(changed, false);) {
            for (Mode& mode : modes_) {
                const Grains before = mode.tail;
                for (const auto& output : mode.outputs) {
                    const rtn::Store& store = stores_[output.first];
                    mode.tail = store.leastAtEnd > 0 ? 0 : mode.tail;
                    for (const rtn::Share& taker : store.takers) {
                        mode.tail = std::min(mode.tail,
                                             modes_[taker.mode].duration + modes_[taker.mode].tail);
                    }
                }
                changed |= mode.tail < before;
            }
        }
    }

    void addPools(const Budget& budget) {
        for (const rtn::ResourceId resource : network_.resources.ids()) {
            if (budget.spent()) {
                return;
            }
            ModeWeights shares;
            for (const rtn::Mode& mode : network_.modes) {
                shares.add(mode.resource == resource ? 1 : 0);
            }
            addPool(std::move(shares));
        }
        if (std::optional<ModeWeights> shares = bottleneckOf(network_, stores_)) {
            addPool(std::move(*shares));
        }
        for (const StoreId id : stores_.ids()) {
            if (stores_[id].initial > 0 && !stores_[id].givers.empty() && !budget.spent()) {
                addLoop(id);
            }
        }
    }

    /// What the running batches will give is never worth more than all that there was at first.
    void addLoop(StoreId store) {
        const std::optional<Prices> prices = conservedPrices(network_, stores_, store);
        if (!prices) {
            return;
        }
        double worth = 0;
        for (const StoreId id : stores_.ids()) {
            worth += (*prices)[id] * static_cast<double>(stores_[id].initial);
        }
        ModeWeights shares(modes_.size());
        for (const ModeId id : modes_.ids()) {
            for (const auto& [output, amount] : modes_[id].outputs) {
                shares[id] += (*prices)[output] * static_cast<double>(amount) / worth;
            }
        }
        addPool(std::move(shares));
    }

    void addPool(ModeWeights shares) {
        Pool pool;
        ModeWeights work;
        for (const ModeId id : modes_.ids()) {
            work.add(shares[id] * static_cast<double>(modes_[id].duration));
            if (shares[id] > 0 && modes_[id].tail < unbounded) {
                pool.users.push_back(id);
                pool.tail = std::min(pool.tail, modes_[id].tail);
            }
        }
        std::optional<Prices> prices = pricesWithin(stores_, work);
        if (prices && !pool.users.empty()) {
            pool.shares = std::move(shares);
            pool.prices = std::move(*prices);
            pools_.push_back(std::move(pool));
        }
    }

    /// Returns when the running batches have ended.
    Grains takeStock(const Situation& situation) {
        const Configuration& where = situation.where;
        for (const StoreId id : stores_.ids()) {
            const NetworkParts::Store& parts = parts_.stores[id];
            Level& level = levels_[id];
            level.held = parts.stock ? where.values[*parts.stock]
                                     : parts.tokens[indexOf(where.locations[*parts.place])];
            level.lacking = stores_[id].leastAtEnd - level.held;
            level.given = level.made = unbounded;
        }
        std::ranges::fill(free_, situation.now);
        Grains last = situation.now;
        for (const ModeId id : modes_.ids()) {
            Mode& mode = modes_[id];
            const rtn::ResourceId resource = network_.modes[id].resource;
            const auto automaton = static_cast<AutomatonId>(resource);
            mode.left = 0;
            mode.start = unbounded;
            if (where.locations[automaton] != parts_.modes[id].busy) {
                continue;
            }
            const Grains end = std::max(situation.now, situation.resets[automaton] + mode.duration);
            mode.left = end - situation.now;
            free_[resource] = end;
            last = std::max(last, end);
            for (const auto& [store, amount] : mode.outputs) {
                levels_[store].lacking -= amount;
                levels_[store].given = std::min(levels_[store].given, end);
            }
        }
        return last;
    }

    void findStarts(const Situation& situation) {
        for (bool changed = true; std::exchange(changed, false);) {
            for (const ModeId id : modes_.ids()) {
                Mode& mode = modes_[id];
                const std::optional<VariableId> quota = parts_.modes[id].quota;
                Grains start = free_[network_.modes[id].resource];
                for (const auto& [store, amount] : mode.inputs) {
                    const Level& level = levels_[store];
                    start =
                        level.held < amount ? std::max(start, level.given + level.minWait) : start;
                }
                if (start >= mode.start || (quota && situation.where.values[*quota] == 0)) {
                    continue;
                }
                mode.start = start;
                changed = true;
                for (const auto& output : mode.outputs) {
                    Level& level = levels_[output.first];
                    level.made = std::min(level.made, start + mode.duration);
                    level.given = std::min(level.given, level.made);
                }
            }
        }
    }

    /// What is lacking is worth at least this, whatever the rounding of the prices.
    double lackAt(const Prices& prices) const {
        double worth = 0;
        double size = 0;
        for (const StoreId id : stores_.ids()) {
            const double part = prices[id] * static_cast<double>(levels_[id].lacking);
            worth += part;
            size += std::abs(part);
        }
        constexpr double margin = 1e-8;
        return std::max(0.0, worth - margin * size);
    }

    Grains boundOf(const Pool& pool, Grains now) const {
        const double work = std::min(lackAt(pool.prices), static_cast<double>(unbounded));
        if (work <= 0) {
            return 0;
        }
        Grains head = unbounded;
        double running = 0;
        for (const ModeId id : pool.users) {
            head = std::min(head, modes_[id].start);
            running += pool.shares[id] * static_cast<double>(modes_[id].left);
        }
        return std::max(head + static_cast<Grains>(std::ceil(work)) + pool.tail,
                        now + static_cast<Grains>(std::ceil(work + running)));
    }

    const Network& network_;
    const rtn::Stores& stores_;
    NetworkParts parts_;
    Time grain_;
    bool isPriced_ = false;
    IdVector<ModeId, Mode> modes_;
    IdVector<StoreId, Level> levels_;
    IdVector<rtn::ResourceId, Grains> free_;
    std::vector<Pool> pools_;
    std::optional<Prices> costPrices_;
};

} // namespace

RemainingCost networkBound(const Network& network, const rtn::Stores& stores, NetworkParts parts,
                           Objective objective, const Budget& budget) {
    return NetworkBound(network, stores, std::move(parts), objective, budget);
}

} // namespace batchnet::automata
