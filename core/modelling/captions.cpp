#include "core/modelling/captions.hpp"

#include <fmt/core.h>

namespace batchnet {
namespace {

void addDetail(Caption& caption, const std::string& detail) {
    caption.role.detail = detail;
    caption.name += detail.empty() ? "" : " [" + detail + "]";
}

} // namespace

std::string Captions::labelOf(TaskId id) const {
    const Task& task = route_.tasks[id];
    switch (task.kind) {
    case TaskKind::Operation:
        return plant_.items[task.item].steps[*task.step].name;
    case TaskKind::Split:
        return "split";
    case TaskKind::Join:
        return "join";
    case TaskKind::Take:
        return "take";
    case TaskKind::Free:
        break;
    }
    return "free";
}

Caption Captions::base(TaskId id, NodeKind kind) const {
    const Task& task = route_.tasks[id];
    return {
        fmt::format("{}.{}{}.{}", plant_.orders[order_].name, plant_.items[task.item].name,
                    task.copy > 1 ? fmt::format("#{}", task.copy) : "", labelOf(id)),
        {.kind = kind, .order = order_, .item = task.item, .copy = task.copy, .step = task.step}};
}

Caption Captions::ofOrder(NodeKind kind, const std::string& label) const {
    return {plant_.orders[order_].name + " " + label,
            {.kind = kind, .order = order_, .label = label}};
}

Caption Captions::ofChannel(const Channel& channel, const Colour& colour) const {
    if (!channel.from) {
        Caption caption = base(*channel.to, NodeKind::Start);
        caption.name += " to do";
        caption.role.label = "to do";
        caption.role.step.reset();
        return caption;
    }
    if (!channel.to) {
        Caption caption = base(channel.from->task, NodeKind::Finished);
        caption.name += " done";
        caption.role.label = "done";
        return caption;
    }

    Caption caption = base(channel.from->task,
                           channel.precedenceRow > 0 ? NodeKind::Precedence : NodeKind::Waiting);
    const ItemId target = route_.tasks[*channel.to].item;
    caption.name += " > " + (target == caption.role.item ? "" : plant_.items[target].name + ".") +
                    labelOf(*channel.to);
    Demands held;
    for (std::size_t i = 0; i < colour.size(); ++i) {
        for (const Demand demand : route_.claims[channel.carried[i]].alternatives[colour[i]]) {
            if (!plant_.resources[demand.resource].implied) {
                addDemand(held, demand);
            }
        }
    }
    caption.role.label = held.empty() ? "" : "in";
    addDetail(caption, describe(plant_, held));
    return caption;
}

Caption Captions::ofTask(TaskId task, const Station& station, const Variant& variant, NodeKind kind,
                         const std::string& phase) const {
    Caption caption = base(task, kind);
    caption.name += phase.empty() ? "" : " " + phase;
    caption.role.label = phase.empty() ? labelOf(task) : phase;

    Demands occupied;
    Demands left;
    for (std::size_t i = 0; i < station.carried.size(); ++i) {
        const Claim& claim = route_.claims[station.carried[i]];
        if (claim.alternatives.size() > 1) {
            for (const Demand demand : demandsOf(variant, i, claim)) {
                addDemand(claim.closer == Event{task, true} ? left : occupied, demand);
            }
        }
    }
    std::string detail = describe(plant_, occupied);
    if (!left.empty()) {
        detail += (detail.empty() ? "from " : " from ") + describe(plant_, left);
    }
    addDetail(caption, detail);
    return caption;
}

} // namespace batchnet
