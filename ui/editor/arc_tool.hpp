// Draws an arc from a node: by a drag, or by clicks that each leave a bend. An arc that ends in
// empty space creates the node there.
#pragma once

#include "ui/editor/tool.hpp"

namespace batchnet::ui {

class ArcTool : public Tool {
public:
    ArcTool(Surface& surface, bool inhibits) : Tool(surface), inhibits_(inhibits) {}

    /// As if the button had gone down on this node.
    void start(const Element& node);

    void press(const Pointer& pointer) override;
    void drag(const Pointer& pointer) override { hover(pointer); }
    void release(const Pointer& pointer) override;
    void hover(const Pointer& pointer) override;
    bool doubleClick(const Pointer& pointer) override;
    bool busy() const override { return source_.has_value(); }
    void reset() override;

protected:
    /// The node that the arc would end at; so near one, there is no room for another.
    std::optional<Element> targetOf(const Pointer& pointer) const;

private:
    void finish(const Pointer& pointer);

    bool inhibits_;
    std::optional<Element> source_;
    std::vector<Point> bends_;
    bool clicking_ = false; ///< The button has come up once without a drag.
};

} // namespace batchnet::ui
