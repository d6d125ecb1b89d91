// Where each part of a resource-task network is drawn.
#pragma once

#include "core/diagram/network_edits.hpp"
#include "core/diagram/shapes.hpp"
#include "core/net/arrangement.hpp"

namespace batchnet::diagram {

struct Caption {
    Label label;
    Field field;
};

/// A node. A resource that has not been moved has one above each of its tasks.
struct Glyph {
    PartId part{};
    Point centre;
    Box body;
    Box room; ///< With its captions, and a task's with the resources above it.
    std::vector<Caption> captions;
    std::optional<PartId> mode; ///< The one that a resource above a task stands for.

    void moveBy(Point offset);
};

/// An arc, or the dashed line of a mode.
struct Wire {
    PartId part{};
    std::vector<Point> way; ///< For `flowThrough`, outside the two nodes. Empty if it is straight.
    std::vector<Point> line;
    std::optional<Label> label;
};

struct Hit {
    PartId part{};
    std::optional<Field> field; ///< Where the point is on a text.
    const Glyph* glyph = nullptr;
};

struct NetworkLayout {
    std::vector<Glyph> glyphs;
    std::vector<Wire> wires;
    Box bounds;

    /// The first of a node's, or null.
    const Glyph* glyphOf(PartId id) const;
    /// What a part covers; for an arc, a spot in its middle.
    Box boxOf(const NetworkGraph& graph, PartId id) const;
    /// Where a field is shown, or would be.
    Point spotOf(const NetworkGraph& graph, const Field& field) const;
    /// A line counts within `reach` of the point.
    std::optional<Hit> hitAt(Point point, double reach) const;
    /// The nearest node in a direction, which is one of the four unit vectors.
    const Glyph* neighbourOf(Point from, Point direction) const;
};

/// With an empty arrangement, it runs from left to right. Otherwise a node without a position goes
/// to a free spot beside a neighbour.
NetworkLayout layOut(const NetworkGraph& graph, const Arrangement& arrangement);

/// Holds everything where it is now.
Arrangement pinned(const NetworkGraph& graph, const NetworkLayout& layout);
/// The same, but these nodes are moved. A resource that is moved without its tasks is from then on
/// drawn once: from where `grabbed` is, if that is one of its glyphs.
Arrangement moved(const NetworkGraph& graph, const NetworkLayout& layout, const Keys& keys,
                  Point offset, const Glyph* grabbed = nullptr);
void setPosition(Arrangement& arrangement, const Part& node, Point position);

} // namespace batchnet::diagram
