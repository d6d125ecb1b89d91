// Graphviz's `dot`, which is run and not linked because of its licence.
#pragma once

#include "core/search/budget.hpp"

#include <optional>
#include <string>
#include <string_view>

namespace batchnet {

/// `label="..."`, with the text as it is. Each line break stays one.
std::string dotLabel(std::string_view text);

/// The layout of a graph in `dot`'s plain format. Empty if `dot` is missing, fails, or outlasts the
/// budget.
std::optional<std::string> runDot(const std::string& graph, const Budget& budget);

} // namespace batchnet
