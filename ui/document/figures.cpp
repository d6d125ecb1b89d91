// The part of the descriptions that gives a result's figures.
#include "ui/document/description.hpp"

#include "core/automata/report.hpp"
#include "core/methods/hybrid_chart.hpp"
#include "core/methods/scores.hpp"
#include "core/modelling/network_net.hpp"
#include "ui/document/document.hpp"
#include "ui/document/net_text.hpp"
#include "ui/document/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace batchnet::ui {
namespace {

/// Costs and throughputs have no unit.
std::string valueText(const Document& document, Objective objective, double value) {
    return objective == Objective::Cost || objective == Objective::Throughput
               ? quantityText(value)
               : withUnit(document, fmt::format("{}", value));
}

std::string_view boundName(const Result& result) {
    return result.objective == Objective::Throughput ? "upper bound" : "lower bound";
}

std::string sizeOf(const Contents& contents, const Result& result) {
    if (result.checked) {
        return counted(result.checked->schedule.operations.size(), "operation") + ", checked";
    }
    if (result.hybrid) {
        const auto batches = hybridChartOf(*contents.model, *result.hybrid).batches;
        const auto ended = std::ranges::count(batches, true, &HybridChart::Batch::finished);
        return counted(static_cast<std::size_t>(ended), "batch", "batches") + ", checked";
    }
    if (const NetworkNet* net = contents.model->networkNet()) {
        return counted(scheduleOf(*net, result.firings).batches.size(), "batch", "batches") +
               ", checked";
    }
    return counted(result.firings.size(), "firing");
}

void addAutomata(Description& text, const Document& document, const Result& result) {
    const AutomataReport& report = *result.automata;
    text.add("Nodes explored", std::to_string(report.nodes));
    text.add("Search time", fmt::format("{:.2f} s", report.elapsed.count()));
    for (const auto& [name, find] :
         {std::pair("First value", report.first), std::pair("Best value", report.best)}) {
        if (find) {
            text.add(name,
                     fmt::format("{} after {}", valueText(document, result.objective, find->value),
                                 counted(find->nodes, "node")));
        }
    }
}

} // namespace

std::string summaryOf(const Document& document) {
    const Result* result = document.found();
    if (result == nullptr) {
        return {};
    }
    const auto figure = [&](double value) { return valueText(document, result->objective, value); };
    const Method* maker = findMethod(result->method);
    const bool standsIn =
        maker != nullptr && !document.method().isRule && !document.scheduling() &&
        (maker->isRule || (result->hybrid && maker->name != document.method().name));
    std::string text =
        fmt::format("{}{} {} by {}{}", document.scheduling() ? "Best so far: " : "",
                    capitalised(nameOf(result->objective)), figure(result->value), result->foundBy,
                    standsIn ? ", a quick rule; Ctrl+R runs " + document.method().name : "");
    const bool isOptimal = result->status == Status::Optimal;
    if (const auto bound = boundOf(*result); bound && (!isOptimal || result->hybrid)) {
        text += fmt::format("  ·  {} {}", boundName(*result), figure(*bound));
    }
    text += isOptimal ? "  ·  optimal" : "";
    text += isOptimal && result->revision ? " around what is fixed" : "";
    text += "  ·  " + sizeOf(*document.contents(), *result);
    if (result->automata) {
        text += "  ·  " + counted(result->automata->nodes, "node");
    }
    return result->warnings.empty() ? text
                                    : text + "  ·  " + counted(result->warnings.size(), "warning");
}

std::vector<Description::Fact> figuresOf(const Document& document) {
    const Result* result = document.found();
    if (result == nullptr) {
        return {};
    }
    const Contents& contents = *document.contents();
    Description text;
    const auto add = [&](Objective objective, double value) {
        text.add(capitalised(nameOf(objective)), valueText(document, objective, value));
    };
    if (result->hybrid) {
        add(Objective::Throughput, result->hybrid->throughput);
        text.add("Horizon", withUnit(document, result->hybrid->horizon.toString()));
    } else {
        text.add("Makespan", withUnit(document, result->makespan.toString()));
    }
    if (result->checked) {
        for (const Objective objective : {Objective::Completion, Objective::Tardiness}) {
            add(objective, valueOf(objective, *contents.plant(), result->checked->completions));
        }
    } else if (const Network* network = contents.network()) {
        const double cost =
            costOf(*network, scheduleOf(*contents.model->networkNet(), result->firings));
        if (cost > 0 || result->objective == Objective::Cost) {
            add(Objective::Cost, cost);
        }
    }
    if (const auto bound = boundOf(*result)) {
        const double greater = std::max(result->value, *bound);
        const double gap = greater > 0 ? std::abs(result->value - *bound) / greater : 0;
        text.add(capitalised(boundName(*result)), valueText(document, result->objective, *bound));
        text.add("Gap",
                 result->status == Status::Optimal ? "optimal" : fmt::format("{:.1f}%", 100 * gap));
    }
    text.add("Rate changes",
             result->hybrid ? std::to_string(rateChangesOf(*result->hybrid).count) : "");
    text.add("Found by", result->foundBy);
    if (result->automata) {
        addAutomata(text, document, *result);
    } else if (result->search) {
        text.add("States expanded", std::to_string(result->search->expanded));
    }
    return text.facts;
}

} // namespace batchnet::ui
