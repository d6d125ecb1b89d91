// What the untimed net can do: its state space, and verdicts with their reasons and witnesses.
#pragma once

#include "core/analysis/structure.hpp"

#include <functional>
#include <limits>
#include <string_view>

namespace batchnet {

/// In a coverability graph: as many tokens as one likes.
inline constexpr TokenCount omega = std::numeric_limits<TokenCount>::max();

struct WantedCount {
    TokenCount count = 0;
    bool orMore = true;
    bool operator==(const WantedCount&) const = default;
};

/// A marking to look for.
using Target = IdVector<PlaceId, WantedCount>;

enum class Answer { Yes, No, Unknown };

struct Finding {
    Answer answer = Answer::Unknown;
    std::string explanation;
    /// Firings from the initial marking that show the answer, where some can. In a bounded net
    /// none is shorter.
    std::optional<std::vector<TransitionId>> witness;
    /// For unboundedness: the firings from this position on can be repeated for ever.
    std::optional<std::size_t> loopFrom;
};

/// State 0 is the initial one, and the others come in order of their distance from it.
struct StateGraph {
    struct Edge {
        std::size_t from = 0;
        TransitionId transition{};
        std::size_t to = 0;
    };
    std::vector<Counts> markings;
    std::vector<Edge>
        edges; ///< By `from`, so the first edge into a state is on a shortest way to it.
};

struct Behaviour {
    enum class Kind {
        Reachability, ///< The whole reachability graph.
        Coverability, ///< The whole Karp-Miller graph of an unbounded net.
        Partial,      ///< As much as the limits allowed.
    };
    Kind kind = Kind::Partial;
    std::string cutBecause; ///< For a partial graph.
    std::uint64_t states = 0;
    std::uint64_t edges = 0;
    std::optional<StateGraph> graph; ///< Where it is whole and small.
    Counts most;                     ///< The most seen in each place, which may be `omega`.

    Finding bounded;
    Finding deadlock;
    Finding live;
    Finding reversible;
    std::optional<Finding> reachable; ///< Of the target.
};

struct BehaviourOptions {
    Budget budget;
    int megabytes = 1000;
    std::optional<Target> target;
    std::size_t mostKept = 500;                         ///< The states of a graph that is small.
    std::function<void(std::uint64_t states)> progress; ///< Called now and then.
};

/// Durations, stamps and waiting limits play no part. `verification` is the net's. A net
/// with variable amounts must be unfolded first.
Behaviour behaviourOf(const Net& net, const Verification& verification,
                      const BehaviourOptions& options);

/// Each with its question: `bounded`, `deadlock`, `live`, `reversible` and perhaps `reachable`.
std::vector<std::pair<std::string_view, const Finding*>> findingsOf(const Behaviour& behaviour);
/// A shortest way from the initial state.
std::vector<TransitionId> pathTo(const StateGraph& graph, std::size_t state);

/// The net's goal; empty if it has none.
std::optional<Target> goalOf(const Net& net);
/// Reads `idle=2, busy, done>=3`. The other places are empty, unless the text ends in `...`. Throws
/// `InputError`.
Target parseTarget(const Net& net, std::string_view text);

/// `idle=2, busy, queue=ω`, or `empty`.
std::string describe(const Net& net, const Counts& marking);
/// `yes`, `no` or `unknown`.
std::string_view nameOf(Answer answer);

} // namespace batchnet
