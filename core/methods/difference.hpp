// The first decision at which two rules part ways, and what each of them saw there.
#pragma once

#include "core/methods/model.hpp"
#include "core/schedulers/decision.hpp"
#include "core/search/budget.hpp"

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace batchnet {

struct SeededRule {
    Rule rule;
    std::uint64_t seed = 1;
};

/// A candidate, with its figures in the plant's unit.
struct SeenCandidate {
    std::variant<BatchOperation, TransitionId> subject;
    std::string name; ///< `Blue #2 · Op20`, or a transition's.
    bool chosen = false;
    /// Empty where the rule needs a due date and the order has none, which puts it last.
    std::optional<double> priority;
    /// One for each of `Difference::attributes`; empty for a due date that is not there.
    std::vector<std::optional<double>> values;
};

struct RuleView {
    std::string rule;
    std::string summary;
    Time time;
    std::vector<SeenCandidate> candidates; ///< As the rule ranks them, its favourite first.

    const SeenCandidate& chosen() const;
};

struct Difference {
    std::size_t agreed = 0; ///< The decisions before this time, which had the same outcomes.
    std::vector<std::string_view> attributes;
    std::array<RuleView, 2> views;

    Time time() const { return std::min(views[0].time, views[1].time); }
};

/// Starting the same things at one time in another order is no difference. Empty if the two make
/// the same schedule. Throws `InputError` if one of them makes none.
std::optional<Difference> firstDifference(const Model& model, const SeededRule& first,
                                          const SeededRule& second, const Budget& budget);

} // namespace batchnet
