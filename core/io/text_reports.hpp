// What the commands print for people. No control character in a name gets through.
#pragma once

#include "core/analysis/timed_states.hpp"
#include "core/analysis/verifier.hpp"
#include "core/io/schedule_check.hpp"
#include "core/methods/model.hpp"
#include "core/methods/result.hpp"

#include <span>
#include <string>

namespace batchnet {

std::string scheduleText(const Model& model, const Result& result);
/// One line on a result that improves on those before.
std::string progressText(const Model& model, const Result& result);
/// `results` is not empty, and has one objective.
std::string comparisonText(const Model& model, std::span<const Result> results);
std::string checkText(const CheckReport& report);
std::string analysisText(const Model& model, const Verification& verification,
                         const std::optional<TimedGraphSize>& graph = {});
/// A line for each.
std::string problemsText(const Problems& problems);

} // namespace batchnet
