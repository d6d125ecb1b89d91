#include "core/schedulers/replanning/conflict.hpp"

namespace batchnet::replanning {

/// Leaves out ever smaller stretches of the list, for as long as the rest is still refuted.
std::vector<Constraint> leastConflict(const Constraints& constraints, const Anchor& anchor,
                                      const Budget& budget) {
    constexpr std::uint64_t conflicts = 2000;
    std::vector<Constraint> kept = constraints.all();
    for (std::ptrdiff_t length = std::ssize(kept); length > 0;
         length = length == 1 ? 0 : (length + 1) / 2) {
        for (std::ptrdiff_t first = 0; first < std::ssize(kept) && !budget.spent();) {
            std::vector<Constraint> rest = kept;
            rest.erase(rest.begin() + first,
                       rest.begin() + std::min(first + length, std::ssize(rest)));
            const FlatPlant flat = constraints.plantUnder(rest);
            if (Repair(flat, anchor, 1).begin(budget, conflicts) == ClauseSearch::End::Refuted) {
                kept = std::move(rest);
            } else {
                first += length;
            }
        }
    }
    return kept;
}

} // namespace batchnet::replanning
