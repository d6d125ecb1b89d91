// Ranks the solver's flags by how much they took part in recent conflicts.
#pragma once

#include "core/schedulers/solver/literal.hpp"

#include <vector>

namespace batchnet::solver {

class Activities {
public:
    void addVariable();
    /// Makes a flag one to decide, or one again after it was taken off the top.
    void enqueue(Side side);
    void bump(Side side, double share = 1);
    void decay();

    bool isActive(Side side) const { return activities_[variableOf(side)] > 0; }
    bool empty() const { return heap_.empty(); }
    Side top() const { return static_cast<Side>(2 * heap_.front()); }
    void pop();

private:
    static constexpr int absent = -1;
    static int variableOf(Side side) { return static_cast<int>(side) / 2; }
    void raise(int variable);

    std::vector<double> activities_;
    std::vector<int> positions_;
    std::vector<int> heap_;
    double step_ = 1;
};

} // namespace batchnet::solver
