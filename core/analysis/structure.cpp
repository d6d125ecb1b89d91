#include "core/analysis/structure.hpp"

#include "core/analysis/semiflows.hpp"

#include <algorithm>

namespace batchnet {
namespace {

constexpr std::size_t mostTInvariants = 5000;
constexpr std::size_t mostSets = 1000;

/// With places and transitions exchanged, so that its P-semiflows are the net's T-semiflows.
Net dualOf(const Net& net) {
    Net dual{.places = IdVector<PlaceId, Place>(net.transitions.size()),
             .transitions = IdVector<TransitionId, Transition>(net.places.size())};
    for (const Arc& arc : net.arcs) {
        if (arc.kind != ArcKind::Inhibitor) {
            dual.arcs.push_back({static_cast<PlaceId>(arc.transition),
                                 static_cast<TransitionId>(arc.place), arc.kind, arc.weight});
        }
    }
    return dual;
}

bool isMarked(const Net& net, const PlaceSet& places) {
    return std::ranges::any_of(places,
                               [&](PlaceId id) { return net.places[id].tokens.count() > 0; });
}

} // namespace

PlaceBounds boundsOf(const Net& net, const Verification& verification) {
    PlaceBounds bounds;
    for (const Place& place : net.places) {
        bounds.add(place.capacity ? std::optional(std::max(*place.capacity, place.tokens.count()))
                                  : std::nullopt);
    }
    for (const Invariant& invariant : verification.invariants) {
        const BigInt sum(invariant.sum);
        for (const auto& [place, weight] : invariant.weights) {
            if (const BigInt most = sum / BigInt(weight);
                most <= bounds[place].value_or(maxTokenCount)) {
                bounds[place] = static_cast<TokenCount>(most);
            }
        }
    }
    return bounds;
}

Structure structureOf(const Net& net, const Verification& verification, const Budget& budget) {
    const FlatNet flat(net);
    const auto semiflows =
        minimalSemiflows(FlatNet(dualOf(net)), mostTInvariants, budget.firstPart(0.4));
    Structure structure{.tInvariantsCut = !semiflows,
                        .bounds = boundsOf(net, verification),
                        .siphons = minimalSiphons(flat, mostSets, budget.firstPart(0.7)),
                        .traps = minimalTraps(flat, mostSets, budget),
                        .classes = classesOf(net, flat)};
    for (const Semiflow& semiflow : semiflows.value_or(std::vector<Semiflow>())) {
        TInvariant& invariant = structure.tInvariants.emplace_back();
        for (const auto& [node, count] : semiflow) {
            invariant.emplace_back(static_cast<TransitionId>(node), count.str());
        }
    }
    return structure;
}

TokenCount entryOf(const FlatNet& net, Matrix matrix, PlaceId place, TransitionId transition) {
    const std::span<const Weighted> column = matrix == Matrix::Pre    ? net.inputs(transition)
                                             : matrix == Matrix::Post ? net.outputs(transition)
                                                                      : net.changes(transition);
    const auto entry = std::ranges::lower_bound(column, place, {}, &Weighted::place);
    return entry != column.end() && entry->place == place ? entry->weight : 0;
}

std::string equationOf(const Net& net, const TInvariant& invariant) {
    std::string text;
    for (const auto& [transition, count] : invariant) {
        text += (text.empty() ? "" : " + ") + (count == "1" ? "" : count + " x ") +
                net.transitions[transition].name;
    }
    return text;
}

std::string namesOf(const Net& net, const PlaceSet& places) {
    std::string text;
    for (const PlaceId place : places) {
        text += (text.empty() ? "" : ", ") + net.places[place].name;
    }
    return "{" + text + "}";
}

bool holdsMarkedTrap(const Net& net, const FlatNet& flat, const PlaceSet& places) {
    return isMarked(net, largestTrapIn(flat, places));
}

std::string fateOfSiphon(const Net& net, const FlatNet& flat, const PlaceSet& siphon) {
    if (!isMarked(net, siphon)) {
        return "It is empty, and stays so.";
    }
    return holdsMarkedTrap(net, flat, siphon)
               ? "It holds a marked trap, so it never empties."
               : "It holds no marked trap, so it may empty for good.";
}

std::string fateOfTrap(const Net& net, const PlaceSet& trap) {
    return isMarked(net, trap) ? "It is marked, and stays so."
                               : "It is empty, but keeps a token once it gets one.";
}

} // namespace batchnet
