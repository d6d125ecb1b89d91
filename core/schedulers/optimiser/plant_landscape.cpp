#include "core/schedulers/optimiser/plant_landscape.hpp"

#include <cmath>

namespace batchnet::optimiser {

PlantLandscape::PlantLandscape(const FlatPlant& flat, const Blocks& blocks, Incumbent& incumbent,
                               std::string_view finder)
    : flat_(flat), blocks_(blocks), incumbent_(incumbent), finder_(finder), lists_(flat, blocks),
      list_(flat, blocks), acceptedPlacings_(flat.runs.size()) {
    double weight = 0;
    for (const Goal& goal : flat.goals) {
        weight += static_cast<double>(goal.weight);
    }
    // Most moves leave the objective as it is, so the mean end of all the work breaks the ties.
    constexpr double delayShare = 0.3;
    delayWeight_ = delayShare * weight;
    scale_ = list_.meanDuration() * weight / std::sqrt(static_cast<double>(flat.goals.size()));
}

std::vector<Genome> PlantLandscape::seeds() {
    std::vector<Genome> seeds = lists_.byCampaigns();
    if (const auto solution = incumbent_.standing().solution) {
        seeds.insert(seeds.begin(), lists_.following(*solution));
    }
    return seeds;
}

/// Successive changes lie near each other, so that most of what is placed can stay.
int PlantLandscape::mutate(Genome& genome, Random& random) {
    const int size = static_cast<int>(genome.order.size());
    cursor_ = (cursor_ + random.between(0, 2 + size / 64)) % size;
    return lists_.mutate(genome, cursor_, random);
}

bool PlantLandscape::sameAt(const Genome& genome, const Genome& other, std::size_t position) const {
    return genome.order[position] == other.order[position] &&
           std::ranges::all_of(blocks_.all[BlockId{genome.order[position]}].runs, [&](RunId run) {
               return genome.modes[indexOf(run)] == other.modes[indexOf(run)];
           });
}

/// The length of the start that two lists share, up to `most`.
std::size_t PlantLandscape::agreement(const Genome& genome, const Genome& other,
                                      std::size_t most) const {
    const bool sameModes = genome.modes == other.modes;
    std::size_t count = 0;
    while (count < most &&
           (sameModes ? genome.order[count] == other.order[count] : sameAt(genome, other, count))) {
        ++count;
    }
    return count;
}

double PlantLandscape::evaluate(const Genome& genome, double ceiling) {
    const std::size_t size = genome.order.size();
    list_.popTo(agreement(genome, placed_, list_.size()));
    placed_ = genome;

    // A change that moves nothing up to its last position moves nothing after it either.
    bool unmoved = acceptedScore_ < hopeless;
    std::size_t lastChange = size;
    if (unmoved) {
        const bool sameModes = genome.modes == accepted_.modes;
        while (lastChange > 0 &&
               (sameModes ? genome.order[lastChange - 1] == accepted_.order[lastChange - 1]
                          : sameAt(genome, accepted_, lastChange - 1))) {
            --lastChange;
        }
    }
    for (std::size_t position = unmoved ? std::min(list_.size(), agreement(genome, accepted_, size))
                                        : list_.size();
         position < size; ++position) {
        if (unmoved && position >= lastChange) {
            return score_ = acceptedScore_;
        }
        const BlockId block{genome.order[position]};
        if (position == list_.size() &&
            (!list_.push(block, genome.modes) ||
             static_cast<double>(list_.cost()) + delayWeight_ * list_.delay() > ceiling)) {
            return hopeless;
        }
        unmoved = unmoved && std::ranges::all_of(blocks_.all[block].runs, [&](RunId run) {
                      return placingOf(run) == acceptedPlacings_[run];
                  });
    }
    if (list_.cost() < incumbent_.cost()) {
        incumbent_.offer(solutionOf(flat_, list_.placer().starts(), list_.placer().choices()),
                         finder_);
    }
    return score_ = static_cast<double>(list_.cost()) + delayWeight_ * list_.delay();
}

void PlantLandscape::accept() {
    accepted_ = placed_;
    if (list_.size() == placed_.order.size()) {
        acceptedScore_ = score_;
        for (const RunId run : flat_.runs.ids()) {
            acceptedPlacings_[run] = placingOf(run);
        }
    }
}

} // namespace batchnet::optimiser
