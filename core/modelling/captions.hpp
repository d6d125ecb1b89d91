// The names and roles of the nodes in one order's part of the net.
#pragma once

#include "core/modelling/plant_net.hpp"
#include "core/modelling/variants.hpp"

#include <string>

namespace batchnet {

struct Caption {
    std::string name;
    NodeRole role;
};

class Captions {
public:
    Captions(const Plant& plant, const Route& route, OrderId order)
        : plant_(plant), route_(route), order_(order) {}

    /// A node of the work order itself.
    Caption ofOrder(NodeKind kind, const std::string& label) const;
    Caption ofChannel(const Channel& channel, const Colour& colour) const;
    /// `phase` is empty for the task's main transition, and tells its other nodes apart.
    Caption ofTask(TaskId task, const Station& station, const Variant& variant, NodeKind kind,
                   const std::string& phase) const;

private:
    Caption base(TaskId id, NodeKind kind) const;
    std::string labelOf(TaskId id) const;

    const Plant& plant_;
    const Route& route_;
    OrderId order_;
};

} // namespace batchnet
