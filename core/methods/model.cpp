#include "core/methods/model.hpp"

#include "core/base/text.hpp"
#include "core/modelling/built_net.hpp"
#include "core/modelling/compact_form.hpp"
#include "core/modelling/compiled_net.hpp"
#include "core/modelling/monitors.hpp"
#include "core/net/hybrid_form.hpp"
#include "core/net/timed_rule.hpp"
#include "core/net/unfolding.hpp"

#include <fmt/core.h>

namespace batchnet {
namespace {

/// Only the hybrid firing rule knows them.
void requireNoLeastWait(const Net& net) {
    for (const Place& place : net.places) {
        if (place.minWait > Time()) {
            throw InputError(Problem{
                .cause = fmt::format("The place {} has a least wait, but no node is continuous.",
                                     inQuotes(place.name)),
                .remedy = "Add a continuous place, or clear the wait and give the transition "
                          "before it a duration."});
        }
    }
}

} // namespace

Model::Model(Plant plant, BuildOptions options)
    : options_(options), plant_(std::make_shared<const Plant>(std::move(plant))),
      conflicts_(std::make_shared<const ConflictGraph>(conflictGraphOf(*plant_))),
      monitored_(conflicts_->operations.empty() ? plant_
                                                : std::make_shared<const Plant>(withMonitors(
                                                      *plant_, *conflicts_, options.monitors))),
      routes_(std::make_shared<const Routes>(*monitored_)) {
    if (options.durations == DurationRule::Enabling) {
        if (Problems problems = beyondCompactForm(*monitored_, *routes_); !problems.empty()) {
            throw InputError(std::move(problems));
        }
        options_.simplify = true;
    }
    try {
        BuiltNet built = buildNet(*monitored_, *routes_, options_);
        nameMonitors(*plant_, *conflicts_, built.plantNet);
        built_ = std::make_shared<const BuiltNet>(std::move(built));
    } catch (const NetTooLarge& cause) {
        whyNoNet_ = fmt::format(
            "The plant's net is too large to build: {}. The plant can still be scheduled and "
            "checked. For a net, describe identical units as one resource with a capacity.",
            cause.what());
    }
}

Model::Model(Net net, BuildOptions options) : options_(options) {
    net.durations = options.durations.value_or(net.durations);
    if (const auto cause =
            net.durations == DurationRule::Enabling ? beyondEnabling(net) : std::nullopt) {
        throw InputError(Problem{.cause = *cause, .remedy = "Use holding durations."});
    }
    if (needsUnfolding(net)) {
        if (isHybrid(net)) {
            throw InputError(
                Problem{.cause = "The net has both variable amounts and continuous flow.",
                        .remedy = "Give each batch a transition of a fixed amount."});
        }
        unfolding_ = std::make_shared<const Unfolding>(net);
    }
    isHybrid(net) ? requireHybridForm(net) : requireNoLeastWait(net);
    drawn_ = std::make_shared<const Net>(std::move(net));
}

const PlantNet* Model::plantNet() const {
    return built_ ? &built_->plantNet : nullptr;
}

const Net* Model::net() const {
    return built_ ? &built_->plantNet.net : compiled_ ? &compiled_->net : drawn_.get();
}

const Net* Model::ordinaryNet() const {
    return unfolding_ ? &unfolding_->net : net();
}

} // namespace batchnet
