#include "core/io/layout_xml.hpp"

#include "core/io/xml_reader.hpp"
#include "core/io/xml_writer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace batchnet {
namespace {

constexpr double maxCoordinate = 1e9;
/// In the order of `ArcKind`.
constexpr std::array<std::string_view, 3> kindNames{"input", "output", "inhibitor"};

/// PNML allows no exponent, and validators take few digits, so rounding noise near 0 becomes 0.
std::string decimal(double value) {
    std::array<char, 330> digits{};
    const auto written =
        std::to_chars(digits.data(), digits.data() + digits.size(),
                      std::abs(value) < 1e-6 ? 0 : value, std::chars_format::fixed);
    return {digits.data(), written.ptr};
}

std::optional<double> coordinate(const QDomElement& position, const char* axis) {
    bool isNumber = false;
    const double value = position.attribute(axis).toDouble(&isNumber);
    return isNumber && std::abs(value) <= maxCoordinate ? std::optional(value) : std::nullopt;
}

/// `position` may be null, and `owner` is then blamed.
Point readPosition(XmlReader& xml, const QDomElement& owner, const QDomElement& position) {
    xml.expectOnly(position, {}, {"x", "y"});
    const std::optional<Point> point = pointIn(position);
    if (!point) {
        xml.error(owner, fmt::format("This <{}> lacks a usable position.", tagOf(owner)),
                  R"(Write it as <position x="10" y="20"/>.)");
    }
    return point.value_or(Point());
}

void writeNodes(XmlWriter& xml, const char* tag, const std::map<std::string, Point>& nodes) {
    for (const auto& [name, position] : nodes) {
        xml.open(tag);
        xml.exactText("name", name);
        writePosition(xml, position);
        xml.close();
    }
}

std::map<std::string, Point> readNodes(XmlReader& xml, const QDomElement& layout, const char* tag) {
    std::map<std::string, Point> nodes;
    for (const QDomElement& node : childrenOf(layout, tag)) {
        xml.expectOnly(node, {"name", "position"});
        nodes[xml.exactText(xml.child(node, "name"))] =
            readPosition(xml, node, xml.child(node, "position"));
    }
    return nodes;
}

void readBends(XmlReader& xml, const QDomElement& arc, Arrangement& arrangement) {
    xml.expectOnly(arc, {"place", "transition", "position"}, {"kind"});
    const auto* kind = std::ranges::find(kindNames, attributeOf(arc, "kind"));
    if (kind == kindNames.end()) {
        xml.error(arc, "This <arc> is of no kind that batchnet has.",
                  "Give it the kind input, output or inhibitor.");
        return;
    }
    auto& bends = arrangement.bends[{xml.exactText(xml.child(arc, "place")),
                                     xml.exactText(xml.child(arc, "transition")),
                                     static_cast<ArcKind>(kind - kindNames.begin())}];
    for (const QDomElement& position : childrenOf(arc, "position")) {
        bends.push_back(readPosition(xml, arc, position));
    }
}

} // namespace

void writePosition(XmlWriter& xml, Point point) {
    xml.empty("position", {{"x", decimal(point.x)}, {"y", decimal(point.y)}});
}

std::optional<Point> pointIn(const QDomElement& position) {
    const auto x = coordinate(position, "x");
    const auto y = coordinate(position, "y");
    return x && y ? std::optional(Point{*x, *y}) : std::nullopt;
}

void writeNote(XmlWriter& xml, const Note& note) {
    xml.open("note");
    xml.exactText("text", note.text);
    writePosition(xml, note.position);
    xml.close();
}

Note readNote(XmlReader& xml, const QDomElement& element) {
    xml.expectOnly(element, {"text", "position"});
    return {xml.exactText(xml.child(element, "text")),
            readPosition(xml, element, xml.child(element, "position"))};
}

void writeArrangement(XmlWriter& xml, const char* tag, const Arrangement& arrangement) {
    if (arrangement == Arrangement()) {
        return;
    }
    xml.open(tag);
    writeNodes(xml, "place", arrangement.places);
    writeNodes(xml, "transition", arrangement.transitions);
    for (const auto& [key, bends] : arrangement.bends) {
        const auto& [place, transition, kind] = key;
        xml.open("arc", {{"kind", std::string(kindNames[indexOf(kind)])}});
        xml.exactText("place", place);
        xml.exactText("transition", transition);
        for (const Point bend : bends) {
            writePosition(xml, bend);
        }
        xml.close();
    }
    for (const Note& note : arrangement.notes) {
        writeNote(xml, note);
    }
    xml.close();
}

Arrangement readArrangement(XmlReader& xml, const QDomElement& layout) {
    xml.expectOnly(layout, {"place", "transition", "arc", "note"});
    Arrangement arrangement{readNodes(xml, layout, "place"), readNodes(xml, layout, "transition")};
    for (const QDomElement& arc : childrenOf(layout, "arc")) {
        readBends(xml, arc, arrangement);
    }
    for (const QDomElement& note : childrenOf(layout, "note")) {
        arrangement.notes.push_back(readNote(xml, note));
    }
    return arrangement;
}

} // namespace batchnet
