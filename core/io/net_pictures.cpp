#include "core/io/net_pictures.hpp"

#include "core/base/text.hpp"
#include "core/io/endings.hpp"
#include "core/io/files.hpp"
#include "core/io/net_sketch.hpp"
#include "core/io/xml_writer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace batchnet {
namespace {

constexpr std::array<std::string_view, 7> endings{".svg",  ".pdf", ".png", ".tex",
                                                  ".tikz", ".dot", ".gv"};

std::string lineOf(const std::string& text) {
    return tidy(plainXmlText(text));
}

void caption(auto& nodes, const auto* roles) {
    for (const auto id : nodes.ids()) {
        nodes[id].name = lineOf(roles != nullptr ? (*roles)[id].label + " " + (*roles)[id].detail
                                                 : nodes[id].name);
    }
}

Illustration illustrationOf(const Drawing& drawing, const PlantNet* roles) {
    Illustration result{drawing.net, drawing.lanes};
    result.net.name = lineOf(result.net.name);
    caption(result.net.places, roles != nullptr ? &roles->places : nullptr);
    caption(result.net.transitions, roles != nullptr ? &roles->transitions : nullptr);
    for (Note& note : result.net.notes) {
        note.text = plainXmlText(note.text);
        std::ranges::replace(note.text, '\t', ' ');
    }
    for (Lane& lane : result.lanes) {
        lane.title = lineOf(lane.title);
    }
    for (Transition& transition : result.net.transitions) {
        if (transition.amount) {
            transition.amount->duration = lineOf(transition.amount->duration);
        }
    }
    for (Arc& arc : result.net.arcs) {
        arc.expression = lineOf(arc.expression);
        const auto holds = [at = *drawing.net.places[arc.place].position](const Lane& band) {
            return band.topLeft.y < at.y && at.y < band.bottomRight.y;
        };
        result.faint.push_back(roles != nullptr ? roles->places[arc.place].resource.has_value()
                                                : std::ranges::any_of(drawing.lanes, holds));
    }
    return result;
}

std::string paintOf(const Ink& ink) {
    return ink ? fmt::format("#{:06x}", *ink) : "none";
}

std::string escaped(const std::string& text) {
    return QString::fromStdString(text).toHtmlEscaped().toStdString();
}

std::string elementOf(const Shape& shape) {
    const Point at = shape.points.front();
    const std::string paint = fmt::format(
        R"(fill="{}" stroke="{}"{}{})", paintOf(shape.fill), paintOf(shape.stroke),
        shape.dashed ? R"( stroke-dasharray="3.5")" : "",
        shape.strokeWidth ? fmt::format(R"( stroke-width="{}")", *shape.strokeWidth) : "");
    if (shape.kind == Shape::Kind::Circle) {
        return fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="{}" {}/>)", at.x, at.y,
                           shape.radius, paint);
    }
    if (!shape.text.empty()) {
        return fmt::format(R"(<text x="{:.1f}" y="{:.1f}" fill="{}"{}{}>{}</text>)", at.x, at.y,
                           paintOf(shape.fill),
                           shape.kind == Shape::Kind::Text ? "" : R"( text-anchor="middle")",
                           shape.fontSize ? fmt::format(R"( font-size="{}")", *shape.fontSize) : "",
                           escaped(shape.text));
    }
    std::vector<std::string> points;
    points.reserve(shape.points.size());
    for (const Point point : shape.points) {
        points.push_back(fmt::format("{:.1f},{:.1f}", point.x, point.y));
    }
    return fmt::format(R"(<{} points="{}" {}/>)",
                       shape.kind == Shape::Kind::Line ? "polyline" : "polygon", join(points, " "),
                       paint);
}

std::string bytesOf(const Illustration& illustration, const std::string& ending) {
    if (ending == ".tex" || ending == ".tikz") {
        return tikzOf(illustration, ending == ".tex");
    }
    if (ending == ".dot" || ending == ".gv") {
        return graphvizOf(illustration);
    }
    const Sketch sketch = sketchOf(illustration);
    return ending == ".svg" ? svgOf(sketch) : (ending == ".pdf" ? pdfOf(sketch) : pngOf(sketch));
}

} // namespace

std::string svgOf(const Sketch& sketch) {
    std::string text = fmt::format(
        R"(<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="{2:.0f}" height="{3:.0f}" viewBox="{0:.0f} {1:.0f} {2:.0f} {3:.0f}"
     font-family="DejaVu Sans, sans-serif" font-size="{4}" stroke-width="{5}">
<title>{6}</title>
<rect x="{0:.0f}" y="{1:.0f}" width="{2:.0f}" height="{3:.0f}" fill="#ffffff"/>
)",
        sketch.corner.x, sketch.corner.y, sketch.size.x, sketch.size.y, Sketch::fontSize,
        Sketch::strokeWidth, escaped(sketch.title));
    for (const Shape& shape : sketch.shapes) {
        text += elementOf(shape) + '\n';
    }
    return text + "</svg>\n";
}

bool namesPicture(const std::filesystem::path& path) {
    return std::ranges::count(endings, endingOf(path)) > 0;
}

void writeNetPicture(const Drawing& drawing, const PlantNet* roles,
                     const std::filesystem::path& path) {
    if (!namesPicture(path)) {
        throw InputError(
            Problem{.file = path.string(),
                    .cause = "The ending " + endingOf(path) + " is not a format for a picture.",
                    .remedy = "End the name with one of " + join(endings, ", ") + "."});
    }
    writeFile(path, bytesOf(illustrationOf(drawing, roles), endingOf(path)));
}

} // namespace batchnet
