#include "core/io/layout_xml.hpp"
#include "core/io/pnml.hpp"
#include "core/io/xml_writer.hpp"

#include <fmt/core.h>

namespace batchnet {
namespace {

/// Identifiers come from positions, since a name may be empty, repeated or no XML name at all.
std::string idOf(PlaceId place) {
    return fmt::format("p{}", indexOf(place) + 1);
}

std::string idOf(TransitionId transition) {
    return fmt::format("t{}", indexOf(transition) + 1);
}

void openToolData(XmlWriter& xml) {
    xml.open("toolspecific", {{"tool", pnmlTool}, {"version", std::to_string(pnmlToolVersion)}});
}

void writeLabel(XmlWriter& xml, const char* tag, const std::string& text) {
    xml.open(tag);
    xml.text("text", text);
    xml.close();
}

void writeGraphics(XmlWriter& xml, std::span<const Point> points) {
    if (points.empty()) {
        return;
    }
    xml.open("graphics");
    for (const Point& point : points) {
        writePosition(xml, point);
    }
    xml.close();
}

void openNode(XmlWriter& xml, const char* tag, const std::string& id, const std::string& name,
              const std::optional<Point>& position) {
    xml.open(tag, {{"id", id}});
    writeLabel(xml, "name", plainXmlText(name));
    if (position) {
        writeGraphics(xml, {&*position, 1});
    }
}

/// The children of a node's `toolspecific`, which is left out where there are none.
using ToolData = std::vector<std::pair<const char*, std::string>>;

/// Starts with the name, if the standard label would not give it back.
ToolData toolDataFor(const std::string& name) {
    if (name.empty() || plainXmlText(name) != name) {
        return {{"exactName", name}};
    }
    return {};
}

void writeToolData(XmlWriter& xml, const ToolData& data) {
    openToolData(xml);
    for (const auto& [tag, text] : data) {
        xml.exactText(tag, text);
    }
    xml.close();
}

void closeNode(XmlWriter& xml, const ToolData& data) {
    if (!data.empty()) {
        writeToolData(xml, data);
    }
    xml.close();
}

void writePlace(XmlWriter& xml, PlaceId id, const Place& place) {
    openNode(xml, "place", idOf(id), place.name, place.position);
    if (place.tokens.count() > 0) {
        writeLabel(xml, "initialMarking", std::to_string(place.tokens.count()));
    }
    ToolData data = toolDataFor(place.name);
    if (place.tokens != Tokens(place.tokens.count())) {
        data.emplace_back("stamps", place.tokens.toString());
    }
    if (place.maxWait) {
        data.emplace_back("maxWait", place.maxWait->toString());
    }
    if (place.goal) {
        data.emplace_back("goal", std::to_string(*place.goal));
    }
    if (place.capacity) {
        data.emplace_back("capacity", std::to_string(*place.capacity));
    }
    closeNode(xml, data);
}

void writeTransition(XmlWriter& xml, TransitionId id, const Transition& transition) {
    openNode(xml, "transition", idOf(id), transition.name, transition.position);
    ToolData data = toolDataFor(transition.name);
    if (transition.duration != Time()) {
        data.emplace_back("duration", transition.duration.toString());
    }
    closeNode(xml, data);
}

/// An inhibitor arc is no `<arc>`, which other tools would take for one that consumes tokens.
void writeArc(XmlWriter& xml, std::size_t index, const Arc& arc) {
    std::string source = idOf(arc.place);
    std::string target = idOf(arc.transition);
    if (arc.kind == ArcKind::Output) {
        std::swap(source, target);
    }
    const bool inhibits = arc.kind == ArcKind::Inhibitor;
    if (inhibits) {
        openToolData(xml);
    }
    xml.open(inhibits ? "inhibitor" : "arc",
             {{"id", fmt::format("a{}", index + 1)}, {"source", source}, {"target", target}});
    if (arc.weight != 1) {
        writeLabel(xml, "inscription", std::to_string(arc.weight));
    }
    writeGraphics(xml, arc.bends);
    xml.close();
    if (inhibits) {
        xml.close();
    }
}

} // namespace

void writePnml(XmlWriter& xml, const Net& net) {
    xml.open("pnml", {{"xmlns", "http://www.pnml.org/version-2009/grammar/pnml"}});
    xml.open("net", {{"id", "net"}, {"type", "http://www.pnml.org/version-2009/grammar/ptnet"}});
    writeLabel(xml, "name", plainXmlText(net.name));
    ToolData data = toolDataFor(net.name);
    if (net.durations == DurationRule::Enabling) {
        data.emplace_back("durations", "enabling");
    }
    writeToolData(xml, data);
    xml.open("page", {{"id", "page"}});
    for (const PlaceId id : net.places.ids()) {
        writePlace(xml, id, net.places[id]);
    }
    for (const TransitionId id : net.transitions.ids()) {
        writeTransition(xml, id, net.transitions[id]);
    }
    for (std::size_t i = 0; i < net.arcs.size(); ++i) {
        writeArc(xml, i, net.arcs[i]);
    }
    for (const Note& note : net.notes) {
        openToolData(xml);
        writeNote(xml, note);
        xml.close();
    }
    xml.close();
    xml.close();
    xml.close();
}

} // namespace batchnet
