// Part of a net as text for the clipboard: a PNML document, which other tools can read too.
#pragma once

#include "core/net/net.hpp"

namespace batchnet {

std::string clipboardTextOf(const Net& fragment);
/// Empty unless the text is a net in PNML. Every node of the result has a position.
std::optional<Net> fragmentIn(const std::string& text);

} // namespace batchnet
