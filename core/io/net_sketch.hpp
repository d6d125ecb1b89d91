// What the picture formats share: a net ready to draw, its plain shapes, and a writer for each.
#pragma once

#include "core/io/drawing.hpp"

#include <span>

class QPainter;

namespace batchnet {

/// A drawing whose names are its captions, and whose text is valid and without control characters.
struct Illustration {
    Net net;
    std::vector<Lane> lanes;
    std::vector<bool> faint; ///< For each arc, whether it only serves a resource.
};

/// `0xRRGGBB`, or nothing to draw.
using Ink = std::optional<unsigned>;

struct Shape {
    enum class Kind { Circle, Line, Polygon, Text, CentredText };

    Kind kind = Kind::Line;
    std::vector<Point> points; ///< For a circle its centre, and for text a point of its baseline.
    Ink stroke;
    Ink fill;
    double radius = 0;
    bool dashed = false;
    std::string text;
    std::optional<int> fontSize;       ///< Where it is not the sketch's.
    std::optional<double> strokeWidth; ///< The same.
};

/// Shapes from back to front, in lines of `strokeWidth` and text of `fontSize` pixels.
struct Sketch {
    static constexpr double strokeWidth = 1.2;
    static constexpr int fontSize = 12;

    std::string title;
    Point corner;
    Point size;
    std::vector<Shape> shapes;
};

Sketch sketchOf(const Illustration& illustration);

/// Gives it the corner and the size that hold its shapes.
void frame(Sketch& sketch);

/// Sets the painter's font, pen and brush.
void paintShapes(QPainter& painter, std::span<const Shape> shapes);
std::string svgOf(const Sketch& sketch);
std::string pdfOf(const Sketch& sketch);
std::string pngOf(const Sketch& sketch);
/// A document of the `standalone` class, or just its `tikzpicture`.
std::string tikzOf(const Illustration& illustration, bool standalone);
std::string graphvizOf(const Illustration& illustration);

} // namespace batchnet
