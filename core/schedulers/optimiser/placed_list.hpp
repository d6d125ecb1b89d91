// The start of a list of blocks, placed, with what it costs so far. It grows and shrinks at its
// end.
#pragma once

#include "core/schedulers/optimiser/placer.hpp"

namespace batchnet::optimiser {

class PlacedList {
public:
    PlacedList(const FlatPlant& flat, const Blocks& blocks);

    /// Returns false, and changes nothing, if the block fits nowhere.
    bool push(BlockId id, std::span<const std::int16_t> modes);
    void popTo(std::size_t size);

    std::size_t size() const { return frames_.size(); }
    const Placer& placer() const { return placer_; }
    /// No list that begins so costs less.
    Cost cost() const { return frames_.empty() ? frozenCost_ : frames_.back().cost; }
    /// The sum of each run's end times its share of all the work.
    double delay() const { return frames_.empty() ? 0 : frames_.back().delay; }
    double meanDuration() const { return meanDuration_; }

private:
    /// When the last block of a shape was ready, and when it started.
    struct Precedent {
        Grains ready = 0;
        Grains start = 0;
    };

    /// What placing a block replaced, and the sums after it.
    struct Frame {
        BlockId block{};
        std::size_t mark = 0;
        Precedent precedent;
        Grains goalEnd = 0;
        Cost cost = 0;
        double delay = 0;
    };

    const FlatPlant& flat_;
    const Blocks& blocks_;
    Placer placer_;
    IdVector<RunId, double> shares_;
    double meanDuration_ = 0;
    std::vector<Frame> frames_;
    std::vector<Precedent> precedents_;
    IdVector<GoalId, Grains> goalEnds_;
    Cost frozenCost_ = 0;
};

} // namespace batchnet::optimiser
