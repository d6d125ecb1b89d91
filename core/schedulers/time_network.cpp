#include "core/schedulers/time_network.hpp"

namespace batchnet {
namespace {

Instant onSlot(Instant moment, std::int64_t slot) {
    constexpr std::int64_t mask = TimeNetwork::slotCount - 1;
    return {moment.time, slot == 0 ? moment.turn | 1 : moment.turn + ((slot - moment.turn) & mask)};
}

} // namespace

NodeId TimeNetwork::add(Instant earliest, std::int64_t slot) {
    return nodes_.add({onSlot(earliest, slot), slot});
}

void TimeNetwork::lift(NodeId node, Instant moment) {
    if (nodes_[node].moment < moment) {
        changes_.push_back({node, nodes_[node].moment});
        nodes_[node].moment = onSlot(moment, nodes_[node].slot);
    }
}

void TimeNetwork::raise(NodeId node, Instant moment) {
    raiseUntilMoved(node, moment, std::nullopt);
}

void TimeNetwork::raiseUntilMoved(NodeId node, Instant moment, std::optional<NodeId> watched) {
    const Time was = watched ? (*this)[*watched].time : Time();
    // The log of changes doubles as the queue of nodes whose arcs are still to follow.
    std::size_t next = changes_.size();
    for (lift(node, moment); next < changes_.size() && (!watched || (*this)[*watched].time == was);
         ++next) {
        const Node& from = nodes_[changes_[next].node];
        for (std::int32_t arc = from.lastArc; arc != none; arc = arcs_[arc].previous) {
            lift(arcs_[arc].to, arcs_[arc].after(from.moment));
        }
    }
}

bool TimeNetwork::require(NodeId from, NodeId to, std::optional<Time> lag) {
    const Arc arc{from, to, lag, nodes_[from].lastArc};
    // If raising `to` raises `from`, the arc closes a positive cycle. The exception is a move in
    // time that shuffles turns on its way, and that cannot happen twice.
    for (int round = 0; round < 2; ++round) {
        const Instant before = (*this)[from];
        raiseUntilMoved(to, arc.after(before), from);
        if ((*this)[from] == before) {
            nodes_[from].lastArc = static_cast<std::int32_t>(arcs_.size());
            arcs_.push_back(arc);
            return true;
        }
        if ((*this)[from].time > before.time) {
            break;
        }
    }
    return false;
}

void TimeNetwork::undo(Mark mark) {
    for (; changes_.size() > mark.changes; changes_.pop_back()) {
        nodes_[changes_.back().node].moment = changes_.back().was;
    }
    for (; arcs_.size() > mark.arcs; arcs_.pop_back()) {
        nodes_[arcs_.back().from].lastArc = arcs_.back().previous;
    }
    nodes_.truncate(mark.nodes);
}

} // namespace batchnet
