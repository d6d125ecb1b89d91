#include "core/io/drawing.hpp"

#include "core/io/graphviz.hpp"
#include "core/io/network_net_drawing.hpp"
#include "core/modelling/placement.hpp"
#include "core/net/editing.hpp"
#include "core/net/geometry.hpp"
#include "core/net/labels.hpp"
#include "core/search/budget.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <sstream>

namespace batchnet {
namespace {

constexpr Seconds patience{8};
/// With more nodes and arcs, `dot` would not finish in time; with many, it gets fewer passes.
constexpr std::size_t mostElements = 10'000;
constexpr std::size_t manyElements = 600;
constexpr double pointsPerInch = 72;
constexpr double widestLabel = 150;
constexpr double digitWidth = 7;
constexpr double straightness = 12;

std::string keyOf(PlaceId id) {
    return fmt::format("p{}", indexOf(id));
}

std::string keyOf(TransitionId id) {
    return fmt::format("t{}", indexOf(id));
}

std::pair<std::string, std::string> endsOf(const Arc& arc) {
    return arc.kind == ArcKind::Output ? std::pair(keyOf(arc.transition), keyOf(arc.place))
                                       : std::pair(keyOf(arc.place), keyOf(arc.transition));
}

/// Holds only numbers and sizes, and none of the user's text.
std::string questionOf(const Net& net, std::size_t size) {
    std::string text = "digraph { rankdir=LR; splines=polyline; nodesep=0.25; ranksep=0.45;\n"
                       "node [shape=box, fixedsize=true, label=\"\", height=0.83];\n"
                       "edge [arrowhead=none];\n";
    text += size > manyElements ? "nslimit=2; nslimit1=2; mclimit=0.3;\n" : "";
    const auto declare = [&](auto id, const auto& node) {
        const double width = std::max(widthOfText(node.name), widthOfText(remarkOf(node)));
        text += fmt::format("{} [width={:.2f}];\n", keyOf(id),
                            std::clamp(width, 2 * gridStep, widestLabel) / pointsPerInch);
    };
    // `dot` opens each cycle at the node that it meets first, which should be a marked place.
    for (const bool marked : {true, false}) {
        for (const PlaceId id : net.places.ids()) {
            if ((net.places[id].tokens.count() > 0) == marked) {
                declare(id, net.places[id]);
            }
        }
    }
    for (const TransitionId id : net.transitions.ids()) {
        declare(id, net.transitions[id]);
    }
    for (const Arc& arc : net.arcs) {
        // Room for an expression, in digits of about its width.
        const auto digits = static_cast<std::size_t>(widthOfText(labelOf(arc)) / digitWidth);
        text += fmt::format("{} -> {}{};\n", endsOf(arc).first, endsOf(arc).second,
                            digits > 3 ? " [label=" + std::string(digits, '0') + "]" : "");
    }
    return text + "}\n";
}

/// Adds the inner points that keep the line near its course (Douglas and Peucker).
void addCorners(std::span<const Point> line, std::vector<Point>& corners) {
    const std::array chord{line.front(), line.back()};
    const auto gap = [&](Point point) { return nearestOn(chord, point).distance; };
    const auto farthest = std::ranges::max_element(line, {}, gap);
    if (gap(*farthest) > straightness) {
        addCorners({line.begin(), farthest + 1}, corners);
        corners.push_back(onGrid(*farthest * 2) * 0.5);
        addCorners({farthest, line.end()}, corners);
    }
}

/// Where one arc between two nodes can run straight, all can, side by side.
void straightenTwins(Net& net) {
    std::set<std::pair<PlaceId, TransitionId>> straight;
    for (const Arc& arc : net.arcs) {
        if (arc.bends.empty()) {
            straight.emplace(arc.place, arc.transition);
        }
    }
    for (Arc& arc : net.arcs) {
        if (straight.contains({arc.place, arc.transition})) {
            arc.bends.clear();
        }
    }
}

/// Reads Graphviz's plain format, and says whether it placed every node.
bool takeAnswer(const std::string& answer, Net& net) {
    std::map<std::string, Point> nodes;
    std::multimap<std::pair<std::string, std::string>, std::vector<Point>> edges;
    std::istringstream lines(answer);
    for (std::string line; std::getline(lines, line);) {
        std::istringstream words(line);
        words.imbue(std::locale::classic());
        const auto readPoint = [&words] {
            Point point;
            words >> point.x >> point.y;
            return point * pointsPerInch;
        };
        std::string kind;
        std::pair<std::string, std::string> ends;
        words >> kind >> ends.first;
        if (kind == "node") {
            nodes[ends.first] = onGrid(readPoint());
        } else if (int count = 0; kind == "edge" && words >> ends.second >> count) {
            std::vector<Point>& course = edges.emplace(ends, std::vector<Point>())->second;
            std::generate_n(std::back_inserter(course), count, readPoint);
        }
    }
    if (nodes.size() != net.places.size() + net.transitions.size()) {
        return false;
    }
    for (const PlaceId id : net.places.ids()) {
        net.places[id].position = nodes[keyOf(id)];
    }
    for (const TransitionId id : net.transitions.ids()) {
        net.transitions[id].position = nodes[keyOf(id)];
    }
    for (Arc& arc : net.arcs) {
        const auto ends = endsOf(arc);
        if (auto edge = edges.extract(ends); edge && edge.mapped().size() > 1) {
            edge.mapped().front() = nodes[ends.first];
            edge.mapped().back() = nodes[ends.second];
            addCorners(edge.mapped(), arc.bends);
        }
    }
    straightenTwins(net);
    return true;
}

void moveBelowNotes(Net& net) {
    if (net.notes.empty()) {
        return;
    }
    Point corner = net.notes.front().position;
    for (const Note& note : net.notes) {
        const double height = labelHeight * static_cast<double>(linesOf(note).size());
        corner = {std::min(corner.x, note.position.x),
                  std::max(corner.y, note.position.y + height)};
    }
    Elements nodes = allElements(net);
    std::erase_if(nodes, [](const Element& element) { return !isNode(element); });
    moveElements(net, nodes, onGrid(corner + Point{0, 2 * gridStep}));
}

} // namespace

bool layOutAfresh(Net& net, const std::stop_token& stop) {
    std::ranges::for_each(net.places, [](Place& node) { node.position.reset(); });
    std::ranges::for_each(net.transitions, [](Transition& node) { node.position.reset(); });
    std::ranges::for_each(net.arcs, [](Arc& arc) { arc.bends.clear(); });
    const std::size_t size = net.places.size() + net.transitions.size() + net.arcs.size();
    const bool answered =
        size <= mostElements &&
        takeAnswer(runDot(questionOf(net, size), Budget(patience, stop)).value_or(""), net);
    if (!answered) {
        placeNodes(net);
    }
    moveBelowNotes(net);
    return answered;
}

Drawing drawingOf(const Model& model, const Arrangement& arrangement) {
    if (const NetworkNet* built = model.networkNet()) {
        Drawing drawing = drawingOf(*built);
        auto automatic = std::make_shared<const Net>(std::move(drawing.net));
        return {arranged(*automatic, arrangement), std::move(drawing.lanes), automatic};
    }
    if (model.plantNet() == nullptr) {
        auto automatic = std::make_shared<const Net>(drawingOf(*model.net()).net);
        return {arranged(*automatic, arrangement), {}, automatic};
    }
    PlantNet copy = *model.plantNet();
    std::vector<Lane> lanes = layOut(*model.plant(), copy);
    auto automatic = std::make_shared<const Net>(std::move(copy.net));
    return {arranged(*automatic, arrangement), std::move(lanes), automatic};
}

Drawing drawingOf(Net net, const std::stop_token& stop) {
    std::vector<std::optional<Point>> positions;
    std::ranges::transform(net.places, std::back_inserter(positions), &Place::position);
    std::ranges::transform(net.transitions, std::back_inserter(positions), &Transition::position);
    if (positions.size() > 1 &&
        std::ranges::count(positions, positions[0]) == std::ssize(positions)) {
        layOutAfresh(net, stop);
    } else {
        placeNodes(net);
    }
    return {std::move(net)};
}

} // namespace batchnet
