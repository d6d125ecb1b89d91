#include "core/methods/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <future>
#include <thread>
#include <vector>

namespace batchnet {

int threadsFor(int threads) {
    return threads > 0 ? threads
                       : std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

void inParallel(std::size_t count, int threads, const std::function<void(std::size_t)>& work) {
    const std::size_t workers = std::min<std::size_t>(count, threadsFor(threads));
    std::atomic<std::size_t> next = 0;
    const auto worker = [&] {
        for (std::size_t i = next++; i < count; i = next++) {
            work(i);
        }
    };
    std::vector<std::future<void>> others;
    for (std::size_t i = 1; i < workers; ++i) {
        others.push_back(std::async(std::launch::async, worker));
    }
    worker();
    for (std::future<void>& other : others) {
        other.get();
    }
}

} // namespace batchnet
