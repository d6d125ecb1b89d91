// Picks by a click or a rubber band, moves what is picked, bends arcs, and draws an arc from the
// handle of a node.
#pragma once

#include "ui/editor/arc_tool.hpp"

namespace batchnet::ui {

class SelectTool : public Tool {
public:
    explicit SelectTool(Surface& surface) : Tool(surface), arcs_(surface, false) {}

    void press(const Pointer& pointer) override;
    void drag(const Pointer& pointer) override;
    void release(const Pointer& pointer) override;
    void hover(const Pointer& pointer) override;
    bool doubleClick(const Pointer& pointer) override;
    bool busy() const override { return grip_ || arcs_.busy(); }
    void reset() override;
    void cancel() override;

private:
    /// How things stood as the button went down.
    struct Grip {
        Pointer pointer;
        std::shared_ptr<const Drawing> drawing;
        Elements picked;
        int gesture = 0;
    };

    /// The node whose handle is in sight at this point.
    std::optional<Element> handleOwner(const Pointer& pointer) const;
    void stretchBand(const Pointer& pointer);
    /// Makes the net what `change` makes of it as it was gripped, in the drag's one step.
    void reshape(const std::function<void(Net&)>& change);

    ArcTool arcs_;
    std::optional<Grip> grip_;
};

} // namespace batchnet::ui
