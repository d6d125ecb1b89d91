#include "core/analysis/behaviour/exploration.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <set>

namespace batchnet::behaviour {
namespace {

/// How far an unbounded net's own markings are searched.
constexpr Index mostAfterPump = 100'000;
constexpr Index mostStates = 4'000'000'000;

class Explorer {
public:
    Explorer(const Net& net, const FlatNet& flat, const PlaceBounds& bounds,
             const BehaviourOptions& options)
        : flat_(flat), options_(options), result_{{net, flat, bounds}}, graph_(result_.graph) {
        for (const std::optional<TokenCount>& bound : bounds) {
            mayGrow_.add(!bound);
        }
        for (const Arc& arc : net.arcs) {
            mayGrow_[arc.place] = mayGrow_[arc.place] && arc.kind != ArcKind::Inhibitor;
        }
    }

    Exploration reach() {
        const bool mayPump = std::ranges::count(mayGrow_, true) > 0;
        while (visitNext()) {
            const Index state = graph_.expanded();
            if (mayPump && !result_.pump && isWorthComparing(state)) {
                forEachCovered(state, [&](Index ancestor, PlaceId place) {
                    if (!result_.pump) {
                        std::vector<TransitionId> loop = graph_.pathTo(state);
                        loop.erase(loop.begin(),
                                   loop.begin() + std::ssize(graph_.pathTo(ancestor)));
                        result_.pump = {ancestor, std::move(loop), place};
                    }
                });
            }
            graph_.markings.addSuccessors(state, marking_, enabled_, successors_);
            link();
            if (result_.pump && state >= mostAfterPump) {
                break;
            }
        }
        if (result_.pump) {
            shortenPump();
        }
        return std::move(result_);
    }

    Exploration cover() {
        while (visitNext()) {
            const Counts before = marking_;
            successors_.clear();
            for (const TransitionId transition : enabled_) {
                marking_ = before;
                for (const auto& [place, change] : flat_.changes(transition)) {
                    marking_[place] += marking_[place] == omega ? 0 : change;
                }
                forEachCovered(graph_.expanded(),
                               [&](Index, PlaceId place) { marking_[place] = omega; });
                successors_.push_back(graph_.markings.add(marking_));
            }
            link();
        }
        return std::move(result_);
    }

private:
    /// Reads the next state to expand, or returns false at the end or at a limit.
    bool visitNext() {
        const Index state = graph_.expanded();
        if (graph_.isWhole() || (++effort_ >= effortPerCheck && meetsLimit())) {
            return false;
        }
        graph_.enabledAt(state, marking_, enabled_);
        effort_ += (flat_.transitionCount() + flat_.placeCount() * enabled_.size()) / 64;
        for (const PlaceId place : flat_.places()) {
            if (marking_[place] > graph_.most[place]) {
                graph_.most[place] = marking_[place];
                if (marking_[place] > maxTokenCount && marking_[place] != omega) {
                    result_.cutBecause =
                        fmt::format("A place passed the limit of {} tokens.", maxTokenCount);
                    return false;
                }
            }
        }
        if (enabled_.empty() && !result_.deadlock) {
            result_.deadlock = state;
        }
        if (options_.target && !result_.target && matches(marking_, *options_.target)) {
            result_.target = state;
        }
        return true;
    }

    bool meetsLimit() {
        effort_ = 0;
        if (graph_.bytesUsed() > std::size_t{1'000'000} * options_.megabytes ||
            graph_.markings.size() > mostStates) {
            result_.cutBecause =
                fmt::format("The states passed the limit of {} MB.", options_.megabytes);
        } else if (options_.budget.spent()) {
            result_.cutBecause =
                options_.budget.stopped() ? "It was stopped." : "The time limit passed.";
        }
        if (constexpr Seconds pause(0.2);
            options_.progress && options_.budget.elapsed() > reported_ + pause) {
            reported_ = options_.budget.elapsed();
            options_.progress(graph_.markings.size());
        }
        return !result_.cutBecause.empty();
    }

    /// The first pump lies along shortest ways from the initial marking, and a shorter one may
    /// leave them. So this searches from each state that is near enough, within a fixed effort.
    void shortenPump() {
        std::size_t length = graph_.pathTo(result_.pump->from).size() + result_.pump->loop.size();
        std::int64_t effort = 20'000'000;
        for (Index from = 0; from < graph_.expanded() && effort > 0; ++from) {
            const std::size_t lead = graph_.pathTo(from).size();
            if (lead + 1 >= length) {
                return;
            }
            if (std::optional<Pump> pump = pumpFrom(from, length - lead - 1, effort)) {
                length = lead + pump->loop.size();
                result_.pump = std::move(pump);
            }
        }
    }

    std::optional<Pump> pumpFrom(Index from, std::size_t longest, std::int64_t& effort) {
        graph_.markings.read(from, ancestor_);
        std::set<Index> seen{from};
        for (std::deque<Pump> open{{from}}; !open.empty() && effort > 0; open.pop_front()) {
            const Pump& way = open.front();
            effort -= std::ssize(ancestor_) + std::ssize(way.loop) + 100;
            graph_.enabledAt(way.from, marking_, enabled_);
            if (coversAncestor() && way.from != from) {
                const auto gain = std::ranges::mismatch(marking_, ancestor_).in1;
                return Pump{from, way.loop, static_cast<PlaceId>(gain - marking_.begin())};
            }
            for (std::size_t i = 0;
                 way.loop.size() < longest && way.from < graph_.expanded() && i < enabled_.size();
                 ++i) {
                if (const Index next = graph_.targets[graph_.firstEdges[way.from] + i];
                    seen.insert(next).second) {
                    open.push_back({next, way.loop});
                    open.back().loop.push_back(enabled_[i]);
                }
            }
        }
        return std::nullopt;
    }

    /// Firings can be repeated only if they leave the inhibiting places as they were.
    bool coversAncestor() const {
        for (const PlaceId place : flat_.places()) {
            if (marking_[place] != ancestor_[place] &&
                (!mayGrow_[place] || marking_[place] < ancestor_[place])) {
                return false;
            }
        }
        return true;
    }

    void link() {
        for (const Index successor : successors_) {
            graph_.targets.push_back(successor);
            if (successor == graph_.parents.size()) {
                graph_.parents.push_back(graph_.expanded());
            }
        }
        graph_.firstEdges.push_back(graph_.targets.size());
    }

    /// Walking back from every state would cost its depth. Past the first few, it is enough to try
    /// those with more tokens than all their ancestors, since an endless path has endlessly many.
    /// On a very long path, a sample of those does too.
    bool isWorthComparing(Index state) {
        const auto total = std::accumulate(
            marking_.begin(), marking_.end(), 0.0,
            [](double sum, TokenCount count) { return sum + static_cast<double>(count); });
        const Lineage parent = state == 0 ? Lineage() : lineages_[graph_.parents[state]];
        const bool isRecord = total > parent.record;
        lineages_.push_back({std::max(total, parent.record), parent.records + (isRecord ? 1 : 0)});
        constexpr Index firstFew = 1000;
        return state < firstFew ||
               (isRecord && (parent.records < firstFew || parent.records % firstFew == 0));
    }

    /// Calls `visit` with each place in which `marking_` exceeds an ancestor that it covers, from
    /// `state` back.
    template <typename Visit>
    void forEachCovered(Index state, Visit visit) {
        for (bool more = true; more; state = graph_.parents[state]) {
            more = state != 0;
            ++effort_;
            graph_.markings.read(state, ancestor_);
            for (const PlaceId place :
                 IdRange<PlaceId>(coversAncestor() ? flat_.placeCount() : 0)) {
                if (marking_[place] > ancestor_[place]) {
                    visit(state, place);
                }
            }
        }
    }

    struct Lineage {
        double record = 0; ///< The most tokens on the way to a state.
        Index records = 0;
    };

    static constexpr std::size_t effortPerCheck = 2000;

    const FlatNet& flat_;
    const BehaviourOptions& options_;
    Exploration result_;
    MarkingGraph& graph_;
    IdVector<PlaceId, bool> mayGrow_;
    std::deque<Lineage> lineages_;
    Counts marking_;
    Counts ancestor_;
    std::vector<TransitionId> enabled_;
    std::vector<Index> successors_;
    std::size_t effort_ = 0;
    Seconds reported_{};
};

} // namespace

bool matches(const Counts& marking, const Target& target) {
    return std::ranges::equal(marking, target, [](TokenCount count, WantedCount wanted) {
        return count == omega || count == wanted.count || (wanted.orMore && count > wanted.count);
    });
}

Exploration reachabilityOf(const Net& net, const FlatNet& flat, const PlaceBounds& bounds,
                           const BehaviourOptions& options) {
    return Explorer(net, flat, bounds, options).reach();
}

Exploration coverabilityOf(const Net& net, const FlatNet& flat, const PlaceBounds& bounds,
                           const BehaviourOptions& options) {
    return Explorer(net, flat, bounds, options).cover();
}

} // namespace batchnet::behaviour
