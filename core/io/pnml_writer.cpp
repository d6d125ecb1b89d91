#include "core/io/layout_xml.hpp"
#include "core/io/pnml.hpp"
#include "core/io/pnml_amounts.hpp"
#include "core/io/xml_writer.hpp"
#include "core/net/reals.hpp"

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

void writeRange(XmlWriter& xml, const char* tag, const std::optional<Range>& range) {
    if (range) {
        xml.empty(tag, {{"least", exactReal(range->least)}, {"most", exactReal(range->most)}});
    }
}

void writeAmount(XmlWriter& xml, const Amount& amount) {
    xml.open("amount", {{"least", std::to_string(amount.least)},
                        {"most", std::to_string(amount.most)},
                        {"step", std::to_string(amount.step)}});
    if (!amount.duration.empty()) {
        xml.exactText("duration", amount.duration);
    }
    writeRange(xml, "fitted", amount.fitted);
    xml.close();
}

void addText(ToolData& data, const char* tag, const std::string& text) {
    if (!text.empty()) {
        data.emplace_back(tag, text);
    }
}

/// Leaves the element open.
void beginToolData(XmlWriter& xml, const ToolData& data) {
    openToolData(xml);
    for (const auto& [tag, text] : data) {
        xml.exactText(tag, text);
    }
}

void closeNode(XmlWriter& xml, const ToolData& data) {
    if (!data.empty()) {
        beginToolData(xml, data);
        xml.close();
    }
    xml.close();
}

void writeSettings(XmlWriter& xml, const Net& net) {
    ToolData data = toolDataFor(net.name);
    addText(data, "durations", net.durations == DurationRule::Enabling ? "enabling" : "");
    addText(data, "tokenSize", net.tokenSize != 1 ? exactReal(net.tokenSize) : "");
    addText(data, "tokenUnit", net.tokenUnit);
    addText(data, "horizon", net.horizon ? net.horizon->toString() : "");
    beginToolData(xml, data);
    for (const Policy& policy : net.policies) {
        xml.open("policy");
        xml.exactText("name", policy.name);
        for (const auto& [place, weight] : policy.weights) {
            xml.text("weight", exactReal(weight), {{"idref", idOf(place)}});
        }
        xml.close();
    }
    xml.close();
}

void writePlace(XmlWriter& xml, PlaceId id, const Place& place) {
    openNode(xml, "place", idOf(id), place.name, place.position);
    if (const TokenCount count = pnml::plainMarkingOf(place); count > 0) {
        writeLabel(xml, "initialMarking", std::to_string(count));
    }
    ToolData data = toolDataFor(place.name);
    if (place.tokens != Tokens(place.tokens.count())) {
        data.emplace_back("stamps", place.tokens.toString());
    }
    if (place.maxWait) {
        data.emplace_back("maxWait", place.maxWait->toString());
    }
    if (place.goal) {
        data.emplace_back(place.goalIsMinimum ? "leastGoal" : "goal", std::to_string(*place.goal));
    }
    if (place.capacity) {
        data.emplace_back("capacity", std::to_string(*place.capacity));
    }
    addText(data, "weight", place.weight != 0 ? exactReal(place.weight) : "");
    addText(data, "minWait", place.minWait != Time() ? place.minWait.toString() : "");
    addText(data, "level", place.level ? exactReal(*place.level) : "");
    addText(data, "delivered", place.delivered ? "true" : "");
    closeNode(xml, data);
}

void writeTransition(XmlWriter& xml, TransitionId id, const Transition& transition) {
    openNode(xml, "transition", idOf(id), transition.name, transition.position);
    ToolData data = toolDataFor(transition.name);
    if (transition.duration != Time()) {
        data.emplace_back("duration", transition.duration.toString());
    }
    addText(data, "unit", transition.unit);
    addText(data, "caption", transition.caption);
    if (!data.empty() || transition.amount || transition.rates) {
        beginToolData(xml, data);
        if (transition.amount) {
            writeAmount(xml, *transition.amount);
        }
        writeRange(xml, "rates", transition.rates);
        xml.close();
    }
    xml.close();
}

/// An inhibitor arc is no `<arc>`, which other tools would take for one that consumes tokens.
void writeArc(XmlWriter& xml, const Net& net, std::size_t index) {
    const Arc& arc = net.arcs[index];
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
    if (const TokenCount weight = pnml::plainWeightOf(net, arc); weight != 1) {
        writeLabel(xml, "inscription", std::to_string(weight));
    }
    writeGraphics(xml, arc.bends);
    ToolData data;
    addText(data, "expression", arc.expression);
    addText(data, "quantity", arc.quantity ? exactReal(*arc.quantity) : "");
    closeNode(xml, data);
    if (inhibits) {
        xml.close();
    }
}

} // namespace

void writePnml(XmlWriter& xml, const Net& net) {
    xml.open("pnml", {{"xmlns", "http://www.pnml.org/version-2009/grammar/pnml"}});
    xml.open("net", {{"id", "net"}, {"type", "http://www.pnml.org/version-2009/grammar/ptnet"}});
    writeLabel(xml, "name", plainXmlText(net.name));
    writeSettings(xml, net);
    xml.open("page", {{"id", "page"}});
    for (const PlaceId id : net.places.ids()) {
        writePlace(xml, id, net.places[id]);
    }
    for (const TransitionId id : net.transitions.ids()) {
        writeTransition(xml, id, net.transitions[id]);
    }
    for (std::size_t i = 0; i < net.arcs.size(); ++i) {
        writeArc(xml, net, i);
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
