// The picture of a resource-task network, in the notation of Subbiah et al.
#pragma once

#include "core/diagram/network_layout.hpp"
#include "core/diagram/network_marks.hpp"
#include "core/io/sketch_pad.hpp"

namespace batchnet {

/// What a window adds to the plain picture.
struct NetworkLook {
    Inks inks;
    diagram::Keys chosen;
    diagram::Faults faults;
    std::optional<diagram::NetworkMoment> moment;
};

/// Of what lies in the area, from back to front.
std::vector<Shape> shapesOf(const diagram::NetworkGraph& graph,
                            const diagram::NetworkLayout& layout, const NetworkLook& look,
                            const diagram::Box& area);

} // namespace batchnet
