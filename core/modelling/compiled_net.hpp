// The net of a resource-task network or a line, with the row that each node comes from.
#pragma once

#include "core/modelling/plant_net.hpp"

namespace batchnet {

struct RowOrigin {
    std::string table; ///< Empty for a node that no single row accounts for.
    int row = 0;       ///< See `Table::Row::number`.
    bool operator==(const RowOrigin&) const = default;
};

struct CompiledNet {
    Net net; ///< Its names are unique. It is laid out like a drawn net if it has no positions.
    IdVector<PlaceId, RowOrigin> places;
    IdVector<TransitionId, RowOrigin> transitions;
    /// What the tables say that no firing may change, for the verifier to confirm.
    std::vector<Conservation> conservations;
};

} // namespace batchnet
