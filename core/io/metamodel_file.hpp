// Reads a model or measured runs from a file, and fits either kind.
#pragma once

#include "core/continuous/fitting.hpp"

#include <filesystem>

namespace batchnet {

/// A workbook, a `.csv` or `.tsv` file, or any text of numbers gives runs, and other text a model.
/// Without `sheet`, a workbook's first with numbers is read. Throws `InputError`.
Metamodel readMetamodelFile(const std::filesystem::path& path, Problems& warnings,
                            std::string_view sheet = {});

/// Simulates or reads the runs, and fits them. Throws `InputError`, with lines of its text.
Fitting fittingOf(const Metamodel& metamodel, const Budget& budget = {});

/// For a problem at a line and column of a model: that line, and a caret under the place.
/// Otherwise empty.
std::string caretUnder(const Metamodel& metamodel, const Problem& problem);

/// `metamodels`, which may be null, with this one in place of any of its name.
Metamodels withMetamodel(const Metamodels* metamodels, Metamodel metamodel);

} // namespace batchnet
