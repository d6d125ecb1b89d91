// A resource-task network, or timed automata, as an SVG, PDF or PNG file. Neither needs a display,
// and each throws `InputError`.
#pragma once

#include "core/automata/system.hpp"
#include "core/io/source.hpp"

namespace batchnet {

/// The tables may be unfinished.
void writeNetworkPicture(const Source& source, const std::filesystem::path& path);

/// Of those that `diagram::automataMatching` finds.
void writeAutomataPicture(const automata::System& system, std::string_view filter,
                          const std::string& title, const std::filesystem::path& path);

} // namespace batchnet
