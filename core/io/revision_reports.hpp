// An operation as JSON, and what replanning changed as JSON and as text.
#pragma once

#include "core/io/json.hpp"
#include "core/methods/result.hpp"
#include "core/schedule/baseline.hpp"

namespace batchnet {

json::Members membersOf(const Plant& plant, const ScheduledOperation& operation);

/// `now`, `before`, `moved`, `added` and `dropped`.
json::Members revisionJson(const Plant& plant, const Schedule& schedule, const Revision& revision);

std::string revisionTable(const Plant& plant, const Schedule& schedule, const Revision& revision,
                          std::string (*figure)(Time));
/// `3 moved, 1 added; makespan 38.5 to 41 (+2.5)`, with each objective that has changed.
std::string revisionSentence(const Plant& plant, const CheckedSchedule& checked,
                             const Revision& revision, std::string (*figure)(double));

} // namespace batchnet
