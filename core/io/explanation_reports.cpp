#include "core/io/explanation_reports.hpp"

#include "core/base/problem.hpp"
#include "core/io/revision_reports.hpp"
#include "core/io/text_table.hpp"
#include "core/schedule/narrator.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace batchnet {
namespace {

/// By start.
std::vector<std::size_t> operationsOf(const Schedule& schedule, std::optional<OrderId> order) {
    std::vector<std::size_t> operations;
    for (std::size_t i = 0; i < schedule.operations.size(); ++i) {
        if (!order || schedule.operations[i].order == order) {
            operations.push_back(i);
        }
    }
    std::ranges::stable_sort(operations, {},
                             [&](std::size_t i) { return schedule.operations[i].start; });
    return operations;
}

std::string paragraph(const Passage& passage) {
    return printable(passage.text) + "\n";
}

std::string listText(std::string_view heading, const Narrator& narrator, const Schedule& schedule,
                     const std::vector<std::size_t>& operations) {
    std::string text = operations.empty() ? "" : fmt::format("{}\n", heading);
    for (const std::size_t i : operations) {
        const ScheduledOperation& operation = schedule.operations[i];
        text += fmt::format("  {}, {} to {}\n    {}", printable(narrator.name(i).text),
                            narrator.moment(operation.start), narrator.moment(operation.end),
                            paragraph(narrator.wait(i)));
    }
    return operations.empty() ? text : text + "\n";
}

json::Text positionJson(std::size_t position) {
    return std::to_string(position);
}

json::Text resourceJson(const Plant& plant, std::optional<ResourceId> id) {
    return id ? json::string(plant.resources[*id].name) : json::null;
}

json::Text chainJson(const Plant& plant, const Chain& chain) {
    const auto shareJson = [&](const Chain::Share& share) {
        return json::object({{"resource", resourceJson(plant, share.resource)},
                             {"time", json::number(share.time)}});
    };
    return json::object({{"entries", json::list(json::each(chain.operations, positionJson))},
                         {"lead", json::number(chain.lead)},
                         {"own_work", json::number(chain.ownWork)},
                         {"other_work", json::number(chain.otherWork)},
                         {"changeovers", json::number(chain.changeovers)},
                         {"downtime", json::number(chain.downtime)},
                         {"resources", json::list(json::each(chain.shares, shareJson))}});
}

} // namespace

std::string explanationText(const Plant& plant, const Schedule& schedule,
                            const Explanation& explanation, std::optional<OrderId> order) {
    const Narrator narrator(plant, schedule, explanation);
    // The summary comes last, where a long list leaves it on the screen.
    if (order) {
        return listText("Operations of the order", narrator, schedule,
                        operationsOf(schedule, order)) +
               listText("Chain to its end", narrator, schedule,
                        chainOf(schedule, explanation, *order).operations) +
               paragraph(narrator.order(*order));
    }
    std::string text =
        listText("Critical chain", narrator, schedule, explanation.critical.operations);
    const std::vector<OrderId> late = narrator.lateOrders();
    for (const OrderId id : late) {
        text += paragraph(narrator.order(id)) + "\n";
    }
    return text + (late.empty() ? "No order is late.\n" : "") + paragraph(narrator.makespan()) +
           paragraph(narrator.bottleneck());
}

std::string explanationJson(const Plant& plant, const Schedule& schedule,
                            const Explanation& explanation, std::optional<OrderId> order) {
    const Narrator narrator(plant, schedule, explanation);
    const Completions completions = completionsOf(plant, schedule);
    const auto orderJson = [&](OrderId id) {
        return json::object(
            {{"order", json::string(plant.orders[id].name)},
             {"completion", json::number(completions[id])},
             {"tardiness", json::number(tardinessOf(plant.orders[id], completions[id]))},
             {"why", json::string(narrator.order(id).text)},
             {"chain", chainJson(plant, chainOf(schedule, explanation, id))}});
    };
    const auto operationJson = [&](std::size_t i) {
        const Wait& wait = explanation.waits[i];
        json::Members members = membersOf(plant, schedule.operations[i]);
        members.insert(members.end(),
                       {{"ready", json::number(explanation.ready[i])},
                        {"cause", json::string(nameOf(wait.cause))},
                        {"waits_for", wait.operation ? positionJson(*wait.operation) : json::null},
                        {"resource", resourceJson(plant, wait.resource)},
                        {"why", json::string(narrator.wait(i).text)}});
        if (wait.cause >= Cause::Pin) {
            members.emplace_back("earliest", json::number(wait.since));
        }
        return json::object(members);
    };
    std::vector<json::Text> operations(schedule.operations.size());
    for (std::size_t i = 0; i < operations.size(); ++i) {
        operations[i] = operationJson(i);
    }
    return json::document(
        {{"summary", json::string(narrator.makespan().text + " " + narrator.bottleneck().text)},
         {"bottleneck", resourceJson(plant, explanation.bottleneck())},
         {"critical_chain", chainJson(plant, explanation.critical)},
         {"orders", json::longList(json::each(order ? std::vector{*order} : narrator.lateOrders(),
                                              orderJson))},
         {"operations", json::longList(operations)}});
}

std::string infeasibilityText(const std::vector<std::string>& conflict) {
    std::string text = conflict.empty() ? "" : "With the recipes, these cannot all hold:\n";
    for (const std::string& sentence : conflict) {
        text += "  " + printable(sentence) + "\n";
    }
    return text;
}

std::string infeasibilityJson(std::string_view status, const std::string& reason,
                              const std::vector<std::string>& conflict) {
    return json::document({{"status", json::string(status)},
                           {"reason", json::string(reason)},
                           {"conflict", json::longList(json::each(conflict, json::string))}});
}

std::optional<Time> readNow(std::string_view bytes, const std::string& file) {
    const json::Value root = json::parse(bytes, file);
    const json::Value* now = root.find("now");
    if (now == nullptr) {
        return std::nullopt;
    }
    if (const auto time =
            now->kind == json::Value::Kind::Number ? Time::parse(now->text) : std::nullopt) {
        return time;
    }
    throw InputError(Problem{.file = file,
                             .cause = "The member \"now\" is not a time.",
                             .remedy = "Give it as a number, or leave it out."});
}

} // namespace batchnet
