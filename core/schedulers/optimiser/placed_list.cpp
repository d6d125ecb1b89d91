#include "core/schedulers/optimiser/placed_list.hpp"

namespace batchnet::optimiser {

PlacedList::PlacedList(const FlatPlant& flat, const Blocks& blocks)
    : flat_(flat), blocks_(blocks), placer_(flat, blocks), precedents_(blocks.shapeCount),
      goalEnds_(flat.goals.size()) {
    double work = 1;
    for (const Run& run : flat.runs) {
        work += static_cast<double>(run.shortest);
    }
    for (const Run& run : flat.runs) {
        shares_.add(static_cast<double>(run.shortest) / work);
    }
    meanDuration_ = work / static_cast<double>(flat.runs.size());
    for (const RunId run : flat.runs.ids()) {
        if (blocks.blockOf[run] == Blocks::frozen) {
            const GoalId goal = flat.runs[run].goal;
            frozenCost_ -= flat.goals[goal].costAt(goalEnds_[goal]);
            goalEnds_[goal] = std::max(goalEnds_[goal], timeOf(placer_.endOf(run)));
            frozenCost_ += flat.goals[goal].costAt(goalEnds_[goal]);
        }
    }
}

bool PlacedList::push(BlockId id, std::span<const std::int16_t> modes) {
    const Block& block = blocks_.all[id];
    const Run& first = flat_.runs[block.runs.front()];
    Precedent& precedent = precedents_[block.shape];
    Grains& goalEnd = goalEnds_[first.goal];
    Frame frame{id, placer_.mark(), precedent, goalEnd, cost(), delay()};

    // The gaps that were too small for the last block of this shape have not grown since.
    const Grains ready = placer_.readyAt(id);
    const Grains floor = ready >= precedent.ready ? precedent.start - first.longest : 0;
    // A later block takes its turn first, so that it may leave a unit as an earlier one enters.
    if (!placer_.place(id, modes, floor, lastTurn / 2 - std::ssize(frames_))) {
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

void PlacedList::popTo(std::size_t size) {
    if (size < frames_.size()) {
        placer_.undo(frames_[size].mark);
    }
    for (; frames_.size() > size; frames_.pop_back()) {
        const Block& block = blocks_.all[frames_.back().block];
        precedents_[block.shape] = frames_.back().precedent;
        goalEnds_[flat_.runs[block.runs.front()].goal] = frames_.back().goalEnd;
    }
}

} // namespace batchnet::optimiser
