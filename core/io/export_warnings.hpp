// What other tools will get wrong about a file that batchnet writes.
#pragma once

#include "core/io/source.hpp"

namespace batchnet {

/// A warning if the file is PNML, and its net has variable amounts or continuous nodes.
Problems exportWarnings(const Source& source, const std::filesystem::path& path);

} // namespace batchnet
