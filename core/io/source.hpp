// Opens any plant or net, and saves it in the format that the target's name asks for.
#pragma once

#include "core/base/problem.hpp"
#include "core/modelling/plant_net.hpp"
#include "core/net/arrangement.hpp"
#include "core/plant/tables.hpp"

#include <filesystem>
#include <memory>
#include <string>
#include <variant>

namespace batchnet {

struct Comparisons;
struct Metamodels;
struct WorkingSchedule;

/// What a file holds. Tables are as written, and not yet validated.
struct Source {
    std::string name; ///< The folder's or file's name without its ending.
    std::variant<Tables, Net> content;
    Problems warnings;                              ///< What was dropped or assumed while reading.
    Arrangement arrangement;                        ///< Of the net that the tables generate.
    std::shared_ptr<const Comparisons> comparisons; ///< The user's rules and kept results, or null.
    std::shared_ptr<const Metamodels> metamodels;   ///< The models and runs to fit, or null.
    Arrangement diagram;                            ///< Of the drawing of a resource-task network.
    std::shared_ptr<const WorkingSchedule> working; ///< The schedule that people work by, or null.
};

/// Reads a folder of CSV tables (or one table in it), a `.plant` file or a PNML file. A path that
/// starts with `:/` is a Qt resource. Throws `InputError` with all that is wrong.
Source readSource(const std::filesystem::path& path);

/// Writes `.plant`, `.pnml` or a picture (of the laid-out generated net, for tables) or, for a path
/// without an ending, a folder of CSV tables. Throws `InputError`, and then leaves the target as it
/// was.
void writeSource(const Source& source, const std::filesystem::path& path,
                 BuildOptions options = {});

} // namespace batchnet
