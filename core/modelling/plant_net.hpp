// The timed Petri net of a plant, with what each of its nodes stands for.
#pragma once

#include "core/modelling/conflicts.hpp"
#include "core/net/net.hpp"
#include "core/plant/plant.hpp"

#include <optional>
#include <string>
#include <vector>

namespace batchnet {

struct BuildOptions {
    /// Whether to leave out the nodes that do not affect behaviour.
    bool simplify = true;
    MonitorRule monitors = MonitorRule::Held;
    /// By default holding durations for a plant, and its own rule for a drawn net. Enabling
    /// durations give a plant's compact net, which is always simplified.
    std::optional<DurationRule> durations;
};

enum class NodeKind {
    // Places
    Resource,   ///< The free units of `resource`.
    Monitor,    ///< The token that the operations of `clique` share.
    Start,      ///< An order's batches, stamped with its release.
    Waiting,    ///< Batches between two steps.
    Precedence, ///< Batches between the two sides of a row of `precedences`.
    Running,    ///< Batches in an operation.
    Finished,   ///< Batches that are done; the goal marking counts these.
    // Transitions
    Operation, ///< Carries an operation's duration.
    Move,      ///< Moves a batch out of the unit where it waited, as its operation starts.
    End,       ///< Ends an operation. Simplification merges it into the operation.
    Gate,      ///< Splits, joins, or takes or frees a held unit, in no time.
    // Both
    Changeover, ///< What `resource` was last used for and is ready for, and the step between.
    Downtime,   ///< A period for which `resource` is down.
};

struct NodeRole {
    NodeKind kind = NodeKind::Resource;
    std::optional<ResourceId> resource; ///< For resource, changeover and downtime nodes.
    std::optional<OrderId> order;       ///< For all other nodes but monitors.
    /// The recipe that a node of an order belongs to. Empty for the order's own nodes.
    std::optional<ItemId> item;
    int copy = 1; ///< Of `item`, where the net draws its copies apart.
    /// For a transition, its recipe row if it has one. For a place, the row that fills it.
    std::optional<StepId> step;
    std::string label;  ///< A short caption, such as `Op20`; the node's name is unique and longer.
    std::string detail; ///< The units that tell it from its siblings, such as `R22`; often empty.
    std::optional<CliqueId> clique;
};

/// A weighted sum of tokens that no firing may change, known from the plant alone.
struct Conservation {
    std::string subject; ///< `resource R21`, `route of order Blue`, `precedence in row 2 ...`
    std::vector<std::pair<PlaceId, TokenCount>> weights; ///< Sorted by place.
    TokenCount sum = 0;
};

struct PlantNet {
    Net net;
    IdVector<PlaceId, NodeRole> places;
    IdVector<TransitionId, NodeRole> transitions;
    /// The tokens that the plant's capacities and quantities call for in each place at first.
    IdVector<PlaceId, TokenCount> expectedTokens;
    /// Together they cover every place.
    std::vector<Conservation> conservations;
};

} // namespace batchnet
