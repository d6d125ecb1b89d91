// What a path's ending says about its format, and whether a file can be written there.
#pragma once

#include <filesystem>
#include <string>

namespace batchnet {

/// In lower case, with its dot: `.pnml`. Empty if there is none.
std::string endingOf(const std::filesystem::path& path);

/// Throws `InputError` if the path is a folder, or is in one that is missing or read-only. This
/// lets long work fail before it starts.
void requireWritable(const std::filesystem::path& file);

} // namespace batchnet
