#include "core/methods/infeasibility.hpp"

#include "core/base/problem.hpp"
#include "core/base/text.hpp"
#include "core/methods/replanning.hpp"

#include <algorithm>

namespace batchnet {

std::vector<std::string> conflictBehind(const Model& model, const Result& result,
                                        const RunOptions& options) {
    if (result.status != Status::Infeasible || model.plant() == nullptr) {
        return {};
    }
    try {
        return conflictIn(model, Budget(std::min(options.timeLimit, Seconds(3)), options.stop));
    } catch (const InputError&) {
        return {}; // The plant is too large for the solver.
    }
}

Result withConflict(const Model& model, Result result, const RunOptions& options) {
    if (const auto conflict = conflictBehind(model, result, options); !conflict.empty()) {
        result.reason += " With the recipes, these cannot all hold: " + join(conflict, " ");
    }
    return result;
}

} // namespace batchnet
