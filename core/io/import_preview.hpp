// What a folder or workbook with names of its own would be as a plant, under a suggested mapping.
#pragma once

#include "core/io/table_sheets.hpp"

namespace batchnet {

struct SheetPreview {
    static constexpr std::size_t mostRows = 100;

    std::string name;
    bool isHidden = false;
    std::string table; ///< Empty if the sheet is left out.
    Record headings;
    std::vector<std::string> columns; ///< For each heading; empty for one that is ignored.
    std::vector<Table::Row> rows;     ///< The first that are not empty, as written.
    std::size_t rowCount = 0;
};

struct ImportPreview {
    std::vector<SheetPreview> sheets;
    Mapping mapping;              ///< All that differs from reading by the names alone.
    std::optional<Source> source; ///< Empty if the sheets cannot be read as tables.
    Problems problems;            ///< From reading and from validation.
    /// Whether, by the names alone, a required table or column is missing while some sheet or
    /// heading is unknown.
    bool needsMapping = false;
};

/// Keeps what is `chosen`, and suggests the rest. Throws `InputError` where the path is no folder,
/// CSV file or workbook, or cannot be opened.
ImportPreview previewImport(const std::filesystem::path& path, const Mapping& chosen = {});

/// Whether a required table or column is missing, so that a preview is worth its time.
bool lacksRequired(const Tables& tables);

/// A warning with the flags that would read the file, where it needs others than those `given`.
Problems mappingHints(const std::filesystem::path& path, const Mapping& given);

} // namespace batchnet
