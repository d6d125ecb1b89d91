// The names and keywords that could finish what is being typed in a cell.
#pragma once

#include "core/plant/tables.hpp"

namespace batchnet {

struct Completion {
    std::size_t start = 0; ///< Where the unfinished name begins in what was typed.
    /// Those that start with it come first, then those that contain it.
    std::vector<std::string> names;
    bool isList = false; ///< Whether the cell may go on after the name.
};

/// `typed` is the cell's text up to the cursor.
Completion completionOf(const Tables& tables, std::string_view table, std::size_t row,
                        std::string_view column, std::string_view typed);

} // namespace batchnet
