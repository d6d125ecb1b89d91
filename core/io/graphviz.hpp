// Graphviz's `dot`, which is run and not linked because of its licence.
#pragma once

#include "core/search/budget.hpp"

#include <optional>
#include <string>
#include <string_view>

namespace batchnet {

/// In quotes, so that it is shown as it is. Each line break stays one.
std::string dotText(std::string_view text);
/// `label="..."`
std::string dotLabel(std::string_view text);

/// The layout of a graph in `dot`'s plain format, a line for each part. Empty if `dot` is missing,
/// fails, or outlasts the budget.
std::optional<std::string> runDot(const std::string& graph, const Budget& budget);

} // namespace batchnet
