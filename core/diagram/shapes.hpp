// Boxes and flowing lines, of which the drawings of networks and of automata are made.
#pragma once

#include "core/net/geometry.hpp"

namespace batchnet::diagram {

struct Box {
    Point low; ///< The top left corner.
    Point high;

    static Box around(Point centre, double width, double height);
    /// There must be a point.
    static Box around(std::span<const Point> points);

    Point centre() const { return (low + high) * 0.5; }
    double width() const { return high.x - low.x; }
    double height() const { return high.y - low.y; }
    Box moved(Point offset) const { return {low + offset, high + offset}; }
    Box grown(double margin) const;
    Box united(const Box& other) const;
    bool contains(Point point) const { return meets(Box{point, point}); }
    bool meets(const Box& other) const;
    bool meets(std::span<const Point> line) const;
    /// Where the line from a point within to one outside leaves the box.
    Point exit(Point from, Point towards) const;
};

/// One line of text.
struct Label {
    std::string text;
    Box box;
};

/// A long text is cut short.
Label labelAt(Point centre, std::string_view text, double widest = 170);

/// A smooth line that is level at each of the points. It sets out to the right, and turns round
/// wherever the next point is not ahead.
std::vector<Point> flowThrough(std::span<const Point> points);

/// Extends lines that `flowThrough` has yet to smooth: those that leave a body to the right, or
/// else those that enter it from the left. They meet it side by side, up to `spread` apart.
void joinSide(const Box& body, bool leave, double spread, std::vector<std::vector<Point>*> lines);

double lengthAlong(std::span<const Point> line);
/// The point that is this share of the line's length from its start.
Point pointAlong(std::span<const Point> line, double share);

} // namespace batchnet::diagram
