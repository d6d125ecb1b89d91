// What the checker's small searches share: a bound on their work, and a search for an order.
#pragma once

#include "core/base/random.hpp"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <unordered_set>
#include <vector>

namespace batchnet::checking {

/// The work that one check may spend on going back. Going forward is free, so size is no obstacle.
class Effort {
public:
    /// False once nothing is left.
    bool spend(std::size_t work) {
        spent_ += work;
        return !exhausted();
    }
    bool exhausted() const { return spent_ > 50'000'000; }

private:
    std::size_t spent_ = 0;
};

/// Sets of numbers are told apart by the exclusive or of their members' fingerprints.
inline std::uint64_t fingerprintOf(std::size_t number) {
    return Random(number).next();
}

/// Makes moves, depth first, until `puzzle` is solved. If it cannot be, leaves it at the deepest
/// dead end. A puzzle has `solved()`, `moveAfter(tried)`, `make(move)`, `undo(move)`, a
/// `fingerprint()` of its state, and a `breadth()`: the moves that `moveAfter` may look at.
template <typename Puzzle>
bool solve(Puzzle& puzzle, Effort& effort) {
    constexpr std::size_t costOfRemembering = 50;
    std::vector<std::size_t> path;
    std::vector<std::size_t> deepest;
    std::unordered_set<std::uint64_t> deadEnds;
    std::optional<std::size_t> tried;
    while (!puzzle.solved()) {
        const bool known = deadEnds.contains(puzzle.fingerprint());
        if (const auto move = known ? std::nullopt : puzzle.moveAfter(tried)) {
            puzzle.make(path.emplace_back(*move));
            tried.reset();
            continue;
        }
        if (path.size() > deepest.size()) {
            deepest = path;
        }
        if (path.empty() || !effort.spend(puzzle.breadth() + costOfRemembering)) {
            for (; !path.empty(); path.pop_back()) {
                puzzle.undo(path.back());
            }
            for (const std::size_t move : deepest) {
                puzzle.make(move);
            }
            return false;
        }
        deadEnds.insert(puzzle.fingerprint());
        tried = path.back();
        path.pop_back();
        puzzle.undo(*tried);
    }
    return true;
}

} // namespace batchnet::checking
