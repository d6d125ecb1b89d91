// The ways in which a task can run. Tokens are anonymous, so the net remembers which units a
// batch holds by having a copy of each place and transition for each combination of them.
#pragma once

#include "core/modelling/skeleton.hpp"

#include <functional>
#include <stdexcept>
#include <vector>

namespace batchnet {

/// The alternative that one batch has for each claim that a station or channel carries.
using Colour = std::vector<int>;

struct Share {
    Colour colour;
    int batches = 1;
    auto operator<=>(const Share&) const = default;
};

/// The colours of the batches that one firing serves, sorted.
using Variant = std::vector<Share>;

/// A net may have this many places and transitions together.
inline constexpr std::size_t maxNetNodes = 200'000;

/// Says what makes a plant's net too large to build.
struct NetTooLarge : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// The part of a station's colour that one of its channels carries.
Colour project(const Colour& colour, const Station& station, const Channel& channel);

/// What a variant's batches occupy under the carried claim at `position`.
Demands demandsOf(const Variant& variant, std::size_t position, const Claim& claim);

/// Every variant within the capacities whose colours are `possible`. Throws `NetTooLarge`.
std::vector<Variant> variantsOf(const Plant& plant, const Route& route, TaskId task,
                                const Station& station,
                                const std::function<bool(const Colour&)>& possible);

} // namespace batchnet
