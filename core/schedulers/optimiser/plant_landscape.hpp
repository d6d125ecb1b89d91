// A plant as a landscape: a list of blocks decodes by placing them in that order.
#pragma once

#include "core/schedulers/optimiser/block_lists.hpp"
#include "core/schedulers/optimiser/incumbent.hpp"
#include "core/schedulers/optimiser/placer.hpp"

namespace batchnet::optimiser {

class PlantLandscape final : public Landscape {
public:
    PlantLandscape(const FlatPlant& flat, const Blocks& blocks, Incumbent& incumbent,
                   std::string_view finder);

    std::vector<Genome> seeds() override;
    int mutate(Genome& genome, Random& random) override;
    void repair(Genome& genome) override { lists_.repair(genome); }
    double evaluate(const Genome& genome, double ceiling) override;
    void accept() override;
    double scale() const override { return scale_; }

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
        double delay = 0; ///< The sum of each run's end times its share of all the work.
    };

    struct Placing {
        Grains start = -1;
        int mode = 0;
        bool operator==(const Placing&) const = default;
    };

    std::size_t agreement(const Genome& genome, const Genome& other, std::size_t most) const;
    bool sameAt(const Genome& genome, const Genome& other, std::size_t position) const;
    bool push(BlockId id, const Genome& genome);
    void popTo(std::size_t size);
    Placing placingOf(RunId run) const {
        return {timeOf(placer_.starts()[run]), placer_.modeOf(run)};
    }

    const FlatPlant& flat_;
    const Blocks& blocks_;
    Incumbent& incumbent_;
    std::string_view finder_;
    BlockLists lists_;
    Placer placer_;
    IdVector<RunId, double> shares_;
    double scale_ = 1;
    double delayWeight_ = 0;
    int cursor_ = 0;

    std::vector<Frame> frames_;
    std::vector<Precedent> precedents_;
    IdVector<GoalId, Grains> goalEnds_;
    Genome placed_; ///< The frames are a prefix of this.
    double score_ = hopeless;

    Genome accepted_;
    IdVector<RunId, Placing> acceptedPlacings_;
    double acceptedScore_ = hopeless;
};

} // namespace batchnet::optimiser
