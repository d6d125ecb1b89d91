// Adds a token to a place, or 1 to an arc's weight, at each click. With Shift it takes one away.
#pragma once

#include "ui/editor/tool.hpp"

namespace batchnet::ui {

class TokenTool : public Tool {
public:
    using Tool::Tool;

    void press(const Pointer& pointer) override {
        document().pick(pointer.element ? Elements{*pointer.element} : Elements());
        if (!pointer.element) {
            return;
        }
        const auto* place = std::get_if<PlaceId>(&*pointer.element);
        const auto* arc = std::get_if<ArcId>(&*pointer.element);
        const auto change = [&](Net& net, Elements&) {
            if (place != nullptr) {
                changeTokens(net.places[*place], !pointer.shifted);
            } else if (arc != nullptr) {
                changeWeight(net.arcs[indexOf(*arc)], pointer.shifted ? -1 : 1);
            }
        };
        document().edit(place != nullptr ? "Change the tokens" : "Change the weight", change,
                        Document::repeatedGesture);
    }
};

} // namespace batchnet::ui
