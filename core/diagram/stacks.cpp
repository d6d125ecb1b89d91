#include "core/diagram/stacks.hpp"

#include "core/base/random.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>

namespace batchnet::diagram {
namespace {

using Stack = std::vector<std::size_t>;

/// Attempts at an order times the size of the graph.
constexpr std::size_t effort = 9000;
constexpr std::size_t mostAttempts = 40;
constexpr double passageGap = 11;

class Stacker {
public:
    explicit Stacker(std::vector<Slot>& slots) : slots_(slots), rank_(slots.size()) {
        for (std::size_t slot = 0; slot < slots.size(); ++slot) {
            stacks_.resize(std::max(stacks_.size(), slots[slot].column + 1));
            stacks_[slots[slot].column].push_back(slot);
            size_ += 1 + slots[slot].after.size();
        }
    }

    /// The first attempt starts from the given order, and wins a tie.
    void order() {
        Random random(1);
        std::vector<Stack> best;
        std::size_t fewest = std::numeric_limits<std::size_t>::max();
        const std::size_t attempts = std::clamp<std::size_t>(effort / size_, 1, mostAttempts);
        for (std::size_t attempt = 0; attempt < attempts && fewest > 0; ++attempt) {
            for (Stack& stack : stacks_) {
                for (std::size_t i = 1; attempt > 0 && i < stack.size(); ++i) {
                    std::swap(stack[i], stack[random.next() % (i + 1)]);
                }
                number(stack);
            }
            for (int round = 0; round < 6; ++round) {
                sweep(round % 2 == 0);
                swapNeighbours(round % 3 == 1);
                if (const std::size_t count = crossings(); count < fewest) {
                    fewest = count;
                    best = stacks_;
                }
            }
        }
        stacks_ = std::move(best);
        keepFirstOnTop();
    }

    /// Least squares first. Reweighting then makes a link that is nearly level quite so.
    void space(double gap) {
        const int rounds = size_ > effort ? 10 : 60;
        for (int round = 0; round < 2 * rounds; ++round) {
            for (std::size_t i = 0; i < stacks_.size(); ++i) {
                settle(stacks_[round % 2 == 0 ? i : stacks_.size() - 1 - i], gap, round >= rounds);
            }
        }
    }

private:
    void number(const Stack& stack) {
        for (std::size_t i = 0; i < stack.size(); ++i) {
            rank_[stack[i]] = i;
        }
    }

    /// A picture and its mirror image cross alike, so take the one that reads like the input.
    void keepFirstOnTop() {
        std::int64_t descents = 0;
        for (const Stack& stack : stacks_) {
            for (std::size_t i = 1; i < stack.size(); ++i) {
                if (!slots_[stack[i]].isPassage && !slots_[stack[i - 1]].isPassage) {
                    descents += stack[i] < stack[i - 1] ? 1 : -1;
                }
            }
        }
        if (descents > 0) {
            std::ranges::for_each(stacks_, std::ranges::reverse);
        }
    }

    /// Sorts each column by the mean rank of its neighbours. Those without any keep their places.
    void sweep(bool rightwards) {
        for (std::size_t i = 0; i < stacks_.size(); ++i) {
            Stack& stack = stacks_[rightwards ? i : stacks_.size() - 1 - i];
            std::vector<std::pair<double, std::size_t>> keyed;
            Stack places;
            for (const std::size_t slot : stack) {
                const Stack& others = rightwards ? slots_[slot].before : slots_[slot].after;
                double sum = 0;
                for (const std::size_t other : others) {
                    sum += static_cast<double>(rank_[other]);
                }
                if (!others.empty()) {
                    keyed.emplace_back(sum / static_cast<double>(others.size()), slot);
                    places.push_back(rank_[slot]);
                }
            }
            std::ranges::stable_sort(keyed, {}, [](const auto& each) { return each.first; });
            for (std::size_t k = 0; k < keyed.size(); ++k) {
                stack[places[k]] = keyed[k].second;
            }
            number(stack);
        }
    }

    /// Among the links of two slots, with the first above the second.
    std::size_t crossingsOf(std::size_t upper, std::size_t lower) const {
        std::size_t count = 0;
        for (const auto side : {&Slot::before, &Slot::after}) {
            for (const std::size_t a : slots_[upper].*side) {
                count += std::ranges::count_if(slots_[lower].*side,
                                               [&](std::size_t b) { return rank_[a] > rank_[b]; });
            }
        }
        return count;
    }

    void swapNeighbours(bool evenInATie) {
        bool improved = true;
        for (int pass = 0; pass < 8 && improved; ++pass) {
            improved = false;
            for (Stack& stack : stacks_) {
                for (std::size_t i = 1; i < stack.size(); ++i) {
                    const std::size_t now = crossingsOf(stack[i - 1], stack[i]);
                    const std::size_t swapped = crossingsOf(stack[i], stack[i - 1]);
                    if (swapped < now || (evenInATie && now > 0 && swapped == now)) {
                        std::swap(rank_[stack[i - 1]], rank_[stack[i]]);
                        std::swap(stack[i - 1], stack[i]);
                        improved = improved || swapped < now;
                    }
                }
            }
        }
    }

    std::size_t crossings() const {
        std::size_t count = 0;
        for (const Stack& stack : stacks_) {
            Stack ends; // Of the links of the slots above, sorted.
            for (const std::size_t slot : stack) {
                for (const std::size_t next : slots_[slot].after) {
                    count += ends.end() - std::ranges::upper_bound(ends, rank_[next]);
                }
                for (const std::size_t next : slots_[slot].after) {
                    ends.insert(std::ranges::upper_bound(ends, rank_[next]), rank_[next]);
                }
            }
        }
        return count;
    }

    /// Moves a column as near to its neighbours as its order allows, by pooling adjacent violators.
    void settle(const Stack& stack, double gap, bool straightens) {
        struct Pool {
            double weight = 0;
            double sum = 0;
            std::size_t first = 0;
            double mean() const { return sum / weight; }
        };
        std::vector<Pool> pools;
        std::vector<double> offsets(stack.size());
        for (std::size_t i = 0; i < stack.size(); ++i) {
            const Slot& slot = slots_[stack[i]];
            if (i > 0) {
                const Slot& upper = slots_[stack[i - 1]];
                offsets[i] = offsets[i - 1] + upper.below + slot.above +
                             (upper.isPassage || slot.isPassage ? passageGap : gap);
            }
            Pool pool{1e-9, 1e-9 * (slot.y - offsets[i]), i};
            for (const Stack* side : {&slot.before, &slot.after}) {
                for (const std::size_t index : *side) {
                    const Slot& other = slots_[index];
                    const double weight =
                        (slot.isPassage && other.isPassage ? 3 : 1) /
                        (straightens ? std::max(std::abs(other.y - slot.y), 0.3) : 1);
                    pool.weight += weight;
                    pool.sum += weight * (other.y - offsets[i]);
                }
            }
            for (; !pools.empty() && pools.back().mean() > pool.mean(); pools.pop_back()) {
                const Pool& last = pools.back();
                pool = {pool.weight + last.weight, pool.sum + last.sum, last.first};
            }
            pools.push_back(pool);
        }
        for (std::size_t i = stack.size(); i-- > 0;) {
            if (i < pools.back().first) {
                pools.pop_back();
            }
            slots_[stack[i]].y = pools.back().mean() + offsets[i];
        }
    }

    std::vector<Slot>& slots_;
    std::vector<Stack> stacks_;
    Stack rank_; ///< Of each slot in its stack.
    std::size_t size_ = 1;
};

} // namespace

void stackSlots(std::vector<Slot>& slots, double gap) {
    Stacker stacker(slots);
    stacker.order();
    stacker.space(gap);
    for (Slot& slot : slots) {
        slot.y = std::round(slot.y);
    }
}

} // namespace batchnet::diagram
