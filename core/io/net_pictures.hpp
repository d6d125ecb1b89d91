// A net as a picture: SVG, PDF and PNG as the window shows it, and TikZ and Graphviz to work on.
#pragma once

#include "core/io/drawing.hpp"

#include <filesystem>

namespace batchnet {

/// Whether the path ends in `.svg`, `.pdf`, `.png`, `.tex`, `.tikz`, `.dot` or `.gv`.
bool namesPicture(const std::filesystem::path& path);

/// `roles` gives a generated net its short captions, and is null for a drawn net. Needs no
/// display. Throws `InputError`.
void writeNetPicture(const Drawing& drawing, const PlantNet* roles,
                     const std::filesystem::path& path);

} // namespace batchnet
