// What a document keeps of its comparisons: the user's rules, named results and scenarios.
#pragma once

#include "core/base/problem.hpp"
#include "core/methods/comparison.hpp"
#include "core/methods/user_rules.hpp"
#include "core/plant/scenario.hpp"

#include <string>
#include <vector>

namespace batchnet {

/// It refers to the plant only by names, so it outlasts any edit.
struct KeptResult {
    std::string name;
    std::string method;
    std::uint64_t seed = 0;
    Scores scores;        ///< When it was kept; without the gap.
    std::string schedule; ///< JSON that `batchnet check` reads, with the firings.

    bool operator==(const KeptResult&) const = default;
};

struct Comparisons {
    std::vector<UserRule> rules;
    std::vector<KeptResult> results;
    std::vector<Scenario> scenarios;

    bool empty() const { return rules.empty() && results.empty() && scenarios.empty(); }
    /// Replaces any result of that name.
    void keep(KeptResult result);
    bool operator==(const Comparisons&) const = default;
};

/// The methods of the rules. A faulty rule is left out, with a problem that names it.
Lineup methodsOf(std::span<const UserRule> rules, Problems& problems);

/// The row must have a schedule for the model.
KeptResult keptOf(const Model& model, const Compared& row, std::string name);

/// Checks a kept result against the model as it is now. One that fails has no schedule, but keeps
/// its scores. One that passes lacks its firings if the plant's net has another form now.
Compared recheck(const Model& model, const KeptResult& kept, Objective objective);
/// The row of a kept result that cannot be used, for the reason given.
Compared outdated(const KeptResult& kept, Objective objective, std::string reason);

/// The schedule that was found for the model `before`, if it and its firings fit the model `now`
/// and it is no worse than `fresh`. Otherwise `fresh`.
Result carriedOver(const Model& before, const Result& earlier, const Model& now, Result fresh);

} // namespace batchnet
