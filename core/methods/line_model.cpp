// The model of a line.
#include "core/methods/model.hpp"

#include "core/modelling/line_net.hpp"

namespace batchnet {

Model::Model(Line line, BuildOptions options)
    : options_(options), line_(std::make_shared<const Line>(std::move(line))),
      lineNet_(std::make_shared<const LineNet>(lineNetOf(*line_))),
      compiled_(lineNet_, &lineNet_->compiled) {
    if (options.durations == DurationRule::Enabling) {
        throw InputError(
            Problem{.cause = "Enabling durations cannot express the cycle times of a line.",
                    .remedy = "Use holding durations."});
    }
}

} // namespace batchnet
