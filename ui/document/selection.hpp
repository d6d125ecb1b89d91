// The one thing that is selected in a document, and what it stands for in each view.
#pragma once

#include "core/modelling/operation_diagram.hpp"
#include "core/net/net.hpp"

#include <optional>
#include <set>
#include <string>
#include <variant>

namespace batchnet::ui {

class Document;

enum class OperationId : std::int32_t {}; ///< A position in `Schedule::operations`.
enum class FiringId : std::int32_t {};    ///< A position in `Result::firings`.
enum class InvariantId : std::int32_t {}; ///< A position in `Verification::invariants`.

/// A wait, a changeover or downtime, by its position in the resource's `Usage::spans`.
struct SpanRef {
    ResourceId resource{};
    std::size_t index = 0;
    bool operator==(const SpanRef&) const = default;
};

/// A place in the tables, as a `Problem` names it.
struct CellRef {
    std::string table;
    int row = 0;
    std::string column;
    bool operator==(const CellRef&) const = default;
};

/// Some nodes that an analysis singles out, with what it has to say of them.
struct NodeSet {
    std::string title;
    std::string kind;
    std::vector<std::pair<std::string, std::string>> facts;
    std::vector<PlaceId> places;
    std::vector<TransitionId> transitions;
    bool operator==(const NodeSet&) const = default;
};

using Selection =
    std::variant<std::monostate, OperationId, SpanRef, FiringId, PlaceId, TransitionId, ResourceId,
                 OrderId, InvariantId, CellRef, TriangleId, ConflictId, CliqueId, NodeSet>;

/// Whether the selection is a bar of the Gantt chart, and so ends with its schedule.
bool isBar(const Selection& selection);

/// What the views light up for a selection.
struct Highlight {
    std::set<PlaceId> places;
    std::set<TransitionId> transitions;
    std::set<OperationId> operations; ///< For a selected operation, all those of its batches.
    std::set<RecipeRow> rows;         ///< The triangles of the Conflicts view.
    std::set<ResourceId> resources;   ///< Those that the selection is about, if any.
    std::optional<CliqueId> clique;
    std::optional<CellRef> cell;
};

Highlight highlightOf(const Document& document, const Selection& selection);

} // namespace batchnet::ui
