// A net with a position for every node: its own, from its plant's structure, or from Graphviz.
#pragma once

#include "core/methods/model.hpp"
#include "core/modelling/layout.hpp"
#include "core/net/arrangement.hpp"

#include <stop_token>

namespace batchnet {

struct Drawing {
    Net net;
    std::vector<Lane> lanes;
    /// A generated net as it is before any rearranging. Null for a drawn net.
    std::shared_ptr<const Net> automatic;
};

/// The model must have a generated net.
Drawing drawingOf(const Model& model, const Arrangement& arrangement);
/// Keeps the positions that the net has.
Drawing drawingOf(Net net, const std::stop_token& stop = {});

/// Lays the whole net out from left to right with Graphviz's `dot`, below its notes. Where `dot`
/// is missing, too slow or stopped, it uses `placeNodes` and returns false.
bool layOutAfresh(Net& net, const std::stop_token& stop = {});

} // namespace batchnet
