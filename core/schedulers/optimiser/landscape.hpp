// What a local search walks over: lists of priorities, which decode to schedules. A plant and a
// drawn net each have one, so the searches are written once.
#pragma once

#include "core/base/random.hpp"

#include <cstdint>
#include <limits>
#include <vector>

namespace batchnet::optimiser {

struct Genome {
    std::vector<int> order;
    std::vector<std::int16_t> modes; ///< Choices that the order leaves open; may be empty.
    bool operator==(const Genome&) const = default;
};

constexpr double hopeless = std::numeric_limits<double>::infinity();

class Landscape {
public:
    virtual ~Landscape() = default;

    /// Lists to start from; the first has the priorities of the best rule, if that has a schedule.
    virtual std::vector<Genome> seeds() = 0;
    /// Makes a small random change, and returns a number for what it moved.
    virtual int mutate(Genome& genome, Random& random) = 0;
    /// Makes any rearrangement of a list fit to decode.
    virtual void repair(Genome& genome) = 0;

    /// Less is better. It may be `hopeless` for any score above `ceiling`. A schedule that beats
    /// the best so far is handed on.
    virtual double evaluate(const Genome& genome, double ceiling) = 0;
    /// Says that the next lists will be near the last one, which had a score.
    virtual void accept() {}
    /// What a small change for the worse costs.
    virtual double scale() const = 0;
};

} // namespace batchnet::optimiser
