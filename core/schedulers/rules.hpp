// The dispatching rules: which of the operations that could start now goes first.
#pragma once

#include "core/base/random.hpp"

#include <cstddef>
#include <optional>
#include <span>
#include <string_view>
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
};

/// What a rule may know of the other candidates.
struct Contest {
    double meanDuration = 0;
    double meanChangeover = 0;
    Random& random;
};

struct Rule {
    std::string_view name;
    std::string_view summary;
    bool needsDueDate = false; ///< Candidates without one then come last.
    double (*priority)(const Candidate&, const Contest&) = nullptr; ///< The least goes first.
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

/// Fills `ranks`, one for each candidate.
void rank(const Rule& rule, std::span<const Candidate> candidates, Random& random,
          std::vector<Rank>& ranks);

} // namespace batchnet
