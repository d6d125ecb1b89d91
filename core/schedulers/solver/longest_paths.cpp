#include "core/schedulers/solver/longest_paths.hpp"

#include <algorithm>
#include <ranges>

namespace batchnet::solver {

void followLongestPaths(Solver& solver, Arcs arcs, Value mostRise) {
    std::map<Side, Value> lows;
    std::vector<Side> finished;
    for (const auto& entry : arcs) {
        for (std::vector<std::pair<Side, bool>> stack{{entry.first, false}}; !stack.empty();) {
            const auto [side, leaving] = stack.back();
            stack.pop_back();
            if (leaving) {
                finished.push_back(side);
            } else if (lows.emplace(side, solver.low(side)).second) {
                stack.emplace_back(side, true);
                for (const auto& [to, weight] : arcs[side]) {
                    stack.emplace_back(to, false);
                }
            }
        }
    }
    constexpr int mostSweeps = 30;
    bool raised = true;
    for (int sweep = 0; sweep < mostSweeps && std::exchange(raised, false); ++sweep) {
        for (const Side from : std::views::reverse(finished)) {
            for (const auto& [to, weight] : arcs[from]) {
                const Value low = std::min(lows[from] + weight, solver.low(to) + mostRise);
                raised |= low > lows[to];
                lows[to] = std::max(lows[to], low);
            }
        }
    }
    for (const auto& [side, low] : lows) {
        solver.addClause({atLeast(side, low)});
    }
}

} // namespace batchnet::solver
