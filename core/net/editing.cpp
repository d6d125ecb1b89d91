#include "core/net/editing.hpp"

#include "core/base/text.hpp"
#include "core/net/geometry.hpp"
#include "core/net/node_kinds.hpp"
#include "core/net/reals.hpp"

#include <algorithm>
#include <map>
#include <unordered_set>

namespace batchnet {
namespace {

/// Hands out names that no node has.
class Namer {
public:
    explicit Namer(const Net& net) {
        for (const Place& place : net.places) {
            used_.insert(place.name);
        }
        for (const Transition& transition : net.transitions) {
            used_.insert(transition.name);
        }
    }

    /// `wanted`, or else that name with a higher number at its end.
    std::string take(std::string wanted) {
        const std::string stem = wanted.substr(0, wanted.find_last_not_of("0123456789") + 1);
        int& number = next_.try_emplace(stem, stem == wanted ? 2 : 1).first->second;
        while (!wanted.empty() && !used_.insert(wanted).second) {
            wanted = stem + std::to_string(number++);
        }
        return wanted;
    }

private:
    std::unordered_set<std::string> used_;
    std::map<std::string, int> next_;
};

Point& anchorOf(Net& net, const Element& element) {
    if (const auto* place = std::get_if<PlaceId>(&element)) {
        return *net.places[*place].position;
    }
    if (const auto* transition = std::get_if<TransitionId>(&element)) {
        return *net.transitions[*transition].position;
    }
    return net.notes[indexOf(std::get<NoteId>(element))].position;
}

/// An inhibitor arc runs from the place, whichever way it was drawn.
void join(Net& net, const Element& source, const Element& target, bool inhibits,
          std::vector<Point> bends) {
    const bool fromPlace = std::holds_alternative<PlaceId>(source);
    if (inhibits && !fromPlace) {
        std::ranges::reverse(bends);
    }
    const ArcKind ordinary = fromPlace ? ArcKind::Input : ArcKind::Output;
    addArc(net, {.place = std::get<PlaceId>(fromPlace ? source : target),
                 .transition = std::get<TransitionId>(fromPlace ? target : source),
                 .kind = inhibits ? ArcKind::Inhibitor : ordinary,
                 .bends = std::move(bends)});
}

/// Copies the nodes that are kept, and gives their new identifiers.
template <typename Id, typename Node>
IdVector<Id, std::optional<Id>> copyNodes(const IdVector<Id, Node>& from, IdVector<Id, Node>& to,
                                          const auto& keeps) {
    IdVector<Id, std::optional<Id>> ids;
    for (const Id id : from.ids()) {
        ids.add(keeps(id) ? std::optional(to.add(from[id])) : std::nullopt);
    }
    return ids;
}

/// Into the policies of the same names, which are added where a place needs them. The new
/// identifiers must come after those that the policies have.
void copyWeights(const std::vector<Policy>& from, std::vector<Policy>& to,
                 const IdVector<PlaceId, std::optional<PlaceId>>& places) {
    for (const Policy& policy : from) {
        for (const auto& [place, weight] : policy.weights) {
            if (places[place]) {
                const auto found = std::ranges::find(to, policy.name, &Policy::name);
                (found != to.end() ? *found : to.emplace_back(Policy{policy.name}))
                    .weights.emplace_back(*places[place], weight);
            }
        }
    }
}

/// Copies the elements that are kept, but no arc without both its nodes.
void copyWhere(const Net& from, Net& to, const auto& keeps) {
    const auto places = copyNodes(from.places, to.places, keeps);
    const auto transitions = copyNodes(from.transitions, to.transitions, keeps);
    for (const ArcId id : IdRange<ArcId>(from.arcs.size())) {
        const Arc& arc = from.arcs[indexOf(id)];
        if (keeps(id) && places[arc.place] && transitions[arc.transition]) {
            Arc& copy = to.arcs.emplace_back(arc);
            copy.place = *places[arc.place];
            copy.transition = *transitions[arc.transition];
        }
    }
    copyWeights(from.policies, to.policies, places);
    for (const NoteId id : IdRange<NoteId>(from.notes.size())) {
        if (keeps(id)) {
            to.notes.push_back(from.notes[indexOf(id)]);
        }
    }
}

void spread(std::vector<double*> values) {
    std::ranges::stable_sort(values, {}, [](const double* value) { return *value; });
    const double first = *values.front();
    const double span = *values.back() - first;
    for (std::size_t i = 1; i + 1 < values.size(); ++i) {
        *values[i] = first + span * static_cast<double>(i) / static_cast<double>(values.size() - 1);
    }
}

void level(const std::vector<double*>& values) {
    if (std::ranges::all_of(values, [&](const double* value) { return *value == *values[0]; })) {
        return;
    }
    double sum = 0;
    for (const double* value : values) {
        sum += *value;
    }
    for (double* value : values) {
        *value = onGrid({sum / static_cast<double>(values.size()), 0}).x;
    }
}

} // namespace

PlaceId addPlace(Net& net, Point at) {
    return net.places.add({.name = Namer(net).take("p1"), .position = at});
}

TransitionId addTransition(Net& net, Point at) {
    return net.transitions.add({.name = Namer(net).take("t1"), .position = at});
}

NoteId addNote(Net& net, Note note) {
    net.notes.push_back(std::move(note));
    return static_cast<NoteId>(net.notes.size() - 1);
}

std::optional<ArcId> findArc(const Net& net, PlaceId place, TransitionId transition, ArcKind kind) {
    const auto found = std::ranges::find_if(net.arcs, [&](const Arc& arc) {
        return arc.place == place && arc.transition == transition && arc.kind == kind;
    });
    return found == net.arcs.end() ? std::nullopt
                                   : std::optional(static_cast<ArcId>(found - net.arcs.begin()));
}

ArcId addArc(Net& net, Arc arc) {
    if (const auto id = findArc(net, arc.place, arc.transition, arc.kind)) {
        changeWeight(net.arcs[indexOf(*id)], arc.weight);
        return *id;
    }
    net.arcs.push_back(std::move(arc));
    return static_cast<ArcId>(net.arcs.size() - 1);
}

Element extend(Net& net, Element source, std::optional<Element> target, Point at, bool inhibits,
               std::vector<Point> bends) {
    if (target && target->index() != source.index()) {
        join(net, source, *target, inhibits, std::move(bends));
        return *target;
    }
    const bool fromPlace = std::holds_alternative<PlaceId>(source);
    std::vector<Point> later;
    if (target && bends.empty()) {
        at = (positionOf(net, source) + positionOf(net, *target)) * 0.5;
        // Not on top of the node of an earlier link between the two.
        const Point aside = leftOf(directionOf(at - positionOf(net, source))) * (3 * gridStep);
        while (nodeNear(net, at, 2 * nodeRadius)) {
            at = onGrid(at + aside);
        }
    } else if (target) {
        const auto middle = bends.begin() + std::ssize(bends) / 2;
        at = *middle;
        later.assign(middle + 1, bends.end());
        bends.erase(middle, bends.end());
    }
    const Element added = fromPlace ? Element(addTransition(net, at)) : addPlace(net, at);
    // A place flows if either of its transitions does, and a transition if all its places do.
    const bool endFlows = target ? isContinuous(net, *target) : fromPlace;
    const bool startFlows = isContinuous(net, source);
    if (fromPlace ? startFlows && endFlows && !inhibits : startFlows || endFlows) {
        makeContinuous(net, added);
    }
    join(net, source, added, inhibits && (fromPlace || !target), std::move(bends));
    if (target) {
        join(net, added, *target, inhibits && !fromPlace, std::move(later));
    }
    return target.value_or(added);
}

bool setArcKind(Net& net, ArcId id, ArcKind kind) {
    Arc& arc = net.arcs[indexOf(id)];
    if (findArc(net, arc.place, arc.transition, kind).value_or(id) != id) {
        return false;
    }
    if ((arc.kind == ArcKind::Output) != (kind == ArcKind::Output)) {
        std::ranges::reverse(arc.bends);
    }
    arc.kind = kind;
    return true;
}

void changeTokens(Place& place, bool adds) {
    if (place.level) {
        place.level = std::clamp(*place.level + (adds ? 1 : -1), 0.0, largestReal);
        return;
    }
    if (adds) {
        if (place.tokens.count() < place.capacity.value_or(maxTokenCount)) {
            place.tokens.add(1, {});
        }
        return;
    }
    Tokens left;
    for (const Tokens::Group& group : place.tokens.groups()) {
        left.add(std::min(group.count, place.tokens.count() - 1 - left.count()), group.stamp);
    }
    place.tokens = left;
}

void changeWeight(Arc& arc, TokenCount by) {
    if (arc.quantity) {
        const double changed = std::min(*arc.quantity + static_cast<double>(by), largestReal);
        arc.quantity = changed > 0 ? changed : *arc.quantity;
    } else if (arc.expression.empty()) {
        arc.weight = std::clamp<TokenCount>(arc.weight + by, 1, maxTokenCount);
    }
}

Net headingOf(const Net& net) {
    return {.name = net.name,
            .durations = net.durations,
            .tokenSize = net.tokenSize,
            .tokenUnit = net.tokenUnit,
            .policies = net.policies,
            .horizon = net.horizon};
}

void removeElements(Net& net, const Elements& elements) {
    Net left = headingOf(net);
    std::ranges::for_each(left.policies, [](Policy& policy) { policy.weights.clear(); });
    copyWhere(net, left, [&](const Element& element) { return !elements.contains(element); });
    net = std::move(left);
}

Point positionOf(const Net& net, const Element& element) {
    if (const auto* place = std::get_if<PlaceId>(&element)) {
        return *net.places[*place].position;
    }
    if (const auto* transition = std::get_if<TransitionId>(&element)) {
        return *net.transitions[*transition].position;
    }
    return net.notes[indexOf(std::get<NoteId>(element))].position;
}

void moveElements(Net& net, const Elements& elements, Point by) {
    for (const Element& element : elements) {
        if (!std::holds_alternative<ArcId>(element)) {
            anchorOf(net, element) = anchorOf(net, element) + by;
        }
    }
    for (Arc& arc : net.arcs) {
        if (!arc.bends.empty() && elements.contains(arc.place) &&
            elements.contains(arc.transition)) {
            std::ranges::for_each(arc.bends, [by](Point& bend) { bend = bend + by; });
        }
    }
}

void straightenBorder(Net& net, const Elements& nodes) {
    for (Arc& arc : net.arcs) {
        if (!arc.bends.empty() && nodes.contains(arc.place) != nodes.contains(arc.transition)) {
            arc.bends.clear();
        }
    }
}

void straighten(Net& net, const Elements& elements) {
    for (const ArcId id : IdRange<ArcId>(net.arcs.size())) {
        Arc& arc = net.arcs[indexOf(id)];
        if (elements.contains(id) || elements.contains(arc.place) ||
            elements.contains(arc.transition)) {
            arc.bends.clear();
        }
    }
}

std::optional<std::ptrdiff_t> bendNear(const Arc& arc, Point point, double slack) {
    const auto found = std::ranges::find_if(
        arc.bends, [&](Point bend) { return lengthOf(bend - point) <= slack; });
    return found == arc.bends.end() ? std::nullopt : std::optional(found - arc.bends.begin());
}

void pullArc(Net& net, ArcId id, Point from, Point to, double slack) {
    Arc& arc = net.arcs[indexOf(id)];
    if (const auto held = bendNear(arc, from, slack)) {
        arc.bends.erase(arc.bends.begin() + *held);
        const std::vector<Point> course = courseOf(net, arc, 0);
        if (nearestOn(std::span(course).subspan(*held, 2), to).distance > slack / 2) {
            arc.bends.insert(arc.bends.begin() + *held, to);
        }
        return;
    }
    const std::vector<Point> course = courseOf(net, arc, 0);
    const std::size_t segment = nearestOn(course, from).segment;
    if (nearestOn(std::span(course).subspan(segment, 2), to).distance > slack / 2) {
        arc.bends.insert(arc.bends.begin() + static_cast<std::ptrdiff_t>(segment), to);
    }
}

void alignNodes(Net& net, const Elements& nodes, Alignment alignment) {
    const bool movesX = alignment == Alignment::Column || alignment == Alignment::SpreadAcross;
    std::vector<double*> values;
    for (const Element& node : nodes) {
        if (isNode(node)) {
            Point& position = anchorOf(net, node);
            position = alignment == Alignment::Grid ? onGrid(position) : position;
            values.push_back(movesX ? &position.x : &position.y);
        }
    }
    if (values.empty() || alignment == Alignment::Grid) {
        return;
    }
    if (alignment == Alignment::Row || alignment == Alignment::Column) {
        level(values);
    } else {
        spread(std::move(values));
    }
}

void widen(Net& net, double factor) {
    const auto scale = [factor](Point& point) { point.x *= factor; };
    std::ranges::for_each(net.places, [&](Place& node) { scale(*node.position); });
    std::ranges::for_each(net.transitions, [&](Transition& node) { scale(*node.position); });
    std::ranges::for_each(net.arcs, [&](Arc& arc) { std::ranges::for_each(arc.bends, scale); });
    std::ranges::for_each(net.notes, scale, &Note::position);
}

Elements allElements(const Net& net) {
    Elements all;
    const auto add = [&](const auto& ids) {
        for (const auto id : ids) {
            all.insert(all.end(), id);
        }
    };
    add(net.places.ids());
    add(net.transitions.ids());
    add(IdRange<ArcId>(net.arcs.size()));
    add(IdRange<NoteId>(net.notes.size()));
    return all;
}

Elements elementsWithin(const Net& net, Point corner, Point opposite) {
    Elements within = allElements(net);
    std::erase_if(within, [&](const Element& element) {
        if (std::holds_alternative<ArcId>(element)) {
            return true;
        }
        const Point at = positionOf(net, element);
        return (at.x - corner.x) * (at.x - opposite.x) > 0 ||
               (at.y - corner.y) * (at.y - opposite.y) > 0;
    });
    return within;
}

Point centreOf(const Net& net) {
    Point sum;
    double count = 0;
    for (const Element& element : allElements(net)) {
        if (!std::holds_alternative<ArcId>(element)) {
            sum = sum + positionOf(net, element);
            ++count;
        }
    }
    return sum * (1 / std::max(count, 1.0));
}

Point clearOffset(const Net& net, const Net& fragment, Point offset) {
    std::set<std::pair<double, double>> taken;
    const auto cellOf = [](Point point) { return std::pair(onGrid(point).x, onGrid(point).y); };
    const auto take = [&](const auto& node) {
        for (const double x : {-gridStep, 0.0, gridStep}) {
            for (const double y : {-gridStep, 0.0, gridStep}) {
                taken.insert(cellOf(*node.position + Point{x, y}));
            }
        }
    };
    std::ranges::for_each(net.places, take);
    std::ranges::for_each(net.transitions, take);
    const auto collides = [&](const auto& node) {
        return taken.contains(cellOf(*node.position + offset));
    };
    while (std::ranges::any_of(fragment.places, collides) ||
           std::ranges::any_of(fragment.transitions, collides)) {
        offset.y += 3 * gridStep;
    }
    return offset;
}

Net fragmentOf(const Net& net, const Elements& elements) {
    Net fragment = headingOf(net);
    fragment.policies.clear();
    copyWhere(net, fragment, [&](const Element& element) {
        return std::holds_alternative<ArcId>(element) || elements.contains(element);
    });
    return fragment;
}

Elements insertFragment(Net& net, const Net& fragment, Point offset) {
    Net moved = fragment;
    moveElements(moved, allElements(moved), offset);
    Namer namer(net);
    for (Place& place : moved.places) {
        place.name = namer.take(place.name);
    }
    for (Transition& transition : moved.transitions) {
        transition.name = namer.take(transition.name);
    }
    if (hasAmounts(fragment) && !hasAmounts(net)) {
        net.tokenSize = fragment.tokenSize;
        net.tokenUnit = fragment.tokenUnit;
    }
    if (isHybrid(fragment) && !isHybrid(net) && !net.horizon) {
        net.horizon = fragment.horizon;
    }
    const Elements old = allElements(net);
    copyWhere(moved, net, [](const Element&) { return true; });
    Elements added = allElements(net);
    std::erase_if(added, [&](const Element& element) { return old.contains(element); });
    return added;
}

std::vector<Element> findElements(const Net& net, std::string_view text) {
    const std::string wanted = foldCase(trim(text));
    std::vector<Element> exact;
    std::vector<Element> others;
    const auto look = [&](Element element, const std::string& name) {
        const std::string folded = foldCase(name);
        if (!wanted.empty() && folded.find(wanted) != std::string::npos) {
            (folded == wanted ? exact : others).push_back(element);
        }
    };
    for (const PlaceId id : net.places.ids()) {
        look(id, net.places[id].name);
    }
    for (const TransitionId id : net.transitions.ids()) {
        look(id, net.transitions[id].name);
    }
    for (const NoteId id : IdRange<NoteId>(net.notes.size())) {
        look(id, net.notes[indexOf(id)].text);
    }
    exact.insert(exact.end(), others.begin(), others.end());
    return exact;
}

} // namespace batchnet
