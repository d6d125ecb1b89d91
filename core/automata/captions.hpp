// The text that a drawing of the automata shows. It is plain text, with the user's names in it.
#pragma once

#include "core/automata/system.hpp"

#include <string_view>

namespace batchnet::automata {

inline constexpr std::string_view globalClockName = "time";

/// `resource`, `place`, `batch`, `downtime` or `order`.
std::string_view nameOf(AutomatonKind kind);

/// Each is empty where there is nothing to say.
struct LocationCaption {
    std::string invariant; ///< `c1 ≤ 15`, or `urgent`.
    std::string rate;      ///< `rate 2`
};

struct EdgeCaption {
    std::string label;  ///< `α T1` allocates, and `φ T1` releases.
    std::string guard;  ///< `c1 ≥ 15, S1 ≥ 0.5`
    std::string update; ///< `c1 := 0, S1 -= 0.5, cost += 3`
};

LocationCaption captionOf(const System& system, AutomatonId automaton, LocationId location);
EdgeCaption captionOf(const System& system, AutomatonId automaton, const Edge& edge);

/// The amount that a value stands for.
std::string amountText(const Variable& variable, std::int64_t value);

} // namespace batchnet::automata
