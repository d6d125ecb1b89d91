// Saves edited tables back into the folder that they came from, without losing what else it has.
#pragma once

#include "core/plant/tables.hpp"

#include <filesystem>

namespace batchnet {

/// The folder that a path to a folder of tables, or to one of its tables, stands for.
std::optional<std::filesystem::path> tableFolderOf(const std::filesystem::path& path);

/// Writes only the tables whose cells differ from those in `read`. A file that holds more than its
/// table did, such as a title, another separator or somebody's later changes, is first copied to
/// `NAME.csv.bak`. Throws `InputError`.
void updateTableFolder(const Tables& read, const Tables& edited,
                       const std::filesystem::path& folder);

} // namespace batchnet
