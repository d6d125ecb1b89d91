#include "core/io/import_preview.hpp"

#include "core/base/text.hpp"
#include "core/io/input.hpp"
#include "core/plant/column_help.hpp"
#include "core/plant/other_names.hpp"

#include <algorithm>

namespace batchnet {
namespace {

constexpr std::size_t mostSheets = 200;
constexpr std::size_t mostHeadings = 200;

/// Takes the columns that have a heading.
void showGrid(const SheetGrid& grid, SheetPreview& preview) {
    if (!grid.hasHeader()) {
        return;
    }
    const Record& header = grid.records[grid.header];
    std::vector<std::size_t> positions;
    for (std::size_t at = 0; at < header.size() && positions.size() < mostHeadings; ++at) {
        if (!trim(header[at]).empty()) {
            positions.push_back(at);
            preview.headings.push_back(tidy(header[at]));
        }
    }
    for (std::size_t i = grid.header + 1; i < grid.records.size(); ++i) {
        const Record& record = grid.records[i];
        if (!isBlank(record) && ++preview.rowCount <= SheetPreview::mostRows) {
            Table::Row& row = preview.rows.emplace_back(static_cast<int>(i + 1));
            for (const std::size_t at : positions) {
                row.cells.push_back(at < record.size() ? record[at] : "");
            }
        }
    }
    preview.columns.resize(positions.size());
}

class Previewer {
public:
    Previewer(SheetSet set, Mapping chosen) : set_(std::move(set)), mapping_(std::move(chosen)) {
        std::erase_if(set_.sheets,
                      [](auto& sheet) { return sheet.kind == RawSheet::Kind::OtherFile; });
    }

    ImportPreview run() {
        const std::vector<std::string> roles = tablesOfSheets(set_.sheets, mapping_);
        for (std::size_t i = 0; i < roles.size(); ++i) {
            if (i < mostSheets || !roles[i].empty()) {
                addSheet(set_.sheets[i], roles[i]);
            }
        }
        suggestTables();
        for (SheetPreview& sheet : preview_.sheets) {
            if (!sheet.table.empty()) {
                chooseColumns(sheet);
            }
        }
        noteMapping();
        attempt(preview_.problems, [&] {
            Source source{set_.name};
            source.content = readTables(set_.path, set_.sheets, preview_.mapping, source.warnings);
            preview_.problems = source.warnings;
            std::ranges::move(problemsIn(std::get<Tables>(source.content)),
                              std::back_inserter(preview_.problems));
            preview_.source = std::move(source);
        });
        return std::move(preview_);
    }

private:
    void addSheet(const RawSheet& raw, const std::string& table) {
        SheetPreview& sheet =
            preview_.sheets.emplace_back(raw.name, raw.kind == RawSheet::Kind::HiddenSheet, table);
        raws_.push_back(&raw);
        Problems ignored; // They come again if the sheet is used.
        attempt(ignored, [&] {
            if (!table.empty()) {
                const SheetGrid grid = gridAs(table, raw, mapping_, ignored);
                if (hasRequiredColumns(table, grid, mapping_)) {
                    showGrid(grid, sheet);
                    return;
                }
            }
            showGrid(raw.read(unknownHeadings, ignored), sheet);
            preview_.needsMapping |=
                !table.empty() && std::ranges::any_of(sheet.headings, [&](auto& heading) {
                    return knownColumn(table, heading) == nullptr;
                });
        });
    }

    bool isTaken(std::string_view table) const {
        return std::ranges::find(preview_.sheets, table, &SheetPreview::table) !=
               preview_.sheets.end();
    }

    void suggestTables() {
        const PlantKind kind = kindOfSheets(set_.sheets, mapping_);
        // Negated, so that the best come first.
        std::vector<std::tuple<int, std::size_t, std::string_view>> pairs;
        for (std::size_t i = 0; i < raws_.size(); ++i) {
            const SheetPreview& sheet = preview_.sheets[i];
            const bool isChosen = std::ranges::any_of(
                mapping_.tables, [&](auto& entry) { return raws_[i]->isCalled(entry.first); });
            if (!sheet.table.empty() || sheet.isHidden || sheet.rows.empty() || isChosen) {
                continue;
            }
            for (const std::string_view table : tableNames(kind)) {
                if (!isTaken(table)) {
                    preview_.needsMapping |= isRequiredTable(table);
                    pairs.emplace_back(-likenessToTable(table, raws_[i]->stem(), sheet.headings), i,
                                       table);
                }
            }
        }
        std::ranges::sort(pairs);
        for (const auto& [likeness, i, table] : pairs) {
            if (likeness < 0 && preview_.sheets[i].table.empty() && !isTaken(table)) {
                preview_.sheets[i].table = table;
            }
        }
    }

    void chooseColumns(SheetPreview& sheet) {
        const auto& chosen = mapping_.columns[sheet.table];
        std::vector<std::string_view> free = headingsOf(sheet.table);
        Record open = sheet.headings;
        for (std::size_t i = 0; i < open.size(); ++i) {
            sheet.columns[i] = columnOfHeading(sheet.table, open[i], mapping_);
            std::erase(free, sheet.columns[i]);
            const bool isChosen = std::ranges::any_of(
                chosen, [&](auto& entry) { return keywordOf(entry.first) == keywordOf(open[i]); });
            if (isChosen || !sheet.columns[i].empty()) {
                open[i].clear();
            }
        }
        const std::vector<std::string> suggested = suggestColumns(sheet.table, open, free);
        for (std::size_t i = 0; i < open.size(); ++i) {
            if (!open[i].empty()) {
                sheet.columns[i] = suggested[i];
            }
        }
    }

    void noteMapping() {
        const std::vector<std::string> byName = tablesOfSheets(set_.sheets, {});
        for (std::size_t i = 0; i < raws_.size(); ++i) {
            const SheetPreview& sheet = preview_.sheets[i];
            if (sheet.table != byName[raws_[i] - set_.sheets.data()]) {
                preview_.mapping.tables[sheet.name] = sheet.table;
            }
            for (std::size_t at = 0; !sheet.table.empty() && at < sheet.headings.size(); ++at) {
                if (sheet.columns[at] != columnOfHeading(sheet.table, sheet.headings[at], {})) {
                    preview_.mapping.columns[sheet.table][sheet.headings[at]] = sheet.columns[at];
                }
            }
        }
    }

    SheetSet set_;
    Mapping mapping_;
    std::vector<const RawSheet*> raws_; ///< One for each sheet of the preview.
    ImportPreview preview_;
};

} // namespace

ImportPreview previewImport(const std::filesystem::path& path, const Mapping& chosen) {
    std::optional<SheetSet> set = sheetsAt(path);
    if (!set) {
        throw InputError(Problem{.file = path.string(),
                                 .cause = "This file has no sheets or columns to map.",
                                 .remedy = "Choose a workbook, or one CSV file of a folder."});
    }
    return Previewer(std::move(*set), chosen).run();
}

bool lacksRequired(const Tables& tables) {
    return std::ranges::any_of(tableNames(kindOf(tables)), [&](std::string_view name) {
        const Table* table = findTable(tables, name);
        return table == nullptr
                   ? isRequiredTable(name)
                   : std::ranges::any_of(knownColumns(name), [&](const Column& column) {
                         return column.required && !findColumn(*table, column.name);
                     });
    });
}

Problems mappingHints(const std::filesystem::path& path, const Mapping& given) {
    Problems hints;
    Problems ignored;
    attempt(ignored, [&] {
        const ImportPreview preview = previewImport(path, given);
        if (preview.needsMapping && preview.mapping != given && preview.mapping != Mapping()) {
            hints.push_back({.file = path.string(),
                             .cause = "Some tables or columns seem to have other names.",
                             .remedy = "If these are right, give them: " + flagsOf(preview.mapping),
                             .severity = Severity::Warning});
        }
    });
    return hints;
}

} // namespace batchnet
