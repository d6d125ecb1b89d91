// How a beam search estimates the time that remains.
#pragma once

namespace batchnet {

enum class Heuristic {
    Workload, ///< The bound that `astar` uses.
    Paths,    ///< Zhou et al.'s: equation 6 for `fbs`, and equation 10 for `dterg-fbs`.
};

} // namespace batchnet
