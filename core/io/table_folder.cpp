#include "core/io/table_folder.hpp"

#include "core/base/text.hpp"
#include "core/io/csv.hpp"
#include "core/io/files.hpp"
#include "core/plant/numbers.hpp"

#include <QDir>
#include <QTemporaryDir>

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace batchnet {
namespace {

namespace fs = std::filesystem;

constexpr std::int64_t maxTableSize = 32'000'000;
constexpr std::size_t maxColumns = 1000;

/// Turns the records of a file into a table: drops titles, empty rows and empty columns, and
/// notices rows whose cells may have slipped.
class TableShaper {
public:
    TableShaper(Table& table, Csv csv) : table_(table), csv_(std::move(csv)) {}

    Problems shape() {
        if (csv_.header < csv_.records.size() && !isBlank(header())) {
            table_.headerRow = static_cast<int>(csv_.header + 1);
            checkTitles();
            checkWidths();
            takeRows(takeColumns());
            checkPoints();
        }
        return std::move(problems_);
    }

private:
    const Record& header() const { return csv_.records[csv_.header]; }

    void report(std::size_t record, std::string cause, std::string remedy, Severity severity,
                std::string column = {}) {
        problems_.push_back({table_.file, table_.name, static_cast<int>(record + 1),
                             std::move(column), std::move(cause), std::move(remedy), severity});
    }

    void checkTitles() {
        const auto filled = [](const Record& record) {
            return std::ranges::count_if(record, [](auto& cell) { return !trim(cell).empty(); });
        };
        const auto required = std::ranges::count_if(knownColumns(table_.name), &Column::required);
        for (std::size_t i = 0; i < csv_.header; ++i) {
            if (filled(csv_.records[i]) >= std::max<std::ptrdiff_t>(required, 2)) {
                report(i, "This row is above the header, and was skipped as a title.",
                       "If it is data, move it below the header.", Severity::Warning);
            }
        }
    }

    /// A row that is wider than the header has a separator inside a cell, unless the rest is empty.
    void checkWidths() {
        std::size_t named = header().size();
        while (trim(header()[named - 1]).empty()) {
            --named;
        }
        const auto rows = std::span(csv_.records).subspan(csv_.header + 1);
        const bool someRowFits = std::ranges::any_of(rows, [&](const Record& row) {
            return row.size() <= header().size() && !isBlank(row);
        });
        const std::string_view mark = csv_.separator == ','    ? "comma"
                                      : csv_.separator == '\t' ? "tab"
                                                               : "separator";
        for (std::size_t i = csv_.header + 1; i < csv_.records.size(); ++i) {
            const Record& row = csv_.records[i];
            if (row.size() <= header().size() || isBlank(row)) {
                continue;
            }
            const bool overflows = !isBlank(std::span(row).subspan(named));
            if (overflows || someRowFits) {
                report(i,
                       fmt::format("The row has {} cells and the header {}, so a {} may have split "
                                   "a cell in two.",
                                   row.size(), header().size(), mark),
                       fmt::format("Put quotes around a cell that has a {} in it, as in \"R1{} "
                                   "R2\", or give the extra column a heading.",
                                   mark, csv_.separator),
                       overflows ? Severity::Error : Severity::Warning);
            }
        }
    }

    /// Names the columns that have a heading or any text, and returns their positions.
    std::vector<std::size_t> takeColumns() {
        std::vector<bool> used(header().size());
        for (const Record& row : std::span(csv_.records).subspan(csv_.header)) {
            for (std::size_t i = 0; i < std::min(row.size(), used.size()); ++i) {
                used[i] = used[i] || !trim(row[i]).empty();
            }
        }
        std::vector<std::size_t> positions;
        for (std::size_t i = 0; i < used.size(); ++i) {
            if (used[i]) {
                const Column* known = knownColumn(table_.name, header()[i]);
                table_.columns.emplace_back(known != nullptr ? known->name : trim(header()[i]));
                positions.push_back(i);
            }
        }
        if (positions.size() > maxColumns ||
            positions.size() * (csv_.records.size() - csv_.header) > maxCells) {
            throw InputError(
                Problem{.file = table_.file,
                        .cause = "The table is past the limit of 1,000 columns or 2,000,000 cells.",
                        .remedy = "Delete the rows and columns that are not needed."});
        }
        return positions;
    }

    void takeRows(const std::vector<std::size_t>& positions) {
        for (std::size_t i = csv_.header + 1; i < csv_.records.size(); ++i) {
            Record& record = csv_.records[i];
            if (!isBlank(record)) {
                Table::Row& row = table_.rows.emplace_back(static_cast<int>(i + 1));
                row.cells.reserve(positions.size());
                for (const std::size_t at : positions) {
                    row.cells.push_back(at < record.size() ? std::move(record[at]) : "");
                }
            }
        }
    }

    /// Calls `visit(row, column, number)` for each number in the table.
    void forEachNumber(const auto& visit) const {
        for (const Column& column : knownColumns(table_.name)) {
            const auto at = findColumn(table_, column.name);
            if (!at || column.kind != Column::Kind::Number) {
                continue;
            }
            for (const Table::Row& row : table_.rows) {
                for (const std::string_view number : split(row.cells[*at], '/')) {
                    visit(row, column, number);
                }
            }
        }
    }

    /// Where decimals are written with a comma, as semicolons suggest, `1.500` may be 1500.
    void checkPoints() {
        bool commas = false;
        bool points = false;
        forEachNumber([&](auto&, auto&, std::string_view number) {
            commas |= number.find(',') != std::string_view::npos;
            points |= number.find('.') != std::string_view::npos && !mayBeThousands(number, '.');
        });
        if (!commas && (points || csv_.separator != ';')) {
            return;
        }
        forEachNumber([&](const Table::Row& row, const Column& column, std::string_view number) {
            if (mayBeThousands(number, '.')) {
                const BadCell doubt = thousandsOrDecimals(number);
                report(row.number - 1, doubt.cause, doubt.remedy, Severity::Error,
                       std::string(column.name));
            }
        });
    }

    Table& table_;
    Csv csv_;
    Problems problems_;
};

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

/// Warns of a file such as `changeover.csv` or `bom.xlsx` where the table itself is absent.
void warnOfLookalikes(std::string_view table, const fs::path& folder,
                      const std::vector<fs::path>& files, Problems& warnings) {
    for (const fs::path& file : files) {
        if (resembles(file.stem().string(), table)) {
            warnings.push_back(
                {.file = (folder / file).string(),
                 .cause = "This file was not read.",
                 .remedy = fmt::format("If it is the {0} table, save it as {0}.csv.", table),
                 .severity = Severity::Warning});
        }
    }
}

std::optional<fs::path> fileOfTable(std::string_view table, const fs::path& folder,
                                    const std::vector<fs::path>& files) {
    std::optional<fs::path> found;
    for (const fs::path& file : files) {
        if (tableOfFile(file) != table) {
            continue;
        }
        if (found) {
            fail(folder,
                 fmt::format("Both {} and {} are the {} table.", found->string(), file.string(),
                             table),
                 "Remove or rename one of them.");
        }
        found = file;
    }
    return found;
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
    for (const fs::path& file : filesIn(folder)) {
        if (tableOfFile(file)) {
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

std::optional<std::string_view> tableOfFile(const fs::path& file) {
    const std::string ending = foldCase(file.extension().string());
    return ending == ".csv" || ending == ".tsv" ? knownTable(file.stem().string()) : std::nullopt;
}

Table parseTable(std::string_view name, std::string_view bytes, const std::string& file,
                 Problems& warnings) {
    std::vector<std::string_view> headings;
    std::ranges::transform(knownColumns(name), std::back_inserter(headings), &Column::name);
    Table table{.name = std::string(name), .file = file};
    Problems problems = TableShaper(table, parseCsv(bytes, file, warnings, headings)).shape();
    if (hasErrors(problems)) {
        throw InputError(std::move(problems));
    }
    std::ranges::move(problems, std::back_inserter(warnings));
    return table;
}

Tables readTableFolder(const fs::path& folder, Problems& warnings) {
    const std::vector<fs::path> files = filesIn(folder);
    Tables tables;
    Problems errors;
    for (const std::string_view name : tableNames()) {
        try {
            if (const std::optional<fs::path> file = fileOfTable(name, folder, files)) {
                const fs::path path = folder / *file;
                tables.push_back(
                    parseTable(name, readFile(path, maxTableSize), path.string(), warnings));
            } else {
                warnOfLookalikes(name, folder, files, warnings);
            }
        } catch (const InputError& error) {
            std::ranges::copy(error.problems(), std::back_inserter(errors));
        }
    }
    if (!errors.empty()) {
        throw InputError(std::move(errors));
    }
    if (tables.empty()) {
        fail(folder, "The folder has no plant tables.",
             "Name a folder with resources.csv, recipes.csv and orders.csv.");
    }
    return tables;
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
        replaceTables(tables, folder);
    } catch (const InputError&) {
        if (created) {
            fs::remove(folder, error);
        }
        throw;
    }
}

} // namespace batchnet
