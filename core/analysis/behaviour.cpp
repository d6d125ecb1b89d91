#include "core/analysis/behaviour.hpp"

#include "core/analysis/behaviour/components.hpp"
#include "core/analysis/behaviour/exploration.hpp"
#include "core/analysis/semiflows.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace batchnet {
namespace {

using namespace behaviour;

std::string after(const std::vector<TransitionId>& firings) {
    return firings.empty()
               ? "From the start"
               : fmt::format("After {} firing{}", firings.size(), firings.size() == 1 ? "" : "s");
}

StateGraph copyOf(const MarkingGraph& graph) {
    StateGraph copy;
    std::vector<TransitionId> enabled;
    for (Index state = 0; state < graph.expanded(); ++state) {
        graph.enabledAt(state, copy.markings.emplace_back(), enabled);
        for (const TransitionId transition : enabled) {
            copy.edges.push_back({state, transition, graph.targets[copy.edges.size()]});
        }
    }
    return copy;
}

/// Says what the graphs prove. A coverability graph has every real run, but also others.
class Judge {
public:
    Judge(const Net& net, const Verification& verification, const BehaviourOptions& options)
        : net_(net), verification_(verification), options_(options), flat_(net),
          bounds_(boundsOf(net, verification)),
          real_(reachabilityOf(net, flat_, bounds_, options)) {
        if (real_.pump) {
            covering_.emplace(coverabilityOf(net, flat_, bounds_, options));
        }
        if (main().graph.isWhole()) {
            components_.emplace(main().graph);
        }
    }

    Behaviour run() const {
        const MarkingGraph& graph = main().graph;
        Behaviour result{.cutBecause = main().cutBecause,
                         .states = graph.markings.size(),
                         .edges = graph.targets.size(),
                         .most = graph.most,
                         .bounded = bounded(),
                         .deadlock = deadlock(),
                         .live = live(),
                         .reversible = reversible()};
        if (!isExact()) {
            applyTheorems(result);
        }
        if (graph.isWhole()) {
            result.kind = isExact() ? Behaviour::Kind::Reachability : Behaviour::Kind::Coverability;
        }
        if (graph.isWhole() && result.states <= options_.mostKept) {
            result.graph = copyOf(graph);
        }
        if (options_.target) {
            result.reachable = reachable(*options_.target);
        }
        return result;
    }

private:
    const Exploration& main() const { return covering_ ? *covering_ : real_; }
    bool isExact() const { return real_.graph.isWhole(); }
    const std::string& name(PlaceId id) const { return net_.places[id].name; }

    /// `claim` follows the words `After 3 firings`.
    Finding shownBy(Answer answer, Index state, const std::string& claim) const {
        std::vector<TransitionId> path = real_.graph.pathTo(state);
        return {answer, after(path) + claim, std::move(path)};
    }

    /// A way through the coverability graph is a real one as long as it meets no `omega`.
    Finding shownInMain(Index state, const std::string& claim) const {
        Counts marking;
        main().graph.markings.read(state, marking);
        if (std::ranges::count(marking, omega) > 0) {
            return {Answer::No,
                    fmt::format("From the markings {}{}", describe(net_, marking), claim)};
        }
        std::vector<TransitionId> path = main().graph.pathTo(state);
        return {Answer::No, after(path) + claim, std::move(path)};
    }

    Finding unknown() const {
        if (main().graph.isWhole()) {
            return {Answer::Unknown,
                    "The net is unbounded, and its coverability graph does not settle this."};
        }
        const bool inhibits = std::ranges::any_of(net_.arcs, [&](const Arc& arc) {
            return arc.kind == ArcKind::Inhibitor && !bounds_[arc.place];
        });
        return {
            Answer::Unknown,
            fmt::format(
                "{} The first {} states do not settle this.{}", main().cutBecause,
                main().graph.expanded(),
                inhibits
                    ? " Inhibitor arcs make coverability undecidable, so no limit may be enough."
                    : "")};
    }

    /// Commoner's condition: every siphon holds a marked trap. It needs no states.
    void applyTheorems(Behaviour& result) const {
        const std::vector<NetClass> classes = classesOf(net_, flat_);
        const auto is = [&](std::string_view name) {
            return std::ranges::find(classes, name, &NetClass::name)->holds;
        };
        if (!is("ordinary") || result.live.answer != Answer::Unknown) {
            return;
        }
        constexpr std::size_t mostSiphons = 1000;
        const PlaceSets siphons =
            minimalSiphons(flat_, mostSiphons, options_.budget.nextPart(0.05));
        const auto weak = std::ranges::find_if(siphons.sets, [&](const PlaceSet& siphon) {
            return !flat_.consumers(siphon.front()).empty() &&
                   !holdsMarkedTrap(net_, flat_, siphon);
        });
        const auto settle = [](Finding& finding, Answer answer, std::string explanation) {
            if (finding.answer == Answer::Unknown) {
                finding = {answer, std::move(explanation)};
            }
        };
        if (weak != siphons.sets.end() && is("extended free choice")) {
            settle(result.live, Answer::No,
                   fmt::format("The net has free choice, and the siphon {} holds no marked trap "
                               "(Commoner's theorem).",
                               namesOf(net_, *weak)));
        }
        if (weak != siphons.sets.end() || siphons.cut) {
            return;
        }
        settle(result.deadlock, Answer::No,
               "The net is ordinary, and every siphon holds a marked trap.");
        if (is("asymmetric choice")) {
            settle(result.live, Answer::Yes,
                   "Every siphon holds a marked trap, which is enough in a net of its class "
                   "(Commoner's theorem).");
        }
        if (is("marked graph")) {
            settle(result.reversible, Answer::Yes, "Every live marked graph is reversible.");
        }
    }

    Finding bounded() const {
        if (const std::optional<Pump>& pump = real_.pump) {
            std::vector<TransitionId> path = real_.graph.pathTo(pump->from);
            const std::size_t lead = path.size();
            const std::size_t loop = pump->loop.size();
            path.insert(path.end(), pump->loop.begin(), pump->loop.end());
            return {Answer::No,
                    fmt::format(
                        "'{}' grows without limit: the witness's last {} can be repeated for ever.",
                        name(pump->place), loop == 1 ? "firing" : fmt::format("{} firings", loop)),
                    path, lead};
        }
        if (isExact()) {
            const TokenCount most = net_.places.empty() ? 0 : std::ranges::max(real_.graph.most);
            return {Answer::Yes,
                    most <= 1 ? "It is safe: no place ever holds more than one token."
                              : fmt::format("No place ever holds more than {} tokens.", most)};
        }
        return std::ranges::all_of(bounds_, [](const auto& bound) { return bound.has_value(); })
                   ? Finding{Answer::Yes, "Every place has a capacity or lies in a P-invariant."}
                   : unknown();
    }

    /// Whether each state of the coverability graph enables something without counting on `omega`.
    bool neverSticks() const {
        Counts marking;
        std::vector<TransitionId> enabled;
        for (Index state = 0; state < main().graph.expanded(); ++state) {
            main().graph.enabledAt(state, marking, enabled);
            std::ranges::replace(marking, omega, 0);
            if (std::ranges::none_of(
                    enabled, [&](TransitionId id) { return isEnabled(flat_, marking, id); })) {
                return false;
            }
        }
        return true;
    }

    Finding deadlock() const {
        if (real_.deadlock) {
            return shownBy(Answer::Yes, *real_.deadlock,
                           ", nothing is enabled." + goalRemark(*real_.deadlock));
        }
        if (main().deadlock) {
            Finding found = shownInMain(*main().deadlock, ", nothing is enabled.");
            found.answer = Answer::Yes;
            return found;
        }
        return isExact() || (components_ && neverSticks())
                   ? Finding{Answer::No, "Every reachable marking enables some transition."}
                   : unknown();
    }

    std::string goalRemark(Index state) const {
        Counts marking;
        real_.graph.markings.read(state, marking);
        const std::optional<Target> goal = goalOf(net_);
        return goal && matches(marking, *goal)
                   ? " That is the goal marking, and no other deadlock is nearer."
                   : "";
    }

    Finding live() const {
        if (const auto loss = components_ ? components_->firstLoss() : std::nullopt) {
            Finding found =
                shownInMain(loss->first, fmt::format(", '{}' can never fire{}.",
                                                     net_.transitions[loss->second].name,
                                                     loss->first == 0 ? "" : " again"));
            if (found.witness || !real_.deadlock) {
                return found;
            }
        }
        if (isExact() || net_.transitions.empty()) {
            return {Answer::Yes, "From every reachable marking, every transition can fire again."};
        }
        return real_.deadlock
                   ? shownBy(Answer::No, *real_.deadlock, ", no transition can ever fire again.")
                   : unknown();
    }

    Finding reversible() const {
        const char* claim = ", the initial marking cannot be reached again.";
        const auto state = components_ ? components_->firstWithoutReturn() : std::nullopt;
        if (isExact() && !state) {
            return {Answer::Yes, "The initial marking can be reached again from every other."};
        }
        std::optional<Finding> found =
            state ? std::optional(shownInMain(*state, claim)) : std::nullopt;
        if (found && found->witness) {
            return *found;
        }
        if (const std::optional<Index> lost = firstWithGainForGood()) {
            return shownBy(Answer::No, *lost, claim);
        }
        return real_.deadlock ? shownBy(Answer::No, *real_.deadlock, claim)
                              : found.value_or(unknown());
    }

    /// The first state that has gained a token in a place that no firing lowers.
    std::optional<Index> firstWithGainForGood() const {
        IdVector<PlaceId, bool> falls(net_.places.size());
        for (const TransitionId transition : flat_.transitions()) {
            for (const auto& [place, change] : flat_.changes(transition)) {
                falls[place] = falls[place] || change < 0;
            }
        }
        Counts marking;
        for (const PlaceId place : flat_.places()) {
            const TokenCount initial = net_.places[place].tokens.count();
            for (Index state = 0; !falls[place] && real_.graph.most[place] > initial; ++state) {
                real_.graph.markings.read(state, marking);
                if (marking[place] > initial) {
                    return state;
                }
            }
        }
        return std::nullopt;
    }

    Finding reachable(const Target& target) const {
        if (real_.target) {
            return shownBy(Answer::Yes, *real_.target, ", the net has this marking.");
        }
        for (const Invariant& invariant : verification_.invariants) {
            BigInt sum;
            bool isOpen = false;
            for (const auto& [place, weight] : invariant.weights) {
                sum += BigInt(weight) * target[place].count;
                isOpen |= target[place].orMore;
            }
            if (isOpen ? sum > BigInt(invariant.sum) : sum != BigInt(invariant.sum)) {
                return {Answer::No,
                        fmt::format("It breaks the P-invariant {}.", equationOf(net_, invariant))};
            }
        }
        if (components_ && !main().target) {
            return {Answer::No, fmt::format("No state of the {} graph matches it.",
                                            isExact() ? "reachability" : "coverability")};
        }
        return unknown();
    }

    const Net& net_;
    const Verification& verification_;
    const BehaviourOptions& options_;
    FlatNet flat_;
    PlaceBounds bounds_;
    Exploration real_;
    std::optional<Exploration> covering_;
    std::optional<Components> components_; ///< Of the main graph, if that is whole.
};

} // namespace

Behaviour behaviourOf(const Net& net, const Verification& verification,
                      const BehaviourOptions& options) {
    return Judge(net, verification, options).run();
}

std::vector<std::pair<std::string_view, const Finding*>> findingsOf(const Behaviour& behaviour) {
    std::vector<std::pair<std::string_view, const Finding*>> findings{
        {"bounded", &behaviour.bounded},
        {"deadlock", &behaviour.deadlock},
        {"live", &behaviour.live},
        {"reversible", &behaviour.reversible}};
    if (behaviour.reachable) {
        findings.emplace_back("reachable", &*behaviour.reachable);
    }
    return findings;
}

std::vector<TransitionId> pathTo(const StateGraph& graph, std::size_t state) {
    std::vector<TransitionId> path;
    while (state != 0) {
        const auto edge = std::ranges::find(graph.edges, state, &StateGraph::Edge::to);
        path.insert(path.begin(), edge->transition);
        state = edge->from;
    }
    return path;
}

std::string_view nameOf(Answer answer) {
    constexpr std::array names{"yes", "no", "unknown"};
    return names.at(indexOf(answer));
}

} // namespace batchnet
