// Plays a schedule through with other durations, on the same units and in the same order of work.
#pragma once

#include "core/base/random.hpp"
#include "core/methods/model.hpp"
#include "core/schedule/schedule.hpp"

namespace batchnet {

/// An operation starts as soon as all that it follows allows, unless the schedule holds it back
/// beyond that: then it keeps its time, or starts sooner only to keep a waiting limit. A unit is
/// taken only if its planned use fits before the next downtime, and work under way is finished.
class Rehearsal {
public:
    /// The model has a plant. Throws `InputError` if the schedule does not pass the checker.
    Rehearsal(const Model& model, const Schedule& schedule);

    /// Multiplies each duration that was not measured by a factor of its own, drawn evenly from
    /// 1 - spread to 1 + spread. The result lasts until the next call.
    const Schedule& play(double spread, Random& random);
    /// For each order: whether a batch waited longer than it may when last played.
    IdVector<OrderId, bool> brokenLimits() const;
    IdVector<OrderId, bool> ordersWithLimits() const;

private:
    class Builder;

    struct Arc {
        std::size_t from = 0;
        bool fromStart = false;
        Time gap;
    };

    /// The operations come first, and then points of no duration at which several arcs meet.
    struct Node {
        Time start;
        Time end;
        Time planned;
        Time duration;
        Time release;
        bool isHeldBack = false;
        std::vector<Arc> arcs;
        std::vector<Arc> limits; ///< Each `gap` is the longest wait after that operation.
        std::vector<std::pair<ResourceId, Time>> uses; ///< Of those with downtime, and how long.
    };

    struct Limit {
        std::vector<std::size_t> from;
        std::vector<std::size_t> to;
        Time longest;
    };

    void sortNodes();
    Time timeAfter(const Arc& arc) const;
    Time earliest(const Node& node) const;
    Time clearOfDowntime(const Node& node, Time start) const;

    Model model_;
    Schedule played_;
    std::vector<Node> nodes_;
    std::vector<std::size_t> order_; ///< Each after those that it follows, but for cycles.
    std::vector<Limit> limits_;
};

} // namespace batchnet
