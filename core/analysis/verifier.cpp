#include "core/analysis/verifier.hpp"

#include "core/analysis/semiflows.hpp"
#include "core/modelling/compiled_net.hpp"
#include "core/net/hybrid_form.hpp"
#include "core/net/unfolding.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>

namespace batchnet {
namespace {

/// A generated net has a known list to fall back on, so its search gives up sooner.
constexpr std::size_t mostForPlant = 2'000;
constexpr std::size_t mostForDrawnNet = 20'000;

template <typename Tokens>
BigInt sumOf(const Semiflow& semiflow, Tokens tokensIn) {
    BigInt sum;
    for (const auto& [place, weight] : semiflow) {
        sum += weight * tokensIn(place);
    }
    return sum;
}

Invariant plainInvariant(const Net& net, const Semiflow& semiflow) {
    Invariant invariant;
    for (const auto& [place, weight] : semiflow) {
        invariant.weights.emplace_back(place, weight.str());
    }
    invariant.sum = sumOf(semiflow, [&](PlaceId p) { return net.places[p].tokens.count(); }).str();
    invariant.expected = invariant.sum;
    return invariant;
}

/// Whose tokens a place holds at first, if it has any.
std::optional<std::pair<InvariantKind, std::string>>
ownerOf(const Plant& plant, const PlantNet& plantNet, PlaceId place) {
    const NodeRole& role = plantNet.places[place];
    if (plantNet.expectedTokens[place] == 0) {
        return std::nullopt;
    }
    if (role.order) {
        return {{InvariantKind::Route, "route of order " + plant.orders[*role.order].name}};
    }
    if (role.kind == NodeKind::Monitor) {
        return {{InvariantKind::Monitor, role.label}};
    }
    const std::string& resource = plant.resources[*role.resource].name;
    if (role.kind == NodeKind::Resource) {
        return {{InvariantKind::Resource, "resource " + role.label}};
    }
    if (role.kind == NodeKind::Changeover) {
        return {{InvariantKind::Changeover, "changeover state of " + resource}};
    }
    return {{InvariantKind::Downtime, "downtime of " + resource}};
}

/// A semiflow stands for the owners of its tokens. A route is named after the recipes that it
/// runs through, and is a precedence if it gets from one to another by one.
void explain(Invariant& invariant, const Plant& plant, const PlantNet& plantNet) {
    std::set<std::pair<InvariantKind, std::string>> owners;
    std::vector<std::string> recipes;
    bool byPrecedence = false;
    for (const auto& entry : invariant.weights) {
        byPrecedence |= plantNet.places[entry.first].kind == NodeKind::Precedence;
        if (const auto owner = ownerOf(plant, plantNet, entry.first)) {
            owners.insert(*owner);
        }
        if (const auto item = plantNet.places[entry.first].item;
            item && std::ranges::count(recipes, plant.items[*item].name) == 0) {
            recipes.push_back(plant.items[*item].name);
        }
    }
    for (const auto& owner : owners) {
        invariant.subject += (invariant.subject.empty() ? "" : " with ") + owner.second;
    }
    invariant.kind = owners.size() == 1 ? owners.begin()->first : InvariantKind::Other;
    if (invariant.kind == InvariantKind::Route && recipes.size() > 1) {
        for (std::size_t i = 0; i < recipes.size(); ++i) {
            invariant.subject += (i == 0 ? " through " : ", ") + recipes[i];
        }
    }
    if (invariant.kind == InvariantKind::Route && byPrecedence) {
        invariant.kind = InvariantKind::Precedence;
        invariant.subject = "precedence on the " + invariant.subject;
    }
}

class DirectCheck {
public:
    DirectCheck(const Net& net, const FlatNet& flat) : net_(net), changesOf_(flat.placeCount()) {
        for (const TransitionId transition : flat.transitions()) {
            for (const auto& [place, change] : flat.changes(transition)) {
                changesOf_[place].emplace_back(transition, change);
            }
        }
    }

    std::optional<std::string> failureOf(const Conservation& expected,
                                         const Semiflow& weights) const {
        std::map<TransitionId, BigInt> changes;
        for (const auto& [place, weight] : weights) {
            for (const auto& [transition, change] : changesOf_[place]) {
                changes[transition] += weight * change;
            }
        }
        for (const auto& [transition, change] : changes) {
            if (change != 0) {
                return fmt::format("The {} is not conserved: firing '{}' {} its token sum by {}.",
                                   expected.subject, net_.transitions[transition].name,
                                   change > 0 ? "raises" : "lowers", abs(change).str());
            }
        }
        const BigInt sum = sumOf(weights, [&](PlaceId p) { return net_.places[p].tokens.count(); });
        if (sum != expected.sum) {
            return fmt::format("The {} has a token sum of {}, where the plant calls for {}.",
                               expected.subject, sum.str(), expected.sum);
        }
        return std::nullopt;
    }

private:
    const Net& net_;
    IdVector<PlaceId, std::vector<std::pair<TransitionId, TokenCount>>> changesOf_;
};

/// Those of the conservations that hold. The others become failures.
std::vector<Semiflow> confirm(const Net& net, const FlatNet& flat,
                              std::span<const Conservation> conservations,
                              Verification& verification) {
    const DirectCheck direct(net, flat);
    verification.expectedCount = conservations.size();
    std::vector<Semiflow> confirmed;
    for (const Conservation& expected : conservations) {
        Semiflow weights(expected.weights.begin(), expected.weights.end());
        if (const auto failure = direct.failureOf(expected, weights)) {
            if (std::ranges::count(verification.failures, *failure) == 0) {
                verification.failures.push_back(*failure);
            }
        } else {
            confirmed.push_back(std::move(weights));
        }
    }
    return confirmed;
}

/// The minimal semiflows of the discrete places.
std::optional<std::vector<Semiflow>> semiflowsOf(const Net& net, std::size_t most,
                                                 const Budget& budget) {
    if (!isHybrid(net)) {
        return minimalSemiflows(FlatNet(net), most, budget);
    }
    const auto isContinuous = [&](PlaceId place) { return net.places[place].level.has_value(); };
    Net discrete = net;
    std::erase_if(discrete.arcs, [&](const Arc& arc) { return isContinuous(arc.place); });
    auto minimal = minimalSemiflows(FlatNet(discrete), most, budget);
    if (minimal) {
        std::erase_if(*minimal,
                      [&](const Semiflow& each) { return isContinuous(each.front().first); });
    }
    return minimal;
}

void addTanks(const Net& net, Verification& verification) {
    for (const auto& [level, space] :
         isHybrid(net) ? tankPlacesOf(net) : std::vector<TankPlaces>()) {
        const std::string sum = levelText(*net.places[level].level + *net.places[space].level);
        verification.invariants.push_back(
            {.subject = "tank " + net.places[level].name,
             .weights = {{std::min(level, space), "1"}, {std::max(level, space), "1"}},
             .sum = sum,
             .expected = sum});
    }
}

} // namespace

std::string_view nameOf(InvariantKind kind) {
    constexpr std::array names{"resource",   "monitor",  "route", "precedence",
                               "changeover", "downtime", "other"};
    return names.at(static_cast<std::size_t>(kind));
}

Verification verify(const Plant& plant, const PlantNet& plantNet, const Budget& budget) {
    const FlatNet flat(plantNet.net);
    Verification verification;
    const std::vector<Semiflow> confirmed =
        confirm(plantNet.net, flat, plantNet.conservations, verification);

    const auto minimal = minimalSemiflows(flat, mostForPlant, budget);
    verification.cut = !minimal;
    for (const Semiflow& semiflow : minimal ? *minimal : confirmed) {
        Invariant invariant = plainInvariant(plantNet.net, semiflow);
        invariant.expected =
            sumOf(semiflow, [&](PlaceId p) { return plantNet.expectedTokens[p]; }).str();
        explain(invariant, plant, plantNet);
        verification.invariants.push_back(std::move(invariant));
    }
    std::ranges::stable_sort(verification.invariants, {}, &Invariant::kind);
    return verification;
}

Verification verify(const CompiledNet& compiled, const Budget& budget) {
    const FlatNet flat(compiled.net);
    Verification verification;
    const std::vector<Semiflow> confirmed =
        confirm(compiled.net, flat, compiled.conservations, verification);
    const auto minimal = semiflowsOf(compiled.net, mostForPlant, budget);
    verification.cut = !minimal;
    for (const Semiflow& semiflow : minimal ? *minimal : confirmed) {
        Invariant invariant = plainInvariant(compiled.net, semiflow);
        for (const Conservation& expected : compiled.conservations) {
            if (Semiflow(expected.weights.begin(), expected.weights.end()) == semiflow) {
                invariant.subject = expected.subject;
                invariant.expected = std::to_string(expected.sum);
                if (expected.subject.starts_with(nameOf(InvariantKind::Resource))) {
                    invariant.kind = InvariantKind::Resource;
                }
            }
        }
        verification.invariants.push_back(std::move(invariant));
    }
    std::ranges::stable_sort(verification.invariants, {}, &Invariant::kind);
    addTanks(compiled.net, verification);
    return verification;
}

Verification verify(const Net& net, const Budget& budget) {
    if (hasAmounts(net)) {
        return verify(Unfolding(net).net, budget); // An invariant must hold for every amount.
    }
    const auto minimal = semiflowsOf(net, mostForDrawnNet, budget);
    Verification verification{.cut = !minimal};
    for (const Semiflow& semiflow : minimal.value_or(std::vector<Semiflow>())) {
        verification.invariants.push_back(plainInvariant(net, semiflow));
    }
    addTanks(net, verification);
    return verification;
}

std::string equationOf(const Net& net, const Invariant& invariant) {
    std::string text;
    for (const auto& [place, weight] : invariant.weights) {
        text += fmt::format("{}{}{}", text.empty() ? "" : " + ",
                            weight == "1" ? "" : weight + " x ", net.places[place].name);
    }
    return text + " = " + invariant.sum;
}

} // namespace batchnet
