// Collects the shapes of a network's or an automaton's picture, for the window and for files.
#pragma once

#include "core/diagram/shapes.hpp"
#include "core/io/net_sketch.hpp"

namespace batchnet {

/// Each is `0xRRGGBB`. These are for paper.
struct Inks {
    unsigned paper = 0xFFFFFF;
    unsigned text = 0x1C2127;
    unsigned accent = 0x1B6EC2;
    unsigned running = 0x009E73;
    unsigned error = 0xD32F2F;
    unsigned warning = 0xF0B000;

    /// The ink at this strength, from 0 to 1, on the paper.
    unsigned thinned(unsigned ink, double strength) const;
    unsigned grey(double strength) const { return thinned(text, strength); }
};

struct Stroke {
    Ink ink;
    std::optional<double> width;
    bool dashed = false;
};

class SketchPad {
public:
    std::vector<Shape> shapes;

    void line(std::vector<Point> points, const Stroke& stroke);
    void arrow(std::vector<Point> points, const Stroke& stroke);
    void circle(Point centre, double radius, const Stroke& stroke, Ink fill);
    void box(const diagram::Box& area, double cornerRadius, const Stroke& stroke, Ink fill);
    void text(const diagram::Label& label, unsigned ink);

private:
    void add(Shape::Kind kind, std::vector<Point> points, const Stroke& stroke, Ink fill);
};

} // namespace batchnet
