// The operation-conflict graph and its maximal cliques: Zhou et al., Algorithms 3 and 4.
#pragma once

#include "core/plant/plant.hpp"

#include <string>
#include <vector>

namespace batchnet {

enum class VertexId : std::int32_t {};
enum class CliqueId : std::int32_t {};

/// One row of one item's recipe.
struct RecipeRow {
    ItemId item{};
    StepId step{};
    auto operator<=>(const RecipeRow&) const = default;
};

struct Clique {
    std::vector<VertexId> operations; ///< Sorted, and at least two.
    /// Consecutive operations of one item, with one lot size: a batch can hold the monitor through.
    bool isRun = false;
};

struct ConflictGraph {
    /// The operations that need states, ordered or not, by item and row.
    IdVector<VertexId, RecipeRow> operations;
    IdVector<VertexId, std::vector<VertexId>> neighbours; ///< Sorted.
    IdVector<CliqueId, Clique> cliques;                   ///< The runs first.
};

inline constexpr std::size_t maxCliques = 10'000;

/// Throws `InputError` where the cliques are too many, or too hard to find.
ConflictGraph conflictGraphOf(const Plant& plant);

const Step& stepAt(const Plant& plant, RecipeRow row);
/// The operation's name, after its item's where another operation in the graph has it too.
IdVector<VertexId, std::string> operationNames(const Plant& plant, const ConflictGraph& graph);

} // namespace batchnet
