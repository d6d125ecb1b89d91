#include "core/schedulers/solver/weighted_sum.hpp"

namespace batchnet::solver {

void WeightedSum::explain(const Solver& solver, const Term* except) {
    premises_.clear();
    for (const Term& term : terms_) {
        if (&term != except && solver.low(term.side) > term.origin) {
            premises_.push_back(atLeast(term.side, solver.low(term.side)));
        }
    }
}

bool WeightedSum::propagate(Solver& solver) {
    Value slack = limit_;
    for (const Term& term : terms_) {
        slack -= term.weight * (solver.low(term.side) - term.origin);
    }
    if (slack < 0) {
        explain(solver, nullptr);
        return solver.fail(premises_);
    }
    constexpr std::size_t mostTerms = 200; // Explanations grow with the square of this.
    for (std::size_t i = 0; terms_.size() <= mostTerms && i < terms_.size(); ++i) {
        const Term& term = terms_[i];
        if (const Value high = solver.low(term.side) + slack / term.weight;
            high < solver.high(term.side)) {
            explain(solver, &term);
            solver.infer(atMost(term.side, high), premises_);
        }
    }
    return true;
}

} // namespace batchnet::solver
