#include "core/io/scenarios.hpp"

#include "core/base/text.hpp"
#include "core/io/comparison_file.hpp"
#include "core/io/comparisons.hpp"
#include "core/io/input.hpp"
#include "core/io/json.hpp"
#include "core/io/report_formats.hpp"
#include "core/io/text_reports.hpp"
#include "core/io/text_table.hpp"
#include "core/methods/method_options.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace batchnet {
namespace {

const Tables& baseOf(const Source& source) {
    const auto* tables = std::get_if<Tables>(&source.content);
    if (tables == nullptr) {
        throw InputError(
            Problem{.cause = "A scenario changes a plant's tables, and this is a net."});
    }
    return *tables;
}

std::span<const Scenario> scenariosOf(const Source& source) {
    return source.comparisons ? source.comparisons->scenarios : std::span<const Scenario>();
}

ScenarioRow rowOf(const Scenario& scenario, const Tables& base, BuildOptions building,
                  const Method& method, const RunOptions& options) {
    ScenarioRow row;
    Problems problems;
    row.tables = tablesUnder(scenario, base, problems);
    attempt(problems, [&] {
        if (problems.empty()) {
            row.model = modelOf({.content = row.tables}, building, problems);
            static_cast<Compared&>(row) =
                comparedOf(*row.model, scenario.name, run(*row.model, method, options));
        }
    });
    if (!row.result) {
        Problem fault = *std::ranges::find(problems, Severity::Error, &Problem::severity);
        fault.file.clear();
        row.name = scenario.name;
        row.result = std::make_shared<const Result>(Result{
            .method = method.name, .objective = options.objective, .reason = describe(fault)});
    }
    row.method = std::make_shared<const Method>(method);
    row.changes = describe(scenario);
    return row;
}

/// Those that some row has.
std::vector<MeasureInfo> measuresIn(std::span<const ScenarioRow> rows) {
    std::vector<MeasureInfo> infos = measuresOf(rows.front().result->objective);
    std::erase_if(infos, [&](const MeasureInfo& info) {
        return std::ranges::none_of(rows,
                                    [&](auto& row) { return row.scores.contains(info.measure); });
    });
    return infos;
}

/// Of the objective, from the first row's.
std::optional<double> changeOf(const ScenarioRow& row, std::span<const ScenarioRow> rows) {
    return &row != &rows.front() && row.result->found() && rows.front().result->found()
               ? std::optional(row.result->value - rows.front().result->value)
               : std::nullopt;
}

std::string statusOf(const ScenarioRow& row) {
    return std::string(row.model ? nameOf(row.result->status) : "invalid");
}

Sheet sheetOf(std::span<const ScenarioRow> rows) {
    const std::vector<MeasureInfo> infos = measuresIn(rows);
    Sheet sheet{"scenarios", {{"name"}, {"status"}, {"changes"}, {"note"}}};
    for (const MeasureInfo& info : infos) {
        sheet.columns.push_back({info.key, std::string(info.summary)});
    }
    for (const ScenarioRow& row : rows) {
        std::vector<SheetCell> cells{row.name, statusOf(row), row.changes, row.note()};
        for (const MeasureInfo& info : infos) {
            const auto score = row.scores.find(info.measure);
            cells.push_back(score != row.scores.end() ? SheetCell(score->second) : SheetCell());
        }
        sheet.rows.push_back(std::move(cells));
    }
    return sheet;
}

} // namespace

void applyScenario(std::string_view name, Source& source) {
    const Tables& base = baseOf(source);
    std::vector<std::string_view> known;
    for (const Scenario& scenario : scenariosOf(source)) {
        if (scenario.name == name) {
            Problems problems;
            source.content = tablesUnder(scenario, base, problems);
            if (!problems.empty()) {
                throw InputError(std::move(problems));
            }
            Comparisons others = *source.comparisons;
            std::erase(others.scenarios, scenario);
            source.comparisons = std::make_shared<const Comparisons>(std::move(others));
            return;
        }
        known.emplace_back(scenario.name);
    }
    if (name != baseName) {
        throw InputError(known.empty()
                             ? Problem{.cause = "This plant has no scenarios.",
                                       .remedy = "Add them in the window's Compare view, and save "
                                                 "the plant as a .plant file."}
                             : unknownName("scenario", name, known));
    }
}

std::vector<ScenarioRow> compareScenarios(const Source& source, BuildOptions building,
                                          const Method& method, const RunOptions& options,
                                          const std::function<void(const ScenarioRow&)>& arrived) {
    const Tables& base = baseOf(source);
    std::vector<Scenario> scenarios{{std::string(baseName)}};
    std::ranges::copy(scenariosOf(source), std::back_inserter(scenarios));
    std::vector<ScenarioRow> rows;
    for (const Scenario& scenario : scenarios) {
        rows.push_back(rowOf(scenario, base, building, method, options));
        rows.front().changes.clear();
        if (arrived) {
            arrived(rows.back());
        }
        if (options.stop.stop_requested()) {
            break;
        }
    }
    return rows;
}

std::vector<std::vector<std::string>> scenarioCells(std::span<const ScenarioRow> rows) {
    const Measure objective = measureOf(rows.front().result->objective);
    std::vector<Measure> shown{objective};
    for (const MeasureInfo& info : measuresIn(rows)) {
        if (info.measure != objective && info.measure != Measure::RunTime &&
            info.measure != Measure::WorkInProgress && info.measure != Measure::Completion) {
            shown.push_back(info.measure);
        }
    }
    std::vector<std::vector<std::string>> cells{{"Scenario", "Status"}};
    for (const Measure measure : shown) {
        cells.front().emplace_back(infoOf(measure).heading);
    }
    cells.front().insert(cells.front().begin() + 3, "Change");
    cells.front().emplace_back("What differs");
    for (const ScenarioRow& row : rows) {
        std::vector<std::string> line{row.name, statusOf(row)};
        for (const Measure measure : shown) {
            line.push_back(scoreText(row.scores, measure));
        }
        const std::optional<double> change = changeOf(row, rows);
        line.insert(line.begin() + 3,
                    change ? (*change > 0 ? "+" : "") + scoreText({{objective, *change}}, objective)
                           : "");
        line.push_back(row.result->found() ? row.changes : row.result->reason);
        cells.push_back(std::move(line));
    }
    return cells;
}

std::string scenariosText(std::span<const ScenarioRow> rows) {
    std::vector<std::vector<std::string>> cells = scenarioCells(rows);
    std::vector<TextTable::Column> columns;
    for (const std::string& heading : cells.front()) {
        const bool isText = columns.size() < 2 || &heading == &cells.front().back();
        columns.push_back({heading, isText ? TextTable::Align::Left : TextTable::Align::Number});
    }
    TextTable table(std::move(columns));
    for (std::vector<std::string>& line : std::span(cells).subspan(1)) {
        table.add(std::move(line));
    }
    const Result& base = *rows.front().result;
    return fmt::format("{}\nEach was scheduled by {} for {}.\n", table.toString(),
                       printable(base.method), nameOf(base.objective));
}

std::string scenariosJson(std::span<const ScenarioRow> rows) {
    const Result& base = *rows.front().result;
    const auto items = json::each(rows, [&](const ScenarioRow& row) {
        const std::optional<double> change = changeOf(row, rows);
        const bool found = row.result->found();
        json::Members members{{"name", json::string(row.name)},
                              {"changes", json::string(row.changes)},
                              {"status", json::string(statusOf(row))},
                              {"reason", found ? json::null : json::string(row.result->reason)},
                              {"value", found ? json::number(row.result->value) : json::null},
                              {"change", change ? json::number(*change) : json::null}};
        for (const MeasureInfo& info : measuresOf(base.objective)) {
            const auto score = row.scores.find(info.measure);
            members.emplace_back(info.key, score != row.scores.end() ? json::number(score->second)
                                                                     : json::null);
        }
        return json::object(members);
    });
    return json::document({{"method", json::string(base.method)},
                           {"objective", json::string(nameOf(base.objective))},
                           {"scenarios", json::longList(items)}});
}

void writeScenarios(std::span<const ScenarioRow> rows, const std::filesystem::path& path) {
    requireComparisonPath(path);
    writeReport({scenariosText(rows), scenariosJson(rows), {sheetOf(rows)}}, path);
}

} // namespace batchnet
