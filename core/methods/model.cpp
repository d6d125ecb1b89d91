#include "core/methods/model.hpp"

#include "core/modelling/built_net.hpp"

#include <fmt/core.h>

namespace batchnet {

Model::Model(Plant plant, BuildOptions options)
    : plant_(std::make_shared<const Plant>(std::move(plant))),
      routes_(std::make_shared<const Routes>(*plant_)) {
    try {
        built_ = std::make_shared<const BuiltNet>(buildNet(*plant_, *routes_, options));
    } catch (const NetTooLarge& cause) {
        whyNoNet_ = fmt::format(
            "The plant's net is too large to build: {}. The plant can still be scheduled and "
            "checked. For a net, describe identical units as one resource with a capacity.",
            cause.what());
    }
}

Model::Model(Net net) : drawn_(std::make_shared<const Net>(std::move(net))) {}

const PlantNet* Model::plantNet() const {
    return built_ ? &built_->plantNet : nullptr;
}

const Net* Model::net() const {
    return built_ ? &built_->plantNet.net : drawn_.get();
}

} // namespace batchnet
