#include "core/methods/unfolded.hpp"

#include "core/methods/tree_plans.hpp"
#include "core/net/unfolding.hpp"

namespace batchnet {
namespace {

Result folded(const Model& model, Result result) {
    result.firings = model.unfolding()->folded(std::move(result.firings));
    std::ranges::move(fitWarnings(*model.net(), result.firings),
                      std::back_inserter(result.warnings));
    if (result.plans) {
        TreePlans plans = *result.plans;
        for (TreePlan& plan : plans.plans) {
            plan.result = folded(model, std::move(plan.result));
        }
        result.plans = std::make_shared<const TreePlans>(std::move(plans));
    }
    return result;
}

} // namespace

Result solveUnfolded(const Method& method, const Request& request) {
    const Model& model = request.model;
    const Model ordinary(model.unfolding()->net, model.options());
    return folded(model, method.solve({ordinary, request.options, request.budget,
                                       request.lowerBound, [&](const Result& better) {
                                           request.improved(folded(model, better));
                                       }}));
}

} // namespace batchnet
