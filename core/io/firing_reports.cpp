#include "core/io/firing_reports.hpp"

#include "core/analysis/behaviour.hpp"
#include "core/io/node_names.hpp"
#include "core/io/text_table.hpp"
#include "core/net/amounts.hpp"

#include <fmt/core.h>

namespace batchnet {
namespace {

std::vector<json::Text> firingEntries(const Net& net, std::span<const Firing> firings) {
    const auto names = transitionNames(net);
    return json::each(firings, [&](const Firing& firing) {
        json::Members members{{"transition", json::string(names[firing.transition])},
                              {"start", json::number(firing.start)},
                              {"end", json::number(firing.end)}};
        addAmount(members, net, firing);
        return json::object(members);
    });
}

} // namespace

void addAmount(json::Members& members, const Net& net, const Firing& firing) {
    if (net.transitions[firing.transition].amount) {
        members.emplace_back("amount", std::to_string(firing.amount));
        members.emplace_back("volume", volumeFigure(net, firing.amount));
    }
}

json::Text firingsJson(const Net& net, std::span<const Firing> firings) {
    return json::longList(firingEntries(net, firings));
}

json::Members plansJson(const Net& net, const TreePlans& plans) {
    const auto names = placeNames(net);
    const auto entries = json::each(plans.plans, [&](const TreePlan& plan) {
        json::Members marking;
        for (const PlaceId place : names.ids()) {
            marking.emplace_back(names[place], std::to_string(plan.marking[place]));
        }
        return json::object(
            {{"objective", json::string(nameOf(plan.result.objective))},
             {"value", json::number(plan.result.value)},
             {"makespan", json::number(plan.result.makespan)},
             {"cost", json::number(plan.cost)},
             {"warnings", json::list(json::each(plan.result.warnings, json::string))},
             {"final_marking", json::object(marking)},
             {"firings", json::list(firingEntries(net, plan.result.firings))}});
    });
    return {{"paths", std::to_string(plans.paths)},
            {"depth", std::to_string(plans.depth)},
            {"policy", plans.policy.empty() ? json::null : json::string(plans.policy)},
            {"plans", json::longList(entries)}};
}

std::string firingsTable(const Net& net, std::span<const Firing> firings,
                         std::string (*spell)(double)) {
    constexpr auto right = TextTable::Align::Number;
    const auto names = transitionNames(net);
    TextTable table(
        {{"Start", right},
         {"End", right},
         {"Transition"},
         {"Amount", right},
         {printable("Volume" + (net.tokenUnit.empty() ? "" : " in " + net.tokenUnit)), right},
         {"Unit"}});
    for (const Firing& firing : firings) {
        const Transition& transition = net.transitions[firing.transition];
        const bool hasVolume = transition.amount && (net.tokenSize != 1 || !net.tokenUnit.empty());
        table.add({spell(firing.start.toDouble()), spell(firing.end.toDouble()),
                   names[firing.transition], transition.amount ? std::to_string(firing.amount) : "",
                   hasVolume ? volumeFigure(net, firing.amount) : "", transition.unit});
    }
    return table.toString();
}

std::string plansText(const Net& net, const TreePlans& plans, std::string (*spell)(double)) {
    constexpr auto right = TextTable::Align::Number;
    std::string text;
    TextTable table({{"Plan", right},
                     {"Value", right},
                     {"Firings", right},
                     {"Cost J", right},
                     {"Final marking"}});
    std::size_t number = 0;
    for (const TreePlan& plan : plans.plans) {
        const Result& result = plan.result;
        table.add({std::to_string(++number), spell(result.value),
                   std::to_string(result.firings.size()), fmt::format("{:.4g}", plan.cost),
                   describe(net, plan.marking)});
        if (number > 1) {
            text += fmt::format("Firings of plan {}\n{}", number,
                                firingsTable(net, result.firings, spell));
            for (const std::string& warning : result.warnings) {
                text += fmt::format("Warning: {}\n", printable(warning));
            }
            text += '\n';
        }
    }
    return fmt::format("{}Plans, by {} paths of depth {}{}\n{}\n", text, plans.paths, plans.depth,
                       plans.policy.empty() ? "" : " and the policy " + printable(plans.policy),
                       table.toString());
}

} // namespace batchnet
