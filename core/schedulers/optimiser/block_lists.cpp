#include "core/schedulers/optimiser/block_lists.hpp"

#include "core/schedulers/optimiser/placer.hpp"

#include <array>
#include <cmath>
#include <numeric>

namespace batchnet::optimiser {

BlockLists::BlockLists(const FlatPlant& flat, const Blocks& blocks)
    : flat_(flat), blocks_(blocks), ofShape_(blocks.shapeCount), emitted_(blocks.all.size()) {
    std::size_t batches = 1;
    for (const BlockId id : blocks.all.ids()) {
        ofShape_[blocks.all[id].shape].push_back(id);
        batches = std::max(batches, blocks.all[id].batch + 1);
    }
    blocksPerBatch_ = static_cast<double>(blocks.all.size()) / static_cast<double>(batches);
    hasModes_ =
        std::ranges::any_of(blocks.modesOf, [](const auto* modes) { return modes->size() > 1; });
}

template <typename Key>
Genome BlockLists::sortedBy(Key key) {
    Genome genome{std::vector<int>(blocks_.all.size()),
                  std::vector<std::int16_t>(flat_.runs.size(), Placer::anyMode)};
    std::iota(genome.order.begin(), genome.order.end(), 0);
    std::ranges::stable_sort(genome.order, {},
                             [&](int block) { return key(blocks_.all[BlockId{block}]); });
    repair(genome);
    return genome;
}

Genome BlockLists::following(const Solution& solution) {
    return sortedBy([&](const Block& block) { return solution.starts[block.runs.front()]; });
}

std::vector<Genome> BlockLists::byCampaigns() {
    const auto share = [&](const Block& block) {
        const Run& run = flat_.runs[block.runs.front()];
        return static_cast<double>(run.batch - run.batch % flat_.campaignSize(run.order)) /
               flat_.plant.orders[run.order].quantity;
    };
    const auto urgency = [&](const Block& block) {
        const Order& order = flat_.plant.orders[orderOf(block)];
        const Goal& goal = flat_.goals[flat_.runs[block.runs.front()].goal];
        return std::tuple(goal.weight == 0, goal.due,
                          order.quantity / static_cast<double>(std::max<Cost>(goal.weight, 1)));
    };
    return {sortedBy(share), sortedBy(urgency), sortedBy([&](const Block& block) {
                return flat_.plant.orders[orderOf(block)].release;
            })};
}

/// Appends a block after all that it follows, and then the eager blocks that waited for it.
void BlockLists::emit(BlockId id, std::vector<int>& order) {
    const auto isEmitted = [&](BlockId block) { return emitted_[block] != 0; };
    for (pending_.assign(1, id); !pending_.empty();) {
        const BlockId top = pending_.back();
        const Block& block = blocks_.all[top];
        if (const auto missing = std::ranges::find_if_not(block.before, isEmitted);
            missing != block.before.end()) {
            pending_.push_back(*missing);
            continue;
        }
        pending_.pop_back();
        if (std::exchange(emitted_[top], 1) == 0) {
            order.push_back(static_cast<int>(top));
            for (const BlockId next : block.after) {
                if (blocks_.all[next].eager &&
                    std::ranges::all_of(blocks_.all[next].before, isEmitted)) {
                    pending_.push_back(next);
                }
            }
        }
    }
}

void BlockLists::repair(Genome& genome) {
    seen_.assign(ofShape_.size(), 0);
    std::ranges::fill(emitted_, 0);
    spare_.clear();
    for (const int listed : genome.order) {
        const Block& block = blocks_.all[BlockId{listed}];
        const BlockId id = ofShape_[block.shape][seen_[block.shape]++];
        if (!blocks_.all[id].eager && emitted_[id] == 0) {
            emit(id, spare_);
        }
    }
    genome.order.swap(spare_);
}

/// Moves the blocks that belong, in their order, to just before the position `target`.
template <typename Belongs>
void BlockLists::gather(Genome& genome, int target, Belongs belongs) {
    spare_.clear();
    moved_.clear();
    std::ptrdiff_t at = 0;
    for (int position = 0; position < std::ssize(genome.order); ++position) {
        const bool moves = belongs(blockAt(genome, position), position);
        (moves ? moved_ : spare_).push_back(genome.order[position]);
        at += !moves && position < target ? 1 : 0;
    }
    spare_.insert(spare_.begin() + at, moved_.begin(), moved_.end());
    genome.order.swap(spare_);
}

/// Spreads the blocks of each batch over the positions that the other had.
void BlockLists::exchange(Genome& genome, std::size_t batch, std::size_t other) {
    std::array<std::vector<int>, 2> positions;
    for (int position = 0; position < std::ssize(genome.order); ++position) {
        if (const std::size_t own = blockAt(genome, position).batch; own == batch || own == other) {
            positions.at(own == batch ? 0 : 1).push_back(position);
        }
    }
    spare_.clear();
    std::array<std::size_t, 2> taken{};
    for (int position = 0; position < std::ssize(genome.order); ++position) {
        const std::size_t own = blockAt(genome, position).batch;
        if (own != batch && own != other) {
            spare_.push_back(genome.order[position]);
            continue;
        }
        const std::vector<int>& places = positions.at(own == batch ? 0 : 1);
        const std::vector<int>& guests = positions.at(own == batch ? 1 : 0);
        std::size_t& next = taken.at(own == batch ? 1 : 0);
        const auto passed =
            static_cast<std::size_t>(std::ranges::find(places, position) - places.begin() + 1);
        for (; next * places.size() < passed * guests.size(); ++next) {
            spare_.push_back(genome.order[guests[next]]);
        }
    }
    genome.order.swap(spare_);
}

void BlockLists::changeMode(Genome& genome, const Block& block, Random& random) const {
    const int size = static_cast<int>(block.runs.size());
    for (int i = 0, first = random.between(0, size - 1); i < size; ++i) {
        const RunId run = block.runs[(first + i) % size];
        if (const int count = static_cast<int>(blocks_.modesOf[run]->size()); count > 1) {
            std::int16_t& mode = genome.modes[indexOf(run)];
            mode = mode == Placer::anyMode ? static_cast<std::int16_t>(random.between(0, count - 1))
                                           : Placer::anyMode;
            return;
        }
    }
}

int BlockLists::mutate(Genome& genome, int position, Random& random) {
    const int size = static_cast<int>(genome.order.size());
    const int moved = genome.order[position];
    const Block& block = blockAt(genome, position);
    // Every scale of distance is as likely as any other.
    const auto distance = [&](double least) {
        return static_cast<int>(least * std::pow(std::max(1.0, size / least), random.fraction()));
    };
    const auto target = [&](double least) {
        return std::clamp(random.chance(0.5) ? position - distance(least)
                                             : position + 1 + distance(least),
                          0, size);
    };
    // Each chance is among the moves that are left.
    if (hasModes_ && random.chance(0.15)) {
        changeMode(genome, block, random);
        return moved;
    }
    if (random.chance(0.5)) {
        for (const RunId run : block.runs) {
            genome.modes[indexOf(run)] = Placer::anyMode;
        }
    }
    if (random.chance(0.3)) {
        gather(genome, target(1), [&](const Block&, int at) { return at == position; });
    } else if (random.chance(0.4)) {
        const Block& other = blockAt(genome, std::min(target(blocksPerBatch_), size - 1));
        if (orderOf(other) != orderOf(block)) {
            exchange(genome, block.batch, other.batch);
        }
    } else if (random.chance(0.6)) {
        const bool whole = random.chance(0.3);
        gather(genome, target(blocksPerBatch_), [&](const Block& other, int) {
            return whole ? other.campaign == block.campaign : other.batch == block.batch;
        });
    } else if (random.chance(0.5)) {
        const auto reach = static_cast<std::size_t>(
            std::pow(flat_.plant.orders[orderOf(block)].quantity + 1, random.fraction()));
        gather(genome, target(blocksPerBatch_), [&](const Block& other, int) {
            return other.batch + reach >= block.batch && other.batch <= block.batch + reach &&
                   orderOf(other) == orderOf(block);
        });
    } else {
        const int last = position + distance(1) / 2;
        gather(genome, target(blocksPerBatch_),
               [&](const Block&, int at) { return at >= position && at <= last; });
    }
    repair(genome);
    return moved;
}

} // namespace batchnet::optimiser
