#include "ui/document/contents.hpp"

#include "core/continuous/hybrid/plan.hpp"
#include "core/io/input.hpp"
#include "core/modelling/monitors.hpp"
#include "ui/document/products.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

namespace batchnet::ui {
namespace {

/// Tells apart the alternatives of one recipe row that fire at the same time.
auto likeness(const Plant& plant, const NodeRole& role, const ScheduledOperation& operation) {
    // A detail reads `R1, 2 x R2 from R3`, where R3 is the unit that the batch leaves.
    std::string detail = " " + role.detail;
    detail = detail.substr(0, detail.find(" from ")) + ",";
    const auto named = std::ranges::count_if(operation.resources, [&](const Demand& demand) {
        return detail.find(" " + plant.resources[demand.resource].name + ",") != std::string::npos;
    });
    return std::tuple(role.copy == operation.copy, named, -std::ssize(detail));
}

std::vector<Time> eventsOf(const Result& result) {
    std::set<Time> events{Time()};
    for (const Firing& firing : result.firings) {
        events.insert({firing.start, firing.end});
    }
    if (result.hybrid) {
        for (const RegionalState& state : result.hybrid->regionalStates) {
            events.insert(state.end);
        }
        // A firing may last beyond the horizon, where the clock ends.
        events.erase(events.upper_bound(result.hybrid->horizon), events.end());
    }
    return {events.begin(), events.end()};
}

} // namespace

IdVector<OrderId, int> productsOf(const Plant& plant) {
    std::map<ItemId, int> numbers;
    IdVector<OrderId, int> products;
    for (const Order& order : plant.orders) {
        products.add(numbers.emplace(order.item, static_cast<int>(numbers.size())).first->second);
    }
    return products;
}

bool Contents::hasStates() const {
    return plant() != nullptr && std::ranges::any_of(plant()->resources, [](const Resource& each) {
               return !each.states.empty();
           });
}

std::vector<RecipeRow> Contents::rowsOf(CliqueId clique) const {
    std::vector<RecipeRow> rows;
    for (const VertexId vertex : model->conflicts()->cliques[clique].operations) {
        rows.push_back(model->conflicts()->operations[vertex]);
    }
    return rows;
}

bool Contents::holdsMonitor(CliqueId clique) const {
    return isHeld(model->conflicts()->cliques[clique], options.monitors);
}

DurationRule Contents::durations() const {
    const Net* drawn = std::get_if<Net>(&source.content);
    return options.durations.value_or(drawn != nullptr ? drawn->durations : DurationRule::Holding);
}

Contents contentsOf(Source source, BuildOptions options) {
    Contents contents{.source = std::move(source), .options = options};
    contents.problems = contents.source.warnings;
    attempt(contents.problems,
            [&] { contents.model = modelOf(contents.source, options, contents.problems); });
    if (contents.plant() != nullptr) {
        contents.products = productsOf(*contents.plant());
        contents.ordinary = ordinaryResources(*contents.plant());
        contents.vertexNames = operationNames(*contents.plant(), *contents.model->conflicts());
    }
    if (!contents.model && contents.durations() == DurationRule::Enabling) {
        options.durations = DurationRule::Holding;
        contents.beyondOptions = contentsOf(contents.source, options).model.has_value();
    }
    return contents;
}

Diagrams diagramsOf(const Plant& plant) {
    Diagrams diagrams{operationDiagramOf(plant)};
    diagrams.needs = layOutDiagram(plant, diagrams.diagram);
    diagrams.conflicts = layOutConflicts(plant, diagrams.diagram);
    return diagrams;
}

Outcome outcomeOf(const Model& model, Result result) {
    Outcome outcome{.result = std::move(result)};
    if (!outcome.result.checked) {
        if (outcome.result.found()) {
            outcome.events = eventsOf(outcome.result);
        }
        return outcome;
    }
    const CheckedSchedule& checked = *outcome.result.checked;
    outcome.events = batchnet::eventsOf(checked.schedule, checked.usages);
    outcome.states = stateUsagesOf(*model.plant(), checked.schedule);
    std::map<std::tuple<Time, Time, OrderId, ItemId, StepId>, std::set<TransitionId>> fired;
    const PlantNet* plantNet = model.plantNet();
    for (const Firing& firing : outcome.result.firings) {
        const NodeRole& role = plantNet->transitions[firing.transition];
        if (role.kind == NodeKind::Operation) {
            fired[{firing.start, firing.end, *role.order, *role.item, *role.step}].insert(
                firing.transition);
        }
    }
    for (const ScheduledOperation& operation : checked.schedule.operations) {
        const auto& candidates = fired[{operation.start, operation.end, operation.order,
                                        operation.item, operation.step}];
        const auto best = std::ranges::max_element(candidates, {}, [&](TransitionId transition) {
            return likeness(*model.plant(), plantNet->transitions[transition], operation);
        });
        outcome.transitions.push_back(best == candidates.end() ? std::nullopt
                                                               : std::optional(*best));
    }
    return outcome;
}

} // namespace batchnet::ui
