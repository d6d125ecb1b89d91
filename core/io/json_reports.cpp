#include "core/io/json_reports.hpp"

#include "core/automata/report.hpp"
#include "core/io/firing_reports.hpp"
#include "core/io/hybrid_reports.hpp"
#include "core/io/json.hpp"
#include "core/io/network_reports.hpp"
#include "core/io/node_names.hpp"
#include "core/io/revision_reports.hpp"
#include "core/modelling/monitors.hpp"
#include "core/plant/line.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace batchnet {
namespace {

using json::each;
using json::Members;
using json::number;
using json::Text;

template <typename Whole>
Text wholeNumbers(const std::vector<Whole>& numbers) {
    return json::list(each(numbers, [](Whole n) { return std::to_string(n); }));
}

Text stringOrNull(const std::string& text) {
    return text.empty() ? json::null : json::string(text);
}

Text numberOrNull(const std::optional<double>& value) {
    return value ? number(*value) : json::null;
}

Text timeUnitOf(const Model& model) {
    if (model.line() != nullptr) {
        return stringOrNull(model.line()->timeUnit);
    }
    if (model.network() != nullptr) {
        return stringOrNull(model.network()->timeUnit);
    }
    return model.plant() != nullptr ? stringOrNull(model.plant()->timeUnit) : json::null;
}

Text automataJson(const AutomataReport& report) {
    const auto findJson = [](const std::optional<automata::Find>& find) {
        return find ? json::object({{"value", number(find->value)},
                                    {"nodes", std::to_string(find->nodes)},
                                    {"seconds", number(find->elapsed.count())}})
                    : json::null;
    };
    const automata::Reductions& reductions = report.reductions;
    return json::object({{"automata", std::to_string(report.automata)},
                         {"clocks", std::to_string(report.clocks)},
                         {"variables", std::to_string(report.variables)},
                         {"search_order", json::string(nameOf(report.order))},
                         {"immediate", json::boolean(reductions.immediate)},
                         {"non_laziness", json::string(nonLazinessName(reductions.nonLaziness))},
                         {"sleep_sets", json::string(sleepSetsName(reductions.sleepSets))},
                         {"bound", json::boolean(reductions.bound)},
                         {"safe", json::boolean(report.doubts.empty())},
                         {"doubts", json::list(json::each(report.doubts, json::string))},
                         {"finished", json::boolean(report.finished)},
                         {"nodes", std::to_string(report.nodes)},
                         {"seconds", number(report.elapsed.count())},
                         {"first", findJson(report.first)},
                         {"best", findJson(report.best)}});
}

/// What both a schedule and a row of a comparison say.
Members figuresOf(const Model& model, const Result& result) {
    const auto ifFound = [&](const Text& text) { return result.found() ? text : json::null; };
    const auto byOrders = [&](Objective objective) {
        return result.checked
                   ? number(valueOf(objective, *model.plant(), result.checked->completions))
                   : json::null;
    };
    // The makespan is exact, where its double may have lost a digit.
    const auto figure = [&](double value) {
        return value == result.makespan.toDouble() ? number(result.makespan) : number(value);
    };
    const bool flows = result.objective == Objective::Throughput;
    Members members{{"status", json::string(nameOf(result.status))},
                    {"reason", stringOrNull(result.reason)},
                    {"method", json::string(result.method)},
                    {"found_by", ifFound(stringOrNull(result.foundBy))},
                    {"objective", json::string(nameOf(result.objective))},
                    {"value", ifFound(figure(result.value))},
                    {"lower_bound", result.status == Status::Infeasible || flows
                                        ? json::null
                                        : figure(result.lowerBound)},
                    {"makespan", flows ? json::null : ifFound(number(result.makespan))},
                    {"completion", byOrders(Objective::Completion)},
                    {"tardiness", byOrders(Objective::Tardiness)}};
    if (flows) {
        members.insert(members.end(), {{"throughput", ifFound(number(result.value))},
                                       {"upper_bound", numberOrNull(result.upperBound)}});
    }
    if (const Network* network = model.network()) {
        members.emplace_back("cost",
                             ifFound(number(costOf(*network, networkScheduleOf(model, result)))));
    }
    if (const std::optional<SearchReport>& search = result.search) {
        members.insert(members.end(),
                       {{"states_expanded", std::to_string(search->expanded)},
                        {"states_stored", std::to_string(search->stored)},
                        {"searched_durations", json::string(nameOf(search->durations))},
                        {"note", stringOrNull(search->note)}});
    }
    if (const auto& report = result.automata) {
        members.insert(members.end(), {{"states_expanded", std::to_string(report->nodes)},
                                       {"states_stored", std::to_string(report->stored)},
                                       {"note", stringOrNull(report->note)},
                                       {"automata", automataJson(*report)}});
    }
    return members;
}

Text orderJson(const Order& order, Time completion) {
    return json::object({{"order", json::string(order.name)},
                         {"completion", number(completion)},
                         {"tardiness", number(tardinessOf(order, completion))}});
}

Text usageJson(const Resource& resource, const Usage& usage) {
    return json::object({{"resource", json::string(resource.name)},
                         {"busy", number(usage.busy)},
                         {"blocked", number(usage.blocked)},
                         {"changeover", number(usage.changeover)},
                         {"down", number(usage.down)},
                         {"idle", number(usage.idle)}});
}

Text operationsJson(const Plant& plant, const Schedule& schedule) {
    return json::longList(each(schedule.operations, [&](const ScheduledOperation& operation) {
        return json::object(membersOf(plant, operation));
    }));
}

void addSchedule(Members& members, const Plant& plant, const CheckedSchedule& checked) {
    const auto orders = each(checked.completions.ids(), [&](OrderId id) {
        return orderJson(plant.orders[id], checked.completions[id]);
    });
    const auto resources = each(checked.usages.ids(), [&](ResourceId id) {
        return usageJson(plant.resources[id], checked.usages[id]);
    });
    members.emplace_back("orders", json::longList(orders));
    members.emplace_back("resources", json::longList(resources));
    members.emplace_back("operations", operationsJson(plant, checked.schedule));
}

Text sequenceJson(const Net& net, std::span<const Firing> firings) {
    const auto names = transitionNames(net);
    return json::longList(each(firings, [&](const Firing& firing) {
        Members members{{"transition", json::string(names[firing.transition])},
                        {"time", number(instantOf(net, firing))}};
        addAmount(members, net, firing);
        return json::object(members);
    }));
}

Text invariantJson(const Invariant& invariant, const IdVector<PlaceId, std::string>& names) {
    Members places;
    for (const auto& [place, weight] : invariant.weights) {
        places.emplace_back(names[place], weight);
    }
    return json::object({{"kind", json::string(nameOf(invariant.kind))},
                         {"subject", stringOrNull(invariant.subject)},
                         {"places", json::object(places)},
                         {"sum", invariant.sum},
                         {"expected", invariant.expected}});
}

void addCliques(Members& members, const Model& model) {
    const ConflictGraph& graph = *model.conflicts();
    const auto names = operationNames(*model.plant(), graph);
    const auto operationsOf = [&](const Clique& clique) {
        return json::list(
            each(clique.operations, [&](VertexId id) { return json::string(names[id]); }));
    };
    const auto monitors = each(graph.cliques.ids(), [&](CliqueId id) {
        return json::object(
            {{"monitor", json::string(monitorName(id))},
             {"held", json::boolean(isHeld(graph.cliques[id], model.options().monitors))}});
    });
    members.emplace_back("cliques", json::longList(each(graph.cliques, operationsOf)));
    members.emplace_back("monitors", json::longList(monitors));
}

Text milestoneJson(const Milestone& milestone) {
    return json::object({{"seconds", number(std::round(milestone.elapsed.count() * 1e4) / 1e4)},
                         {"value", number(milestone.value)},
                         milestone.upperBound
                             ? Members::value_type{"upper_bound", number(*milestone.upperBound)}
                             : Members::value_type{"lower_bound", number(milestone.lowerBound)}});
}

Text spreadJson(const Spread& spread) {
    return json::object({{"least", number(spread.least)},
                         {"lower_quartile", number(spread.lowerQuartile)},
                         {"median", number(spread.median)},
                         {"upper_quartile", number(spread.upperQuartile)},
                         {"most", number(spread.most)}});
}

Text comparedJson(const Model& model, const Compared& row) {
    Members members = figuresOf(model, *row.result);
    members.emplace(members.begin(), "name", json::string(row.name));
    for (const MeasureInfo& info : measuresOf(row.result->objective)) {
        const auto score = row.scores.find(info.measure);
        const Text text = score != row.scores.end() ? number(score->second) : json::null;
        const auto known =
            std::ranges::find(members, std::string_view(info.key), &Members::value_type::first);
        if (known == members.end()) {
            members.emplace_back(info.key, text);
        } else if (known->second == json::null) {
            known->second = text; // A kept result that no longer fits still has its scores.
        }
    }
    const auto seeds = each(row.seeds, [](const SeedValue& run) {
        return json::object({{"seed", std::to_string(run.seed)}, {"value", number(run.value)}});
    });
    const auto load = each(row.workInProgress, [](const LoadStep& step) {
        return json::list(std::array{number(step.time), std::to_string(step.count)});
    });
    const std::optional<Spread> spread = row.spread();
    members.insert(members.end(), {{"kept", json::boolean(row.isKept())},
                                   {"out_of_date", stringOrNull(row.outOfDate)},
                                   {"seed", std::to_string(row.seed)},
                                   {"seeds", json::list(seeds)},
                                   {"spread", spread ? spreadJson(*spread) : json::null},
                                   {"work_in_progress", json::list(load)}});
    return json::object(members);
}

} // namespace

std::string scheduleJson(const Model& model, const Result& result) {
    Members members = figuresOf(model, result);
    members.emplace_back("time_unit", timeUnitOf(model));
    members.emplace_back("warnings", json::list(each(result.warnings, json::string)));
    members.emplace_back("evaluations", std::to_string(result.evaluations));
    members.emplace_back("milestones", json::longList(each(result.milestones, milestoneJson)));
    if (const Network* network = model.network()) {
        std::ranges::move(networkJson(*network, networkScheduleOf(model, result)),
                          std::back_inserter(members));
    }
    if (result.objective == Objective::Throughput) {
        std::ranges::move(hybridJson(model, result.hybrid.get()), std::back_inserter(members));
    }
    if (model.plant() == nullptr) {
        members.emplace_back("firings", firingsJson(*model.net(), result.firings));
    } else if (result.checked) {
        addSchedule(members, *model.plant(), *result.checked);
        if (result.revision) {
            std::ranges::move(
                revisionJson(*model.plant(), result.checked->schedule, *result.revision),
                std::back_inserter(members));
        }
    } else {
        addSchedule(members, *model.plant(), {});
    }
    if (result.search && model.net() != nullptr) {
        members.emplace_back("firing_sequence", sequenceJson(*model.net(), result.firings));
    }
    if (result.plans) {
        std::ranges::move(plansJson(*model.net(), *result.plans), std::back_inserter(members));
    }
    return json::document(members);
}

std::string bareScheduleJson(const Model& model, const Result& result) {
    Members members = result.hybrid ? bareHybridJson(model, result.hybrid.get()) : Members();
    if (result.hybrid && model.line() != nullptr) {
        return json::document(members);
    }
    if (result.checked) {
        members.emplace_back("operations",
                             operationsJson(*model.plant(), result.checked->schedule));
    }
    members.emplace_back("firings", model.net() != nullptr
                                        ? firingsJson(*model.net(), result.firings)
                                        : json::list({}));
    return json::document(members);
}

std::string comparisonJson(const Model& model, std::span<const Compared> rows,
                           const Members& more) {
    const auto results = each(rows, [&](const Compared& row) { return comparedJson(model, row); });
    const Objective objective = rows.front().result->objective;
    Members members{{"objective", json::string(nameOf(objective))},
                    {"time_unit", timeUnitOf(model)},
                    {objective == Objective::Throughput ? "upper_bound" : "lower_bound",
                     numberOrNull(boundOf(rows))},
                    {"results", json::longList(results)}};
    members.insert(members.end(), more.begin(), more.end());
    return json::document(members);
}

Text differenceJson(const std::optional<Difference>& difference) {
    if (!difference) {
        return json::null;
    }
    const auto candidateJson = [&](const SeenCandidate& seen) {
        Members members{{"name", json::string(seen.name)},
                        {"chosen", json::boolean(seen.chosen)},
                        {"priority", numberOrNull(seen.priority)}};
        for (std::size_t i = 0; i < seen.values.size(); ++i) {
            members.emplace_back(difference->attributes[i], numberOrNull(seen.values[i]));
        }
        return json::object(members);
    };
    const auto views = each(difference->views, [&](const RuleView& view) {
        return json::object({{"rule", json::string(view.rule)},
                             {"time", number(view.time)},
                             {"candidates", json::list(each(view.candidates, candidateJson))}});
    });
    return json::object({{"time", number(difference->time())},
                         {"agreed", std::to_string(difference->agreed)},
                         {"rules", json::longList(views)}});
}

std::string checkJson(const CheckReport& report) {
    Members members{{"passed", json::boolean(report.passed())}};
    for (const Objective objective : objectives) {
        const auto known = report.values.find(objective);
        members.emplace_back(nameOf(objective),
                             known != report.values.end() ? number(known->second) : json::null);
    }
    for (const Objective objective : {Objective::Cost, Objective::Throughput}) {
        if (const auto known = report.values.find(objective); known != report.values.end()) {
            members.emplace_back(nameOf(objective), number(known->second));
        }
    }
    const auto violations = each(report.findings, [](const CheckReport::Finding& finding) {
        return json::object({{"kind", json::string(finding.kind)},
                             {"message", json::string(finding.message)},
                             {"entries", wholeNumbers(finding.entries)}});
    });
    members.emplace_back("violations", json::longList(violations));
    return json::document(members);
}

std::string analysisJson(const Model& model, const Verification& verification,
                         const std::optional<TimedGraphSize>& graph, const Members& more) {
    const Net& net = *model.net();
    const auto names = placeNames(net);
    const auto invariants = each(verification.invariants, [&](const Invariant& invariant) {
        return invariantJson(invariant, names);
    });
    const auto inhibitors = std::ranges::count(net.arcs, ArcKind::Inhibitor, &Arc::kind);
    Members members{
        {"durations", json::string(nameOf(net.durations))},
        {"places", std::to_string(net.places.size())},
        {"transitions", std::to_string(net.transitions.size())},
        {"unfolded_transitions", std::to_string(model.ordinaryNet()->transitions.size())},
        {"arcs", std::to_string(net.arcs.size())},
        {"inhibitor_arcs", std::to_string(inhibitors)},
        {"tokens", std::to_string(initialTokenCount(net))},
        {"p_invariants", json::longList(invariants)},
        {"p_invariants_cut", json::boolean(verification.cut)},
        {"failures", json::longList(each(verification.failures, json::string))}};
    if (model.plant() != nullptr) {
        addCliques(members, model);
    }
    if (graph) {
        const auto count = [&](std::uint64_t n) {
            return graph->cutBecause.empty() ? std::to_string(n) : json::null;
        };
        members.insert(members.end(), {{"timed_states", count(graph->states)},
                                       {"timed_edges", count(graph->edges)},
                                       {"markings", count(graph->markings)},
                                       {"timed_states_seen", std::to_string(graph->states)},
                                       {"timed_states_cut", stringOrNull(graph->cutBecause)}});
    }
    members.insert(members.end(), more.begin(), more.end());
    return json::document(members);
}

} // namespace batchnet
