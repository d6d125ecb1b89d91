// Anytime column search: the open states lie in columns by how far on they are, and each pass
// expands the best few of every column. It finds a path as soon as a beam does, and better ones
// with each wider pass. As it forgets nothing, it ends with a proof.
#pragma once

#include "core/search/beam.hpp"

#include <map>
#include <queue>
#include <utility>

namespace batchnet {

/// `columnOf(node, parentColumn)` places a state. `improved(outcome)` gets each better path.
/// With `beam` it is a beam over the columns: the passes widen up to the global width, and the first
/// of that width that ends with a path is the last. Of a state's successors in one column, those
/// beyond the local width wait for the next pass.
template <StateSpace Space, typename ColumnOf, typename Improved>
class ColumnSearch {
public:
    ColumnSearch(Space& space, const SearchLimits& limits, std::optional<BeamWidths> beam,
                 ColumnOf columnOf, Improved improved)
        : graph_(space, limits), beam_(beam), columnOf_(std::move(columnOf)),
          improved_(std::move(improved)) {}

    SearchOutcome<typename Space::State> run() {
        auto& outcome = graph_.outcome();
        const std::size_t widest = beam_ ? beam_->global : 1024;
        constexpr std::int64_t beforeAll = std::numeric_limits<std::int64_t>::min();
        graph_.start([&](const Node& node) { columns_[columnOf_(node, beforeAll)].push(node); });
        for (std::size_t width = 1; !columns_.empty() && !mustStop();
             width = std::min(width + 1 + width / 2, widest)) {
            const double before = outcome.cost;
            pass(width);
            if (outcome.cost < before) {
                improved_(graph_.finish());
            }
            if (beam_ && width == widest && outcome.cost < infiniteCost) {
                break;
            }
        }
        if (!beam_) {
            outcome.bound = outcome.cost;
            for (const auto& entry : columns_) {
                outcome.bound = std::min(outcome.bound, entry.second.top().estimate.cost);
            }
        }
        return graph_.finish();
    }

private:
    using Node = typename Exploration<Space>::Node;
    using Column = std::priority_queue<Node, std::deque<Node>, std::greater<>>;
    using Placed = std::vector<std::pair<std::int64_t, Node>>;

    bool mustStop() {
        return graph_.mustStop(graph_.stored() * sizeof(Node) + columns_.size() * 1000);
    }

    void pass(std::size_t width) {
        // Where columns have no end, a pass must still have one.
        std::size_t newColumns = 1000 * width + columns_.size();
        for (auto at = columns_.begin(); at != columns_.end() && newColumns-- > 0 && !mustStop();) {
            Column& column = at->second;
            // Until there is a path, the foremost column works on until it has fed a further one.
            const auto allowed = [&] {
                const bool leads = std::next(at) == columns_.end();
                return width + (leads && graph_.outcome().cost == infiniteCost ? 200 : 0);
            };
            for (std::size_t done = 0; done < allowed() && !column.empty() && !mustStop();) {
                const Node node = column.top();
                column.pop();
                if (graph_.isWorthExpanding(node) && !(beam_ && graph_.isHopeless(node.id))) {
                    expand(node, at->first);
                    ++done;
                }
            }
            at = column.empty() ? columns_.erase(at) : std::next(at);
        }
        for (const auto& [column, node] : std::exchange(waiting_, {})) {
            columns_[column].push(node);
        }
    }

    void expand(const Node& parent, std::int64_t parentColumn) {
        successors_.clear();
        graph_.expand(parent.id, [&](const Node& node) {
            successors_.emplace_back(columnOf_(node, parentColumn), node);
        });
        std::ranges::sort(successors_);
        for (std::size_t i = 0; i < successors_.size(); ++i) {
            const auto& [column, node] = successors_[i];
            if (beam_ && i >= beam_->local && successors_[i - beam_->local].first == column) {
                waiting_.push_back(successors_[i]);
            } else {
                columns_[column].push(node);
            }
        }
    }

    Exploration<Space> graph_;
    std::optional<BeamWidths> beam_;
    ColumnOf columnOf_;
    Improved improved_;
    std::map<std::int64_t, Column> columns_;
    Placed successors_;
    Placed waiting_;
};

} // namespace batchnet
