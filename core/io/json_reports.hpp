// What the commands print for scripts.
#pragma once

#include "core/analysis/timed_states.hpp"
#include "core/analysis/verifier.hpp"
#include "core/io/json.hpp"
#include "core/io/schedule_check.hpp"
#include "core/methods/comparison.hpp"
#include "core/methods/difference.hpp"
#include "core/methods/model.hpp"
#include "core/methods/result.hpp"

#include <span>
#include <string>

namespace batchnet {

/// Only the milestones have run times; one that is NaN is written as `null`.
std::string scheduleJson(const Model& model, const Result& result);
/// Only the operations and the firings.
std::string bareScheduleJson(const Model& model, const Result& result);
/// `rows` is not empty, and has one objective. `more` comes after the members of its own.
std::string comparisonJson(const Model& model, std::span<const Compared> rows,
                           const json::Members& more = {});
/// A member of a document; `null` where there is no difference.
json::Text differenceJson(const std::optional<Difference>& difference);
std::string checkJson(const CheckReport& report);
/// `more` comes after the members of its own.
std::string analysisJson(const Model& model, const Verification& verification,
                         const std::optional<TimedGraphSize>& graph = {},
                         const json::Members& more = {});

} // namespace batchnet
