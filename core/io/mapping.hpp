// Which table a sheet or file is, and which column a heading is, where their names do not say.
#pragma once

#include "core/base/problem.hpp"

#include <map>
#include <span>
#include <string>

namespace batchnet {

/// Names and headings match in any case and spacing. An empty table or column means "ignore".
struct Mapping {
    /// By the name of a sheet, or of a file with or without its ending.
    std::map<std::string, std::string> tables;
    /// By table and heading.
    std::map<std::string, std::map<std::string, std::string>> columns;

    bool operator==(const Mapping&) const = default;
};

/// From the values of `--table NAME=TABLE` and `--column TABLE:HEADING=COLUMN`. Adds an error for
/// each that is wrong.
Mapping parseMapping(std::span<const std::string> tables, std::span<const std::string> columns,
                     Problems& problems);

/// Those flags, quoted for a shell.
std::string flagsOf(const Mapping& mapping);

} // namespace batchnet
