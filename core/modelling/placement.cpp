#include "core/modelling/placement.hpp"

#include <algorithm>
#include <vector>

namespace batchnet {
namespace {

constexpr double columnWidth = 120;
constexpr double rowHeight = 70;

/// A place or a transition. Places come first.
struct Node {
    std::optional<Point>* position = nullptr;
    bool isSource = false;
    std::vector<std::size_t> successors;
};

std::vector<Node> nodesOf(Net& net) {
    std::vector<Node> nodes;
    for (Place& place : net.places) {
        nodes.push_back({&place.position, place.tokens.count() > 0});
    }
    for (Transition& transition : net.transitions) {
        nodes.push_back({&transition.position, true});
    }
    for (const Arc& arc : net.arcs) {
        const std::size_t place = indexOf(arc.place);
        const std::size_t transition = net.places.size() + indexOf(arc.transition);
        if (arc.kind == ArcKind::Output) {
            nodes[transition].successors.push_back(place);
        } else {
            nodes[place].successors.push_back(transition);
            nodes[transition].isSource = false;
        }
    }
    return nodes;
}

/// Breadth first, so that each column lists its nodes in the order of their predecessors.
std::vector<std::vector<std::size_t>> columnsOf(const std::vector<Node>& nodes) {
    std::vector<std::vector<std::size_t>> columns;
    std::vector<bool> seen(nodes.size());
    const auto spreadFrom = [&](std::vector<std::size_t> front) {
        for (std::size_t depth = 0; !front.empty(); ++depth) {
            columns.resize(std::max(columns.size(), depth + 1));
            std::vector<std::size_t> next;
            for (const std::size_t node : front) {
                if (!seen[node]) {
                    seen[node] = true;
                    columns[depth].push_back(node);
                    next.insert(next.end(), nodes[node].successors.begin(),
                                nodes[node].successors.end());
                }
            }
            front = std::move(next);
        }
    };

    std::vector<std::size_t> sources;
    for (std::size_t node = 0; node < nodes.size(); ++node) {
        if (nodes[node].isSource) {
            sources.push_back(node);
        }
    }
    spreadFrom(std::move(sources));
    for (std::size_t node = 0; node < nodes.size(); ++node) {
        spreadFrom({node});
    }
    return columns;
}

} // namespace

void placeNodes(Net& net) {
    const std::vector<Node> nodes = nodesOf(net);
    const auto likeFirst = [&](const Node& node) { return *node.position == *nodes[0].position; };
    if (nodes.size() > 1 && std::ranges::all_of(nodes, likeFirst)) {
        std::ranges::for_each(nodes, [](const Node& node) { node.position->reset(); });
        std::ranges::for_each(net.arcs, [](Arc& arc) { arc.bends.clear(); });
    }

    double top = 0;
    for (const Node& node : nodes) {
        if (*node.position) {
            top = std::max(top, (*node.position)->y + rowHeight);
        }
    }
    std::vector<std::vector<std::size_t>> columns = columnsOf(nodes);
    std::size_t tallest = 0;
    for (auto& column : columns) {
        std::erase_if(column, [&](std::size_t node) { return nodes[node].position->has_value(); });
        tallest = std::max(tallest, column.size());
    }
    double x = 0;
    for (const auto& column : columns) {
        double y = top + static_cast<double>(tallest - column.size()) * rowHeight / 2;
        for (const std::size_t node : column) {
            *nodes[node].position = Point{x, y};
            y += rowHeight;
        }
        x += columnWidth;
    }
}

} // namespace batchnet
