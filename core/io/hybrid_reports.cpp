#include "core/io/hybrid_reports.hpp"

#include "core/base/text.hpp"
#include "core/io/firing_reports.hpp"
#include "core/io/node_names.hpp"
#include "core/io/text_table.hpp"
#include "core/methods/hybrid_chart.hpp"
#include "core/net/hybrid_form.hpp"
#include "core/plant/line.hpp"

#include <algorithm>
#include <array>

namespace batchnet {
namespace {

using Spell = std::string (*)(double);
constexpr auto number = TextTable::Align::Number;

const char* flowNoun(const Model& model) {
    return model.line() != nullptr ? "stage" : "transition";
}

std::vector<std::string> busyUnits(const HybridChart& chart, const HybridChart::Region& region) {
    std::vector<std::string> names(region.busy.size());
    std::ranges::transform(region.busy, names.begin(),
                           [&](std::size_t unit) { return chart.units[unit]; });
    return names;
}

std::string batchesTable(const Model& model, const HybridChart& chart, Spell spell) {
    const std::optional<Calendar> calendar = lineCalendarOf(model);
    TextTable table({{"Start", number},
                     {"End", number},
                     {"Unit"},
                     {"Batch", number},
                     {"Size", number},
                     {"Cycle", number},
                     {"Starts on"},
                     {"Note"}});
    for (const HybridChart::Batch& batch : chart.batches) {
        table.add({spell(batch.start.toDouble()), batch.finished ? spell(batch.end.toDouble()) : "",
                   chart.units[batch.unit], std::to_string(batch.number), spell(batch.size),
                   batch.finished ? spell((batch.end - batch.start).toDouble()) : "",
                   calendar ? isoText(calendar->dateOf(batch.start)) : "",
                   batch.finished ? "" : "runs past the horizon"});
    }
    return table.toString();
}

std::string flowsTable(const Model& model, const HybridChart& chart, Spell spell) {
    const std::optional<Calendar> calendar = lineCalendarOf(model);
    TextTable table({{"Start", number},
                     {"End", number},
                     {model.line() != nullptr ? "Stage" : "Transition"},
                     {"Rate", number},
                     {"Amount", number},
                     {"Starts on"}});
    for (const HybridChart::Rate& rate : chart.rates) {
        for (const FlowPeriod& flow : rate.periods) {
            table.add({spell(flow.start.toDouble()), spell(flow.end.toDouble()), rate.name,
                       spell(flow.rate), spell(flow.rate * (flow.end - flow.start).toDouble()),
                       calendar ? isoText(calendar->dateOf(flow.start)) : ""});
        }
    }
    return table.toString();
}

std::string tanksTable(const HybridChart& chart, Spell spell) {
    TextTable table({{"Tank"},
                     {"Lower limit", number},
                     {"Lowest", number},
                     {"Highest", number},
                     {"Upper limit", number},
                     {"At first", number},
                     {"At the end", number}});
    for (const HybridChart::Level& level : chart.levels) {
        const auto [lowest, highest] =
            std::ranges::minmax(level.samples, {}, &HybridChart::Sample::level);
        table.add({level.name, spell(level.least), spell(std::max(lowest.level, 0.0)),
                   spell(highest.level), level.most ? spell(*level.most) : "",
                   spell(level.samples.front().level),
                   spell(std::max(level.samples.back().level, 0.0))});
    }
    return table.toString();
}

std::string regionsTable(const HybridChart& chart, Spell spell) {
    std::vector<TextTable::Column> columns{{"From", number}, {"To", number}};
    for (const HybridChart::Rate& rate : chart.rates) {
        columns.push_back({printable(rate.name), number});
    }
    for (const HybridChart::Level& level : chart.levels) {
        columns.push_back({printable(level.name) + " at the end", number});
    }
    columns.push_back({"Busy"});
    TextTable table(std::move(columns));
    for (const HybridChart::Region& region : chart.regions) {
        std::vector<std::string> cells{spell(region.start.toDouble()),
                                       spell(region.end.toDouble())};
        std::ranges::transform(region.rates, std::back_inserter(cells), spell);
        std::ranges::transform(region.levels, std::back_inserter(cells), spell);
        cells.push_back(join(busyUnits(chart, region), ", "));
        table.add(std::move(cells));
    }
    return table.toString();
}

/// With no orders or recipes, a unit's name stands for them too.
json::Text operationJson(const HybridChart& chart, const HybridChart::Batch& batch) {
    const std::string& unit = chart.units[batch.unit];
    return json::object({{"order", json::string(unit)},
                         {"item", json::string(unit)},
                         {"operation", json::string("batch")},
                         {"batches", json::list(std::array{std::to_string(batch.number)})},
                         {"copy", "1"},
                         {"start", json::number(batch.start)},
                         {"end", batch.finished ? json::number(batch.end) : json::null},
                         {"resources", json::object({{unit, "1"}})},
                         {"size", batch.size > 0 ? levelText(batch.size) : json::null}});
}

json::Members bareJson(const Model& model, const HybridChart& chart,
                       std::span<const FlowPeriod> flows) {
    const auto names = transitionNames(*model.net());
    json::Members members;
    members.emplace_back("operations",
                         json::longList(json::each(chart.batches, [&](const auto& batch) {
                             return operationJson(chart, batch);
                         })));
    members.emplace_back("flows", json::longList(json::each(flows, [&](const FlowPeriod& flow) {
                             return json::object(
                                 {{"transition", json::string(names[flow.transition])},
                                  {"start", json::number(flow.start)},
                                  {"end", json::number(flow.end)},
                                  {"rate", json::number(flow.rate)}});
                         })));
    return members;
}

json::Text tankJson(const HybridChart::Level& level) {
    const auto points = json::each(level.samples, [](const HybridChart::Sample& sample) {
        return json::list(std::array{json::number(sample.time), levelText(sample.level)});
    });
    return json::object({{"tank", json::string(level.name)},
                         {"min_level", levelText(level.least)},
                         {"max_level", level.most ? levelText(*level.most) : json::null},
                         {"level", json::list(points)}});
}

json::Text regionJson(const HybridChart& chart, const HybridChart::Region& region) {
    json::Members rates;
    for (std::size_t at = 0; at < region.rates.size(); ++at) {
        rates.emplace_back(chart.rates[at].name, json::number(region.rates[at]));
    }
    json::Members levels;
    for (std::size_t at = 0; at < region.levels.size(); ++at) {
        levels.emplace_back(chart.levels[at].name, levelText(region.levels[at]));
    }
    return json::object({{"start", json::number(region.start)},
                         {"end", json::number(region.end)},
                         {"busy", json::list(json::each(busyUnits(chart, region), json::string))},
                         {"rates", json::object(rates)},
                         {"levels", json::object(levels)}});
}

Records batchRecords(const Model& model, const HybridChart& chart, const HybridPlan& plan) {
    if (model.line() == nullptr) {
        const auto names = transitionNames(*model.net());
        Records records{{"transition", "start", "end"}};
        for (const Firing& firing : plan.firings) {
            records.push_back(
                {names[firing.transition], firing.start.toString(), firing.end.toString()});
        }
        return records;
    }
    Records records{{"unit", "start", "end", "amount"}};
    for (const HybridChart::Batch& batch : chart.batches) {
        records.push_back({chart.units[batch.unit], batch.start.toString(),
                           batch.finished ? batch.end.toString() : "", levelText(batch.size)});
    }
    return records;
}

Records flowRecords(const Model& model, const HybridPlan& plan) {
    const auto names = transitionNames(*model.net());
    Records records{{flowNoun(model), "start", "end", "amount", "rate"}};
    for (const FlowPeriod& flow : plan.flows) {
        records.push_back({names[flow.transition], flow.start.toString(), flow.end.toString(),
                           levelText(flow.rate * (flow.end - flow.start).toDouble()),
                           json::number(flow.rate)});
    }
    return records;
}

} // namespace

std::optional<Calendar> lineCalendarOf(const Model& model) {
    Plant times;
    if (const Line* line = model.line()) {
        times.timeUnit = line->timeUnit;
        times.start = line->start;
    }
    return calendarOf(times);
}

std::vector<std::pair<std::string_view, std::string>>
hybridTables(const Model& model, const HybridPlan& plan, Spell spell) {
    const HybridChart chart = hybridChartOf(model, plan);
    return {
        {"Regional states", regionsTable(chart, spell)},
        {"Batches", model.line() != nullptr ? batchesTable(model, chart, spell) : ""},
        {"Firings", model.line() != nullptr ? "" : firingsTable(*model.net(), plan.firings, spell)},
        {"Flows", flowsTable(model, chart, spell)},
        {"Tanks", tanksTable(chart, spell)}};
}

json::Members bareHybridJson(const Model& model, const HybridPlan* plan) {
    return plan != nullptr ? bareJson(model, hybridChartOf(model, *plan), plan->flows)
                           : bareJson(model, {}, {});
}

json::Members hybridJson(const Model& model, const HybridPlan* plan) {
    const HybridPlan none;
    const HybridChart chart = plan != nullptr ? hybridChartOf(model, *plan) : HybridChart();
    const RateChanges changes = rateChangesOf(plan != nullptr ? *plan : none);
    json::Members members{
        {"horizon", json::number(*model.net()->horizon)},
        {"rate_changes", plan != nullptr ? std::to_string(changes.count) : json::null},
        {"total_rate_change", plan != nullptr ? levelText(changes.total) : json::null}};
    std::ranges::move(bareJson(model, chart, (plan != nullptr ? *plan : none).flows),
                      std::back_inserter(members));
    members.emplace_back("tanks", json::longList(json::each(chart.levels, tankJson)));
    members.emplace_back("regional_states",
                         json::longList(json::each(chart.regions, [&](const auto& region) {
                             return regionJson(chart, region);
                         })));
    return members;
}

Records hybridRecords(const Model& model, const HybridPlan& plan) {
    Records records{{"kind", "name", "start", "end", "amount", "rate"}};
    const auto add = [&](const char* kind, const Records& more) {
        for (const Record& record : std::span(more).subspan(1)) {
            Record& added = records.emplace_back(Record{kind});
            added.insert(added.end(), record.begin(), record.end());
            added.resize(records.front().size());
        }
    };
    add(model.line() != nullptr ? "batch" : "firing",
        batchRecords(model, hybridChartOf(model, plan), plan));
    add("flow", flowRecords(model, plan));
    std::ranges::stable_sort(std::span(records).subspan(1), {},
                             [](const Record& record) { return Time::parse(record[2]); });
    return records;
}

std::vector<std::pair<std::string, Records>> hybridSheets(const Model& model,
                                                          const HybridPlan& plan) {
    const HybridChart chart = hybridChartOf(model, plan);
    Records levels{{"tank", "time", "level"}};
    for (const HybridChart::Level& level : chart.levels) {
        for (const HybridChart::Sample& sample : level.samples) {
            levels.push_back({level.name, sample.time.toString(), levelText(sample.level)});
        }
    }
    return {{model.line() != nullptr ? "batches" : "firings", batchRecords(model, chart, plan)},
            {"flows", flowRecords(model, plan)},
            {"levels", std::move(levels)}};
}

} // namespace batchnet
