// Finds the parts of a laid-out network: by their ids, at a point, and in a direction.
#include "core/diagram/network_layout.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace batchnet::diagram {

const Glyph* NetworkLayout::glyphOf(PartId id) const {
    const auto glyph = std::ranges::find(glyphs, id, &Glyph::part);
    return glyph == glyphs.end() ? nullptr : &*glyph;
}

Box NetworkLayout::boxOf(const NetworkGraph& graph, PartId id) const {
    const Part& part = graph[id];
    if (part.kind != Part::Kind::Arc) {
        return glyphOf(part.isNode() ? id : *part.to)->body;
    }
    const Wire& wire = *std::ranges::find(wires, id, &Wire::part);
    return wire.label ? wire.label->box : Box::around(pointAlong(wire.line, 0.5), 1, 1);
}

Point NetworkLayout::spotOf(const NetworkGraph& graph, const Field& field) const {
    for (const Glyph& glyph : glyphs) {
        if (const auto caption = std::ranges::find(glyph.captions, field, &Caption::field);
            caption != glyph.captions.end()) {
            return caption->label.box.centre();
        }
    }
    const Box box = boxOf(graph, field.part);
    if (graph[field.part].kind == Part::Kind::Arc) {
        return box.centre();
    }
    return {box.centre().x, field.column == "resource" ? box.low.y - 22 : box.high.y + 14};
}

std::optional<Hit> NetworkLayout::hitAt(Point point, double reach) const {
    for (std::size_t i = glyphs.size(); i-- > 0;) {
        const Glyph& glyph = glyphs[i];
        for (const Caption& caption : glyph.captions) {
            if (caption.label.box.contains(point)) {
                return Hit{glyph.part, caption.field, &glyph};
            }
        }
        if (glyph.body.contains(point)) {
            return Hit{glyph.part, std::nullopt, &glyph};
        }
    }
    std::optional<Hit> nearest;
    for (const Wire& wire : wires) {
        if (wire.label && wire.label->box.contains(point)) {
            return Hit{wire.part, Field{wire.part, "fraction"}};
        }
        if (const double distance = nearestOn(wire.line, point).distance; distance < reach) {
            reach = distance;
            nearest = Hit{wire.part};
        }
    }
    return nearest;
}

const Glyph* NetworkLayout::neighbourOf(Point from, Point direction) const {
    const Glyph* best = nullptr;
    double least = std::numeric_limits<double>::max();
    for (const Glyph& glyph : glyphs) {
        const Point way = glyph.centre - from;
        const double ahead = way.x * direction.x + way.y * direction.y;
        const double aside = std::abs(way.x * direction.y - way.y * direction.x);
        // What lies far to the side comes only if there is nothing else.
        const double cost = (ahead + 2 * aside) * (aside > 2 * ahead ? 4 : 1);
        if (ahead > 1 && cost < least) {
            least = cost;
            best = &glyph;
        }
    }
    return best;
}

} // namespace batchnet::diagram
