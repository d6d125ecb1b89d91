// Keeps a sum of variables with positive weights within a limit that can be lowered.
#pragma once

#include "core/schedulers/solver/solver.hpp"

namespace batchnet::solver {

class WeightedSum final : public Propagator {
public:
    struct Term {
        Side side{};
        Value weight = 1;
        Value origin = 0; ///< The term counts from here.
    };

    WeightedSum(std::vector<Term> terms, Value limit) : terms_(std::move(terms)), limit_(limit) {}

    /// Only right after a restart.
    void lowerLimit(Value limit) { limit_ = limit; }
    bool propagate(Solver& solver) override;

private:
    void explain(const Solver& solver, const Term* except);

    std::vector<Term> terms_;
    Value limit_;
    std::vector<Literal> premises_;
};

} // namespace batchnet::solver
