#include "core/io/sketch_pad.hpp"

#include "core/io/xml_writer.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace batchnet {

unsigned Inks::thinned(unsigned ink, double strength) const {
    unsigned mixed = 0;
    for (const unsigned shift : {0U, 8U, 16U}) {
        const double level = std::lerp(static_cast<double>((paper >> shift) & 0xFFU),
                                       static_cast<double>((ink >> shift) & 0xFFU), strength);
        mixed |= static_cast<unsigned>(std::lround(level)) << shift;
    }
    return mixed;
}

void SketchPad::add(Shape::Kind kind, std::vector<Point> points, const Stroke& stroke, Ink fill) {
    shapes.push_back({.kind = kind,
                      .points = std::move(points),
                      .stroke = stroke.ink,
                      .fill = fill,
                      .dashed = stroke.dashed,
                      .strokeWidth = stroke.width});
}

void SketchPad::line(std::vector<Point> points, const Stroke& stroke) {
    add(Shape::Kind::Line, std::move(points), stroke, {});
}

void SketchPad::arrow(std::vector<Point> points, const Stroke& stroke) {
    const Point tip = points.back();
    const Point way = directionOf(tip - points[points.size() - 2]);
    const Point base = tip - way * 8;
    const Point across = leftOf(way) * 3.6;
    points.back() = tip - way * 5;
    line(std::move(points), stroke);
    add(Shape::Kind::Polygon, {tip, base + across, base - across}, {}, stroke.ink);
}

void SketchPad::circle(Point centre, double radius, const Stroke& stroke, Ink fill) {
    add(Shape::Kind::Circle, {centre}, stroke, fill);
    shapes.back().radius = radius;
}

void SketchPad::box(const diagram::Box& area, double cornerRadius, const Stroke& stroke, Ink fill) {
    const double radius = std::min({cornerRadius, area.width() / 2, area.height() / 2});
    const int pieces = radius > 0 ? 6 : 0;
    const auto [low, high] = area.grown(-radius);
    std::vector<Point> outline;
    double quarter = 0;
    for (const Point corner : {high, Point{low.x, high.y}, low, Point{high.x, low.y}}) {
        for (int piece = 0; piece <= pieces; ++piece) {
            const double angle = (quarter + piece / 6.0) * std::numbers::pi / 2;
            outline.push_back(corner + Point{std::cos(angle), std::sin(angle)} * radius);
        }
        ++quarter;
    }
    add(Shape::Kind::Polygon, std::move(outline), stroke, fill);
}

void SketchPad::text(const diagram::Label& label, unsigned ink) {
    if (std::string words = plainXmlText(label.text); !words.empty()) {
        add(Shape::Kind::CentredText, {label.box.centre() + Point{0, 4}}, {}, ink);
        shapes.back().text = std::move(words);
    }
}

} // namespace batchnet
