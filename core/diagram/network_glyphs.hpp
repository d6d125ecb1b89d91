// The shape and the captions of each kind of node, in the notation of Subbiah et al.
#pragma once

#include "core/diagram/network_layout.hpp"

namespace batchnet::diagram {

/// With its centre at the origin.
Glyph glyphOf(const NetworkGraph& graph, PartId node);

/// Puts a row of resources above a task's glyph, for these of its modes, and gives it room for
/// them.
std::vector<Glyph> resourcesAbove(const NetworkGraph& graph, Glyph& task,
                                  const std::vector<PartId>& modes);

bool isRound(Part::Kind kind);

} // namespace batchnet::diagram
