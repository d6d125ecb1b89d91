#include "core/io/network_reports.hpp"

#include "core/io/text_table.hpp"
#include "core/modelling/network_net.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace batchnet {
namespace {

using Spell = std::string (*)(double);
constexpr auto number = TextTable::Align::Number;

std::string batchesTable(const Network& network, const NetworkSchedule& schedule, Spell spell) {
    const std::optional<Calendar> calendar = calendarOf(network);
    const bool costs = costOf(network, schedule) > 0;
    TextTable table({{"Start", number},
                     {"End", number},
                     {"Task"},
                     {"Resource"},
                     {"Size", number},
                     {"Cost", number},
                     {"Starts on"}});
    for (const rtn::Batch& batch : schedule.batches) {
        const rtn::Mode& mode = network.modes[batch.mode];
        table.add({spell(batch.start.toDouble()), spell(batch.end.toDouble()),
                   network.tasks[mode.task].name, network.resources[mode.resource].name,
                   mode.batchSize.toString(), costs ? spell(costOf(network, batch.mode)) : "",
                   calendar ? isoText(calendar->dateOf(batch.start)) : ""});
    }
    return table.toString();
}

std::string statesTable(const Network& network, const StockCurves& curves) {
    TextTable table({{"State"},
                     {"At first", number},
                     {"Most", number},
                     {"Capacity", number},
                     {"At the end", number},
                     {"Demand", number},
                     {"Drawn", number}});
    for (const rtn::StateId id : network.states.ids()) {
        const rtn::State& state = network.states[id];
        const Rational last = curves[id].back().amount;
        if (state.unlimited) {
            table.add({state.name, "unlimited", "", "", "", "", (-last).toString()});
            continue;
        }
        table.add({state.name, state.stock.toString(),
                   std::ranges::max(curves[id], {}, &rtn::StockPoint::amount).amount.toString(),
                   state.capacity ? state.capacity->toString() : "", last.toString(),
                   state.demand > Rational() ? state.demand.toString() : "", ""});
    }
    return table.toString();
}

std::string stocksTable(const Network& network, const StockCurves& curves, Spell spell) {
    constexpr std::size_t width = 70;
    TextTable table({{"State"}, {"Stock from each time on"}});
    for (const rtn::StateId id : network.states.ids()) {
        std::string name = network.states[id].name;
        std::string points;
        const std::vector<rtn::StockPoint>& curve = curves[id];
        for (std::size_t i = 0; i < curve.size(); ++i) {
            if (i + 1 < curve.size() && curve[i + 1].time == curve[i].time) {
                continue;
            }
            if (points.size() > width) {
                table.add({name, points + ","});
                name.clear();
                points.clear();
            }
            points += fmt::format("{}{} at {}", points.empty() ? "" : ", ",
                                  curve[i].amount.toString(), spell(curve[i].time.toDouble()));
        }
        table.add({name, points});
    }
    return table.toString();
}

std::string resourcesTable(const Network& network, const NetworkSchedule& schedule, Spell spell) {
    const auto busy = busyTimesOf(network, schedule);
    const Time makespan = makespanOf(schedule);
    TextTable table({{"Resource"}, {"Busy", number}, {"Idle", number}});
    for (const rtn::ResourceId id : busy.ids()) {
        table.add({network.resources[id].name, spell(busy[id].toDouble()),
                   spell((makespan - busy[id]).toDouble())});
    }
    return table.toString();
}

json::Text amountJson(Rational amount) {
    return json::number(amount.toDouble());
}

json::Text stateJson(const rtn::State& state, std::span<const rtn::StockPoint> curve) {
    const auto points = json::each(curve, [](const rtn::StockPoint& point) {
        return json::list(std::array{json::number(point.time), amountJson(point.amount)});
    });
    return json::object({{"state", json::string(state.name)},
                         {"unlimited", json::boolean(state.unlimited)},
                         {"capacity", state.capacity ? amountJson(*state.capacity) : json::null},
                         {"demand", amountJson(state.demand)},
                         {"final", amountJson(curve.back().amount)},
                         {"stock", json::list(points)}});
}

} // namespace

NetworkSchedule networkScheduleOf(const Model& model, const Result& result) {
    return scheduleOf(*model.networkNet(), result.firings);
}

std::optional<Calendar> calendarOf(const Network& network) {
    Plant times;
    times.timeUnit = network.timeUnit;
    times.start = network.start;
    return calendarOf(times);
}

std::vector<std::pair<std::string_view, std::string>>
networkTables(const Network& network, const NetworkSchedule& schedule, Spell spell) {
    const StockCurves curves = stockCurvesOf(network, schedule);
    return {{"Batches", batchesTable(network, schedule, spell)},
            {"Stocks", stocksTable(network, curves, spell)},
            {"States", statesTable(network, curves)},
            {"Resources", resourcesTable(network, schedule, spell)}};
}

json::Members networkJson(const Network& network, const NetworkSchedule& schedule) {
    const auto busy = busyTimesOf(network, schedule);
    const Time makespan = makespanOf(schedule);
    const StockCurves curves = stockCurvesOf(network, schedule);
    const auto resources = json::each(busy.ids(), [&](rtn::ResourceId id) {
        return json::object({{"resource", json::string(network.resources[id].name)},
                             {"busy", json::number(busy[id])},
                             {"idle", json::number(makespan - busy[id])}});
    });
    const auto states = json::each(
        curves.ids(), [&](rtn::StateId id) { return stateJson(network.states[id], curves[id]); });
    const auto batches = json::each(schedule.batches, [&](const rtn::Batch& batch) {
        const rtn::Mode& mode = network.modes[batch.mode];
        return json::object({{"task", json::string(network.tasks[mode.task].name)},
                             {"resource", json::string(network.resources[mode.resource].name)},
                             {"batch_size", amountJson(mode.batchSize)},
                             {"start", json::number(batch.start)},
                             {"end", json::number(batch.end)},
                             {"cost", json::number(costOf(network, batch.mode))}});
    });
    return {{"resources", json::longList(resources)},
            {"states", json::longList(states)},
            {"batches", json::longList(batches)}};
}

// A spreadsheet would take an amount such as 1/3 for a date, so these have decimals.
Records batchRecords(const Network& network, const NetworkSchedule& schedule) {
    Records records{{"task", "resource", "batch_size", "start", "end", "cost"}};
    for (const rtn::Batch& batch : schedule.batches) {
        const rtn::Mode& mode = network.modes[batch.mode];
        records.push_back({network.tasks[mode.task].name, network.resources[mode.resource].name,
                           amountJson(mode.batchSize), batch.start.toString(), batch.end.toString(),
                           json::number(costOf(network, batch.mode))});
    }
    return records;
}

Records stockRecords(const Network& network, const NetworkSchedule& schedule) {
    Records records{{"state", "time", "stock"}};
    const StockCurves curves = stockCurvesOf(network, schedule);
    for (const rtn::StateId id : curves.ids()) {
        for (const auto& [time, amount] : curves[id]) {
            records.push_back({network.states[id].name, time.toString(), amountJson(amount)});
        }
    }
    return records;
}

} // namespace batchnet
