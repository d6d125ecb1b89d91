// The building blocks for resources: capacity, changeovers and downtime.
#pragma once

#include "core/modelling/built_net.hpp"
#include "core/modelling/net_writer.hpp"

namespace batchnet {

IdVector<ResourceId, ResourceNodes> buildResources(const Plant& plant, const Routes& routes,
                                                   NetWriter& writer);

} // namespace batchnet
