// Checks a plan against the tables of its line. It integrates the levels by itself, and shares no
// code with the net or the searches.
#pragma once

#include "core/plant/line.hpp"

#include <vector>

namespace batchnet {

struct LineSchedule {
    struct Batch {
        BatchUnitId unit{};
        Time start;
        std::optional<Time> end; ///< None if it is still in its unit at the horizon.
    };
    struct Flow {
        FlowStageId stage{};
        Time start;
        Time end;
        double rate = 0;
    };

    std::vector<Batch> batches;
    std::vector<Flow> flows; ///< A stage stands still where it has none.
};

struct LineVerdict {
    struct Fault {
        std::string kind; ///< `cycle`, `overlap`, `horizon`, `rate`, `level` or `feed`.
        std::string message;
        std::vector<std::size_t> batches;
    };
    struct Move {
        std::size_t batch = 0;
        bool ends = false;
    };

    std::vector<Fault> faults;
    /// The starts and ends, in an order that also keeps the limits within each instant.
    std::vector<Move> moves;
    double throughput = 0;

    bool passed() const { return faults.empty(); }
};

/// Times are exact. A level may pass its limit by a millionth of the tank's range.
LineVerdict checkLine(const Line& line, const LineSchedule& schedule);

} // namespace batchnet
