// The immutable parts of a document. Each is made off the UI thread and then only read.
#pragma once

#include "core/io/drawing.hpp"
#include "core/io/source.hpp"
#include "core/methods/model.hpp"
#include "core/methods/result.hpp"
#include "core/modelling/layout.hpp"
#include "core/modelling/layout/figure.hpp"
#include "core/schedule/history.hpp"

#include <optional>
#include <vector>

namespace batchnet::ui {

struct Contents {
    Source source;
    BuildOptions options;
    Problems problems;          ///< From reading and from validation.
    std::optional<Model> model; ///< Empty if `problems` has an error.
    /// Numbers each order's product, from 0 in the order of first mention. It picks the colour.
    IdVector<OrderId, int> products;
    IdVector<ResourceId, bool> ordinary;         ///< See `ordinaryResources`.
    IdVector<VertexId, std::string> vertexNames; ///< Of the operations in cliques.
    /// The input is valid, but the options cannot express it.
    bool beyondOptions = false;

    /// Each is null where there is none.
    const Tables* tables() const { return std::get_if<Tables>(&source.content); }
    const Plant* plant() const { return model ? model->plant() : nullptr; }
    const PlantNet* plantNet() const { return model ? model->plantNet() : nullptr; }
    const Net* net() const { return model ? model->net() : nullptr; }
    const Network* network() const { return model ? model->network() : nullptr; }
    const Line* line() const { return model ? model->line() : nullptr; }
    const CompiledNet* compiled() const { return model ? model->compiled() : nullptr; }
    /// Whether there are tables of that kind, valid or not.
    bool is(PlantKind kind) const { return tables() != nullptr && kindOf(*tables()) == kind; }

    /// Whether some resource has states.
    bool hasStates() const;
    /// The operations of a clique, and whether a batch keeps its monitor through them.
    std::vector<RecipeRow> rowsOf(CliqueId clique) const;
    bool holdsMonitor(CliqueId clique) const;
    /// The rule that the options ask for, or else the input's own.
    DurationRule durations() const;
};

Contents contentsOf(Source source, BuildOptions options);

/// A plant's operation-resource diagram and conflict graph, laid out.
struct Diagrams {
    OperationDiagram diagram;
    Figure needs;
    Figure conflicts;
};

Diagrams diagramsOf(const Plant& plant);

struct Outcome {
    Result result;
    /// The transition whose firing each of the schedule's operations is.
    std::vector<std::optional<TransitionId>> transitions;
    std::vector<Time> events; ///< Where the clock stops, sorted. Empty if nothing was found.
    IdVector<ResourceId, StateUsage> states;
};

Outcome outcomeOf(const Model& model, Result result);

} // namespace batchnet::ui
