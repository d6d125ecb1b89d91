#include "core/modelling/layout/layers.hpp"

#include <algorithm>
#include <map>

namespace batchnet::layout {
namespace {

using Side = Indices Cell::*;

/// A cell for each node, joined as the nodes are, and a track of two cells for each arc.
Layers cellsOf(const std::vector<Node>& nodes, const Indices& members) {
    Layers layers;
    layers.cells.resize(members.size());
    for (std::size_t source = 0; source < members.size(); ++source) {
        layers.cells[source].node = &nodes[members[source]];
        for (const auto& [node, arc] : nodes[members[source]].outputs) {
            if (nodes[node].role->order) {
                const std::size_t target =
                    std::ranges::lower_bound(members, node) - members.begin();
                layers.tracks.push_back({arc, {source, target}});
                layers.cells[source].after.push_back(target);
                layers.cells[target].before.push_back(source);
            }
        }
    }
    return layers;
}

/// Each cell comes before those that lead to it, and one branch is finished before the next.
Indices fromTheEnd(const std::vector<Cell>& cells) {
    Indices awaited;
    Indices ready;
    for (const Cell& cell : cells) {
        if (cell.after.empty()) {
            ready.push_back(awaited.size());
        }
        awaited.push_back(cell.after.size());
    }
    Indices sequence;
    while (!ready.empty()) {
        sequence.push_back(ready.back());
        ready.pop_back();
        for (const std::size_t earlier : cells[sequence.back()].before) {
            if (--awaited[earlier] == 0) {
                ready.push_back(earlier);
            }
        }
    }
    assert(sequence.size() == cells.size());
    return sequence;
}

/// By the longest path to the end, so that a short branch lies next to what it goes into.
void assignColumns(Layers& layers, const Indices& sequence) {
    Indices distances(layers.cells.size());
    for (const std::size_t cell : sequence) {
        for (const std::size_t earlier : layers.cells[cell].before) {
            distances[earlier] = std::max(distances[earlier], distances[cell] + 1);
        }
    }
    layers.columnCount = std::ranges::max(distances) + 1;
    for (const std::size_t cell : sequence) {
        layers.cells[cell].column = layers.columnCount - 1 - distances[cell];
    }
}

void assignRecipes(Layers& layers, const Indices& sequence, ItemId product) {
    std::map<std::pair<ItemId, int>, std::size_t> met;
    for (const std::size_t index : sequence) {
        Cell& cell = layers.cells[index];
        const ItemId item = cell.node->role->item.value_or(product);
        const auto [entry, isNew] = met.try_emplace({item, cell.node->role->copy}, met.size());
        if (isNew) {
            layers.recipes.push_back({item, cell.node->role->copy, cell.column});
        }
        cell.recipe = entry->second;
        std::size_t& firstColumn = layers.recipes[cell.recipe].firstColumn;
        firstColumn = std::min(firstColumn, cell.column);
    }
    std::ranges::reverse(layers.recipes);
    for (Cell& cell : layers.cells) {
        cell.recipe = met.size() - 1 - cell.recipe;
    }
}

/// Gives a long arc a cell in each column that it passes, within the recipe of its source.
void divideTracks(Layers& layers) {
    std::vector<Cell>& cells = layers.cells;
    for (Cell& cell : cells) {
        cell.before.clear();
        cell.after.clear();
    }
    for (auto& [arc, track] : layers.tracks) {
        const std::size_t target = track.back();
        for (track.pop_back(); track.back() != target;) {
            const std::size_t from = track.back();
            const bool arrives = cells[from].column + 1 >= cells[target].column;
            track.push_back(arrives ? target : cells.size());
            if (!arrives) {
                cells.push_back({nullptr, cells[from].recipe, cells[from].column + 1});
            }
            cells[from].after.push_back(track.back());
            cells[track.back()].before.push_back(from);
        }
    }
}

void fillStacks(Layers& layers) {
    for (std::size_t index = 0; index < layers.cells.size(); ++index) {
        Recipe& recipe = layers.recipes[layers.cells[index].recipe];
        const std::size_t stack = layers.cells[index].column - recipe.firstColumn;
        recipe.stacks.resize(std::max(recipe.stacks.size(), stack + 1));
        recipe.stacks[stack].push_back(index);
    }
}

/// Barycentre sweeps, with the recipes imagined one below the other.
void reduceCrossings(Layers& layers) {
    std::vector<Cell>& cells = layers.cells;
    std::vector<std::vector<std::pair<Indices*, double>>> columns(layers.columnCount);
    const auto centreOn = [&](const Indices& stack, double middle) {
        double y = middle - rowHeight * static_cast<double>(stack.size()) / 2;
        for (const std::size_t cell : stack) {
            cells[cell].y = y += rowHeight;
        }
    };
    double top = 0;
    for (Recipe& recipe : layers.recipes) {
        const double middle = top + recipe.height() / 2;
        top += recipe.height();
        for (std::size_t i = 0; i < recipe.stacks.size(); ++i) {
            columns[recipe.firstColumn + i].emplace_back(&recipe.stacks[i], middle);
            centreOn(recipe.stacks[i], middle);
        }
    }
    for (const Side side : {&Cell::before, &Cell::after, &Cell::before}) {
        for (const auto& column : columns) {
            for (const auto& [stack, middle] : column) {
                for (const std::size_t cell : *stack) {
                    cells[cell].y = meanOf(cells[cell].*side, cells[cell].y,
                                           [&](std::size_t other) { return cells[other].y; });
                }
                std::ranges::stable_sort(*stack, {}, [&](std::size_t i) { return cells[i].y; });
                centreOn(*stack, middle);
            }
        }
        std::ranges::reverse(columns);
    }
}

/// Puts each cell of a stack level with its neighbours on one side, as far as there is room.
void alignStack(std::vector<Cell>& cells, const Indices& stack, Side side, double height) {
    std::vector<Wish> wishes;
    for (const std::size_t index : stack) {
        Indices neighbours = cells[index].*side;
        std::erase_if(neighbours, [&](std::size_t other) {
            return cells[other].recipe != cells[index].recipe;
        });
        wishes.push_back(
            {meanOf(neighbours, height / 2, [&](std::size_t other) { return cells[other].y; }),
             rowHeight});
    }
    const std::vector<double> centres = lineUp(wishes, height);
    for (std::size_t i = 0; i < stack.size(); ++i) {
        cells[stack[i]].y = centres[i];
    }
}

/// The highest stack has no room to move, so the others follow it, outwards.
void straighten(std::vector<Cell>& cells, const Recipe& recipe) {
    const double height = recipe.height();
    const auto highest = std::ranges::max_element(recipe.stacks, {}, &Indices::size);
    for (auto stack = highest; stack != recipe.stacks.end(); ++stack) {
        alignStack(cells, *stack, &Cell::before, height);
    }
    for (auto stack = std::reverse_iterator(highest); stack != recipe.stacks.rend(); ++stack) {
        alignStack(cells, *stack, &Cell::after, height);
    }
}

} // namespace

double Recipe::height() const {
    return rowHeight *
           static_cast<double>(std::ranges::max_element(stacks, {}, &Indices::size)->size());
}

Layers layersOf(const std::vector<Node>& nodes, const Indices& members, ItemId product) {
    Layers layers = cellsOf(nodes, members);
    const Indices sequence = fromTheEnd(layers.cells);
    assignColumns(layers, sequence);
    assignRecipes(layers, sequence, product);
    divideTracks(layers);
    fillStacks(layers);
    reduceCrossings(layers);
    for (const Recipe& recipe : layers.recipes) {
        straighten(layers.cells, recipe);
    }
    return layers;
}

} // namespace batchnet::layout
