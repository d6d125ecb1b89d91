// What each operation needs of each resource, and which operations stand in each other's way:
// Zhou et al.'s Algorithms 2 and 3, extended to ordinary resources.
#pragma once

#include "core/modelling/conflicts.hpp"

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace batchnet {

enum class TriangleId : std::int32_t {}; ///< An operation of the diagram.
enum class NeedId : std::int32_t {};
enum class ConflictId : std::int32_t {};

/// From the weakest to the strongest.
enum class ConflictKind {
    Competes, ///< They draw on one resource, but have alternatives or fit in it together.
    Resource, ///< Both must take a resource that has no room for both.
    State,    ///< They need a valve or tank in different states.
};

/// `competes`, `resource` or `state`.
std::string_view nameOf(ConflictKind kind);

struct OperationDiagram {
    struct Operation {
        RecipeRow row;
        std::string name;             ///< After its item's, where another operation has it too.
        std::optional<OrderId> order; ///< The first that calls for it.
    };

    struct Need {
        TriangleId operation{};
        ResourceId resource{};
        std::optional<int> state; ///< Empty where the operation takes the resource.
        bool avoidable = false;   ///< Some alternative does without it.
    };

    struct Conflict {
        TriangleId first{};
        TriangleId second{}; ///< After `first`.
        ConflictKind kind{}; ///< The strongest of its reasons.
    };

    IdVector<TriangleId, Operation> operations; ///< By item and row.
    IdVector<NeedId, Need> needs;               ///< By operation.
    IdVector<ConflictId, Conflict> conflicts;   ///< Sorted. Empty where `cut` is set.
    bool cut = false;                           ///< There are more than `maxConflicts`.

    /// The row must be an operation's.
    TriangleId triangleOf(RecipeRow row) const;
};

inline constexpr std::size_t maxConflicts = 100'000;

OperationDiagram operationDiagramOf(const Plant& plant);

struct ConflictReason {
    ResourceId resource{};
    ConflictKind kind{};
    std::string text; ///< `o1.1 needs v1 open; o2.1 needs it closed`
};

/// The strongest first.
std::vector<ConflictReason> reasonsOf(const Plant& plant, const OperationDiagram& diagram,
                                      ConflictId conflict);

/// The valves and tanks that these operations need in different states, sorted.
std::vector<ResourceId> contestedBy(const Plant& plant, std::span<const RecipeRow> rows);

/// Whether the operation may take the resource, or needs it in some state.
bool involves(const Step& step, ResourceId resource);

/// False for a valve or tank that has states and that no operation takes.
IdVector<ResourceId, bool> ordinaryResources(const Plant& plant);

} // namespace batchnet
