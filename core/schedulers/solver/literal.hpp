// Variables of the clause-learning solver, and the bounds on them that are its literals.
#pragma once

#include <cstdint>

namespace batchnet::solver {

using Value = std::int64_t;

/// A variable, or at the odd number after it, its negative. Only lower bounds are kept, so an upper
/// bound is a lower bound of the other side.
enum class Side : std::int32_t {};

constexpr Side operator-(Side side) {
    return static_cast<Side>(static_cast<std::int32_t>(side) ^ 1);
}

/// `side` is at least `bound`.
struct Literal {
    Side side{};
    Value bound = 0;
    constexpr Literal operator!() const { return {-side, 1 - bound}; }
    bool operator==(const Literal&) const = default;
};

constexpr Literal atLeast(Side side, Value bound) {
    return {side, bound};
}
constexpr Literal atMost(Side side, Value bound) {
    return {-side, -bound};
}

/// A variable from 0 to 1 has one literal on each side: that it is 1, and that it is 0.
constexpr Literal flag(Side side) {
    return {side, 1 - (static_cast<std::int32_t>(side) & 1)};
}

/// The first variable is fixed at 1.
constexpr Literal always = flag(Side{});

} // namespace batchnet::solver
