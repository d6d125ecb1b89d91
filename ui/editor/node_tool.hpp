// Adds a place or a transition at each click in empty space. A drag draws an arc from the node.
#pragma once

#include "core/net/node_kinds.hpp"
#include "ui/editor/arc_tool.hpp"

namespace batchnet::ui {

class NodeTool : public ArcTool {
public:
    NodeTool(Surface& surface, bool addsPlaces, bool continuous = false)
        : ArcTool(surface, false), addsPlaces_(addsPlaces), continuous_(continuous) {}

    void press(const Pointer& pointer) override {
        if (const std::optional<Element> node = targetOf(pointer)) {
            document().pick({*node});
        } else if (const auto refusal = continuous_ ? whyNoFlow(net()) : std::nullopt) {
            surface().tell(QString::fromStdString(*refusal));
            return;
        } else {
            const Point at = surface().snapped(pointer.at);
            document().edit(
                addsPlaces_ ? "Add a place" : "Add a transition", [&](Net& net, Elements& picked) {
                    picked = {addsPlaces_ ? Element(addPlace(net, at)) : addTransition(net, at)};
                    if (continuous_) {
                        makeContinuous(net, *picked.begin());
                    }
                });
        }
        surface().preview({});
        start(*document().picked().begin());
    }

    void release(const Pointer& pointer) override {
        if (pointer.dragged) {
            ArcTool::release(pointer);
        }
        reset();
    }

    void hover(const Pointer& pointer) override {
        if (busy()) {
            ArcTool::hover(pointer);
            return;
        }
        Preview preview{.continuous = continuous_};
        if (!targetOf(pointer)) {
            (addsPlaces_ ? preview.place : preview.transition) = surface().snapped(pointer.at);
        }
        surface().preview(preview);
    }

private:
    bool addsPlaces_;
    bool continuous_;
};

} // namespace batchnet::ui
