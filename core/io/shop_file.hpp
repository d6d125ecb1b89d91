// The job shop and flexible job shop files of the scheduling literature, read as a plant's tables.
#pragma once

#include "core/plant/tables.hpp"

#include <filesystem>
#include <string_view>

namespace batchnet {

/// Whether the name ends as a shop file's does, or the first line after any comments is numbers.
bool isShopFile(const std::filesystem::path& file, std::string_view bytes);

/// Gives each job an item and an order, `J1`, with operations `O1`, `O2`. A machine keeps the
/// file's number: `M0`. The content decides between the two formats; the ending does so only where
/// both fit. Throws `InputError`.
Tables parseShop(std::string_view bytes, const std::filesystem::path& file);

} // namespace batchnet
