#include "ui/editor/select_tool.hpp"

namespace batchnet::ui {
namespace {

constexpr Point handleOffset{nodeRadius + 9, -nodeRadius + 2};
constexpr double handleReach = 8;

} // namespace

std::optional<Element> SelectTool::handleOwner(const Pointer& pointer) const {
    return document().isDrawn() ? nodeNear(net(), pointer.at, lengthOf(handleOffset) + handleReach)
                                : std::nullopt;
}

void SelectTool::hover(const Pointer& pointer) {
    if (arcs_.busy()) {
        arcs_.hover(pointer);
    } else if (const auto node = handleOwner(pointer)) {
        surface().preview({.handle = positionOf(net(), *node) + handleOffset});
    } else {
        surface().preview({});
    }
}

void SelectTool::press(const Pointer& pointer) {
    if (arcs_.busy()) {
        return;
    }
    surface().preview({});
    if (const auto node = handleOwner(pointer);
        node && lengthOf(positionOf(net(), *node) + handleOffset - pointer.at) <= handleReach) {
        arcs_.start(*node);
        return;
    }
    grip_ = {pointer, document().drawing(), document().picked(), document().newGesture()};
    Elements picked = pointer.shifted ? document().picked() : Elements();
    if (pointer.element) {
        picked.insert(*pointer.element);
    }
    // A group stays picked, so that it can be dragged by any of its members.
    if (!pointer.element || !grip_->picked.contains(*pointer.element)) {
        document().pick(std::move(picked));
    }
}

void SelectTool::drag(const Pointer& pointer) {
    if (arcs_.busy()) {
        arcs_.drag(pointer);
    }
    if (!grip_) {
        return;
    }
    const Pointer& first = grip_->pointer;
    if (!first.element) {
        stretchBand(pointer);
    } else if (const auto* arc = std::get_if<ArcId>(&*first.element)) {
        reshape([&](Net& net) {
            pullArc(net, *arc, first.at, surface().snapped(pointer.at), first.slack);
        });
    } else {
        const Point from = positionOf(grip_->drawing->net, *first.element);
        reshape([&](Net& net) {
            const Point by = surface().snapped(from + pointer.at - first.at) - from;
            moveElements(net, document().picked(), by);
            // The bends of a generated net suit only the places where its nodes were.
            if (!document().isDrawn() && by != Point()) {
                straightenBorder(net, document().picked());
            }
        });
    }
}

void SelectTool::stretchBand(const Pointer& pointer) {
    surface().preview({.band = {{grip_->pointer.at, pointer.at}}});
    Elements picked = elementsWithin(net(), grip_->pointer.at, pointer.at);
    if (grip_->pointer.shifted) {
        picked.insert(grip_->picked.begin(), grip_->picked.end());
    }
    if (picked != document().picked()) {
        document().pick(std::move(picked));
    }
}

void SelectTool::reshape(const std::function<void(Net&)>& change) {
    const auto fromGrip = [&](Net& net, Elements&) {
        net = grip_->drawing->net;
        change(net);
    };
    const bool bends = std::holds_alternative<ArcId>(*grip_->pointer.element);
    document().edit(bends ? "Bend an arc" : "Move", fromGrip, grip_->gesture);
}

void SelectTool::release(const Pointer& pointer) {
    if (arcs_.busy()) {
        arcs_.release(pointer);
        return;
    }
    const auto grip = std::exchange(grip_, std::nullopt);
    surface().preview({});
    if (grip && !pointer.dragged && grip->pointer.element &&
        grip->picked.contains(*grip->pointer.element)) {
        Elements rest = grip->picked;
        rest.erase(*grip->pointer.element);
        document().pick(pointer.shifted ? rest : Elements{*grip->pointer.element});
    }
}

bool SelectTool::doubleClick(const Pointer& pointer) {
    if (arcs_.busy()) {
        return arcs_.doubleClick(pointer);
    }
    if (pointer.shifted) {
        return false;
    }
    if (!pointer.element) {
        document().edit("Add a place", [&](Net& net, Elements& picked) {
            picked = {addPlace(net, surface().snapped(pointer.at))};
        });
        return true;
    }
    const auto* arc = std::get_if<ArcId>(&*pointer.element);
    if (const auto bend = arc != nullptr
                              ? bendNear(net().arcs[indexOf(*arc)], pointer.at, pointer.slack)
                              : std::nullopt) {
        document().edit("Remove a bend", [&](Net& net, Elements&) {
            auto& bends = net.arcs[indexOf(*arc)].bends;
            bends.erase(bends.begin() + *bend);
        });
    } else {
        surface().editInPlace(*pointer.element, pointer.at);
    }
    return true;
}

void SelectTool::reset() {
    grip_.reset();
    arcs_.reset();
}

void SelectTool::cancel() {
    if (grip_ && grip_->pointer.element) {
        reshape([](Net&) {});
    }
    reset();
}

} // namespace batchnet::ui
