// The material balance of a network: what the numbers of batches must be, whatever their times.
#pragma once

#include "core/plant/network.hpp"
#include "core/search/budget.hpp"

namespace batchnet {

using BatchCounts = IdVector<rtn::ModeId, std::int64_t>;

/// For each mode, a number of batches that is enough: any schedule can be cut down to one that has
/// no more, by leaving batches out. So a search within these limits loses no least makespan and no
/// least cost. Empty where no such number is known, as with an unlimited feed into a recycle.
/// Once the budget is spent, it makes do with greater numbers, or none.
IdVector<rtn::ModeId, std::optional<std::int64_t>> enoughBatches(const Network& network,
                                                                 const Budget& budget = {});

/// What a balance makes least.
enum class BalanceAim {
    Load, ///< The time by which the busiest resource can be done.
    Work, ///< The sum of all durations.
    Cost,
};

struct Balance {
    /// Numbers that leave every stock and place as the end of a schedule must. They may still have
    /// no schedule. Empty if none were found.
    std::optional<BatchCounts> counts;
    bool impossible = false; ///< Whether it is proved that there are none.
    double bound = 0;        ///< No schedule does better on the aim. `Load` bounds the makespan.
};

/// Solves an integer program, with a limit on its nodes. Only a large one is cut by the budget.
Balance balanceOf(const Network& network, BalanceAim aim, const Budget& budget = {});

} // namespace batchnet
