#include "core/io/table_folder.hpp"

#include "core/io/csv.hpp"
#include "core/io/decimal_marks.hpp"
#include "core/io/endings.hpp"
#include "core/io/files.hpp"
#include "core/io/table_sheets.hpp"

#include <QDir>
#include <QTemporaryDir>

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace batchnet {
namespace {

namespace fs = std::filesystem;

constexpr std::int64_t maxTableSize = 32'000'000;

[[noreturn]] void fail(const fs::path& path, std::string cause, std::string remedy) {
    throw InputError(
        Problem{.file = path.string(), .cause = std::move(cause), .remedy = std::move(remedy)});
}

/// The names of the folder's files, sorted. Broken links are listed too.
std::vector<fs::path> filesIn(const fs::path& folder) {
    const QDir dir(folder);
    if (folder.empty() || !dir.exists()) {
        fail(folder, "There is no such folder.", "Check the spelling of the path.");
    }
    if (!dir.isReadable()) {
        fail(folder, "The folder cannot be read.", "Check that you may read it.");
    }
    std::vector<fs::path> files;
    for (const QString& name : dir.entryList(QDir::Files | QDir::System, QDir::Name)) {
        files.emplace_back(name.toStdU16String());
    }
    return files;
}

SheetGrid gridOfCsv(Csv csv) {
    return {std::move(csv.records), csv.header, csv.separator};
}

std::string csvOf(const Table& table) {
    Records records{table.columns};
    for (const Table::Row& row : table.rows) {
        records.push_back(row.cells);
    }
    return writeCsv(records);
}

using Move = std::pair<fs::path, fs::path>;

/// Renames all the files or, by undoing what it did, none.
std::error_code moveAll(std::span<const Move> moves) {
    std::error_code error;
    for (std::size_t done = 0; done < moves.size(); ++done) {
        fs::rename(moves[done].first, moves[done].second, error);
        if (error) {
            for (std::error_code ignored; done-- > 0;) {
                fs::rename(moves[done].second, moves[done].first, ignored);
            }
            break;
        }
    }
    return error;
}

[[noreturn]] void failToWrite(const fs::path& folder, std::string_view reason) {
    fail(folder, fmt::format("The tables cannot be written to this folder: {}.", reason),
         "Check that you may write there and that the disk has room, or choose another place.");
}

/// Writes the new files aside first, so that only renaming can fail once old ones are touched.
void replaceTables(const Tables& tables, const fs::path& folder) {
    const QTemporaryDir staging(QDir(folder).filePath(".batchnet-XXXXXX"));
    if (!staging.isValid()) {
        failToWrite(folder, staging.errorString().toStdString());
    }
    const fs::path aside = QDir(staging.path()).filesystemPath();
    std::vector<Move> moves;
    // A file such as tasks.csv beside recipes is no table, and stays.
    const PlantKind old = kindOfSheets(sheetsOfFolder(folder), {});
    for (const fs::path& file : filesIn(folder)) {
        if (const auto table = tableOfFile(file);
            table && (knownTable(*table, old) || knownTable(*table, kindOf(tables)))) {
            moves.emplace_back(folder / file, aside / ("old-" + file.string()));
        }
    }
    for (const Table& table : tables) {
        const std::string file = table.name + ".csv";
        writeFile(aside / file, csvOf(table));
        moves.emplace_back(aside / file, folder / file);
    }
    if (const std::error_code error = moveAll(moves)) {
        failToWrite(folder, error.message());
    }
}

} // namespace

bool namesCsv(const fs::path& file) {
    const std::string ending = endingOf(file);
    return ending == ".csv" || ending == ".tsv";
}

std::optional<std::string_view> tableOfFile(const fs::path& file) {
    return namesCsv(file) ? knownTable(file.stem().string()) : std::nullopt;
}

Table parseTable(std::string_view name, std::string_view bytes, const std::string& file,
                 Problems& warnings) {
    return shapeTable(name, file, gridOfCsv(parseCsv(bytes, file, warnings, headingsOf(name))),
                      warnings);
}

std::vector<RawSheet> sheetsOfFolder(const fs::path& folder) {
    std::vector<RawSheet> sheets;
    for (const fs::path& name : filesIn(folder)) {
        const fs::path file = folder / name;
        sheets.push_back({name.string(), file.string(),
                          namesCsv(name)             ? RawSheet::Kind::CsvFile
                          : endingOf(name) == ".txt" ? RawSheet::Kind::TextFile
                                                     : RawSheet::Kind::OtherFile,
                          [file](std::span<const std::string_view> headings, Problems& warnings) {
                              return gridOfCsv(parseCsv(readFile(file, maxTableSize), file.string(),
                                                        warnings, headings));
                          }});
    }
    return sheets;
}

Tables readTableFolder(const fs::path& folder, Problems& warnings) {
    return readTables(folder, sheetsOfFolder(folder), {}, warnings);
}

void writeTableFolder(const Tables& tables, const fs::path& folder) {
    std::error_code error;
    const bool created = fs::create_directory(folder, error);
    if (error == std::errc::no_such_file_or_directory) {
        fail(folder, "The folder that this one would be in does not exist.",
             "Create it, or choose another place.");
    }
    if (error == std::errc::file_exists) {
        fail(folder, "This is a file, not a folder.", "Choose another name for the folder.");
    }
    if (error) {
        failToWrite(folder, error.message());
    }
    try {
        replaceTables(withoutDoubtfulPoints(tables), folder);
    } catch (const InputError&) {
        if (created) {
            fs::remove(folder, error);
        }
        throw;
    }
}

} // namespace batchnet
