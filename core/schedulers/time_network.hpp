// Order first, then times: decisions are arcs between events, and each event's time is its longest
// path. Arcs may be negative, so a waiting limit can make an earlier operation start later.
#pragma once

#include "core/base/id.hpp"
#include "core/modelling/plan.hpp"

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace batchnet {

enum class NodeId : std::int32_t {};

class TimeNetwork {
public:
    /// Turns are counted in rounds of this many slots.
    static constexpr std::int64_t slotCount = std::int64_t{1} << 28;

    struct Change {
        NodeId node{};
        Instant was;
    };

    struct Mark {
        std::size_t nodes = 0;
        std::size_t arcs = 0;
        std::size_t changes = 0;
    };

    /// A node with a slot, which is even and unique, only takes turns that fall on that slot, so it
    /// never ties with another. A node without one takes odd turns: it ends an operation.
    NodeId add(Instant earliest, std::int64_t slot = 0);

    Instant operator[](NodeId node) const { return nodes_[node].moment; }

    /// Makes the node no earlier than `moment`, and moves all that depend on it.
    void raise(NodeId node, Instant moment);

    /// Keeps `to` at least `lag` after `from` in time or, with no lag given, after it in turn.
    /// Returns false if that contradicts the other arcs; the caller must then undo.
    [[nodiscard]] bool require(NodeId from, NodeId to, std::optional<Time> lag = {});

    Mark mark() const { return {nodes_.size(), arcs_.size(), changes_.size()}; }
    void undo(Mark mark);
    /// Every move so far, oldest first.
    std::span<const Change> changes() const { return changes_; }

private:
    static constexpr std::int32_t none = -1;

    struct Node {
        Instant moment;
        std::int64_t slot = 0;
        std::int32_t lastArc = none;
    };

    struct Arc {
        NodeId from{};
        NodeId to{};
        std::optional<Time> lag;
        std::int32_t previous = none; ///< The arc added before it from the same node.

        Instant after(Instant moment) const { return lag ? Instant{moment.time + *lag} : moment; }
    };

    void lift(NodeId node, Instant moment);
    /// Gives up halfway if `watched` moves in time.
    void raiseUntilMoved(NodeId node, Instant moment, std::optional<NodeId> watched);

    IdVector<NodeId, Node> nodes_;
    std::vector<Arc> arcs_;
    std::vector<Change> changes_;
};

} // namespace batchnet
