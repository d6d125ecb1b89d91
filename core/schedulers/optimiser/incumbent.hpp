// The best solution and the best bound so far, which all the threads share.
#pragma once

#include "core/schedulers/optimiser/solution.hpp"

#include <atomic>
#include <functional>
#include <memory>
#include <mutex>
#include <string_view>

namespace batchnet::optimiser {

class Incumbent {
public:
    struct Standing {
        std::shared_ptr<const Solution> solution; ///< Null before the first.
        std::string_view finder;
        Cost bound = 0; ///< `unreached` proves that there is no solution.
    };

    /// `noted` hears of each improvement, one at a time, and must be quick.
    Incumbent(Cost bound, std::function<void(const Standing&)> noted)
        : noted_(std::move(noted)), standing_{.bound = bound}, bound_(bound) {}

    Cost cost() const { return cost_.load(std::memory_order_relaxed); }
    Cost bound() const { return bound_.load(std::memory_order_relaxed); }
    /// Set once the bound meets the cost.
    const std::atomic<bool>& settled() const { return settled_; }

    Standing standing() const {
        const std::scoped_lock lock(mutex_);
        return standing_;
    }

    /// `finder` must outlive the incumbent.
    void offer(Solution solution, std::string_view finder) {
        const std::scoped_lock lock(mutex_);
        if (solution.cost < cost_) {
            cost_ = solution.cost;
            standing_.solution = std::make_shared<const Solution>(std::move(solution));
            standing_.finder = finder;
            announce();
        }
    }

    /// Like `offer`, but takes a solution of equal cost too, so that the threads can build on each
    /// other's steps across a plateau.
    void advance(Solution solution, std::string_view finder) {
        if (const std::scoped_lock lock(mutex_); solution.cost == cost_) {
            standing_.solution = std::make_shared<const Solution>(std::move(solution));
            return;
        }
        offer(std::move(solution), finder);
    }

    void raiseBound(Cost bound) {
        const std::scoped_lock lock(mutex_);
        if (bound > bound_) {
            bound_ = standing_.bound = bound;
            announce();
        }
    }

private:
    void announce() {
        settled_ = bound_ >= cost_;
        noted_(standing_);
    }

    std::function<void(const Standing&)> noted_;
    mutable std::mutex mutex_;
    Standing standing_;
    std::atomic<Cost> cost_ = unreached;
    std::atomic<Cost> bound_;
    std::atomic<bool> settled_ = false;
};

} // namespace batchnet::optimiser
