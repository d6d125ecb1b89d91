#include "core/net/hybrid_form.hpp"

#include "core/base/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace batchnet {
namespace {

using Faults = std::vector<HybridFault>;

void checkPlace(const Net& net, PlaceId id, Faults& faults) {
    const Place& place = net.places[id];
    const auto add = [&](std::string_view what, const char* remedy) {
        faults.push_back({.place = id,
                          .problem = {.cause = fmt::format("The {} place {} {}.",
                                                           place.level ? "continuous" : "discrete",
                                                           inQuotes(place.name), what),
                                      .remedy = remedy}});
    };
    if (place.goal) {
        add("has a goal, but a hybrid net runs until its horizon", "Remove the goal.");
    }
    if (!place.level) {
        if (place.maxWait && *place.maxWait < place.minWait) {
            add("has a greatest wait below its least wait", "Correct one of the two.");
        }
        if (place.delivered) {
            add("counts as delivered", "Only levels count: make it continuous.");
        }
        return;
    }
    if (!std::isfinite(*place.level) || *place.level < 0) {
        add("has a level below 0", "Give it a level of 0 or more.");
    }
    if (place.tokens.count() > 0) {
        add("has tokens", "Remove them, and give it a level.");
    }
    if (place.minWait > Time() || place.maxWait) {
        add("has a time stamp", "Remove it: only tokens wait.");
    }
    if (place.capacity) {
        add("has a capacity", "Remove it, and draw a second place for the free space.");
    }
}

void checkTransition(const Net& net, TransitionId id, Faults& faults) {
    const Transition& transition = net.transitions[id];
    const auto add = [&](std::string_view what, const char* remedy) {
        faults.push_back({.transition = id,
                          .problem = {.cause = fmt::format("The transition {} {}.",
                                                           inQuotes(transition.name), what),
                                      .remedy = remedy}});
    };
    if (transition.amount) {
        add("has a variable amount, which a hybrid net cannot have", "Remove the amount.");
    }
    if (const std::optional<Range>& rates = transition.rates) {
        if (rates->least < 0 || rates->least > rates->most || !std::isfinite(rates->most)) {
            add("has rates that are no range", "Give a least rate from 0 up to the greatest.");
        }
        if (transition.duration > Time()) {
            add("is continuous, and has a duration", "Remove the duration.");
        }
    }
}

/// The arcs between one place and one transition.
struct Link {
    double taken = 0;
    double given = 0;
    bool inhibits = false;
    bool hasQuantity = false;
    bool hasBadQuantity = false;
};

std::map<std::pair<PlaceId, TransitionId>, Link> linksOf(const Net& net) {
    std::map<std::pair<PlaceId, TransitionId>, Link> links;
    for (const Arc& arc : net.arcs) {
        Link& link = links[{arc.place, arc.transition}];
        const double quantity = quantityOf(arc);
        link.hasQuantity |= arc.quantity.has_value();
        link.hasBadQuantity |= !std::isfinite(quantity) || quantity <= 0;
        if (arc.kind == ArcKind::Inhibitor) {
            link.inhibits = true;
        } else {
            (arc.kind == ArcKind::Input ? link.taken : link.given) += quantity;
        }
    }
    return links;
}

/// The cause has gaps for the names of the place and the transition.
std::optional<std::pair<const char*, const char*>>
faultOfLink(const Place& place, const Transition& transition, const Link& link) {
    if (!place.level && link.hasQuantity) {
        return {{"An arc between the discrete place {0} and {1} has a quantity.",
                 "Give it a whole weight, or make the place continuous."}};
    }
    if (link.hasBadQuantity) {
        return {{"An arc between {0} and {1} moves nothing.", "Give it a quantity above 0."}};
    }
    if (!place.level && transition.rates && link.taken != link.given) {
        return {{"The continuous transition {1} would move tokens of the discrete place {0}.",
                 "To switch the flow by that place, draw arcs of one weight in both directions."}};
    }
    if (place.level && link.inhibits) {
        return {{"An inhibitor arc runs from the continuous place {0} to {1}.",
                 "Remove it, and take from a place for the free space instead."}};
    }
    if (place.level && transition.rates && link.taken > 0 && link.given > 0) {
        return {{"The continuous transition {1} both drains and fills {0}.",
                 "Keep one arc, with the difference as its quantity."}};
    }
    if (place.level && !transition.rates && link.given > 0 && transition.duration > Time()) {
        return {{"The transition {1} has a duration, but the level of {0} cannot wait for it.",
                 "Remove the duration, and give a place before the transition a least wait."}};
    }
    return std::nullopt;
}

} // namespace

std::vector<HybridFault> hybridFaultsOf(const Net& net) {
    Faults faults;
    if (!isHybrid(net)) {
        return faults;
    }
    if (net.durations == DurationRule::Enabling) {
        faults.push_back({.problem = {.cause = "A hybrid net cannot have enabling durations.",
                                      .remedy = "Use holding durations."}});
    }
    for (const PlaceId id : net.places.ids()) {
        checkPlace(net, id, faults);
    }
    for (const TransitionId id : net.transitions.ids()) {
        checkTransition(net, id, faults);
    }
    for (const auto& [ends, link] : linksOf(net)) {
        const Place& place = net.places[ends.first];
        const Transition& transition = net.transitions[ends.second];
        if (const auto fault = faultOfLink(place, transition, link)) {
            faults.push_back(
                {ends.first,
                 ends.second,
                 {.cause = fmt::format(fmt::runtime(fault->first), inQuotes(place.name),
                                       inQuotes(transition.name)),
                  .remedy = fault->second}});
        }
    }
    return faults;
}

void requireHybridForm(const Net& net) {
    Problems problems;
    std::ranges::transform(hybridFaultsOf(net), std::back_inserter(problems),
                           &HybridFault::problem);
    if (!problems.empty()) {
        throw InputError(std::move(problems));
    }
}

double quantityOf(const Arc& arc) {
    return arc.quantity.value_or(static_cast<double>(arc.weight));
}

std::vector<PlaceId> deliveredPlacesOf(const Net& net) {
    IdVector<PlaceId, bool> isDrained(net.places.size());
    for (const Arc& arc : net.arcs) {
        if (arc.kind == ArcKind::Input) {
            isDrained[arc.place] = true;
        }
    }
    const bool anyIsMarked = std::ranges::any_of(net.places, &Place::delivered);
    std::vector<PlaceId> places;
    for (const PlaceId id : net.places.ids()) {
        if (net.places[id].level && (anyIsMarked ? net.places[id].delivered : !isDrained[id])) {
            places.push_back(id);
        }
    }
    return places;
}

std::vector<TankPlaces> tankPlacesOf(const Net& net) {
    using Changes = std::map<TransitionId, double>;
    IdVector<PlaceId, Changes> changes(net.places.size());
    for (const auto& [ends, link] : linksOf(net)) {
        if (net.places[ends.first].level && link.given != link.taken) {
            changes[ends.first][ends.second] = link.given - link.taken;
        }
    }
    IdVector<TransitionId, bool> delivers(net.transitions.size());
    for (const PlaceId id : deliveredPlacesOf(net)) {
        for (const auto& entry : std::exchange(changes[id], {})) {
            delivers[entry.first] = true;
        }
    }
    const auto isDrawnForDelivery = [&](PlaceId id) {
        return std::ranges::any_of(changes[id], [&](const auto& entry) {
            return entry.second < 0 && delivers[entry.first];
        });
    };

    std::multimap<Changes, PlaceId> unpaired;
    std::vector<TankPlaces> tanks;
    for (const PlaceId id : net.places.ids()) {
        Changes opposite = changes[id];
        for (auto& entry : opposite) {
            entry.second = -entry.second;
        }
        if (const auto first = unpaired.find(opposite); first != unpaired.end()) {
            // Both look alike, so the level is the one that is delivered from, or else the first.
            const bool swapped = isDrawnForDelivery(id) && !isDrawnForDelivery(first->second);
            tanks.push_back(swapped ? TankPlaces{id, first->second}
                                    : TankPlaces{first->second, id});
            unpaired.erase(first);
        } else if (!opposite.empty()) {
            unpaired.emplace(changes[id], id);
        }
    }
    return tanks;
}

std::string levelText(double value) {
    std::string text = fmt::format("{:.6f}", value);
    text.erase(text.find_last_not_of('0') + 1);
    if (text.ends_with('.')) {
        text.pop_back();
    }
    return text == "-0" ? "0" : text;
}

} // namespace batchnet
