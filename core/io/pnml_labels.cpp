#include "core/io/pnml_labels.hpp"

#include "core/io/layout_xml.hpp"
#include "core/io/pnml.hpp"
#include "core/io/pnml_amounts.hpp"
#include "core/io/xml_writer.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace batchnet::pnml {
namespace {

[[noreturn]] void refuseColours(const XmlReader& xml, const QDomElement& at) {
    xml.refuse(at, "This is a coloured net, and batchnet reads place/transition nets only.",
               "Unfold it in the tool that made it, and export the result as PNML.");
}

void noteStyling(XmlReader& xml, const QDomElement& at) {
    xml.noteUnread(at, "Styling such as sizes, fonts and the offsets of labels");
}

/// A label holds its text in `<text>`, in `<value>`, or directly.
std::string labelText(XmlReader& xml, const QDomElement& label) {
    xml.expectAttributes(label, {"idref"});
    QDomElement holder = xml.child(label, "text");
    if (holder.isNull()) {
        holder = xml.child(label, "value");
    }
    for (const QDomElement& other : childrenOf(label)) {
        const std::string tag = tagOf(other);
        if (other == holder) {
            xml.expectText(other);
        } else if (tag == "graphics") {
            noteStyling(xml, other);
        } else if (tag == "toolspecific" || !holder.isNull()) {
            xml.noteUnread(other, fmt::format("The element <{}> in <{}>", tag, tagOf(label)));
        } else {
            xml.error(
                other,
                fmt::format("This <{}> holds <{}>, which batchnet cannot read.", tagOf(label), tag),
                "Put its value in <text>.");
        }
    }
    if (!holder.isNull() && !textOf(label).empty()) {
        xml.error(label, fmt::format("This <{}> has text beside its value.", tagOf(label)),
                  "Keep one of them.");
    }
    return textOf(holder.isNull() ? label : holder);
}

/// The kind of a node or arc, in lower case, from wherever its tool puts it. Empty if it has none.
std::string typeOf(XmlReader& xml, const QDomElement& element) {
    std::string type = attributeOf(element, "type");
    for (const char* tag : {"type", "arctype"}) {
        if (const QDomElement label = xml.child(element, tag); !label.isNull()) {
            type =
                label.hasAttribute("value") ? attributeOf(label, "value") : labelText(xml, label);
        }
    }
    return QString::fromStdString(type).toLower().toStdString();
}

void requireType(XmlReader& xml, const QDomElement& element, const std::string& type,
                 XmlReader::Names ordinary) {
    if (!type.empty() && std::ranges::find(ordinary, type) == ordinary.end()) {
        xml.error(element,
                  fmt::format("This {} is of the kind \"{}\", which batchnet does not have.",
                              tagOf(element), type),
                  "Model it with ordinary places, transitions and arcs.");
    }
}

std::vector<Point> pointsOf(XmlReader& xml, const QDomElement& element) {
    std::vector<Point> points;
    const QDomElement graphics = xml.child(element, "graphics");
    xml.expectAttributes(graphics, {});
    for (const QDomElement& child : childrenOf(graphics)) {
        if (tagOf(child) != "position") {
            noteStyling(xml, child);
            continue;
        }
        xml.expectOnly(child, {}, {"x", "y"});
        if (const auto point = pointIn(child)) {
            points.push_back(*point);
        } else {
            xml.noteUnread(child, "A position without a usable x and y");
        }
    }
    return points;
}

std::optional<Point> positionOf(XmlReader& xml, const QDomElement& node) {
    const std::vector<Point> points = pointsOf(xml, node);
    if (points.size() > 1) {
        xml.noteUnread(node, "A second position of a node");
    }
    return points.empty() ? std::nullopt : std::optional(points.front());
}

Tokens stamped(XmlReader& xml, TokenCount count, const QDomElement& stamps) {
    if (stamps.isNull()) {
        return Tokens(count);
    }
    xml.expectText(stamps);
    const std::optional<Tokens> tokens = Tokens::parse(textOf(stamps));
    if (!tokens || tokens->count() != count) {
        xml.error(stamps,
                  fmt::format("The stamps \"{}\" do not describe the initial marking of {}.",
                              textOf(stamps), count),
                  "Write them as in 2@10 + 3@12, with as many tokens as the marking.");
    }
    return tokens.value_or(Tokens());
}

QDomElement firstWhere(const QDomElement& element, bool (*matches)(const QDomElement&)) {
    if (matches(element)) {
        return element;
    }
    for (const QDomElement& child : childrenOf(element)) {
        if (tagOf(child) == "toolspecific") {
            continue;
        }
        if (QDomElement found = firstWhere(child, matches); !found.isNull()) {
            return found;
        }
    }
    return {};
}

bool showsColours(const QDomElement& element) {
    const std::string tag = tagOf(element);
    const QString type = tag == "net" ? element.attribute("type").toLower() : QString();
    return tag == "hlinitialMarking" || tag == "hlinscription" || tag == "structure" ||
           type.contains("symmetricnet") || type.contains("highlevel") || type.contains("hlpng");
}

bool showsTimedArcs(const QDomElement& element) {
    const std::string tag = tagOf(element);
    return tag == "inputArc" || tag == "outputArc" || tag == "transportArc" ||
           (tag == "arc" && element.hasAttribute("inscription")) ||
           (tag == "place" && element.hasAttribute("initialMarking"));
}

} // namespace

void refuseOtherFormalisms(const XmlReader& xml, const QDomElement& element) {
    if (const QDomElement at = firstWhere(element, showsColours); !at.isNull()) {
        refuseColours(xml, at);
    }
    if (const QDomElement at = firstWhere(element, showsTimedArcs); !at.isNull()) {
        xml.refuse(at, "This is a timed-arc net, and batchnet reads place/transition nets only.",
                   "Export it as untimed PNML from the tool that made it.");
    }
}

bool isOurs(XmlReader& xml, const QDomElement& toolspecific) {
    const std::string tool = attributeOf(toolspecific, "tool");
    if (tool != pnmlTool) {
        xml.noteUnread(toolspecific, fmt::format("The data of the tool \"{}\" in <{}>", tool,
                                                 tagOf(toolspecific.parentNode().toElement())));
        return false;
    }
    xml.requireVersion(toolspecific, "batchnet's PNML extension", pnmlToolVersion);
    return true;
}

QDomElement toolDataOf(XmlReader& xml, const QDomElement& element) {
    QDomElement ours;
    for (const QDomElement& data : childrenOf(element, "toolspecific")) {
        if (!isOurs(xml, data)) {
            continue;
        }
        if (!ours.isNull()) {
            xml.error(data, fmt::format("This <{}> has batchnet's data twice.", tagOf(element)),
                      "Merge the two <toolspecific> elements.");
        }
        ours = data;
    }
    return ours;
}

std::string nameOf(XmlReader& xml, const QDomElement& element, const QDomElement& toolData) {
    const std::string label = labelText(xml, xml.child(element, "name"));
    if (const QDomElement exact = xml.child(toolData, "exactName"); !exact.isNull()) {
        // Another tool may have renamed the node and kept our data.
        if (std::string name = xml.exactText(exact); plainXmlText(name) == label) {
            return name;
        }
    }
    return label.empty() ? attributeOf(element, "id") : label;
}

std::optional<TokenCount> countIn(XmlReader& xml, const QDomElement& label, TokenCount least) {
    std::string text = labelText(xml, label);
    if (text.empty()) {
        return std::nullopt;
    }
    // PIPE writes a colour before each count: `Default,3`, or `Default,3,Red,1` for several.
    const QStringList parts = QString::fromStdString(text).split(',');
    if (parts.size() > 1 && !parts[0].isEmpty() && parts[0].front().isLetter()) {
        if (parts.size() > 2 || parts[0] != "Default") {
            refuseColours(xml, label);
        }
        text = parts[1].trimmed().toStdString();
    }
    return xml.whole(label, tagOf(label), text, least, maxTokenCount);
}

DurationRule durationsIn(XmlReader& xml, const QDomElement& element) {
    xml.expectText(element);
    const std::string text = element.isNull() ? "holding" : textOf(element);
    if (text != "holding" && text != "enabling") {
        xml.error(element, fmt::format("There are no \"{}\" durations.", text),
                  "Write holding or enabling.");
    }
    return text == "enabling" ? DurationRule::Enabling : DurationRule::Holding;
}

Place readPlace(XmlReader& xml, const QDomElement& element) {
    xml.expectOnly(element,
                   {"name", "graphics", "toolspecific", "type", "initialMarking", "capacity"},
                   {"id", "type"});
    requireType(xml, element, typeOf(xml, element), {"normal", "channel"});
    const QDomElement data = toolDataOf(xml, element);
    xml.expectOnly(data,
                   {"exactName", "stamps", "maxWait", "goal", "capacity", "leastGoal", "weight",
                    "minWait", "level", "delivered"},
                   {"tool", "version"});

    const TokenCount count = countIn(xml, xml.child(element, "initialMarking"), 0).value_or(0);
    Place place{.name = nameOf(xml, element, data),
                .tokens = stamped(xml, count, xml.child(data, "stamps")),
                .maxWait = timeIn(xml, xml.child(data, "maxWait")),
                .goal = countIn(xml, xml.child(data, "goal"), 0),
                .capacity = countIn(xml, xml.child(data, "capacity"), 0),
                .position = positionOf(xml, element)};
    // In the label that other tools write, 0 means no limit.
    if (const auto capacity = countIn(xml, xml.child(element, "capacity"), 0); capacity > 0) {
        place.capacity = capacity;
    }
    readAmounts(xml, data, place);
    return place;
}

Transition readTransition(XmlReader& xml, const QDomElement& element) {
    xml.expectOnly(element, {"name", "graphics", "toolspecific", "type"}, {"id", "type"});
    requireType(xml, element, typeOf(xml, element), {"normal", "and"});
    const QDomElement data = toolDataOf(xml, element);
    xml.expectOnly(data, {"exactName", "duration", "amount", "rates", "unit", "caption"},
                   {"tool", "version"});
    Transition transition{.name = nameOf(xml, element, data),
                          .duration = timeIn(xml, xml.child(data, "duration")).value_or(Time()),
                          .position = positionOf(xml, element)};
    readAmounts(xml, data, transition);
    return transition;
}

Arc readArc(XmlReader& xml, const QDomElement& element) {
    xml.expectOnly(element, {"inscription", "graphics", "toolspecific", "type", "arctype"},
                   {"id", "source", "target", "type"});
    const QDomElement data = toolDataOf(xml, element);
    xml.expectOnly(data, {"expression", "quantity"}, {"tool", "version"});
    const std::string type = tagOf(element) == "inhibitor" ? "inhibitor" : typeOf(xml, element);
    const bool inhibits = type == "inhibitor" || type == "inhibition";
    if (!inhibits) {
        requireType(xml, element, type, {"normal"});
    }
    Arc arc{.kind = inhibits ? ArcKind::Inhibitor : ArcKind::Input,
            .weight = countIn(xml, xml.child(element, "inscription"), 1).value_or(1),
            .bends = pointsOf(xml, element)};
    readAmounts(xml, data, arc);
    return arc;
}

} // namespace batchnet::pnml
