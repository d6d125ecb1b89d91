// When a piece of long work must stop: at its time limit, or when its caller asks.
#pragma once

#include <chrono>
#include <stop_token>
#include <utility>

namespace batchnet {

using Seconds = std::chrono::duration<double>;

class Budget {
public:
    /// A budget without a limit.
    Budget() = default;
    /// The time counts from now.
    explicit Budget(Seconds limit, std::stop_token stop = {})
        : limit_(limit), stop_(std::move(stop)) {}

    Seconds elapsed() const { return std::chrono::steady_clock::now() - start_; }
    Seconds limit() const { return limit_; }
    bool stopped() const { return stop_.stop_requested(); }
    bool spent() const { return stopped() || elapsed() >= limit_; }

    /// The same budget, ending after that share of its limit.
    Budget firstPart(double share) const {
        Budget part = *this;
        part.limit_ *= share;
        return part;
    }
    /// The same budget, ending that much sooner.
    Budget less(Seconds reserve) const {
        Budget part = *this;
        part.limit_ -= reserve;
        return part;
    }
    /// That share of the limit, from now on.
    Budget nextPart(double share) const { return Budget(limit_ * share, stop_); }

private:
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    Seconds limit_ = Seconds::max();
    std::stop_token stop_;
};

} // namespace batchnet
