// A network while it is validated, and the passes that fill and check it.
#pragma once

#include "core/plant/network.hpp"
#include "core/plant/table_reader.hpp"
#include "core/plant/time_cells.hpp"

namespace batchnet::rtn {

/// A cell that cannot be read is reported, and stood in for, so one mistake makes one problem.
struct Draft {
    explicit Draft(const Tables& source) : tables(source) {}

    const Tables& tables;
    Problems problems;

    TableReader states{tables, "states", problems};
    TableReader tasks{tables, "tasks", problems};
    TableReader arcs{tables, "arcs", problems};
    TableReader places{tables, "places", problems};
    TableReader equipment{tables, "equipment", problems};

    Network network;
    TimeSettings times;
};

// The passes, in the order in which they run. Each needs the ones before it to be without errors.
void readRows(Draft& draft);
void countQuanta(Draft& draft);
/// Demands that cannot be met, and parts that can play no part.
void checkFlow(Draft& draft);

} // namespace batchnet::rtn
