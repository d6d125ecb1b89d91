// Runs several methods on one model, side by side.
#pragma once

#include "core/methods/registry.hpp"
#include "core/methods/scores.hpp"

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace batchnet {

struct SeedValue {
    std::uint64_t seed = 0;
    double value = 0;
};

/// One row of a comparison.
struct Compared {
    std::string name;
    std::shared_ptr<const Method> method; ///< Null for a kept result.
    std::shared_ptr<const Result> result; ///< Of a random method, the best over its seeds.
    std::uint64_t seed = 0;               ///< That gave the result.
    Scores scores;
    std::vector<LoadStep> workInProgress;
    /// Of a random method, by seed: the runs that found a schedule and were not stopped.
    std::vector<SeedValue> seeds;
    std::string outOfDate; ///< For a kept result, what has changed since; otherwise empty.

    bool isKept() const { return method == nullptr; }
    /// Empty unless there are several seeds.
    std::optional<Spread> spread() const;
    /// What the figures do not say, in a sentence or two; often empty.
    std::string note() const;
};

using Comparison = std::vector<Compared>;

/// With its name, scores and work in progress.
Compared comparedOf(const Model& model, std::string name, Result result);

using Lineup = std::vector<std::shared_ptr<const Method>>;

/// Every built-in rule, then the users', then the `others` that are no rules.
Lineup lineupOf(const Lineup& userRules, std::span<const Method* const> others);

/// Without the rules that do not suit the model. Where nothing is left, it is every other method
/// that does.
Lineup suitedTo(const Model& model, Lineup lineup);

/// Runs the rules side by side, and then the other methods, which share the threads. Each run has
/// the whole time limit. A random method runs with `seeds` seeds, from that of the options on.
/// `arrived` gets a row whenever a run adds to it: one call at a time, from any thread.
Comparison compareMethods(const Model& model, const Lineup& lineup, int seeds,
                          const RunOptions& options,
                          const std::function<void(const Compared&)>& arrived = {});

/// The tightest bound of any row with a schedule. All must be for one model and one objective.
std::optional<double> boundOf(std::span<const Compared> rows);
/// Measures every gap to that bound.
void shareBound(std::span<Compared> rows);
/// A row with the best value; null if none has a schedule.
const Compared* bestOf(std::span<const Compared> rows);

} // namespace batchnet
