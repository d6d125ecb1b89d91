#include "core/io/sweep_reports.hpp"

#include "core/io/json.hpp"
#include "core/io/report_formats.hpp"
#include "core/io/text_reports.hpp"
#include "core/io/text_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <ranges>

namespace batchnet {
namespace {

std::string sweptValue(const Result& result) {
    const Measure measure = measureOf(result.objective);
    return scoreText({{measure, result.value}}, measure);
}

std::string sweepTitle(const Sweep& sweep) {
    return fmt::format("{} by {}", infoOf(measureOf(sweep.objective)).heading, sweep.method);
}

std::string cellStatus(const SweepCell& cell) {
    return cell.result ? std::string(nameOf(cell.result->status)) : "not run";
}

std::vector<Sheet> sweepSheets(const Sweep& sweep) {
    Sheet grid{"sweep", {{cornerText(sweep)}}};
    Sheet runs{"runs"};
    for (const std::string& heading : sweep.columnHeadings()) {
        grid.columns.push_back({heading});
    }
    for (const SweepAxis& axis : sweep.axes) {
        runs.columns.push_back({axis.name});
    }
    runs.columns.insert(
        runs.columns.end(),
        {{"status"}, {std::string(nameOf(sweep.objective))}, {"seconds"}, {"note"}});
    for (std::size_t i = 0; i < sweep.cells.size(); ++i) {
        const SweepCell& cell = sweep.cells[i];
        if (i % sweep.columnCount() == 0) {
            grid.rows.push_back({sweep.valueAt(i, 0)});
        }
        const SheetCell value = cell.found() ? SheetCell(cell.result->value) : SheetCell();
        grid.rows.back().push_back(cell.found() ? value : cellText(cell));
        std::vector<SheetCell>& row = runs.rows.emplace_back();
        for (std::size_t axis = 0; axis < sweep.axes.size(); ++axis) {
            row.emplace_back(sweep.valueAt(i, axis));
        }
        row.insert(row.end(), {cellStatus(cell), value,
                               cell.result ? SheetCell(cell.result->elapsed.count()) : SheetCell(),
                               cell.note()});
    }
    return {grid, runs};
}

Sketch heatMapOf(const Sweep& sweep) {
    constexpr double height = 32;
    constexpr double top = 68;
    constexpr double margin = 16;
    const std::vector<std::string> headings = sweep.columnHeadings();
    const auto widthFor = [](std::size_t characters) {
        return std::max(100.0, 7.5 * static_cast<double>(characters) + margin);
    };
    const auto longest = [](const std::vector<std::string>& texts) {
        return std::ranges::max(texts, {}, &std::string::size).size();
    };
    const double width = widthFor(std::max<std::size_t>(longest(headings), 13));
    const double left =
        margin + widthFor(std::max(longest(sweep.axes.front().values), cornerText(sweep).size()));
    const std::string summary = sweepSummary(sweep);
    const std::vector<double> heats = sweep.heats();

    Sketch sketch{.title = "Sweep"};
    sketch.shapes = {plotLabel({margin, 24}, sweepTitle(sweep), false),
                     plotLabel({margin, top - 10}, cornerText(sweep), false)};
    Point end;
    for (std::size_t i = 0; i < sweep.cells.size(); ++i) {
        const std::size_t row = i / headings.size();
        const std::size_t column = i % headings.size();
        const Point at{left + width * static_cast<double>(column),
                       top + height * static_cast<double>(row)};
        end = {at.x + width, at.y + height};
        const bool found = sweep.cells[i].found();
        sketch.shapes.push_back({.kind = Shape::Kind::Polygon,
                                 .points = {at, {end.x, at.y}, end, {at.x, end.y}},
                                 .stroke = 0xffffff,
                                 .fill = found ? heatColour(heats[i]) : 0xeeeeee});
        sketch.shapes.push_back(plotLabel({at.x + width / 2, at.y + 20}, cellText(sweep.cells[i]),
                                          true, found && heats[i] > darkHeat ? 0xffffff : 0));
        if (row == 0) {
            sketch.shapes.push_back(plotLabel({at.x + width / 2, top - 10}, headings[column]));
        }
        if (column == 0) {
            sketch.shapes.push_back(plotLabel({margin, at.y + 20}, sweep.valueAt(i, 0), false));
        }
    }
    sketch.shapes.push_back(plotLabel({margin, end.y + 24}, summary, false));
    sketch.shapes.push_back(plotLabel(
        {margin, end.y + 42}, "Lighter is better (* optimal, - no schedule)", false, 0x606060));
    sketch.size = {std::max({end.x, widthFor(summary.size()), 340.0}) + margin, end.y + 56};
    return sketch;
}

} // namespace

std::string cellText(const SweepCell& cell) {
    if (!cell.found()) {
        return !cell.result ? "" : cell.stopped ? "stopped" : "-";
    }
    return sweptValue(*cell.result) + (cell.result->status == Status::Optimal ? "*"
                                       : cell.stopped                         ? " (stopped)"
                                                                              : "");
}

std::string cornerText(const Sweep& sweep) {
    return sweep.axes.front().name + (sweep.axes.size() > 1 ? " \\ " + sweep.axes.back().name : "");
}

std::string sweepSummary(const Sweep& sweep) {
    const std::optional<std::size_t> best = sweep.best();
    return best ? fmt::format("Best {}: {} with {}.", nameOf(sweep.objective),
                              sweptValue(*sweep.cells[*best].result), sweep.settingsAt(*best))
                : "No run found a schedule.";
}

unsigned heatColour(double heat) {
    constexpr std::array<unsigned, 5> scale{0xffffcc, 0xa1dab4, 0x41b6c4, 0x2271b0, 0x253494};
    const double position = std::clamp(heat, 0.0, 0.999999) * (scale.size() - 1);
    const auto below = static_cast<std::size_t>(position);
    unsigned colour = 0;
    for (const unsigned shift : {0U, 8U, 16U}) {
        const double part =
            std::lerp(scale.at(below) >> shift & 0xffU, scale.at(below + 1) >> shift & 0xffU,
                      position - std::floor(position));
        colour |= static_cast<unsigned>(std::lround(part)) << shift;
    }
    return colour;
}

std::string sweepText(const Sweep& sweep) {
    std::vector<TextTable::Column> columns{{cornerText(sweep)}};
    for (const std::string& heading : sweep.columnHeadings()) {
        columns.push_back({printable(heading), TextTable::Align::Number});
    }
    TextTable table(std::move(columns));
    for (std::size_t first = 0; first < sweep.cells.size(); first += sweep.columnCount()) {
        std::vector<std::string> cells{sweep.valueAt(first, 0)};
        std::ranges::transform(std::span(sweep.cells).subspan(first, sweep.columnCount()),
                               std::back_inserter(cells), cellText);
        table.add(std::move(cells));
    }
    return fmt::format("{} (* optimal, - no schedule)\n{}\n{}\n", printable(sweepTitle(sweep)),
                       table.toString(), printable(sweepSummary(sweep)));
}

std::string sweepJson(const Sweep& sweep) {
    const auto axes = json::each(sweep.axes, [](const SweepAxis& axis) {
        return json::object({{"name", json::string(axis.name)},
                             {"values", json::list(json::each(axis.values, json::string))}});
    });
    const auto cellJson = [&](std::size_t i) {
        const SweepCell& cell = sweep.cells[i];
        json::Members settings;
        for (std::size_t axis = 0; axis < sweep.axes.size(); ++axis) {
            settings.emplace_back(sweep.axes[axis].name, json::string(sweep.valueAt(i, axis)));
        }
        return json::object(
            {{"settings", json::object(settings)},
             {"status", json::string(cellStatus(cell))},
             {"value", cell.found() ? json::number(cell.result->value) : json::null},
             {"seconds", cell.result ? json::number(cell.result->elapsed.count()) : json::null},
             {"stopped", json::boolean(cell.stopped)},
             {"note", cell.note().empty() ? json::null : json::string(cell.note())}});
    };
    const std::optional<std::size_t> best = sweep.best();
    return json::document(
        {{"method", json::string(sweep.method)},
         {"objective", json::string(nameOf(sweep.objective))},
         {"axes", json::longList(axes)},
         {"cells", json::longList(
                       json::each(std::views::iota(std::size_t{0}, sweep.cells.size()), cellJson))},
         {"best", best ? cellJson(*best) : json::null}});
}

void writeSweep(const Sweep& sweep, const std::filesystem::path& path) {
    writeReport({sweepText(sweep), sweepJson(sweep), sweepSheets(sweep), heatMapOf(sweep)}, path);
}

} // namespace batchnet
