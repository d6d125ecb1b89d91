#include "core/schedulers/optimiser/plant_landscape.hpp"

#include <cmath>

namespace batchnet::optimiser {

PlantLandscape::PlantLandscape(const FlatPlant& flat, const Blocks& blocks, Incumbent& incumbent,
                               std::string_view finder)
    : flat_(flat), blocks_(blocks), incumbent_(incumbent), finder_(finder), lists_(flat, blocks),
      placer_(flat, blocks), precedents_(blocks.shapeCount), goalEnds_(flat.goals.size()),
      acceptedPlacings_(flat.runs.size()) {
    double work = 1;
    for (const Run& run : flat.runs) {
        work += static_cast<double>(run.shortest);
    }
    for (const Run& run : flat.runs) {
        shares_.add(static_cast<double>(run.shortest) / work);
    }
    double weight = 0;
    for (const Goal& goal : flat.goals) {
        weight += static_cast<double>(goal.weight);
    }
    // Most moves leave the objective as it is, so the mean end of all the work breaks the ties.
    constexpr double delayShare = 0.3;
    delayWeight_ = delayShare * weight;
    scale_ = work / static_cast<double>(flat.runs.size()) * weight /
             std::sqrt(static_cast<double>(flat.goals.size()));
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

bool PlantLandscape::push(BlockId id, const Genome& genome) {
    const Block& block = blocks_.all[id];
    const Run& first = flat_.runs[block.runs.front()];
    Precedent& precedent = precedents_[block.shape];
    Grains& goalEnd = goalEnds_[first.goal];
    Frame frame{id, placer_.mark(), precedent, goalEnd};
    if (!frames_.empty()) {
        frame.cost = frames_.back().cost;
        frame.delay = frames_.back().delay;
    }

    // The gaps that were too small for the last block of this shape have not grown since.
    const Grains ready = placer_.readyAt(id);
    const Grains floor = ready >= precedent.ready ? precedent.start - first.longest : 0;
    // A later block takes its turn first, so that it may leave a unit as an earlier one enters.
    if (!placer_.place(id, genome.modes, floor, lastTurn / 2 - std::ssize(frames_))) {
        placer_.undo(frame.mark);
        return false;
    }
    precedent = {ready, timeOf(placer_.starts()[block.runs.front()])};
    for (const RunId run : block.runs) {
        const Grains end = timeOf(placer_.endOf(run));
        goalEnd = std::max(goalEnd, end + flat_.runs[run].tail);
        frame.delay += shares_[run] * static_cast<double>(end);
    }
    const Goal& goal = flat_.goals[first.goal];
    frame.cost += goal.costAt(goalEnd) - goal.costAt(frame.goalEnd);
    frames_.push_back(frame);
    return true;
}

void PlantLandscape::popTo(std::size_t size) {
    if (size < frames_.size()) {
        placer_.undo(frames_[size].mark);
    }
    for (; frames_.size() > size; frames_.pop_back()) {
        const Block& block = blocks_.all[frames_.back().block];
        precedents_[block.shape] = frames_.back().precedent;
        goalEnds_[flat_.runs[block.runs.front()].goal] = frames_.back().goalEnd;
    }
}

double PlantLandscape::evaluate(const Genome& genome, double ceiling) {
    const std::size_t size = genome.order.size();
    popTo(agreement(genome, placed_, frames_.size()));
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
    for (std::size_t position = unmoved
                                    ? std::min(frames_.size(), agreement(genome, accepted_, size))
                                    : frames_.size();
         position < size; ++position) {
        if (unmoved && position >= lastChange) {
            return score_ = acceptedScore_;
        }
        const BlockId block{genome.order[position]};
        if (position == frames_.size() &&
            (!push(block, genome) ||
             static_cast<double>(frames_.back().cost) + delayWeight_ * frames_.back().delay >
                 ceiling)) {
            return hopeless;
        }
        unmoved = unmoved && std::ranges::all_of(blocks_.all[block].runs, [&](RunId run) {
                      return placingOf(run) == acceptedPlacings_[run];
                  });
    }
    if (frames_.back().cost < incumbent_.cost()) {
        incumbent_.offer(solutionOf(flat_, placer_.starts(), placer_.choices()), finder_);
    }
    return score_ = static_cast<double>(frames_.back().cost) + delayWeight_ * frames_.back().delay;
}

void PlantLandscape::accept() {
    accepted_ = placed_;
    if (frames_.size() == placed_.order.size()) {
        acceptedScore_ = score_;
        for (const RunId run : flat_.runs.ids()) {
            acceptedPlacings_[run] = placingOf(run);
        }
    }
}

} // namespace batchnet::optimiser
