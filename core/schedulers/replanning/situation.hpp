// A plant with an old schedule laid over it: what is fixed, what may move, and where that was.
#pragma once

#include "core/schedulers/replanning/constraints.hpp"
#include "core/schedulers/replanning/numbering.hpp"

namespace batchnet::replanning {

class Situation {
public:
    /// `plant` has its monitors. `time` is one more that must be exact. Throws `InputError` where
    /// the optimiser cannot hold the plant.
    Situation(const Plant& plant, Routes routes, Objective objective, Baseline baseline,
              Time time = {});
    Situation(const Situation&) = delete;
    Situation& operator=(const Situation&) = delete;

    /// Without its surplus, and with now rounded up if it is too fine for the optimiser.
    const Baseline& baseline() const { return baseline_; }
    const Numbering& numbering() const { return numbering_; }
    /// With nothing fixed.
    const FlatPlant& free() const { return *free_; }
    const OldWork& old() const { return old_; }

    /// The fixed operations that the recipes have no run for, on those resources and for that long.
    std::vector<std::size_t> misfits() const;
    /// For the operations that have started or are pinned, of which none is a misfit.
    std::vector<Fix> fixes() const;
    Fix fixOf(std::size_t operation, Fix::Cause cause, Time start, const Choices& choices) const;
    Constraints constraintsWith(std::vector<Fix> fixes) const;

    /// The old choices, and then each with one other alternative for a term of the operation.
    std::vector<Choices> waysOf(std::size_t operation) const;

private:
    Baseline baseline_;
    Numbering numbering_;
    Routes routes_;
    std::unique_ptr<const FlatPlant> free_;
    OldWork old_;
};

} // namespace batchnet::replanning
