#include "core/modelling/layout/block.hpp"

#include <algorithm>

namespace batchnet::layout {
namespace {

constexpr double characterWidth = 6.5;

/// `note` is the text above the node. The view cuts long texts short.
double widthOf(const NodeRole& role, const std::string& note) {
    constexpr double widestText = 22 * characterWidth;
    constexpr double diameter = 28;
    constexpr double margin = 8;
    const std::string caption = role.detail.empty() ? role.label : role.label + " " + role.detail;
    return std::clamp(std::max(textWidth(caption), textWidth(note)), diameter, widestText) + margin;
}

std::string noteOf(const Place& place) {
    std::string note = place.tokens.toString();
    note = note.find('@') == std::string::npos ? "" : note + ", ";
    note += place.maxWait ? "≤ " + place.maxWait->toString() + ", " : "";
    note += place.goal.value_or(0) > 0 ? "goal " + std::to_string(*place.goal) : "";
    return note;
}

} // namespace

double textWidth(std::string_view text) {
    const auto startsCharacter = [](unsigned char byte) { return (byte & 0xC0U) != 0x80U; };
    return characterWidth * static_cast<double>(std::ranges::count_if(text, startsCharacter));
}

std::vector<Node> nodesOf(PlantNet& plantNet) {
    Net& net = plantNet.net;
    std::vector<Node> nodes;
    const auto add = [&](auto& node, const NodeRole& role, const std::string& note) {
        nodes.push_back({&role, &node.position.emplace(Point()), widthOf(role, note)});
    };
    for (const PlaceId id : net.places.ids()) {
        add(net.places[id], plantNet.places[id], noteOf(net.places[id]));
    }
    for (const TransitionId id : net.transitions.ids()) {
        add(net.transitions[id], plantNet.transitions[id], net.transitions[id].duration.toString());
    }
    for (Arc& arc : net.arcs) {
        std::size_t source = indexOf(arc.place);
        std::size_t target = net.places.size() + indexOf(arc.transition);
        if (arc.kind == ArcKind::Output) {
            std::swap(source, target);
        }
        arc.bends.clear();
        nodes[source].outputs.push_back({target, &arc});
        nodes[target].inputs.push_back({source, &arc});
    }
    return nodes;
}

void Block::moveBy(Point offset) {
    const auto move = [&](Point& point) { point = {point.x + offset.x, point.y + offset.y}; };
    for (Point* point : points) {
        move(*point);
    }
    for (Lane& lane : lanes) {
        move(lane.topLeft);
        move(lane.bottomRight);
    }
}

/// Pools adjacent violators: neighbours that would overlap move as one run, to their mean wish.
std::vector<double> lineUp(const std::vector<Wish>& wishes, double length) {
    struct Run {
        double shiftSum =
            0; ///< Of how far its members wish to be from where tight packing puts them.
        std::size_t count = 0;
        double shift() const { return shiftSum / static_cast<double>(count); }
    };
    std::vector<Run> runs;
    std::vector<double> centres;
    double packed = 0;
    for (const Wish& wish : wishes) {
        centres.push_back(packed + wish.size / 2);
        packed += wish.size;
        Run run{wish.centre - centres.back(), 1};
        for (; !runs.empty() && runs.back().shift() > run.shift(); runs.pop_back()) {
            run = {run.shiftSum + runs.back().shiftSum, run.count + runs.back().count};
        }
        runs.push_back(run);
    }
    std::size_t index = 0;
    for (const Run& run : runs) {
        for (std::size_t member = 0; member < run.count; ++member) {
            centres[index++] += std::max(std::min(run.shift(), length - packed), 0.0);
        }
    }
    return centres;
}

} // namespace batchnet::layout
