// What `batchnet explain` prints, as text and as JSON.
#pragma once

#include "core/schedule/explanation.hpp"

#include <string>

namespace batchnet {

/// Of one order, or else of the whole schedule.
std::string explanationText(const Plant& plant, const Schedule& schedule,
                            const Explanation& explanation, std::optional<OrderId> order);
std::string explanationJson(const Plant& plant, const Schedule& schedule,
                            const Explanation& explanation, std::optional<OrderId> order);

/// For a plant without a schedule.
std::string infeasibilityText(const std::vector<std::string>& conflict);
std::string infeasibilityJson(std::string_view status, const std::string& reason,
                              const std::vector<std::string>& conflict);

/// The member `now` of a replanned schedule's JSON, if it has one. Throws `InputError`.
std::optional<Time> readNow(std::string_view bytes, const std::string& file);

} // namespace batchnet
