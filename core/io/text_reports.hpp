// What the commands print for people. No control character in a name gets through.
#pragma once

#include "core/analysis/timed_states.hpp"
#include "core/analysis/verifier.hpp"
#include "core/io/schedule_check.hpp"
#include "core/methods/comparison.hpp"
#include "core/methods/difference.hpp"
#include "core/methods/model.hpp"
#include "core/methods/result.hpp"

#include <span>
#include <string>

namespace batchnet {

std::string scheduleText(const Model& model, const Result& result);
/// A few words on a result that has just come in, without a line end.
std::string progressText(const Model& model, const Result& result);
/// A score as tables show it, such as `12.5` or `3.1%`; empty where there is none.
std::string scoreText(const Scores& scores, Measure measure);
/// `rows` is not empty, and has one objective.
std::string comparisonText(const Model& model, std::span<const Compared> rows);
/// A sentence on what each of two rules starts where they part, or that they never do.
std::string differenceSummary(const Model& model, const std::optional<Difference>& difference);
std::string differenceText(const Model& model, const std::optional<Difference>& difference);
std::string checkText(const CheckReport& report);
std::string analysisText(const Model& model, const Verification& verification,
                         const std::optional<TimedGraphSize>& graph = {});
/// A line for each.
std::string problemsText(const Problems& problems);

} // namespace batchnet
