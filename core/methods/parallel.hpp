// Spreads independent pieces of work over threads.
#pragma once

#include <cstddef>
#include <functional>

namespace batchnet {

/// That many, or for 0 all that the machine has.
int threadsFor(int threads);

/// Calls `work` with each number below `count`, starting them in order, on at most `threads`
/// threads (0 for all the machine has). Rethrows what a call throws.
void inParallel(std::size_t count, int threads, const std::function<void(std::size_t)>& work);

} // namespace batchnet
