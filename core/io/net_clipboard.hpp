// Part of a net as text for the clipboard: a PNML document, which other tools can read too.
#pragma once

#include "core/base/problem.hpp"
#include "core/net/net.hpp"

namespace batchnet {

std::string clipboardTextOf(const Net& fragment);
/// Empty unless the text is a net in PNML. Every node of the result has a position.
/// `problems` gets what was dropped, or why the text was refused.
std::optional<Net> fragmentIn(const std::string& text, Problems& problems);

} // namespace batchnet
