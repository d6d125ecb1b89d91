// The part of the descriptions that a chart needs, which knows no `Document`.
#include "core/base/text.hpp"
#include "core/modelling/network_net.hpp"
#include "core/net/amounts.hpp"
#include "ui/document/conflict_text.hpp"
#include "ui/document/net_text.hpp"
#include "ui/document/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace batchnet::ui {

std::string batchesOf(const ScheduledOperation& operation) {
    const std::vector<int>& batches = operation.batches;
    if (batches.size() > 2 && std::ranges::is_sorted(batches) &&
        batches.back() - batches.front() + 1 == std::ssize(batches)) {
        return fmt::format("{}–{}", batches.front(), batches.back());
    }
    std::string list;
    for (const int batch : batches) {
        list += fmt::format("{}{}", list.empty() ? "" : ", ", batch);
    }
    return list;
}

std::string_view captionOf(Activity activity) {
    switch (activity) {
    case Activity::Busy:
        return "Operation";
    case Activity::Blocked:
        return "Waiting in a unit";
    case Activity::Changeover:
        return "Changeover";
    case Activity::Down:
        return "Downtime";
    }
    return {};
}

std::optional<rtn::ModeId> modeRunBy(const Contents& contents, TransitionId transition) {
    const NetworkNet* net = contents.model->networkNet();
    const auto mode = net != nullptr ? net->modes[transition] : std::nullopt;
    return mode && net->steps[*mode].run == transition ? mode : std::nullopt;
}

std::string quantityText(double value) {
    constexpr double noise = 1e-9;
    if (std::abs(value) < noise) {
        return "0";
    }
    return std::abs(value) < 0.1 ? fmt::format("{:.3g}", value) : rounded(value);
}

std::string amountText(const Contents& contents, const Firing& firing) {
    if (const auto mode = modeRunBy(contents, firing.transition)) {
        return contents.network()->modes[*mode].batchSize.toString();
    }
    const Net& net = *contents.net();
    return net.transitions[firing.transition].amount ? volumeText(net, firing.amount) : "";
}

NodeSet unitNamed(const Net& net, const std::string& unit) {
    NodeSet set{unit, "Unit"};
    for (const TransitionId id : net.transitions.ids()) {
        if (net.transitions[id].unit == unit) {
            set.transitions.push_back(id);
        }
    }
    if (!set.transitions.empty()) {
        set.facts.emplace_back("Transitions", std::to_string(set.transitions.size()));
    }
    return set;
}

std::map<int, std::string> stateNamesOf(const Plant& plant) {
    constexpr std::size_t mostNames = 24;
    std::map<int, std::vector<std::string>> names;
    for (const Item& item : plant.items) {
        for (const Step& step : item.steps) {
            for (const StateNeed need : step.states) {
                const std::string& name = plant.resources[need.resource].states[need.state];
                std::vector<std::string>& known = names[need.state];
                if (known.size() < mostNames && std::ranges::count(known, name) == 0) {
                    known.push_back(name);
                }
            }
        }
    }
    std::map<int, std::string> lists;
    for (const auto& [state, known] : names) {
        lists[state] = join(known, ", ");
    }
    return lists;
}

bool isBar(const Selection& selection) {
    return std::holds_alternative<OperationId>(selection) ||
           std::holds_alternative<SpanRef>(selection) ||
           std::holds_alternative<FiringId>(selection);
}

} // namespace batchnet::ui
