// Anytime column search: the open states lie in columns by how far on they are, and each pass
// expands the best few of every column. It finds a path as soon as a beam does, and better ones
// with each wider pass. As it forgets nothing, it ends with a proof.
#pragma once

#include "core/search/beam.hpp"

#include <deque>
#include <map>
#include <utility>

namespace batchnet {

struct Placing {
    std::int64_t column = 0;
    double rank = 0; ///< In its column, the least first.
    auto operator<=>(const Placing&) const = default;
};

/// `place(estimate, parentColumn)` gives a state's `Placing`. `improved(outcome)` gets each better
/// path. With `beam` it is a beam over the columns: the passes widen up to the global width, and
/// the first of that width that ends with a path is the last. Of a state's successors in one
/// column, those beyond the local width wait for the next pass.
template <StateSpace Space, typename Placer, typename Improved>
class ColumnSearch {
public:
    ColumnSearch(Space& space, const SearchLimits& limits, std::optional<BeamWidths> beam,
                 Placer place, Improved improved)
        : graph_(space, limits), beam_(beam), place_(std::move(place)),
          improved_(std::move(improved)) {}

    SearchOutcome<typename Space::State> run() {
        auto& outcome = graph_.outcome();
        const std::size_t widest = beam_ ? beam_->global : 1024;
        constexpr std::int64_t beforeAll = std::numeric_limits<std::int64_t>::min();
        graph_.start([&](const Node& node) { add({place_(node.estimate, beforeAll), node}); });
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
            for (const auto& column : columns_) {
                for (const Entry& entry : column.second) {
                    outcome.bound = std::min(outcome.bound, entry.second.estimate.cost);
                }
            }
        }
        return graph_.finish();
    }

private:
    using Node = typename Exploration<Space>::Node;
    using Entry = std::pair<Placing, Node>;
    using Column = std::deque<Entry>; ///< A heap.

    void add(const Entry& entry) {
        Column& column = columns_[entry.first.column];
        column.push_back(entry);
        std::ranges::push_heap(column, std::greater());
    }

    bool mustStop() {
        return graph_.mustStop(graph_.stored() * sizeof(Entry) + columns_.size() * 1000);
    }

    void pass(std::size_t width) {
        // Where columns have no end, a pass must still have one.
        std::size_t newColumns = 1000 * width + columns_.size();
        for (auto at = columns_.begin(); at != columns_.end() && newColumns-- > 0 && !mustStop();) {
            Column& column = at->second;
            for (std::size_t done = 0; done < width && !column.empty() && !mustStop();) {
                std::ranges::pop_heap(column, std::greater());
                const Node node = column.back().second;
                column.pop_back();
                if (graph_.isWorthExpanding(node) && !(beam_ && graph_.isHopeless(node.id))) {
                    expand(node, at->first);
                    ++done;
                }
            }
            at = column.empty() ? columns_.erase(at) : std::next(at);
        }
        for (const Entry& entry : std::exchange(waiting_, {})) {
            add(entry);
        }
    }

    void expand(const Node& parent, std::int64_t parentColumn) {
        successors_.clear();
        graph_.expand(parent.id, [&](const Node& node) {
            successors_.emplace_back(place_(node.estimate, parentColumn), node);
        });
        std::ranges::sort(successors_);
        for (std::size_t i = 0; i < successors_.size(); ++i) {
            const Entry& entry = successors_[i];
            if (beam_ && i >= beam_->local &&
                successors_[i - beam_->local].first.column == entry.first.column) {
                waiting_.push_back(entry);
            } else {
                add(entry);
            }
        }
    }

    Exploration<Space> graph_;
    std::optional<BeamWidths> beam_;
    Placer place_;
    Improved improved_;
    std::map<std::int64_t, Column> columns_;
    std::vector<Entry> successors_;
    std::vector<Entry> waiting_;
};

} // namespace batchnet
