// How a user has rearranged a generated net. It goes by names, and so outlives changes to the
// plant.
#pragma once

#include "core/net/net.hpp"

#include <map>
#include <tuple>

namespace batchnet {

/// Only what differs from the automatic layout.
struct Arrangement {
    /// An arc's place, transition and kind.
    using ArcKey = std::tuple<std::string, std::string, ArcKind>;

    std::map<std::string, Point> places;
    std::map<std::string, Point> transitions;
    std::map<ArcKey, std::vector<Point>> bends;
    std::vector<Note> notes;

    bool operator==(const Arrangement&) const = default;
};

/// The arcs of a node that is moved lose the bends of the automatic layout.
Net arranged(Net automatic, const Arrangement& arrangement);

/// What turns `automatic` into `drawn`, which has the same nodes and arcs. It keeps what `earlier`
/// says of nodes that these nets lack, since they may come back.
Arrangement arrangementOf(const Net& automatic, const Net& drawn, Arrangement earlier);

} // namespace batchnet
