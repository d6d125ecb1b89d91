// Verifies a net by its P-invariants: what each stands for, and whether its token sum is right.
#pragma once

#include "core/modelling/plant_net.hpp"
#include "core/search/budget.hpp"

#include <string>
#include <vector>

namespace batchnet {

struct CompiledNet;

/// A whole number of any size, in decimal digits.
using Digits = std::string;

enum class InvariantKind { Resource, Monitor, Route, Precedence, Changeover, Downtime, Other };

/// `resource`, `monitor`, `route`, `precedence`, `changeover`, `downtime` or `other`.
std::string_view nameOf(InvariantKind kind);

struct Invariant {
    InvariantKind kind = InvariantKind::Other;
    std::string subject; ///< What it stands for, such as `resource R21`. Empty for a drawn net.
    std::vector<std::pair<PlaceId, Digits>> weights; ///< Sorted by place.
    Digits sum;                                      ///< In the initial marking.
    Digits expected; ///< By the plant's capacities and quantities; `sum` for a drawn net.
    bool holds() const { return sum == expected; }
};

struct Verification {
    /// The minimal P-semiflows. Where `cut` is set, only the expected ones that hold.
    std::vector<Invariant> invariants;
    bool cut = false;                  ///< There are too many to list, or the budget ran out.
    std::size_t expectedCount = 0;     ///< The conservations that were checked directly.
    std::vector<std::string> failures; ///< A sentence for each thing that is not conserved.
    bool passed() const { return failures.empty(); }
};

Verification verify(const Plant& plant, const PlantNet& plantNet, const Budget& budget = {});
/// An invariant that is one of the conservations gets its subject.
Verification verify(const CompiledNet& compiled, const Budget& budget = {});
Verification verify(const Net& net, const Budget& budget = {});

/// `R21 + 2 x Blue.Y.Op20 = 1`
std::string equationOf(const Net& net, const Invariant& invariant);

} // namespace batchnet
