#include "core/analysis/behaviour/components.hpp"

#include "core/analysis/behaviour/exploration.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

namespace batchnet::behaviour {

namespace {

/// Most large nets are reversible, and a few sweeps over the edges in the order of their memory
/// show that far sooner than a depth-first search. False means only that they did not.
bool allReturnQuickly(const MarkingGraph& graph) {
    std::vector<bool> returns(graph.markings.size());
    returns[0] = true;
    std::vector<Index> open(returns.size() - 1);
    std::iota(open.begin(), open.end(), 1);
    const auto resolves = [&](Index state) {
        const auto edges = [&](Index of) {
            return graph.targets.begin() + static_cast<std::ptrdiff_t>(graph.firstEdges[of]);
        };
        returns[state] =
            std::any_of(edges(state), edges(state + 1), [&](Index next) { return returns[next]; });
        return returns[state];
    };
    for (std::size_t effort = 0; !open.empty(); std::ranges::reverse(open)) {
        effort += open.size();
        if (std::erase_if(open, resolves) == 0 || effort > 12 * returns.size()) {
            break;
        }
    }
    return open.empty();
}

} // namespace

Components::Components(const MarkingGraph& graph)
    : graph_(graph), componentOf_(graph.markings.size()) {
    if (allReturnQuickly(graph)) {
        count_ = 1;
        order_.resize(componentOf_.size());
        std::iota(order_.begin(), order_.end(), 0);
    } else {
        search();
    }
}

/// Tarjan's algorithm without recursion. Boost.Graph's would need its own copy of the edges.
void Components::search() {
    const MarkingGraph& graph = graph_;
    constexpr Index finished = std::numeric_limits<Index>::max();
    struct Visit {
        Index state = 0;
        Index number = 0;
        Index edge = 0;
    };
    std::vector<Index> low(graph.markings.size()); // 0 until a state is met.
    std::deque<Index> open{0};
    std::deque<Visit> path{{0, low[0] = 1}};
    order_.reserve(low.size());
    for (Index visits = 1; !path.empty();) {
        Visit& visit = path.back();
        const std::size_t first = graph.firstEdges[visit.state];
        const std::size_t count = graph.firstEdges[visit.state + 1] - first;
        auto edge = graph.targets.begin() + static_cast<std::ptrdiff_t>(first + visit.edge);
        for (; visit.edge < count && low[*edge] != 0; ++edge, ++visit.edge) {
            low[visit.state] = std::min(low[visit.state], low[*edge]);
        }
        if (visit.edge < count) {
            open.push_back(*edge);
            path.push_back({*edge, low[*edge] = ++visits});
            continue;
        }
        if (low[visit.state] == visit.number) {
            do {
                order_.push_back(open.back());
                open.pop_back();
                componentOf_[order_.back()] = count_;
                low[order_.back()] = finished;
            } while (order_.back() != visit.state);
            ++count_;
        }
        path.pop_back();
    }
}

template <typename BitsOf>
std::optional<std::pair<Index, std::uint64_t>> Components::firstMissing(std::uint64_t wanted,
                                                                        BitsOf bitsOf) const {
    std::vector<std::uint64_t> reached(count_);
    for (const Index state : order_) {
        std::uint64_t& bits = reached[componentOf_[state]];
        for (std::size_t edge = graph_.firstEdges[state];
             count_ > 1 && bits != wanted && edge < graph_.firstEdges[state + 1]; ++edge) {
            bits |= reached[componentOf_[graph_.targets[edge]]];
        }
        bits |= bits == wanted ? 0 : bitsOf(state);
    }
    const auto first =
        std::ranges::find_if(componentOf_, [&](Index c) { return reached[c] != wanted; });
    if (first == componentOf_.end()) {
        return std::nullopt;
    }
    return {{static_cast<Index>(first - componentOf_.begin()), wanted & ~reached[*first]}};
}

std::optional<std::pair<Index, TransitionId>> Components::firstLoss() const {
    constexpr std::size_t atOnce = 63;
    std::optional<std::pair<Index, TransitionId>> first;
    Counts marking;
    for (std::size_t from = 0; from < graph_.flat.transitionCount(); from += atOnce) {
        const std::size_t count = std::min(atOnce, graph_.flat.transitionCount() - from);
        const auto missing = firstMissing((std::uint64_t{1} << count) - 1, [&](Index state) {
            graph_.markings.read(state, marking);
            std::uint64_t bits = 0;
            for (std::size_t i = 0; i < count; ++i) {
                bits |= std::uint64_t{isEnabled(graph_.flat, marking,
                                                static_cast<TransitionId>(from + i))}
                        << i;
            }
            return bits;
        });
        if (missing && (!first || missing->first < first->first)) {
            first = {missing->first,
                     static_cast<TransitionId>(from + std::countr_zero(missing->second))};
        }
    }
    return first;
}

std::optional<Index> Components::firstWithoutReturn() const {
    Counts marking;
    graph_.markings.read(0, marking);
    Target initial;
    std::ranges::for_each(marking, [&](TokenCount count) { initial.add({count, false}); });
    if (std::ranges::count(graph_.most, omega) == 0) {
        const auto other =
            std::ranges::find_if(componentOf_, [&](Index c) { return c != componentOf_[0]; });
        return other == componentOf_.end()
                   ? std::nullopt
                   : std::optional(static_cast<Index>(other - componentOf_.begin()));
    }
    const auto missing = firstMissing(1, [&](Index state) -> std::uint64_t {
        graph_.markings.read(state, marking);
        return matches(marking, initial) ? 1 : 0;
    });
    return missing ? std::optional(missing->first) : std::nullopt;
}

} // namespace batchnet::behaviour
