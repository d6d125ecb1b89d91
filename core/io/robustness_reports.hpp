// A robustness run for people and for programs.
#pragma once

#include "core/methods/robustness.hpp"

namespace batchnet {

/// `12.5%`; empty where the risk does not apply. Only none is `0.0%`, and only all `100.0%`.
std::string chanceText(std::optional<double> share);
/// With as many decimals as a study of that size can tell apart.
std::string estimateText(const Robustness& study, double time);
/// A few sentences: the makespan, the chances over all orders, and any warning.
std::string robustnessSummary(const Plant& plant, const Robustness& study);

std::string robustnessText(const Plant& plant, const Robustness& study);
std::string robustnessJson(const Plant& plant, const Robustness& study);

} // namespace batchnet
