// The model of a resource-task network.
#include "core/methods/model.hpp"

#include "core/base/problem.hpp"
#include "core/modelling/network_net.hpp"

namespace batchnet {

Model::Model(Network network, BuildOptions options)
    : options_(options), network_(std::make_shared<const Network>(std::move(network))),
      networkNet_(std::make_shared<const NetworkNet>(netOf(*network_))), compiled_(networkNet_) {
    if (options.durations == DurationRule::Enabling) {
        throw InputError(Problem{.cause = "A batch of a network takes its inputs as it starts, "
                                          "which enabling durations cannot express.",
                                 .remedy = "Use holding durations."});
    }
}

} // namespace batchnet
