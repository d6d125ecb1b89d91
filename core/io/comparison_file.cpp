#include "core/io/comparison_file.hpp"

#include "core/io/endings.hpp"
#include "core/io/files.hpp"
#include "core/io/json_reports.hpp"
#include "core/io/report_formats.hpp"
#include "core/io/result_file.hpp"
#include "core/io/text_reports.hpp"
#include "core/io/xlsx_writer.hpp"

#include <array>
#include <map>

namespace batchnet {
namespace {

Sheet scoresSheet(const Model& model, std::span<const Compared> rows) {
    Sheet sheet{"comparison", {{"name"}, {"method"}, {"status"}, {"objective"}}};
    for (const MeasureInfo& info : measuresOf(rows.front().result->objective)) {
        sheet.columns.push_back({info.key, std::string(info.summary)});
    }
    sheet.columns.insert(sheet.columns.end(), {{"time_unit"}, {"note"}});
    for (const Compared& row : rows) {
        std::vector<SheetCell> cells{row.name, row.result->method,
                                     std::string(nameOf(row.result->status)),
                                     std::string(nameOf(row.result->objective))};
        for (const MeasureInfo& info : measuresOf(rows.front().result->objective)) {
            const auto score = row.scores.find(info.measure);
            cells.push_back(score != row.scores.end() ? SheetCell(score->second) : SheetCell());
        }
        cells.emplace_back(model.plant() != nullptr ? model.plant()->timeUnit : "");
        cells.emplace_back(row.note());
        sheet.rows.push_back(std::move(cells));
    }
    return sheet;
}

std::string comparisonCsv(const Model& model, std::span<const Compared> rows) {
    return csvOf(scoresSheet(model, rows));
}

std::string comparisonXlsx(const Model& model, std::span<const Compared> rows) {
    Sheet seeds{"seeds", {{"name"}, {"seed"}, {"value"}}};
    Sheet load{"work in progress", {{"name"}, {"time"}, {"count"}}};
    for (const Compared& row : rows) {
        for (const auto& [seed, value] : row.seeds) {
            seeds.rows.push_back({row.name, std::to_string(seed), value});
        }
        for (const auto& [time, count] : row.workInProgress) {
            load.rows.push_back({row.name, time.toDouble(), static_cast<double>(count)});
        }
    }
    return writeXlsx(std::array{scoresSheet(model, rows), std::move(seeds), std::move(load)});
}

using ComparisonFormat = std::string (*)(const Model&, std::span<const Compared>);

ComparisonFormat comparisonFormatOf(const std::filesystem::path& path) {
    static const std::map<std::string, ComparisonFormat> formats{
        {".csv", comparisonCsv},
        {".xlsx", comparisonXlsx},
        {".json", [](const Model& model,
                     std::span<const Compared> rows) { return comparisonJson(model, rows); }},
        {".txt", comparisonText}};
    const auto format = formats.find(endingOf(path));
    if (format == formats.end()) {
        throw InputError(Problem{.file = path.string(),
                                 .cause = "The name does not say in which format to write.",
                                 .remedy = "End it with .csv, .xlsx, .json or .txt."});
    }
    return format->second;
}

} // namespace

void requireComparisonPath(const std::filesystem::path& path) {
    comparisonFormatOf(path);
    requireReportPath(path);
}

void writeComparison(const Model& model, std::span<const Compared> rows,
                     const std::filesystem::path& path) {
    requireComparisonPath(path);
    writeFile(path, comparisonFormatOf(path)(model, rows));
}

} // namespace batchnet
