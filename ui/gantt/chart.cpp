#include "ui/gantt/chart.hpp"

#include "core/modelling/monitors.hpp"
#include "ui/document/description.hpp"
#include "ui/document/text.hpp"
#include "ui/gantt/net_chart.hpp"

#include <algorithm>
#include <map>
#include <queue>

namespace batchnet::ui {
namespace {

Bar barOf(const Contents& contents, const CheckedSchedule& checked, SpanRef ref) {
    const Span& span = checked.usages[ref.resource].spans[ref.index];
    Bar bar{.start = span.start, .end = span.end, .activity = span.activity, .subject = ref};
    if (span.operation) {
        bar.operation = static_cast<OperationId>(*span.operation);
        bar.product = contents.products[checked.schedule.operations[*span.operation].order];
    }
    if (span.activity == Activity::Busy) {
        bar.subject = *bar.operation;
    }
    return bar;
}

Row resourceRow(const Contents& contents, const CheckedSchedule& checked, ResourceId resource) {
    Row row{.name = qt(contents.plant()->resources[resource].name), .subject = resource};
    std::vector<Track> runs;
    std::map<std::size_t, std::vector<Track>> occupations;
    const std::vector<Span>& spans = checked.usages[resource].spans;
    for (std::size_t index = 0; index < spans.size(); ++index) {
        const Bar bar = barOf(contents, checked, SpanRef{resource, index});
        if (bar.activity == Activity::Down) {
            row.downtime.push_back(bar);
        } else {
            const auto occupation = spans[index].occupation;
            (occupation ? occupations[*occupation] : runs).push_back({bar});
        }
    }
    // A batch stays on one track for as long as it holds the unit.
    for (auto& [occupation, bars] : occupations) {
        std::ranges::move(pack(std::move(bars)), std::back_inserter(runs));
    }
    row.tracks = pack(std::move(runs));
    return row;
}

Bar barOf(const Contents& contents, const CheckedSchedule& checked, OperationId id) {
    const ScheduledOperation& operation = checked.schedule.operations[indexOf(id)];
    return {
        operation.start, operation.end, Activity::Busy, contents.products[operation.order], id, id};
}

/// Each recipe row's bars, by start.
using RowBars = std::map<RecipeRow, std::vector<Bar>>;

RowBars barsByRow(const Contents& contents, const CheckedSchedule& checked) {
    RowBars bars;
    const auto& operations = checked.schedule.operations;
    for (const OperationId id : IdRange<OperationId>(operations.size())) {
        bars[{operations[indexOf(id)].item, operations[indexOf(id)].step}].push_back(
            barOf(contents, checked, id));
    }
    return bars;
}

Row monitorRow(const Contents& contents, RowBars& bars, CliqueId clique) {
    const std::vector<RecipeRow> rows = contents.rowsOf(clique);
    std::vector<Track> runs;
    for (std::size_t i = 0; i < rows.size(); ++i) {
        const bool holdsOn = contents.holdsMonitor(clique) && i + 1 < rows.size();
        const std::vector<Bar>& own = bars[rows[i]];
        for (std::size_t n = 0; n < own.size(); ++n) {
            runs.push_back({own[n]});
            // One batch at a time passes through, so the nth bars of the rows are one batch's.
            if (holdsOn && bars[rows[i + 1]].at(n).start > own[n].end) {
                runs.back().push_back({own[n].end, bars[rows[i + 1]][n].start, Activity::Blocked,
                                       own[n].product, clique, own[n].operation});
            }
        }
    }
    return {qt(monitorName(clique)), clique, pack(std::move(runs))};
}

/// The ordinary resources, the monitors, and a row for each item with operations in none of them.
std::vector<Row> resourceRows(const Contents& contents, const CheckedSchedule& checked) {
    const Plant& plant = *contents.plant();
    std::vector<Row> rows;
    for (const ResourceId resource : plant.resources.ids()) {
        if (contents.ordinary[resource]) {
            rows.push_back(resourceRow(contents, checked, resource));
        }
    }
    RowBars bars = barsByRow(contents, checked);
    std::set<RecipeRow> monitored;
    const auto& cliques = contents.model->conflicts()->cliques;
    for (const CliqueId clique :
         IdRange<CliqueId>(cliques.size() > mostMonitorRows ? 0 : cliques.size())) {
        rows.push_back(monitorRow(contents, bars, clique));
        std::ranges::copy(contents.rowsOf(clique), std::inserter(monitored, monitored.end()));
    }
    std::map<ItemId, std::vector<Track>> others;
    for (const auto& [row, own] : bars) {
        if (stepAt(plant, row).terms.empty() && !monitored.contains(row)) {
            for (const Bar& bar : own) {
                others[row.item].push_back({bar});
            }
        }
    }
    for (auto& [item, runs] : others) {
        rows.push_back({qt(plant.items[item].name + ", no unit"), {}, pack(std::move(runs))});
    }
    return rows;
}

std::vector<Row> stateRows(const Contents& contents, const CheckedSchedule& checked) {
    const Plant& plant = *contents.plant();
    IdVector<ResourceId, std::vector<Track>> runs(plant.resources.size());
    for (auto& [row, bars] : barsByRow(contents, checked)) {
        for (const StateNeed need : stepAt(plant, row).states) {
            for (Bar& bar : bars) {
                bar.need = need;
                runs[need.resource].push_back({bar});
            }
        }
    }
    std::vector<Row> rows;
    for (const ResourceId resource : plant.resources.ids()) {
        if (!plant.resources[resource].states.empty()) {
            rows.push_back(resourceRow(contents, checked, resource));
            rows.back().tracks = pack(std::move(runs[resource]));
        }
    }
    return rows;
}

/// The longest wait in a unit that begins as each operation ends.
std::map<OperationId, Bar> waitsOf(const Contents& contents, const CheckedSchedule& checked) {
    std::map<OperationId, Bar> waits;
    for (const ResourceId resource : checked.usages.ids()) {
        for (std::size_t index = 0; index < checked.usages[resource].spans.size(); ++index) {
            const Bar bar = barOf(contents, checked, SpanRef{resource, index});
            if (bar.activity == Activity::Blocked && bar.operation &&
                bar.start == checked.schedule.operations[indexOf(*bar.operation)].end) {
                Bar& longest = waits.try_emplace(*bar.operation, bar).first->second;
                longest = bar.end > longest.end ? bar : longest;
            }
        }
    }
    return waits;
}

std::vector<Row> batchRows(const Contents& contents, const CheckedSchedule& checked) {
    const std::map<OperationId, Bar> waits = waitsOf(contents, checked);
    std::map<std::pair<OrderId, int>, std::vector<Track>> batches;
    const auto& operations = checked.schedule.operations;
    for (const OperationId id : IdRange<OperationId>(operations.size())) {
        const ScheduledOperation& operation = operations[indexOf(id)];
        Track run{barOf(contents, checked, id)};
        if (const auto wait = waits.find(id); wait != waits.end()) {
            run.push_back(wait->second);
        }
        for (const int batch : operation.batches) {
            batches[{operation.order, batch}].push_back(run);
        }
    }
    std::vector<Row> rows;
    for (auto& [batch, runs] : batches) {
        const auto [order, number] = batch;
        rows.push_back(
            {.name = qt(contents.plant()->orders[order].name + " #" + std::to_string(number)),
             .subject = order,
             .tracks = pack(std::move(runs)),
             .milestones = milestonesOf(contents, order)});
    }
    return rows;
}

} // namespace

std::vector<Track> pack(std::vector<Track> runs) {
    std::ranges::sort(
        runs, {}, [](const Track& run) { return std::pair(run.front().start, run.back().end); });
    using Taken = std::pair<Time, std::size_t>;
    std::priority_queue<Taken, std::vector<Taken>, std::greater<>> taken;
    std::set<std::size_t> free{0};
    std::vector<Track> tracks(1);
    for (const Track& run : runs) {
        for (; !taken.empty() && taken.top().first <= run.front().start; taken.pop()) {
            free.insert(taken.top().second);
        }
        if (free.empty()) {
            free.insert(tracks.size());
            tracks.emplace_back();
        }
        const std::size_t index = free.extract(free.begin()).value();
        tracks[index].insert(tracks[index].end(), run.begin(), run.end());
        taken.emplace(run.back().end, index);
    }
    return tracks;
}

std::vector<Track> packWithBaseline(std::vector<Track> runs, std::vector<Track> baseline) {
    std::vector<Track> tracks = pack(std::move(runs));
    if (!baseline.empty()) {
        std::ranges::move(pack(std::move(baseline)), std::back_inserter(tracks));
    }
    return tracks;
}

std::vector<Milestone> milestonesOf(const Contents& contents, OrderId id) {
    const Order& order = contents.plant()->orders[id];
    std::vector<Milestone> milestones;
    if (order.release > Time()) {
        milestones.push_back({order.release, false, id, contents.products[id]});
    }
    if (order.due) {
        milestones.push_back({*order.due, true, id, contents.products[id]});
    }
    return milestones;
}

Selection Bar::selection() const {
    return std::visit([](auto id) { return Selection(id); }, subject);
}

std::span<const Bar> barsWithin(const Track& track, double from, double to) {
    const auto first = std::ranges::partition_point(
        track, [from](const Bar& bar) { return bar.end.toDouble() < from; });
    const auto last = std::ranges::partition_point(
        first, track.end(), [to](const Bar& bar) { return bar.start.toDouble() <= to; });
    return {first, last};
}

Chart chartOf(const Contents& contents, const Result& result, Grouping grouping) {
    const Plant* plant = contents.plant();
    if (plant == nullptr) {
        return netChartOf(contents, result, grouping);
    }
    Chart chart{.grouping = grouping, .makespan = result.makespan};
    chart.unit = qt(plant->timeUnit);
    chart.calendar = calendarOf(*plant);
    for (const OrderId order : plant->orders.ids()) {
        std::ranges::move(milestonesOf(contents, order), std::back_inserter(chart.milestones));
    }
    if (grouping == Grouping::ByOrder) {
        chart.rows = batchRows(contents, *result.checked);
    } else if (grouping == Grouping::ByState) {
        chart.rows = stateRows(contents, *result.checked);
    } else {
        chart.rows = resourceRows(contents, *result.checked);
    }
    return chart;
}

QStringList captionsOf(const Plant& plant, const ScheduledOperation& operation, Grouping grouping) {
    const Order& order = plant.orders[operation.order];
    const Item& item = plant.items[operation.item];
    const QString name = qt(item.steps[operation.step].name);
    const QString step = operation.item == order.item ? name : qt(item.name) + " " + name;
    if (grouping == Grouping::ByOrder) {
        const QString units = qt(describe(plant, operation.resources));
        return {units.isEmpty() ? step : step + " · " + units, step, name};
    }
    const QString number = "#" + qt(batchesOf(operation));
    const QString batch = qt(order.name) + " " + number;
    if (operation.resources.empty()) {
        // The row does not tell which operation it is.
        return {batch + " · " + step, name, number};
    }
    return {batch + " · " + step, batch, number};
}

} // namespace batchnet::ui
