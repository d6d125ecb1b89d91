// Cuts a flat plant into the blocks that a list orders: runs that waiting limits and occupied
// units tie together, so that they are placed in one go.
#pragma once

#include "core/schedulers/optimiser/solution.hpp"

#include <map>

namespace batchnet::optimiser {

enum class BlockId : std::int32_t {};

/// One choice of an alternative for each tenancy that a run opens.
struct Mode {
    struct Need {
        Demand demand;
        int total = 0;           ///< With what the run's other tenancies take of that resource.
        std::size_t tenancy = 0; ///< A position in `Run::opens`.
        Grains tenure = 0;
    };
    std::vector<int> choices;
    std::vector<Need> needs;
};

struct Block {
    std::vector<RunId> runs;
    std::vector<BlockId> before;
    std::vector<BlockId> after;
    std::size_t batch = 0;    ///< Numbers the batches of all the orders. A lot is its last one's.
    std::size_t campaign = 0; ///< Likewise.
    std::size_t shape = 0;    ///< Equal for the same work of one order.
    /// Whether its runs may want one resource at once, or it shares a tenancy with another block.
    bool contends = false;
    /// Whether it frees what a lot's batches have gathered in, and so goes as soon as it can.
    bool eager = false;
};

struct Blocks {
    /// In place of a block, for a run that no list moves.
    static constexpr BlockId frozen{-1};

    /// A plant with fixed runs needs a solution. Its fixed runs, and all that they are tied to or
    /// come after, are frozen as they are there.
    Blocks(const FlatPlant& flat, Solution solution);

    Solution base;
    IdVector<BlockId, Block> all; ///< Every tie goes forward.
    IdVector<RunId, BlockId> blockOf;
    IdVector<RunId, const std::vector<Mode>*> modesOf;
    std::size_t shapeCount = 0;

private:
    void cut(const FlatPlant& flat);
    void freeze(const FlatPlant& flat);
    void describe(const FlatPlant& flat);

    std::map<const Task*, std::vector<Mode>> modes_;
};

} // namespace batchnet::optimiser
