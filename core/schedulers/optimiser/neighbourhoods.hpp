// One step of a large neighbourhood search: frees a window of time, some whole batches, or the
// work on some resources, and has the clause-learning solver place that anew.
#pragma once

#include "core/base/random.hpp"
#include "core/schedulers/optimiser/encoding.hpp"
#include "core/schedulers/optimiser/pace.hpp"

namespace batchnet::optimiser {

class Neighbourhoods {
public:
    explicit Neighbourhoods(Random& random) : random_(random) {}

    /// Replaces `current` by a neighbour that costs at most `limit`, if it finds one.
    void step(const FlatPlant& flat, Solution& current, Cost limit, Pace& pace);

private:
    enum class Shape { Window, Batches, Resources };
    struct Kind {
        Shape shape{};
        double size = 12; ///< The runs to free. It settles where half of the searches finish.
    };

    Neighbourhood choose(const FlatPlant& flat, const Solution& current, const Kind& kind);

    Random& random_;
    std::array<Kind, 3> kinds_{{{Shape::Window}, {Shape::Batches}, {Shape::Resources}}};
};

} // namespace batchnet::optimiser
