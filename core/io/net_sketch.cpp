#include "core/io/net_sketch.hpp"

#include "core/net/geometry.hpp"
#include "core/net/labels.hpp"

#include <algorithm>

namespace batchnet {
namespace {

using Kind = Shape::Kind;

constexpr unsigned black = 0x1C2127;
constexpr unsigned white = 0xFFFFFF;
constexpr unsigned grey = 0x555A60;
constexpr unsigned pale = 0xD0D3D6;
constexpr unsigned timed = 0x0072B2;
constexpr unsigned liquid = 0xA6CEE4;
constexpr double margin = 10;
/// From the middle of a line of text down to its baseline.
constexpr Point toBaseline{0, 4};

class Sketcher {
public:
    std::vector<Shape> shapes;

    void add(const Lane& lane) {
        box(lane.topLeft, lane.bottomRight, {}, 0xF3F4F6);
        text(Kind::Text, lane.topLeft + Point{9, 10}, lane.title, grey);
    }

    void add(const Note& note) {
        const std::vector<std::string> lines = linesOf(note);
        Point size{0, labelHeight * static_cast<double>(lines.size())};
        for (const std::string& line : lines) {
            size.x = std::max(size.x, widthOfText(line));
        }
        constexpr Point padding{notePadding, notePadding};
        box(note.position, note.position + size + padding * 2, 0xD9C87A, 0xFFF9DB);
        Point at = note.position + padding + Point{0, labelHeight / 2};
        for (const std::string& line : lines) {
            text(Kind::Text, at, line, black);
            at.y += labelHeight;
        }
    }

    void add(const Arc& arc, std::vector<Point> course, Point labelCentre, unsigned ink) {
        text(Kind::CentredText, labelCentre, labelOf(arc), ink);
        const Point tip = course.back();
        const Point way = directionOf(tip - course[course.size() - 2]);
        course.back() = tip - way * 4;
        shapes.push_back({Kind::Line, std::move(course), ink});
        if (arc.kind == ArcKind::Inhibitor) {
            shapes.push_back({Kind::Circle, {tip - way * 4}, ink, white, 4});
        } else {
            const Point base = tip - way * 7;
            const Point across = leftOf(way) * 3.2;
            shapes.push_back({Kind::Polygon, {tip + way, base + across, base - across}, {}, ink});
        }
    }

    void addContinuous(const Place& place, double full) {
        const Point at = *place.position;
        shapes.push_back({Kind::Circle, {at}, black, timed, nodeRadius});
        shapes.push_back({Kind::Circle, {at}, {}, white, innerRadius});
        if (std::vector<Point> outline = liquidOf(*place.level, full); !outline.empty()) {
            std::ranges::for_each(outline, [at](Point& point) { point = point + at; });
            shapes.push_back({Kind::Polygon, std::move(outline), {}, liquid});
        }
        shapes.push_back({Kind::Circle, {at}, black, {}, innerRadius});
        const std::string level = levelFigure(*place.level);
        text(Kind::CentredText, at, level, black);
        if (level.size() > 2) {
            shapes.back().fontSize = level.size() > 3 ? 8 : 10;
            shapes.back().points[0].y -= 1;
        }
        label(place);
    }

    void add(const Place& place) {
        const Point at = *place.position;
        const bool dashed = place.maxWait.has_value();
        shapes.push_back({Kind::Circle, {at}, black, white, nodeRadius, dashed});
        if (place.goal.value_or(0) > 0) {
            shapes.push_back({Kind::Circle, {at}, black, {}, innerRadius, dashed});
        }
        if (place.tokens.count() > mostDots) {
            text(Kind::CentredText, at, std::to_string(place.tokens.count()), black);
        } else {
            const auto count = static_cast<int>(place.tokens.count());
            for (const Point dot : dotCentres(count)) {
                shapes.push_back({Kind::Circle, {at + dot}, {}, black, dotRadius(count)});
            }
        }
        label(place);
    }

    void add(const Transition& transition) {
        const Point half{halfWidthOf(transition), nodeRadius};
        const unsigned bar = takesTime(transition) ? timed : black;
        box(*transition.position - half, *transition.position + half, black,
            transition.rates ? liquid : bar);
        label(transition);
    }

private:
    void box(Point from, Point to, Ink stroke, Ink fill) {
        shapes.push_back({Kind::Polygon, {from, {to.x, from.y}, to, {from.x, to.y}}, stroke, fill});
    }

    void text(Kind kind, Point middle, const std::string& words, unsigned ink) {
        if (!words.empty()) {
            shapes.push_back(
                {.kind = kind, .points = {middle + toBaseline}, .fill = ink, .text = words});
        }
    }

    void label(const auto& node) {
        constexpr Point below{0, nodeRadius + 1 + labelHeight / 2};
        text(Kind::CentredText, *node.position + below, node.name, black);
        text(Kind::CentredText, *node.position - below, remarkOf(node), grey);
    }
};

} // namespace

void frame(Sketch& sketch) {
    Point low = sketch.shapes.empty() ? Point() : sketch.shapes.front().points.front();
    Point high = low;
    for (const Shape& shape : sketch.shapes) {
        const double width = widthOfText(shape.text);
        const double left = shape.radius + (shape.kind == Kind::CentredText ? width / 2 : 0);
        const double up = shape.text.empty() ? shape.radius : Sketch::fontSize;
        for (const Point point : shape.points) {
            low = {std::min(low.x, point.x - left), std::min(low.y, point.y - up)};
            high = {std::max(high.x, point.x + (shape.kind == Kind::Text ? width : left)),
                    std::max(high.y, point.y + shape.radius)};
        }
    }
    sketch.corner = low - Point{margin, margin};
    sketch.size = high - low + Point{margin, margin} * 2;
}

Sketch sketchOf(const Illustration& illustration) {
    const Net& net = illustration.net;
    Sketcher sketcher;
    const auto addAll = [&](const auto& list) {
        std::ranges::for_each(list, [&](const auto& each) { sketcher.add(each); });
    };
    addAll(illustration.lanes);
    addAll(net.notes);
    const std::vector<double> shifts = arcShifts(net);
    const std::vector<Point> centres = labelCentres(net, shifts);
    for (const bool faint : {true, false}) {
        for (std::size_t i = 0; i < net.arcs.size(); ++i) {
            if (illustration.faint[i] == faint) {
                sketcher.add(net.arcs[i], courseOf(net, net.arcs[i], shifts[i]), centres[i],
                             faint ? pale : grey);
            }
        }
    }
    const IdVector<PlaceId, double> full = fullLevels(net);
    for (const PlaceId id : net.places.ids()) {
        const Place& place = net.places[id];
        place.level ? sketcher.addContinuous(place, full[id]) : sketcher.add(place);
    }
    addAll(net.transitions);
    Sketch sketch{.title = net.name, .shapes = std::move(sketcher.shapes)};
    frame(sketch);
    return sketch;
}

} // namespace batchnet
