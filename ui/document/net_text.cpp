#include "ui/document/net_text.hpp"

#include "core/base/text.hpp"
#include "core/modelling/network_net.hpp"
#include "core/net/amounts.hpp"
#include "core/net/hybrid_form.hpp"
#include "core/net/readiness.hpp"
#include "core/net/unfolding.hpp"
#include "core/plant/line.hpp"
#include "ui/document/text.hpp"
#include "ui/document/timing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace batchnet::ui {
namespace {

/// Empty unless the transition is the one that lasts for a network's batch.
std::string flowsText(const Network& network, const std::vector<rtn::Flow>& flows, Rational size) {
    std::vector<std::string> lines;
    lines.reserve(flows.size());
    for (const rtn::Flow& flow : flows) {
        lines.push_back(fmt::format("{} of {}",
                                    quantityText(flow.fraction.toDouble() * size.toDouble()),
                                    network.states[flow.state].name));
    }
    return join(lines, "\n");
}

/// For the last of the firings.
void addWait(Description& text, const Contents& contents, std::span<const Firing> firings) {
    const Net& net = *contents.net();
    if (net.durations != DurationRule::Holding || isHybrid(net)) {
        return;
    }
    const Unfolding* unfolding = contents.model->unfolding();
    const Readiness ready =
        unfolding != nullptr
            ? readinessOf(unfolding->net, unfolding->unfolded({firings.begin(), firings.end()}))
            : readinessOf(net, firings);
    if (const Time spare = firings.back().start - ready.time; spare > Time()) {
        text.add("Held back", fmt::format("for {}, after all that it takes was there",
                                          lengthText(contents, spare)));
        return;
    }
    std::vector<std::string> names;
    names.reserve(ready.last.size());
    for (const PlaceId place : ready.last) {
        names.push_back(net.places[place].name);
    }
    text.add("Waited for", join(names, "\n"));
}

Description describeRun(const Contents& contents, std::span<const Firing> firings, rtn::ModeId id) {
    const Network& network = *contents.network();
    const rtn::Mode& mode = network.modes[id];
    const rtn::Task& task = network.tasks[mode.task];
    Description text{task.name, task.description.empty() ? "Batch" : task.description};
    text.add("Resource", network.resources[mode.resource].name);
    text.add("Batch size", mode.batchSize.toString());
    addPeriod(text, contents, firings.back().start, firings.back().end);
    text.add("Takes", flowsText(network, task.inputs, mode.batchSize));
    text.add("Gives", flowsText(network, task.outputs, mode.batchSize));
    text.add("Cost", costOf(network, id) > 0 ? quantityText(costOf(network, id)) : "");
    // Where a batch has a step before this one, that step takes its inputs.
    const auto start = contents.model->networkNet()->steps[id].start;
    while (start && firings.size() > 1 && firings.back().transition != *start) {
        firings = firings.first(firings.size() - 1);
    }
    addWait(text, contents, firings);
    return text;
}

void addLimits(Description& text, const Curve& curve) {
    if (curve.isMaterial()) {
        text.add("Capacity", curve.most ? quantityText(*curve.most) : "");
        text.add("Demand", curve.demand ? quantityText(*curve.demand) : "");
    } else {
        text.add("Limits", limitsText(curve.least, curve.most));
    }
}

double gainOf(const Net& net, TransitionId transition, PlaceId place) {
    double gain = 0;
    for (const Arc& arc : net.arcs) {
        if (arc.transition == transition && arc.place == place) {
            gain += arc.kind == ArcKind::Output ? quantityOf(arc) : -quantityOf(arc);
        }
    }
    return gain;
}

std::string originText(const RowOrigin& origin) {
    return origin.row > 0 ? fmt::format("{}, row {}", origin.table, origin.row) : origin.table;
}

} // namespace

Description describeFiring(const Contents& contents, std::span<const Firing> firings,
                           std::size_t index) {
    const Firing& firing = firings[index];
    if (const auto mode = modeRunBy(contents, firing.transition)) {
        return describeRun(contents, firings.first(index + 1), *mode);
    }
    const Net& net = *contents.net();
    const Transition& transition = net.transitions[firing.transition];
    Description text{transition.name, fmt::format("Firing {}", index + 1)};
    text.add("Caption", transition.caption);
    text.add("Unit", transition.unit);
    text.add("Amount", amountText(contents, firing));
    text.add("Fires at", lengthText(contents, instantOf(net, firing)));
    addPeriod(text, contents, firing.start, firing.end);
    if (contents.plant() == nullptr) {
        addWait(text, contents, firings.first(index + 1));
    }
    if (transition.amount) {
        text.add("Warning", join(fitWarnings(net, firings.subspan(index, 1)), " "));
    }
    return text;
}

Description describeFiring(const Contents& contents, const Result& result, FiringId id) {
    if (result.hybrid) {
        const Firing& firing = result.firings[indexOf(id)];
        const HybridChart chart = hybridChartOf(*contents.model, *result.hybrid);
        for (std::size_t index = 0; index < chart.batches.size(); ++index) {
            const HybridChart::Batch& batch = chart.batches[index];
            if (batch.finished && batch.transition == firing.transition &&
                batch.end == firing.end) {
                return describeBatch(contents, chart, index);
            }
        }
    }
    return describeFiring(contents, result.firings, indexOf(id));
}

Description describeBatch(const Contents& contents, const HybridChart& chart, std::size_t index) {
    const HybridChart::Batch& batch = chart.batches[index];
    Description text{chart.units[batch.unit], fmt::format("Batch {}", batch.number)};
    text.add("Size", batch.size > 0 ? quantityText(batch.size) : "");
    if (batch.finished) {
        addPeriod(text, contents, batch.start, batch.end);
    } else {
        text.add("Start", momentText(contents, batch.start));
        text.add("Still in the unit at", momentText(contents, batch.end));
    }
    if (batch.ready < batch.end) {
        text.add("Ready at", momentText(contents, batch.ready));
        text.add("Held for", lengthText(contents, batch.end - batch.ready));
    }
    for (const HybridChart::Level& level : chart.levels) {
        const double gain = gainOf(*contents.net(), batch.transition, level.place);
        if (gain > 0 && batch.ready < batch.end && level.most &&
            levelAt(level, batch.ready) + gain > *level.most + 1e-6) {
            text.add("Waited for", "room in " + level.name);
        }
        if (gain > 0 && batch.finished) {
            text.add(level.name + " then", quantityText(levelAt(level, batch.end)));
        }
    }
    return text;
}

Description describeCurve(const Contents& contents, const Curve& curve, Time time) {
    Description text{curve.name, "At " + momentText(contents, time)};
    text.add(std::string(captionOf(curve.kind)), quantityText(curve.valueAt(time.toDouble())));
    addLimits(text, curve);
    return text;
}

std::string kindTextOf(const Contents& contents) {
    if (contents.is(PlantKind::Network)) {
        return "Resource-task network";
    }
    if (contents.tables() != nullptr) {
        return contents.is(PlantKind::Line) ? "Line" : "Plant";
    }
    return hasCurves(contents) ? "Hybrid net" : "Net";
}

void addSizes(Description& text, const Contents& contents) {
    if (const Network* network = contents.network()) {
        text.add("States", std::to_string(network->states.size()));
        text.add("Tasks", std::to_string(network->tasks.size()));
        text.add("Resources", std::to_string(network->resources.size()));
    } else if (const Line* line = contents.line()) {
        text.add("Batch units", std::to_string(line->units.size()));
        text.add("Tanks", std::to_string(line->tanks.size()));
        text.add("Stages", std::to_string(line->stages.size()));
    }
}

void addPeriod(Description& text, const Contents& contents, Time start, Time end) {
    text.add("Start", momentText(contents, start));
    text.add("End", momentText(contents, end));
    text.add("Duration", lengthText(contents, end - start));
}

void addWork(Description& text, const Contents& contents, const Transition& transition) {
    text.add("Unit", transition.unit);
    text.add("Caption", transition.caption);
    if (transition.rates) {
        text.add("Rates", limitsText(transition.rates->least, transition.rates->most));
        return;
    }
    const std::optional<Amount>& amount = transition.amount;
    text.add("Amount", amount ? fmt::format("{} to {} tokens", amount->least, amount->most) : "");
    text.add("Duration", amount && !amount->duration.empty()
                             ? amount->duration
                             : lengthText(contents, transition.duration));
}

void addCourse(Description& text, const Contents& contents, const Result& result,
               const Selection& subject) {
    if (!hasCurves(contents)) {
        return;
    }
    for (const auto& curve : curvesOf(contents, result)) {
        if (curve->subject == subject) {
            const auto [low, high] = curve->reach();
            if (curve->kind == Curve::Kind::Level) {
                addLimits(text, *curve);
            }
            text.add(std::string(captionOf(curve->kind)), limitsText(low, high));
            text.add("At the end", quantityText(curve->points.back().y()));
        }
    }
}

void addOrigin(Description& text, const Contents& contents, PlaceId id) {
    if (const CompiledNet* compiled = contents.compiled()) {
        text.add("From", originText(compiled->places[id]));
    }
    if (const Network* network = contents.network()) {
        for (const rtn::StateId state : network->states.ids()) {
            if (contents.model->networkNet()->stocks[state] == id) {
                text.add("Each token", network->states[state].quanta.size.toString());
            }
        }
    }
}

void addOrigin(Description& text, const Contents& contents, TransitionId id) {
    if (const CompiledNet* compiled = contents.compiled()) {
        text.add("From", originText(compiled->transitions[id]));
    }
}

std::string limitsText(std::optional<double> least, std::optional<double> most) {
    if (least && most) {
        const std::string low = quantityText(*least);
        const std::string high = quantityText(*most);
        return low == high ? low : low + " to " + high;
    }
    if (most) {
        return "at most " + quantityText(*most);
    }
    return least ? "at least " + quantityText(*least) : "";
}

std::string markingText(const Net& net, const std::function<TokenCount(PlaceId)>& tokensIn) {
    std::vector<std::string> parts;
    for (const PlaceId id : net.places.ids()) {
        if (const TokenCount count = tokensIn(id); count > 0) {
            parts.push_back(count > 1 ? fmt::format("{} × {}", count, net.places[id].name)
                                      : net.places[id].name);
        }
    }
    return parts.empty() ? "no tokens" : join(parts, ", ");
}

} // namespace batchnet::ui
