// What the commands print for scripts.
#pragma once

#include "core/analysis/timed_states.hpp"
#include "core/analysis/verifier.hpp"
#include "core/io/json.hpp"
#include "core/io/schedule_check.hpp"
#include "core/methods/model.hpp"
#include "core/methods/result.hpp"

#include <span>
#include <string>

namespace batchnet {

/// Has no run time, so that a run repeats byte for byte.
std::string scheduleJson(const Model& model, const Result& result);
/// `results` is not empty, and has one objective.
std::string comparisonJson(const Model& model, std::span<const Result> results);
std::string checkJson(const CheckReport& report);
/// `more` comes after the members of its own.
std::string analysisJson(const Model& model, const Verification& verification,
                         const std::optional<TimedGraphSize>& graph = {},
                         const json::Members& more = {});

} // namespace batchnet
