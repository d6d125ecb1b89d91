#include "core/io/result_file.hpp"

#include "core/io/endings.hpp"
#include "core/io/files.hpp"
#include "core/io/json_reports.hpp"
#include "core/io/schedule_csv.hpp"
#include "core/io/schedule_workbook.hpp"
#include "core/io/table_folder.hpp"
#include "core/io/text_reports.hpp"
#include "core/io/xlsx_reader.hpp"

#include <algorithm>

namespace batchnet {
namespace {

namespace fs = std::filesystem;

using Format = std::string (*)(const Model&, const Result&);

/// Null for an ending that is not known.
Format formatOf(const fs::path& path) {
    const std::string ending = endingOf(path);
    if (ending == ".json") {
        return scheduleJson;
    }
    if (ending == ".csv") {
        return scheduleCsv;
    }
    if (ending == ".xlsx") {
        return scheduleWorkbook;
    }
    if (ending == ".txt") {
        return scheduleText;
    }
    return nullptr;
}

/// Whether a table shows that the others beside it are a plant's, and not a result's.
bool isInputOnly(std::optional<std::string_view> table) {
    return table == "recipes" || table == "arcs" || table == "stages";
}

/// Whether the file would replace, or be taken for, a table of the plant in its folder.
bool isTableOfPlant(const fs::path& path) {
    if (!tableOfFile(path)) {
        return false;
    }
    std::error_code ignored;
    const fs::directory_iterator folder(fs::absolute(path).parent_path(), ignored);
    return std::any_of(begin(folder), end(folder), [](const fs::directory_entry& entry) {
        return isInputOnly(tableOfFile(entry.path()));
    });
}

bool isWorkbookOfPlant(const fs::path& path) {
    try {
        return endingOf(path) == ".xlsx" &&
               std::ranges::any_of(sheetsOfWorkbook(path), [](const RawSheet& sheet) {
                   return isInputOnly(knownTable(sheet.name));
               });
    } catch (const InputError&) {
        return false;
    }
}

} // namespace

bool isResultName(const fs::path& path) {
    return formatOf(path) != nullptr;
}

void requireReportPath(const fs::path& path) {
    requireWritable(path);
    if (isWorkbookOfPlant(path)) {
        throw InputError(Problem{.file = path.string(),
                                 .cause = "This workbook holds a plant, which would be lost.",
                                 .remedy = "Choose another name, such as schedule.xlsx."});
    }
    if (isTableOfPlant(path)) {
        throw InputError(
            Problem{.file = path.string(),
                    .cause = "This is the name of a table of the plant in that folder.",
                    .remedy = "Choose another name, such as schedule.csv."});
    }
}

void writeResult(const Model& model, const Result& result, const fs::path& path) {
    if (!isResultName(path)) {
        throw InputError(Problem{.file = path.string(),
                                 .cause = "The name does not say in which format to write.",
                                 .remedy = "End it with .xlsx, .json, .csv or .txt."});
    }
    requireReportPath(path);
    writeFile(path, formatOf(path)(model, result));
}

} // namespace batchnet
