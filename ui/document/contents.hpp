// The immutable parts of a document. Each is made off the UI thread and then only read.
#pragma once

#include "core/io/source.hpp"
#include "core/methods/model.hpp"
#include "core/methods/result.hpp"
#include "core/modelling/layout.hpp"

#include <optional>
#include <vector>

namespace batchnet::ui {

struct Contents {
    Source source;
    Problems problems;          ///< From reading and from validation.
    std::optional<Model> model; ///< Empty if `problems` has an error.
    /// Numbers each order's product, from 0 in the order of first mention. It picks the colour.
    IdVector<OrderId, int> products;

    /// Each is null where there is none.
    const Tables* tables() const { return std::get_if<Tables>(&source.content); }
    const Plant* plant() const { return model ? model->plant() : nullptr; }
    const PlantNet* plantNet() const { return model ? model->plantNet() : nullptr; }
    const Net* net() const { return model ? model->net() : nullptr; }
};

Contents contentsOf(Source source, BuildOptions options);

/// The model's net with a position for every node.
struct Drawing {
    Net net;
    std::vector<Lane> lanes;
};

/// The model must have a net.
Drawing drawingOf(const Model& model);

struct Outcome {
    Result result;
    /// The transition whose firing each of the schedule's operations is.
    std::vector<std::optional<TransitionId>> transitions;
};

Outcome outcomeOf(const Model& model, Result result);

} // namespace batchnet::ui
