#include "ui/editor/arc_tool.hpp"

#include "core/net/node_kinds.hpp"

namespace batchnet::ui {

void ArcTool::start(const Element& node) {
    reset();
    source_ = node;
}

void ArcTool::reset() {
    source_.reset();
    bends_.clear();
    clicking_ = false;
}

std::optional<Element> ArcTool::targetOf(const Pointer& pointer) const {
    const auto near = nodeNear(net(), surface().snapped(pointer.at), 2 * nodeRadius);
    return pointer.node() ? pointer.node() : near;
}

void ArcTool::press(const Pointer& pointer) {
    if (source_) {
        return;
    }
    if (pointer.node()) {
        start(*pointer.node());
    } else {
        document().pick(pointer.element ? Elements{*pointer.element} : Elements());
    }
}

void ArcTool::hover(const Pointer& pointer) {
    if (!source_) {
        return;
    }
    const std::optional<Element> target = targetOf(pointer);
    const Point end = target ? positionOf(net(), *target) : surface().snapped(pointer.at);
    Preview preview{.arc = {positionOf(net(), *source_)}, .inhibits = inhibits_};
    preview.arc.insert(preview.arc.end(), bends_.begin(), bends_.end());
    preview.arc.push_back(end);
    if (!target && !clicking_) {
        (std::holds_alternative<PlaceId>(*source_) ? preview.transition : preview.place) = end;
        preview.continuous = isContinuous(net(), *source_);
    }
    surface().preview(target == source_ && bends_.empty() ? Preview() : preview);
}

void ArcTool::release(const Pointer& pointer) {
    if (!source_) {
        return;
    }
    if (!clicking_ && !pointer.dragged) {
        clicking_ = true;
        document().pick({*source_});
    } else if (clicking_ && !targetOf(pointer)) {
        bends_.push_back(surface().snapped(pointer.at));
    } else {
        finish(pointer);
    }
}

bool ArcTool::doubleClick(const Pointer& pointer) {
    if (source_ && !bends_.empty()) {
        bends_.pop_back();
        finish(pointer);
    } else if (pointer.element) {
        reset();
        surface().editInPlace(*pointer.element, pointer.at);
    }
    return true;
}

void ArcTool::finish(const Pointer& pointer) {
    const Element source = *source_;
    const std::optional<Element> target = targetOf(pointer);
    const std::vector<Point> bends = bends_;
    reset();
    surface().preview({});
    if (target != source || !bends.empty()) {
        document().edit("Draw an arc", [&](Net& net, Elements& picked) {
            picked = {extend(net, source, target, surface().snapped(pointer.at), inhibits_, bends)};
        });
    }
}

} // namespace batchnet::ui
