#include "core/modelling/layout/resources.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace batchnet::layout {
namespace {

constexpr double spacing = 16;

struct Slot {
    std::size_t row = 0;
    std::size_t column = 0;
};

double topOfRow(std::size_t row) {
    return titleHeight + rowHeight * static_cast<double>(row);
}

void put(Block& block, const Node& node, double x, std::size_t row) {
    *node.position = {x, topOfRow(row) + rowHeight / 2};
    block.points.push_back(node.position);
    block.height = std::max(block.height, topOfRow(row + 1));
}

void frame(Block& block, std::string title) {
    block.lanes.push_back({std::move(title), std::nullopt, {}, {block.width, block.height}});
}

Block gridOf(std::string title, const std::vector<Node>& nodes,
             const std::map<std::size_t, Slot>& slots) {
    std::vector<double> widths;
    for (const auto& [node, slot] : slots) {
        widths.resize(std::max(widths.size(), slot.column + 1));
        widths[slot.column] = std::max(widths[slot.column], nodes[node].width + spacing / 2);
    }
    std::vector<double> lefts{lanePadding};
    for (const double width : widths) {
        lefts.push_back(lefts.back() + width);
    }
    // Titles are bold, and so a little wider.
    Block block{std::max(lefts.back(), 1.2 * textWidth(title) + lanePadding) + lanePadding};
    for (const auto& [node, slot] : slots) {
        put(block, nodes[node], lefts[slot.column] + widths[slot.column] / 2, slot.row);
    }
    frame(block, std::move(title));
    return block;
}

/// A changeover or downtime transition, with the places of its own kind on either side.
struct Passage {
    std::size_t from = 0;
    std::size_t transition = 0;
    std::size_t to = 0;
};

std::vector<Passage> passagesOf(const std::vector<Node>& nodes, const Indices& members) {
    std::vector<Passage> passages;
    for (const std::size_t member : members) {
        const Node& node = nodes[member];
        const auto kindOf = [&](const Node::Link& link) { return nodes[link.node].role->kind; };
        const auto input = std::ranges::find(node.inputs, node.role->kind, kindOf);
        const auto output = std::ranges::find(node.outputs, node.role->kind, kindOf);
        if (input != node.inputs.end() && output != node.outputs.end() &&
            input->arc->kind == ArcKind::Input) {
            passages.push_back({input->node, member, output->node});
        }
    }
    return passages;
}

/// Enough that the rows would fit even if every place were as wide as the widest.
std::size_t rowsOfBand(const std::vector<Node>& nodes, const Indices& places, double width) {
    double widest = 0;
    for (const std::size_t place : places) {
        widest = std::max(widest, nodes[place].width);
    }
    const double inRow = std::max(std::floor((width - 2 * lanePadding) / (widest + spacing)), 1.0);
    return static_cast<std::size_t>(std::ceil(static_cast<double>(places.size()) / inRow));
}

double middleOfUsers(const std::vector<Node>& nodes, const Node& place, double otherwise) {
    Indices users;
    for (const auto* links : {&place.inputs, &place.outputs}) {
        for (const Node::Link& link : *links) {
            if (nodes[link.node].role->order) {
                users.push_back(link.node);
            }
        }
    }
    return meanOf(users, otherwise, [&](std::size_t user) { return nodes[user].position->x; });
}

std::string titleOfBand(const std::vector<Node>& nodes, const Indices& places) {
    const auto monitors = std::ranges::count(
        places, NodeKind::Monitor, [&](std::size_t place) { return nodes[place].role->kind; });
    if (monitors == 0) {
        return "Resources";
    }
    return monitors == std::ssize(places) ? "Monitors" : "Resources and monitors";
}

} // namespace

double bandHeight(const std::vector<Node>& nodes, const Indices& places, double width) {
    return topOfRow(rowsOfBand(nodes, places, width));
}

Block resourceBand(const std::vector<Node>& nodes, const Indices& places, double width) {
    std::vector<std::pair<double, std::size_t>> wanted;
    for (const std::size_t place : places) {
        wanted.emplace_back(middleOfUsers(nodes, nodes[place], width), place);
    }
    std::ranges::sort(wanted);

    Block block{width};
    const std::size_t rows = rowsOfBand(nodes, places, width);
    for (std::size_t row = 0; row < rows; ++row) {
        std::vector<Wish> wishes;
        for (std::size_t i = row; i < wanted.size(); i += rows) {
            wishes.push_back(
                {wanted[i].first - lanePadding, nodes[wanted[i].second].width + spacing});
        }
        const std::vector<double> centres = lineUp(wishes, width - 2 * lanePadding);
        for (std::size_t i = 0; i < centres.size(); ++i) {
            put(block, nodes[wanted[row + i * rows].second], lanePadding + centres[i], row);
        }
    }
    frame(block, titleOfBand(nodes, places));
    return block;
}

Block changeoverGrid(const Resource& resource, const std::vector<Node>& nodes,
                     const Indices& members) {
    std::map<std::size_t, Slot> slots;
    Slot last;
    for (const auto& [from, transition, to] : passagesOf(nodes, members)) {
        last.row += slots.try_emplace(from, Slot{last.row + 1, 0}).second ? 1 : 0;
        last.column += slots.try_emplace(to, Slot{0, last.column + 1}).second ? 1 : 0;
        slots[transition] = {slots[from].row, slots[to].column};
    }
    return gridOf("Changeovers of " + resource.name, nodes, slots);
}

Block downtimeGrid(const Resource& resource, const std::vector<Node>& nodes,
                   const Indices& members) {
    const std::vector<Passage> periods = passagesOf(nodes, members);
    const auto inRow = static_cast<std::size_t>(std::ceil(std::sqrt(periods.size()) / 2));
    std::map<std::size_t, Slot> slots;
    for (std::size_t i = 0; i < periods.size(); ++i) {
        std::size_t column = 3 * (i % inRow);
        for (const std::size_t node : {periods[i].from, periods[i].transition, periods[i].to}) {
            slots[node] = {i / inRow, column++};
        }
    }
    return gridOf("Downtime of " + resource.name, nodes, slots);
}

} // namespace batchnet::layout
