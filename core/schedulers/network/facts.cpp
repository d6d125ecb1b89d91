#include "core/schedulers/network/facts.hpp"

#include <algorithm>
#include <numeric>

namespace batchnet::rtn {
namespace {

/// Depth first along the material; a mode met again in a recycle counts as nothing.
void measureChains(Facts& facts) {
    const auto& filled = facts.filled;
    IdVector<ModeId, bool> entered(filled.size());
    std::vector<std::pair<ModeId, bool>> stack;
    for (const ModeId root : filled.ids()) {
        for (stack.emplace_back(root, false); !stack.empty();) {
            const auto [mode, leaving] = stack.back();
            stack.pop_back();
            if (!leaving && entered[mode]) {
                continue;
            }
            if (!leaving) {
                entered[mode] = true;
                stack.emplace_back(mode, true);
            }
            double work = 0;
            double batches = 0;
            for (const StoreId id : filled[mode]) {
                const Store& store = facts.stores[id];
                if (store.place && store.initial > 0) {
                    continue; // It leads back to the start of a cycle.
                }
                for (const Share& taker : store.takers) {
                    work = std::max(work, facts.workLeft[taker.mode]);
                    batches = std::max(batches, facts.batchesLeft[taker.mode]);
                    if (!entered[taker.mode]) {
                        stack.emplace_back(taker.mode, false);
                    }
                }
            }
            if (leaving) {
                facts.workLeft[mode] = work + static_cast<double>(facts.lengthOf(mode));
                facts.batchesLeft[mode] = batches + 1;
            }
        }
    }
}

} // namespace

Facts::Facts(const Network& source, Objective aim, const Budget& budget)
    : network(source), objective(aim), grain(grainOf(source)), stores(storesOf(source)),
      filled(source.modes.size()), earliest(earliestStarts(source, stores)),
      balance(
          balanceOf(source, aim == Objective::Cost ? BalanceAim::Cost : BalanceAim::Load, budget)),
      workLeft(source.modes.size()), batchesLeft(source.modes.size()) {
    if (!balance.counts && !balance.impossible && !budget.spent()) {
        balance.counts = balanceOf(source, BalanceAim::Work, budget).counts;
    }
    for (const StoreId id : stores.ids()) {
        for (const Share& giver : stores[id].givers) {
            filled[giver.mode].push_back(id);
        }
    }
    measureChains(*this);
}

std::int64_t Facts::plannedBatches() const {
    return balance.counts
               ? std::accumulate(balance.counts->begin(), balance.counts->end(), std::int64_t{0})
               : 0;
}

} // namespace batchnet::rtn
