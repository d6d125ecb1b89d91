#include "core/io/metamodel_file.hpp"

#include "core/base/text.hpp"
#include "core/io/endings.hpp"
#include "core/io/files.hpp"
#include "core/io/measured_runs.hpp"
#include "core/io/table_clipboard.hpp"
#include "core/io/text_table.hpp"
#include "core/io/xlsx_reader.hpp"
#include "core/net/amounts.hpp"

#include <QString>
#include <fmt/core.h>

#include <algorithm>

namespace batchnet {
namespace {

constexpr std::int64_t largestRunsFile = 8'000'000;

std::string runsOfWorkbook(const std::filesystem::path& path, std::string_view wanted,
                           Problems& warnings) {
    std::vector<std::string> names;
    for (const RawSheet& sheet : sheetsOfWorkbook(path)) {
        names.push_back(sheet.name);
        if (wanted.empty() ? sheet.kind != RawSheet::Kind::Sheet : !sheet.isCalled(wanted)) {
            continue;
        }
        SheetGrid grid = sheet.read(unknownHeadings, warnings);
        for (const SheetGrid::Fault& fault : grid.faults) {
            // An empty cell would pass for a value that was not measured.
            grid.records.resize(std::max(grid.records.size(), fault.record + 1));
            Record& record = grid.records[fault.record];
            record.resize(std::max(record.size(), fault.column + 1));
            record[fault.column] = "#ERROR";
        }
        for (Record& record : grid.records) {
            std::ranges::transform(record, record.begin(), tidy);
        }
        if (std::string text = clipboardText(grid.records);
            !wanted.empty() || looksLikeRuns(text)) {
            return text;
        }
    }
    throw InputError(Problem{
        .file = path.string(),
        .cause = wanted.empty() ? "No sheet has rows of numbers."
                                : fmt::format("There is no sheet called {}.", inQuotes(wanted)),
        .remedy = fmt::format("Its sheets are {}.", join(names, ", "))});
}

} // namespace

Metamodel readMetamodelFile(const std::filesystem::path& path, Problems& warnings,
                            std::string_view sheet) {
    Metamodel metamodel{path.stem().string(), Metamodel::Kind::Runs};
    if (isWorkbook(path)) {
        metamodel.text = runsOfWorkbook(path, sheet, warnings);
        return metamodel;
    }
    if (!sheet.empty()) {
        throw InputError(Problem{.file = path.string(),
                                 .cause = "Only a workbook has sheets.",
                                 .remedy = "Name no sheet."});
    }
    metamodel.text = decodeText(readFile(path, largestRunsFile), path.string(), warnings);
    const std::string ending = endingOf(path);
    if (ending != ".csv" && ending != ".tsv" && !looksLikeRuns(metamodel.text)) {
        metamodel.kind = Metamodel::Kind::Model;
    }
    return metamodel;
}

Fitting fittingOf(const Metamodel& metamodel, const Budget& budget) {
    Problems warnings;
    Fitting fitting = fitRuns(metamodel.kind == Metamodel::Kind::Model
                                  ? simulateRuns(metamodel, budget)
                                  : parseRuns(metamodel.text, metamodel.amountColumn, warnings),
                              metamodel.degree);
    fitting.warnings.insert(fitting.warnings.begin(), warnings.begin(), warnings.end());
    return fitting;
}

std::string caretUnder(const Metamodel& metamodel, const Problem& problem) {
    if (metamodel.kind != Metamodel::Kind::Model || problem.row == 0 || !isDigits(problem.column)) {
        return {};
    }
    const QString line = QString::fromStdString(metamodel.text)
                             .section('\n', problem.row - 1, problem.row - 1)
                             .replace('\t', ' ');
    const std::string before = printable(line.left(std::stoi(problem.column) - 1).toStdString());
    return withCaret(printable(line.toStdString()), before.size());
}

Metamodels withMetamodel(const Metamodels* metamodels, Metamodel metamodel) {
    Metamodels result = metamodels != nullptr ? *metamodels : Metamodels();
    const auto same = std::ranges::find(result.all, metamodel.name, &Metamodel::name);
    (same != result.all.end() ? *same : result.all.emplace_back()) = std::move(metamodel);
    return result;
}

} // namespace batchnet
