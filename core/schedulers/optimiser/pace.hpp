// How far a search has got: by the clock or, so that it can be repeated, by its count of steps.
#pragma once

#include "core/search/budget.hpp"

#include <atomic>
#include <cstdint>
#include <optional>

namespace batchnet::optimiser {

/// One for each thread.
class Pace {
public:
    /// The search also ends once `settled` is set.
    Pace(Budget budget, std::optional<std::uint64_t> iterations, const std::atomic<bool>& settled)
        : budget_(std::move(budget)), iterations_(iterations), settled_(&settled) {}

    void count(std::uint64_t steps = 1) { steps_ += steps; }
    /// Notes the moves or schedules that a step chose among, beyond the first.
    void weigh(int moves) { others_ += moves > 0 ? moves - 1 : 0; }
    std::uint64_t evaluations() const { return steps_ + others_; }

    /// In seconds, or in the seconds that the steps stand for.
    double now() const {
        return iterations_ ? static_cast<double>(steps_) / stepsPerSecond
                           : budget_.elapsed().count();
    }
    double end() const {
        return iterations_ ? static_cast<double>(*iterations_) / stepsPerSecond
                           : budget_.limit().count();
    }
    bool done() const {
        return settled_->load(std::memory_order_relaxed) ||
               (iterations_ && steps_ >= *iterations_) || budget_.spent();
    }
    bool passed(double time) const { return now() >= time || done(); }

private:
    static constexpr double stepsPerSecond = 100'000;

    Budget budget_;
    std::optional<std::uint64_t> iterations_;
    const std::atomic<bool>* settled_;
    std::uint64_t steps_ = 0;
    std::uint64_t others_ = 0;
};

/// A search that works in slices, so that several can take turns on one thread.
class Engine {
public:
    virtual ~Engine() = default;
    /// Works until the pace has passed that time. Returns false once it has nothing left to try.
    virtual bool work(Pace& pace, double until) = 0;
};

} // namespace batchnet::optimiser
