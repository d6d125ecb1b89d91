// Draws the nodes of the resources: their places in one band, and grids for the rest.
#pragma once

#include "core/modelling/layout/block.hpp"

namespace batchnet::layout {

/// The height of a band of that width.
double bandHeight(const std::vector<Node>& nodes, const Indices& places, double width);

/// Puts each place above or below the middle of the operations that use it, which have their `x`.
Block resourceBand(const std::vector<Node>& nodes, const Indices& places, double width);

/// The changeover nodes of one resource as a matrix: a row for each state that it comes from, and a
/// column for each that it goes to.
Block changeoverGrid(const Resource& resource, const std::vector<Node>& nodes,
                     const Indices& members);

/// The downtime nodes of one resource, each period from left to right.
Block downtimeGrid(const Resource& resource, const std::vector<Node>& nodes,
                   const Indices& members);

} // namespace batchnet::layout
