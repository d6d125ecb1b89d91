// Lists of a plant's blocks, and the moves between them. Like tokens, the batches of an order are
// anonymous: the first block of a shape in a list is always the first batch's.
#pragma once

#include "core/schedulers/optimiser/blocks.hpp"
#include "core/schedulers/optimiser/landscape.hpp"
#include "core/schedulers/optimiser/solution.hpp"

namespace batchnet::optimiser {

class BlockLists {
public:
    BlockLists(const FlatPlant& flat, const Blocks& blocks);

    /// In the order in which a solution starts them.
    Genome following(const Solution& solution);
    /// Whole campaigns: of the orders in turn, and of one order after another.
    std::vector<Genome> byCampaigns();

    /// Changes the list near that position, and returns the block that it moved.
    int mutate(Genome& genome, int position, Random& random);
    void repair(Genome& genome);

private:
    const Block& blockAt(const Genome& genome, int position) const {
        return blocks_.all[BlockId{genome.order[position]}];
    }
    OrderId orderOf(const Block& block) const { return flat_.runs[block.runs.front()].order; }

    template <typename Key>
    Genome sortedBy(Key key);
    template <typename Belongs>
    void gather(Genome& genome, int target, Belongs belongs);
    void exchange(Genome& genome, std::size_t batch, std::size_t other);
    void changeMode(Genome& genome, const Block& block, Random& random) const;
    void emit(BlockId id, std::vector<int>& order);

    const FlatPlant& flat_;
    const Blocks& blocks_;
    std::vector<std::vector<BlockId>> ofShape_;
    double blocksPerBatch_ = 1;
    bool hasModes_ = false;

    std::vector<int> spare_;
    std::vector<int> moved_;
    std::vector<std::size_t> seen_;
    IdVector<BlockId, std::uint8_t> emitted_;
    std::vector<BlockId> pending_;
};

} // namespace batchnet::optimiser
