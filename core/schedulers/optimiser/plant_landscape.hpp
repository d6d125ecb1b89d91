// A plant as a landscape: a list of blocks decodes by placing them in that order.
#pragma once

#include "core/schedulers/optimiser/block_lists.hpp"
#include "core/schedulers/optimiser/incumbent.hpp"
#include "core/schedulers/optimiser/placed_list.hpp"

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
    struct Placing {
        Grains start = -1;
        int mode = 0;
        bool operator==(const Placing&) const = default;
    };

    std::size_t agreement(const Genome& genome, const Genome& other, std::size_t most) const;
    bool sameAt(const Genome& genome, const Genome& other, std::size_t position) const;
    Placing placingOf(RunId run) const {
        return {timeOf(list_.placer().starts()[run]), list_.placer().modeOf(run)};
    }

    const FlatPlant& flat_;
    const Blocks& blocks_;
    Incumbent& incumbent_;
    std::string_view finder_;
    BlockLists lists_;
    PlacedList list_;
    double scale_ = 1;
    double delayWeight_ = 0;
    int cursor_ = 0;

    Genome placed_; ///< What is placed is a start of this.
    double score_ = hopeless;

    Genome accepted_;
    IdVector<RunId, Placing> acceptedPlacings_;
    double acceptedScore_ = hopeless;
};

} // namespace batchnet::optimiser
