#include "core/modelling/conflicts.hpp"

#include "core/base/problem.hpp"
#include "core/plant/numbers.hpp"

#include <boost/graph/adjacency_matrix.hpp>
#include <boost/graph/bron_kerbosch_all_cliques.hpp>
#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace batchnet {
namespace {

/// Each becomes two arcs for every order.
constexpr std::size_t mostMemberships = 200'000;
constexpr std::int64_t mostLookups = 150'000'000;

[[noreturn]] void refuse(const std::string& excess) {
    throw InputError(
        Problem{.table = "recipes",
                .column = "states",
                .cause = fmt::format("The conflict graph has too many cliques, or too large ones, "
                                     "to give each a monitor: {}.",
                                     excess),
                .remedy = "Where many operations exclude each other, name a shared resource in the "
                          "resources column instead of its states."});
}

/// Boost's search has no way to stop between two cliques, so the graph counts its lookups.
struct CountingGraph : boost::adjacency_matrix<boost::undirectedS> {
    using adjacency_matrix::adjacency_matrix;
    mutable std::int64_t lookups = 0;
};

/// Boost finds this overload by its name.
auto edge(std::size_t a, std::size_t b, const CountingGraph& graph) {
    if (++graph.lookups > mostLookups) {
        refuse("the search for them passed its limit of " + withCommas(mostLookups) + " steps");
    }
    return boost::edge(a, b,
                       static_cast<const boost::adjacency_matrix<boost::undirectedS>&>(graph));
}

struct Collector {
    std::vector<Clique>* cliques = nullptr;
    std::size_t* memberships = nullptr;

    template <typename Vertices, typename Graph>
    void clique(const Vertices& vertices, const Graph& /*graph*/) const {
        Clique& found = cliques->emplace_back();
        for (const std::size_t vertex : vertices) {
            found.operations.push_back(static_cast<VertexId>(vertex));
        }
        std::ranges::sort(found.operations);
        if (cliques->size() > maxCliques) {
            refuse("they are past the limit of " + withCommas(maxCliques));
        }
        *memberships += vertices.size();
        if (*memberships > mostMemberships) {
            refuse("their sizes add up to more than " + withCommas(mostMemberships));
        }
    }
};

bool clash(const std::vector<StateNeed>& some, const std::vector<StateNeed>& others) {
    for (auto a = some.begin(), b = others.begin(); a != some.end() && b != others.end();) {
        if (a->resource == b->resource && a->state != b->state) {
            return true;
        }
        ++(a->resource < b->resource ? a : b);
    }
    return false;
}

bool follows(const Plant& plant, RecipeRow earlier, RecipeRow later) {
    if (earlier.item != later.item || stepAt(plant, earlier).lot != stepAt(plant, later).lot) {
        return false;
    }
    const auto rows = plant.items[later.item].steps.begin();
    return std::all_of(rows + static_cast<int>(earlier.step) + 1,
                       rows + static_cast<int>(later.step),
                       [](const Step& between) { return between.formula.has_value(); });
}

} // namespace

const Step& stepAt(const Plant& plant, RecipeRow row) {
    return plant.items[row.item].steps[row.step];
}

ConflictGraph conflictGraphOf(const Plant& plant) {
    ConflictGraph graph;
    for (const ItemId item : plant.items.ids()) {
        for (const StepId step : plant.items[item].steps.ids()) {
            if (!stepAt(plant, {item, step}).states.empty()) {
                graph.operations.add({item, step});
                graph.neighbours.add({});
            }
        }
    }
    CountingGraph matrix(graph.operations.size());
    for (const VertexId a : graph.operations.ids()) {
        for (const VertexId b : IdRange<VertexId>(indexOf(a))) {
            if (clash(stepAt(plant, graph.operations[a]).states,
                      stepAt(plant, graph.operations[b]).states)) {
                graph.neighbours[a].push_back(b);
                graph.neighbours[b].push_back(a);
                boost::add_edge(indexOf(a), indexOf(b), matrix);
            }
        }
    }

    std::vector<Clique> cliques;
    std::size_t memberships = 0;
    boost::bron_kerbosch_all_cliques(matrix, Collector{&cliques, &memberships}, 2);
    for (Clique& clique : cliques) {
        clique.isRun = std::ranges::adjacent_find(clique.operations, [&](VertexId a, VertexId b) {
                           return !follows(plant, graph.operations[a], graph.operations[b]);
                       }) == clique.operations.end();
    }
    std::ranges::sort(cliques, [](const Clique& a, const Clique& b) {
        return a.isRun != b.isRun ? a.isRun : a.operations < b.operations;
    });
    for (Clique& clique : cliques) {
        graph.cliques.add(std::move(clique));
    }
    return graph;
}

IdVector<VertexId, std::string> operationNames(const Plant& plant, const ConflictGraph& graph) {
    std::map<std::string_view, int> uses;
    for (const RecipeRow row : graph.operations) {
        ++uses[stepAt(plant, row).name];
    }
    IdVector<VertexId, std::string> names;
    for (const RecipeRow row : graph.operations) {
        const std::string& name = stepAt(plant, row).name;
        names.add(uses[name] > 1 ? plant.items[row.item].name + "." + name : name);
    }
    return names;
}

} // namespace batchnet
