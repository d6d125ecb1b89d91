// The shapes and labels of a drawn net, shared by the window and by every exported picture.
#pragma once

#include "core/net/elements.hpp"

#include <span>

namespace batchnet {

// The sizes that `layOut` leaves room for.
inline constexpr double nodeRadius = 14;
inline constexpr double transitionHalfWidth = 5;
/// Of a continuous transition's box.
inline constexpr double boxHalfWidth = 10;
/// Of the second circle of a continuous place, or of one with a goal.
inline constexpr double innerRadius = nodeRadius - 3;
inline constexpr double labelHeight = 14;
inline constexpr double gridStep = 20;
inline constexpr double notePadding = 6;
/// More tokens than this are written as a number.
inline constexpr TokenCount mostDots = 5;

inline Point operator+(Point a, Point b) {
    return {a.x + b.x, a.y + b.y};
}
inline Point operator-(Point a, Point b) {
    return {a.x - b.x, a.y - b.y};
}
inline Point operator*(Point a, double factor) {
    return {a.x * factor, a.y * factor};
}

double lengthOf(Point vector);
/// Of length 1; to the right for no vector at all.
Point directionOf(Point vector);
Point leftOf(Point direction);
Point onGrid(Point point);

/// The segment of a line that is nearest to a point, by the position of its start.
struct Nearest {
    std::size_t segment = 0;
    double distance = 0;
};
Nearest nearestOn(std::span<const Point> line, Point point);

double halfWidthOf(const Transition& transition);

/// A node whose centre is within reach of the point.
std::optional<Element> nodeNear(const Net& net, Point point, double reach);

/// For each arc, how far to its left it runs, so that straight arcs between two nodes stay apart.
std::vector<double> arcShifts(const Net& net);
/// From the edge of the arc's source, through its bends, to the edge of its target.
std::vector<Point> courseOf(const Net& net, const Arc& arc, double shift);
/// To the left of the way, so that the weights of two opposite arcs stay apart.
Point weightCentreOf(std::span<const Point> course, double shift);

/// The centres of up to `mostDots` tokens, from the centre of their place.
std::vector<Point> dotCentres(int count);
double dotRadius(int count);

/// The line above a node: stamps, waits, goal, capacity and weight, or amounts, duration and rates.
std::string remarkOf(const Place& place);
std::string remarkOf(const Transition& transition);
/// The text of a note, with long lines broken between words.
std::vector<std::string> linesOf(const Note& note);
/// About what the text needs in a sans-serif font of 12 pixels.
double widthOfText(std::string_view text);

} // namespace batchnet
