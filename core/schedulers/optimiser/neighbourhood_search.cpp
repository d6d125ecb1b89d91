#include "core/schedulers/optimiser/neighbourhood_search.hpp"

#include "core/schedulers/optimiser/excerpt.hpp"
#include "core/schedulers/optimiser/neighbourhoods.hpp"

#include <cmath>

namespace batchnet::optimiser {
namespace {

class NeighbourhoodSearch final : public Engine {
public:
    NeighbourhoodSearch(const FlatPlant& flat, Incumbent& incumbent, Random random)
        : flat_(flat), incumbent_(incumbent), random_(random) {}

    bool work(Pace& pace, double until) override {
        pace.count(); // Waiting for a first solution must use up the steps too.
        while (incumbent_.cost() < unreached && !pace.passed(until)) {
            if (incumbent_.cost() < record_) {
                current_ = *incumbent_.standing().solution;
                record_ = current_.cost;
            }
            constexpr double drift =
                0.003; // The mean share by which a step may be above the record.
            const double slack =
                -std::log(1 - random_.fraction()) * drift * static_cast<double>(record_);
            neighbourhoods_.step(
                flat_, current_,
                std::max(current_.cost, record_ + static_cast<Cost>(slack + random_.fraction())),
                pace);
            if (current_.cost < record_) {
                record_ = current_.cost;
                incumbent_.offer(current_, "neighbourhoods");
            }
        }
        return true;
    }

private:
    const FlatPlant& flat_;
    Incumbent& incumbent_;
    Random random_;
    Neighbourhoods neighbourhoods_{random_};
    Solution current_;
    Cost record_ = unreached;
};

class WindowSearch final : public Engine {
public:
    WindowSearch(const FlatPlant& flat, Incumbent& incumbent, Random random)
        : flat_(flat), incumbent_(incumbent), random_(random), position_(random_.fraction()) {}

    bool work(Pace& pace, double until) override {
        pace.count(); // Waiting for a first solution must use up the steps too.
        while (incumbent_.cost() < unreached && !pace.passed(until)) {
            const auto base = incumbent_.standing().solution;
            const Excerpt excerpt(flat_, *base, nextWindow(*base));
            Solution part = excerpt.first();
            constexpr std::size_t steps = 6;
            // Cutting and splicing cost time for the whole plant, so a larger one stays longer.
            const std::size_t count = steps + flat_.runs.size() / 1000;
            for (std::size_t step = 0; step < count && !pace.done(); ++step) {
                neighbourhoods_.step(excerpt.flat(), part, part.cost, pace);
            }
            if (pace.done()) {
                break;
            }
            if (auto whole = excerpt.splice(part, *incumbent_.standing().solution)) {
                incumbent_.advance(std::move(*whole), "windows");
            }
        }
        return true;
    }

private:
    /// Windows follow each other by the golden ratio, which covers the horizon evenly.
    Period nextWindow(const Solution& solution) {
        constexpr std::ptrdiff_t size = 60; // Runs.
        position_ = std::fmod(position_ + 0.618033988749895, 1.0);
        std::vector<Moment> starts;
        for (const RunId run : flat_.runs.ids()) {
            if (!flat_.runs[run].fixedStart) {
                starts.push_back(solution.starts[run]);
            }
        }
        const std::ptrdiff_t count = std::ssize(starts);
        const std::ptrdiff_t first = std::clamp<std::ptrdiff_t>(
            static_cast<std::ptrdiff_t>(position_ * static_cast<double>(count)) - size / 2, 0,
            std::max<std::ptrdiff_t>(0, count - size));
        const auto timeAt = [&](std::ptrdiff_t rank) {
            std::ranges::nth_element(starts, starts.begin() + rank);
            return timeOf(starts[rank]);
        };
        return {timeAt(first), timeAt(std::min(first + size, count) - 1) + 1};
    }

    const FlatPlant& flat_;
    Incumbent& incumbent_;
    Random random_;
    Neighbourhoods neighbourhoods_{random_};
    double position_;
};

} // namespace

std::unique_ptr<Engine> neighbourhoodSearch(const FlatPlant& flat, Incumbent& incumbent,
                                            Random random) {
    return std::make_unique<NeighbourhoodSearch>(flat, incumbent, random);
}

std::unique_ptr<Engine> windowSearch(const FlatPlant& flat, Incumbent& incumbent, Random random) {
    return std::make_unique<WindowSearch>(flat, incumbent, random);
}

} // namespace batchnet::optimiser
