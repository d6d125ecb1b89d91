#include "core/io/layout_xml.hpp"
#include "core/io/pnml.hpp"
#include "core/io/pnml_amounts.hpp"
#include "core/io/pnml_labels.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <set>
#include <tuple>
#include <variant>

namespace batchnet {
namespace {

static_assert(maxXmlElements <= std::numeric_limits<TokenCount>::max() / maxTokenCount,
              "No sum of the markings or weights in one file may overflow.");

/// A transition that its page of WoPeD's replaces.
struct Subprocess {};
/// Where an identifier leads after an error has been reported for it.
struct Broken {};
/// A reference node stands for the node with another identifier.
struct Reference {
    std::string target;
    QDomElement element;
};
using Node = std::variant<Broken, PlaceId, TransitionId, Subprocess, Reference>;

void clearPositions(Net& net) {
    for (Place& place : net.places) {
        place.position.reset();
    }
    for (Transition& transition : net.transitions) {
        transition.position.reset();
    }
    for (Arc& arc : net.arcs) {
        arc.bends.clear();
    }
}

bool allAtOnePoint(const Net& net) {
    if (net.places.empty() || net.transitions.empty()) {
        return false;
    }
    const auto atFirst = [&](const auto& node) {
        return node.position && node.position == net.places.begin()->position;
    };
    return std::ranges::all_of(net.places, atFirst) &&
           std::ranges::all_of(net.transitions, atFirst);
}

/// Joins the nodes of all pages into one net.
class NetReader {
public:
    explicit NetReader(XmlReader& xml) : xml_(xml) {}

    Net read(const QDomElement& element) {
        pnml::refuseOtherFormalisms(xml_, element);
        const QDomElement data = pnml::toolDataOf(xml_, element);
        xml_.expectOnly(data,
                        {"exactName", "durations", "tokenSize", "tokenUnit", "horizon", "policy"},
                        {"tool", "version"});
        net_.durations = pnml::durationsIn(xml_, xml_.child(data, "durations"));
        net_.name = pnml::nameOf(xml_, element, data);
        readPage(element, false);
        if (data.isNull() && net_.places.empty() && net_.transitions.empty()) {
            xml_.error(element, "The net has no places or transitions that batchnet can read.",
                       "Export it as a place/transition net in PNML.");
        }
        resolveReferences();
        for (const QDomElement& arc : arcs_) {
            readArc(arc);
        }
        readGoal(xml_.child(element, "finalmarkings"));
        pnml::readAmounts(xml_, data, net_,
                          [this](const QDomElement& entry) { return placeAt(entry, "A policy"); });
        if (pagesWithNodes_ > 1) {
            xml_.warn(element.lineNumber(),
                      fmt::format("The {} pages are flattened into one, without their positions.",
                                  pagesWithNodes_));
        }
        if (pagesWithNodes_ > 1 || (data.isNull() && allAtOnePoint(net_))) {
            clearPositions(net_);
        }
        return std::move(net_);
    }

private:
    /// Nodes may sit in a page or directly in a net.
    void readPage(const QDomElement& page, bool inSubprocess) {
        const bool isTop = tagOf(page.parentNode().toElement()) == "pnml";
        xml_.expectOnly(page,
                        {"place", "transition", "arc", "referencePlace", "referenceTransition",
                         "page", "net", "toolspecific", isTop ? "name" : "",
                         isTop ? "finalmarkings" : ""},
                        {"id", "type"});
        findSubprocesses(page);
        bool hasNodes = false;
        for (const QDomElement& child : childrenOf(page)) {
            hasNodes = readObject(child, isTop, inSubprocess) || hasNodes;
        }
        pagesWithNodes_ += hasNodes ? 1 : 0;
        // Inner pages come last, since a subprocess repeats places of the page around it.
        for (const QDomElement& inner : childrenOf(page, "page")) {
            readPage(inner, inSubprocess);
        }
        for (const QDomElement& inner : childrenOf(page, "net")) {
            readPage(inner, true);
        }
    }

    /// WoPeD refines a transition by a net inside a page that has the transition's identifier.
    void findSubprocesses(const QDomElement& page) {
        for (const QDomElement& inner : childrenOf(page, "page")) {
            if (!childrenOf(xml_.child(inner, "net"), "transition").empty()) {
                subprocesses_.insert(attributeOf(inner, "id"));
            }
        }
    }

    /// Says whether the element was a place or a transition.
    bool readObject(const QDomElement& element, bool isTop, bool inSubprocess) {
        const std::string tag = tagOf(element);
        const std::string id = attributeOf(element, "id");
        if (tag == "place") {
            if (!inSubprocess || !nodes_.contains(id)) {
                declare(element, net_.places.add(pnml::readPlace(xml_, element)));
            }
        } else if (tag == "transition" && subprocesses_.contains(id)) {
            xml_.warn(element.lineNumber(),
                      fmt::format("The subprocess \"{}\" is flattened into the net.", id));
            declare(element, Subprocess{});
        } else if (tag == "transition") {
            declare(element, net_.transitions.add(pnml::readTransition(xml_, element)));
        } else if (tag == "referencePlace" || tag == "referenceTransition") {
            xml_.noteUnread(element, "The separate drawing of a reference node");
            declare(element, Reference{attributeOf(element, "ref"), element});
        } else if (tag == "arc") {
            arcs_.push_back(element);
        } else if (tag == "toolspecific" && !isTop && pnml::isOurs(xml_, element)) {
            xml_.expectOnly(element, {"inhibitor", "note"}, {"tool", "version"});
            for (const QDomElement& note : childrenOf(element, "note")) {
                net_.notes.push_back(readNote(xml_, note));
            }
            std::ranges::copy(childrenOf(element, "inhibitor"), std::back_inserter(arcs_));
        } else if (tag == "instance" || element.hasAttribute("source")) {
            xml_.error(element, fmt::format("The net has a <{}>, which batchnet cannot read.", tag),
                       "Model it with ordinary places, transitions and arcs.");
        }
        return tag == "place" || tag == "transition";
    }

    void declare(const QDomElement& element, const Node& node) {
        const std::string id = attributeOf(element, "id");
        if (id.empty()) {
            xml_.error(element,
                       fmt::format("The net is malformed: this <{}> has no id.", tagOf(element)),
                       "Give every node an id of its own.");
        } else if (!nodes_.try_emplace(id, node).second) {
            xml_.error(element,
                       fmt::format("The net is malformed: two nodes have the id \"{}\".", id),
                       "Give every node an id of its own.");
        }
    }

    /// Replaces each chain of references by the node at its end, visiting each link once.
    void resolveReferences() {
        for (auto& [id, first] : nodes_) {
            std::set<Node*> chain;
            Node* node = &first;
            Node broken;
            while (const auto* reference = std::get_if<Reference>(node)) {
                if (chain.insert(node).second) {
                    node = find(reference->element, reference->target, broken);
                } else {
                    xml_.error(reference->element,
                               "The net is malformed: this reference leads back to itself.",
                               "Make it refer to a place or a transition.");
                    node = &broken;
                }
            }
            for (Node* link : chain) {
                *link = *node;
            }
        }
    }

    Node* find(const QDomElement& at, const std::string& id, Node& otherwise) {
        const auto found = nodes_.find(id);
        if (found != nodes_.end()) {
            return &found->second;
        }
        xml_.error(at, fmt::format("The net is malformed: no node has the id \"{}\".", id),
                   "Name a place or a transition of this net.");
        return &otherwise;
    }

    Node nodeAt(const QDomElement& element, const char* attribute) {
        Node broken;
        return *find(element, attributeOf(element, attribute), broken);
    }

    /// The place that an `idref` names, in a part of the file that `owner` describes.
    std::optional<PlaceId> placeAt(const QDomElement& entry, const std::string& owner) {
        const Node node = nodeAt(entry, "idref");
        if (const auto* place = std::get_if<PlaceId>(&node)) {
            return *place;
        }
        if (!std::holds_alternative<Broken>(node)) {
            xml_.error(entry, owner + " names a transition.", "Name a place.");
        }
        return std::nullopt;
    }

    void readArc(const QDomElement& element) {
        Arc arc = pnml::readArc(xml_, element);
        Node source = nodeAt(element, "source");
        Node target = nodeAt(element, "target");
        const auto isGone = [](const Node& node) {
            return std::holds_alternative<Broken>(node) || std::holds_alternative<Subprocess>(node);
        };
        if (isGone(source) || isGone(target)) {
            return;
        }
        if (source.index() == target.index()) {
            xml_.error(element, "The net is malformed: this arc joins two nodes of one kind.",
                       "Make it join a place and a transition.");
            return;
        }
        if (std::holds_alternative<TransitionId>(source)) {
            std::swap(source, target);
            if (arc.kind == ArcKind::Input) {
                arc.kind = ArcKind::Output;
            } else { // Yasper draws inhibitor arcs from the transition.
                std::ranges::reverse(arc.bends);
            }
        }
        arc.place = std::get<PlaceId>(source);
        arc.transition = std::get<TransitionId>(target);
        add(element, std::move(arc));
    }

    /// Parallel arcs become one with the same effect.
    void add(const QDomElement& element, Arc arc) {
        const auto [entry, isNew] =
            arcIndex_.try_emplace({arc.place, arc.transition, arc.kind}, net_.arcs.size());
        if (isNew) {
            net_.arcs.push_back(std::move(arc));
            return;
        }
        const auto isPlain = [](const Arc& each) {
            return each.expression.empty() && !each.quantity;
        };
        if (!isPlain(arc) || !isPlain(net_.arcs[entry->second])) {
            xml_.error(element,
                       "This arc is parallel to another, and one has an expression or a quantity.",
                       "Write them as one arc.");
            return;
        }
        TokenCount& weight = net_.arcs[entry->second].weight;
        weight =
            arc.kind == ArcKind::Inhibitor ? std::min(weight, arc.weight) : weight + arc.weight;
        xml_.whole(element, "total weight of parallel arcs", std::to_string(weight), 1,
                   maxTokenCount);
        xml_.warn(element.lineNumber(), "This arc is merged with one that is parallel to it.");
    }

    /// A final marking is a whole marking: the places that it leaves out must be empty.
    void readGoal(const QDomElement& finalMarkings) {
        xml_.expectOnly(finalMarkings, {"marking"});
        const std::vector<QDomElement> markings = childrenOf(finalMarkings, "marking");
        if (markings.empty()) {
            return;
        }
        for (const QDomElement& other : std::span(markings).subspan(1)) {
            xml_.noteUnread(other, "A final marking after the first");
        }
        xml_.expectOnly(markings.front(), {"place"});
        IdVector<PlaceId, TokenCount> goal(net_.places.size());
        for (const QDomElement& entry : childrenOf(markings.front(), "place")) {
            if (const auto place = placeAt(entry, "The final marking")) {
                goal[*place] = pnml::countIn(xml_, entry, 0).value_or(0);
            }
        }
        // Process miners write a marking without tokens for a net that has no final marking.
        if (std::ranges::all_of(goal, [](TokenCount count) { return count == 0; })) {
            xml_.noteUnread(markings.front(), "A final marking without tokens");
            return;
        }
        for (const PlaceId place : net_.places.ids()) {
            net_.places[place].goal = goal[place];
        }
    }

    XmlReader& xml_;
    Net net_;
    std::map<std::string, Node> nodes_;
    std::set<std::string> subprocesses_;
    std::vector<QDomElement> arcs_;
    std::map<std::tuple<PlaceId, TransitionId, ArcKind>, std::size_t> arcIndex_;
    int pagesWithNodes_ = 0;
};

} // namespace

Net readPnml(XmlReader& xml, const QDomElement& pnml) {
    xml.expectOnly(pnml, {"net"});
    const std::vector<QDomElement> nets = childrenOf(pnml, "net");
    if (nets.empty()) {
        xml.refuse(pnml, "The file holds no <net>.", "Export a place/transition net as PNML.");
    }
    for (const QDomElement& other : std::span(nets).subspan(1)) {
        xml.noteUnread(other, fmt::format("The file holds {} nets; a net after the first",
                                          nets.size() == 2 ? "two" : std::to_string(nets.size())));
    }
    return NetReader(xml).read(nets.front());
}

} // namespace batchnet
