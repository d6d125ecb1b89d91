#include "core/modelling/layout/flow.hpp"

#include "core/modelling/layout/layers.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <span>

namespace batchnet::layout {
namespace {

/// Nodes and their texts stay within their columns, and arcs change rows in the gutters between.
struct Column {
    double left = 0;
    double width = 0;

    double centre() const { return left + width / 2; }
    double right() const { return left + width; }
};

/// Puts each recipe level with those that feed it, or else below what is in its way. Returns the
/// top of each one's rows.
std::vector<double> stackRecipes(Layers& layers) {
    constexpr double between = laneGap + titleHeight;
    std::vector<Cell>& cells = layers.cells;
    std::vector<double> skyline(layers.columnCount, std::numeric_limits<double>::lowest());
    double bottom = 0;
    std::vector<double> tops;
    for (const Recipe& recipe : layers.recipes) {
        double sum = 0;
        int feeds = 0;
        for (const Indices& stack : recipe.stacks) {
            for (const std::size_t cell : stack) {
                for (const std::size_t source : cells[cell].before) {
                    if (cells[source].recipe < tops.size()) {
                        sum += tops[cells[source].recipe] + cells[source].y - cells[cell].y;
                        ++feeds;
                    }
                }
            }
        }
        const auto own = std::span(skyline).subspan(recipe.firstColumn, recipe.stacks.size());
        tops.push_back(feeds > 0 ? std::max(sum / feeds, std::ranges::max(own)) : bottom);
        std::ranges::fill(own, tops.back() + recipe.height() + between);
        bottom = std::max(bottom, own.front());
    }
    const double shift = titleHeight - std::ranges::min(tops);
    for (double& top : tops) {
        top += shift;
    }
    for (Cell& cell : cells) {
        cell.y = std::round(cell.y + tops[cell.recipe]);
    }
    return tops;
}

std::vector<Column> columnsOf(const Layers& layers) {
    constexpr double narrowestGutter = 2 * lanePadding + laneGap;
    constexpr double widestGutter = 120;
    constexpr double steepestSlope = 2.5;
    std::vector<Column> columns(layers.columnCount);
    std::vector<double> gutters(layers.columnCount, narrowestGutter);
    for (const Cell& cell : layers.cells) {
        if (cell.node != nullptr) {
            columns[cell.column].width = std::max(columns[cell.column].width, cell.node->width);
        }
        for (const std::size_t next : cell.after) {
            const double climb = std::abs(layers.cells[next].y - cell.y);
            gutters[cell.column] =
                std::clamp(climb / steepestSlope, gutters[cell.column], widestGutter);
        }
    }
    double left = lanePadding;
    for (std::size_t i = 0; i < columns.size(); ++i) {
        columns[i].left = left;
        left += columns[i].width + gutters[i];
    }
    return columns;
}

/// Where an arc to or from another row crosses the edge of a cell's column. The arcs of a node fan
/// out, so that each has its own arrowhead, but stay between the lines of text.
double edgeY(const Cell& cell, const Cell& other) {
    constexpr double widestFan = 14;
    const double climb = cell.node != nullptr ? other.y - cell.y : 0;
    return cell.y + widestFan * climb / (std::abs(climb) + rowHeight / 2);
}

std::vector<Point> bendsOf(const Track& track, const Layers& layers,
                           const std::vector<Column>& columns) {
    std::vector<Point> bends;
    for (std::size_t i = 1; i < track.cells.size(); ++i) {
        const Cell& from = layers.cells[track.cells[i - 1]];
        const Cell& to = layers.cells[track.cells[i]];
        if (from.y != to.y) {
            bends.push_back({columns[from.column].right(), edgeY(from, to)});
            bends.push_back({columns[to.column].left, edgeY(to, from)});
        }
    }
    return bends;
}

/// `Blue: Y`, and `Blue: Y, copy 2` where the copies of an item are drawn apart.
std::vector<std::string> titlesOf(const Plant& plant, OrderId order, const Layers& layers) {
    std::map<ItemId, int> copies;
    for (const Recipe& recipe : layers.recipes) {
        ++copies[recipe.item];
    }
    std::vector<std::string> titles;
    titles.reserve(layers.recipes.size());
    for (const Recipe& recipe : layers.recipes) {
        titles.push_back(plant.orders[order].name + ": " + plant.items[recipe.item].name +
                         (copies[recipe.item] > 1 ? ", copy " + std::to_string(recipe.copy) : ""));
    }
    return titles;
}

} // namespace

Block flowBlock(const Plant& plant, OrderId order, const std::vector<Node>& nodes,
                const Indices& members) {
    Layers layers = layersOf(nodes, members, plant.orders[order].item);
    const std::vector<double> tops = stackRecipes(layers);
    const std::vector<Column> columns = columnsOf(layers);
    const std::vector<std::string> titles = titlesOf(plant, order, layers);

    Block block{.width = columns.back().right() + lanePadding};
    for (const Cell& cell : layers.cells) {
        if (cell.node != nullptr) {
            *cell.node->position = {columns[cell.column].centre(), cell.y};
            block.points.push_back(cell.node->position);
        }
    }
    for (const Track& track : layers.tracks) {
        track.arc->bends = bendsOf(track, layers, columns);
        for (Point& bend : track.arc->bends) {
            block.points.push_back(&bend);
        }
    }
    for (std::size_t i = 0; i < layers.recipes.size(); ++i) {
        const Recipe& recipe = layers.recipes[i];
        const double bottom = tops[i] + recipe.height();
        block.lanes.push_back(
            {titles[i],
             order,
             {columns[recipe.firstColumn].left - lanePadding, tops[i] - titleHeight},
             {columns[recipe.lastColumn()].right() + lanePadding, bottom}});
        block.height = std::max(block.height, bottom);
    }
    return block;
}

} // namespace batchnet::layout
