// The dispatching rules: which of the operations that could start now goes first.
#pragma once

#include "core/base/random.hpp"
#include "core/base/time.hpp"

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace batchnet {

/// An operation that could start. Times count grains, so no rule depends on the plant's unit.
struct Candidate {
    double duration = 0;
    double changeover = 0;
    double remaining = 0; ///< The work that its batch has left, its own included.
    double waited = 0;    ///< Since it was ready.
    std::optional<double> untilDue;
    double weight = 1;
    double now = 0;
    double release = 0;
    double operationsLeft = 0; ///< Of its batch, itself included.
    double quantity = 1;       ///< The batches of its order.

    /// 0 without a due date.
    double slack() const { return untilDue ? *untilDue - remaining : 0; }
};

/// What a rule may know of the other candidates.
struct Contest {
    double meanDuration = 0;
    double meanChangeover = 0;
    Random& random;
    Time grain = Time::units(1);

    double inUnits(double grains) const {
        return grains * static_cast<double>(grain.ticks()) / Time::ticksPerUnit;
    }
};

Contest contestOf(std::span<const Candidate> candidates, Random& random, Time grain);

struct Rule {
    std::string name;
    std::string summary;
    bool needsDueDate = false; ///< Candidates without one then come last.
    /// The least goes first, and NaN last.
    std::function<double(const Candidate&, const Contest&)> priority;
    bool inGrains = false; ///< Whether the priority is a time, which users see in their unit.
    bool isRandom = false;
    bool countsOperations = false; ///< Whether it reads `operationsLeft`.
};

std::span<const Rule> rules();

/// Orders candidates, least first: by the rule, then by the longest wait, then by position.
struct Rank {
    bool undated = false;
    double priority = 0;
    double arrival = 0;
    std::size_t position = 0;
    auto operator<=>(const Rank&) const = default;
};

/// Fills `ranks`, one for each candidate. Priorities that differ from the least only by rounding
/// tie with it.
void rank(const Rule& rule, std::span<const Candidate> candidates, Random& random,
          std::vector<Rank>& ranks, Time grain = Time::units(1));

} // namespace batchnet
