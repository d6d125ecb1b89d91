// The edits of a network's tables that its drawing offers. Each changes a copy of the graph's
// tables, gives the key of the part to choose next, and throws `BadCell` to refuse.
#pragma once

#include "core/diagram/network_graph.hpp"

namespace batchnet::diagram {

/// A cell that can be typed in place.
struct Field {
    PartId part{};
    std::string column;
    bool operator==(const Field&) const = default;
};

/// The name first. A task's include those of its modes.
std::vector<Field> fieldsOf(const NetworkGraph& graph, PartId id);
bool isName(const NetworkGraph& graph, const Field& field);
std::string textOf(const NetworkGraph& graph, const Field& field);

/// A new name reaches all that uses the old one. Any other text is taken as it is, and validation
/// judges it.
std::string setField(Tables& tables, const NetworkGraph& graph, const Field& field,
                     std::string_view text);

/// A state, task, place or resource with an unused name, such as `S1`.
std::string addNode(Tables& tables, const NetworkGraph& graph, Part::Kind kind);
/// Gives a row to a name that only arcs have.
std::string define(Tables& tables, const NetworkGraph& graph, PartId unknown, Part::Kind kind);

/// What usually follows a node: a state follows a task, and a task any other.
inline Part::Kind kindAfter(const Part& node) {
    return node.kind == Part::Kind::Task ? Part::Kind::State : Part::Kind::Task;
}
/// What `connect` would put between two nodes: a state between tasks, and a task between others.
std::optional<Part::Kind> kindBetween(const Part& from, const Part& to);
/// Adds an arc, or lets a resource run a task: in a further mode, if it has one already. Where a
/// task's inputs or outputs were equal shares, they stay so.
std::string connect(Tables& tables, const NetworkGraph& graph, PartId from, PartId to);
/// A new node, connected to one that is there.
std::string addNeighbour(Tables& tables, const NetworkGraph& graph, PartId node, Part::Kind kind,
                         bool before);

std::string reverseArc(Tables& tables, const NetworkGraph& graph, PartId arc);
/// With the arcs of the nodes. A task outlasts its last resource.
void removeParts(Tables& tables, const NetworkGraph& graph, const Keys& keys);

} // namespace batchnet::diagram
