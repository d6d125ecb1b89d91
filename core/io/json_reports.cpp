#include "core/io/json_reports.hpp"

#include "core/io/json.hpp"
#include "core/io/node_names.hpp"
#include "core/modelling/monitors.hpp"

#include <algorithm>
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

Text timeUnitOf(const Model& model) {
    return model.plant() != nullptr ? stringOrNull(model.plant()->timeUnit) : json::null;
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
    Members members{{"status", json::string(nameOf(result.status))},
                    {"reason", stringOrNull(result.reason)},
                    {"method", json::string(result.method)},
                    {"found_by", ifFound(stringOrNull(result.foundBy))},
                    {"objective", json::string(nameOf(result.objective))},
                    {"value", ifFound(figure(result.value))},
                    {"lower_bound",
                     result.status == Status::Infeasible ? json::null : figure(result.lowerBound)},
                    {"makespan", ifFound(number(result.makespan))},
                    {"completion", byOrders(Objective::Completion)},
                    {"tardiness", byOrders(Objective::Tardiness)}};
    if (const std::optional<SearchReport>& search = result.search) {
        members.insert(members.end(),
                       {{"states_expanded", std::to_string(search->expanded)},
                        {"states_stored", std::to_string(search->stored)},
                        {"searched_durations", json::string(nameOf(search->durations))},
                        {"note", stringOrNull(search->note)}});
    }
    return members;
}

Text operationJson(const Plant& plant, const ScheduledOperation& operation) {
    Members resources;
    for (const Demand& demand : operation.resources) {
        resources.emplace_back(plant.resources[demand.resource].name,
                               std::to_string(demand.amount));
    }
    const Item& item = plant.items[operation.item];
    return json::object({{"order", json::string(plant.orders[operation.order].name)},
                         {"item", json::string(item.name)},
                         {"operation", json::string(item.steps[operation.step].name)},
                         {"batches", wholeNumbers(operation.batches)},
                         {"copy", std::to_string(operation.copy)},
                         {"start", number(operation.start)},
                         {"end", number(operation.end)},
                         {"resources", json::object(resources)}});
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

void addSchedule(Members& members, const Plant& plant, const CheckedSchedule& checked) {
    const auto orders = each(checked.completions.ids(), [&](OrderId id) {
        return orderJson(plant.orders[id], checked.completions[id]);
    });
    const auto resources = each(checked.usages.ids(), [&](ResourceId id) {
        return usageJson(plant.resources[id], checked.usages[id]);
    });
    const auto operations = each(checked.schedule.operations, [&](const auto& operation) {
        return operationJson(plant, operation);
    });
    members.emplace_back("orders", json::longList(orders));
    members.emplace_back("resources", json::longList(resources));
    members.emplace_back("operations", json::longList(operations));
}

Text firingsJson(const Net& net, std::span<const Firing> firings) {
    const auto names = transitionNames(net);
    return json::longList(each(firings, [&](const Firing& firing) {
        return json::object({{"transition", json::string(names[firing.transition])},
                             {"start", number(firing.start)},
                             {"end", number(firing.end)}});
    }));
}

Text sequenceJson(const Net& net, std::span<const Firing> firings) {
    const auto names = transitionNames(net);
    return json::longList(each(firings, [&](const Firing& firing) {
        return json::object({{"transition", json::string(names[firing.transition])},
                             {"time", number(instantOf(net, firing))}});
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

} // namespace

std::string scheduleJson(const Model& model, const Result& result) {
    Members members = figuresOf(model, result);
    members.emplace_back("time_unit", timeUnitOf(model));
    if (model.plant() == nullptr) {
        members.emplace_back("firings", firingsJson(*model.net(), result.firings));
    } else if (result.checked) {
        addSchedule(members, *model.plant(), *result.checked);
    } else {
        addSchedule(members, *model.plant(), {});
    }
    if (result.search && model.net() != nullptr) {
        members.emplace_back("firing_sequence", sequenceJson(*model.net(), result.firings));
    }
    return json::document(members);
}

std::string comparisonJson(const Model& model, std::span<const Result> results) {
    const auto rows = each(results, [&](const Result& result) {
        Members members = figuresOf(model, result);
        members.emplace_back("seconds", number(std::round(result.elapsed.count() * 1e4) / 1e4));
        return json::object(members);
    });
    return json::document({{"objective", json::string(nameOf(results.front().objective))},
                           {"time_unit", timeUnitOf(model)},
                           {"results", json::longList(rows)}});
}

std::string checkJson(const CheckReport& report) {
    Members members{{"passed", json::boolean(report.passed())}};
    for (const Objective objective : objectives) {
        const auto known = report.values.find(objective);
        members.emplace_back(nameOf(objective),
                             known != report.values.end() ? number(known->second) : json::null);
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
    Members members{{"durations", json::string(nameOf(net.durations))},
                    {"places", std::to_string(net.places.size())},
                    {"transitions", std::to_string(net.transitions.size())},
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
