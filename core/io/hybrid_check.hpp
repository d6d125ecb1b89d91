// Reads the plan of a line or a drawn hybrid net in JSON, whoever wrote it, and checks it.
#pragma once

#include "core/continuous/hybrid/plan.hpp"
#include "core/io/schedule_check.hpp"

namespace batchnet {

struct HybridCheck {
    CheckReport report;
    HybridPlan plan; ///< If the report is a pass.
};

/// A line's `batches` and `flows` go to its checker; `firings` and `flows` are played on the net.
/// `file` is for messages. Throws `InputError` where the JSON is malformed or is no plan.
HybridCheck checkHybridPlan(const Model& model, std::string_view bytes, const std::string& file);

} // namespace batchnet
