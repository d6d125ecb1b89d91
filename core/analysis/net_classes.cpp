#include "core/analysis/net_classes.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace batchnet {
namespace {

/// A sentence on what breaks a class; empty if nothing does.
using Breach = std::string;

class Classifier {
public:
    Classifier(const Net& net, const FlatNet& flat) : net_(net), flat_(flat) {}

    Breach ofOrdinary() const {
        for (const Arc& arc : net_.arcs) {
            if (arc.kind == ArcKind::Inhibitor) {
                return fmt::format("'{}' inhibits '{}'.", name(arc.place), name(arc.transition));
            }
        }
        for (const TransitionId id : flat_.transitions()) {
            for (const auto arcs : {flat_.inputs(id), flat_.outputs(id)}) {
                for (const auto& [place, weight] : arcs) {
                    if (weight > 1) {
                        return fmt::format("An arc between '{}' and '{}' has the weight {}.",
                                           name(place), name(id), weight);
                    }
                    if (net_.places[place].capacity) {
                        return fmt::format("'{}' has a capacity.", name(place));
                    }
                }
            }
        }
        return {};
    }

    Breach ofPure() const {
        for (const TransitionId id : flat_.transitions()) {
            for (const Weighted& input : flat_.inputs(id)) {
                if (std::ranges::binary_search(flat_.outputs(id), input.place, {},
                                               &Weighted::place)) {
                    return fmt::format("'{}' and '{}' form a self-loop.", name(input.place),
                                       name(id));
                }
            }
        }
        return {};
    }

    Breach ofStateMachine() const {
        for (const TransitionId id : flat_.transitions()) {
            if (flat_.inputs(id).size() != 1 || flat_.outputs(id).size() != 1) {
                return degrees(name(id), flat_.inputs(id).size(), flat_.outputs(id).size());
            }
        }
        return {};
    }

    Breach ofMarkedGraph() const {
        for (const PlaceId id : flat_.places()) {
            if (flat_.producers(id).size() != 1 || flat_.consumers(id).size() != 1) {
                return degrees(name(id), flat_.producers(id).size(), flat_.consumers(id).size());
            }
        }
        return {};
    }

    /// `fits` gets the consumers of two inputs of one transition, the shorter list first.
    template <typename Fits>
    Breach ofChoice(Fits fits) const {
        for (const TransitionId id : flat_.transitions()) {
            std::vector<Weighted> inputs(flat_.inputs(id).begin(), flat_.inputs(id).end());
            std::ranges::stable_sort(inputs, {},
                                     [&](Weighted in) { return flat_.consumers(in.place).size(); });
            const auto pair = std::ranges::adjacent_find(inputs, [&](Weighted a, Weighted b) {
                return !fits(flat_.consumers(a.place), flat_.consumers(b.place));
            });
            if (pair != inputs.end()) {
                return fmt::format("'{}' competes for '{}', and also needs '{}'.", name(id),
                                   name(pair[1].place), name(pair[0].place));
            }
        }
        return {};
    }

    Breach ofStronglyConnected() const {
        return net_.places.empty() ? "It has no places." : ofPaths(PlaceId{}, PlaceId{});
    }

    Breach ofWorkflow() const {
        std::vector<PlaceId> sources;
        std::vector<PlaceId> sinks;
        for (const PlaceId id : flat_.places()) {
            if (flat_.producers(id).empty()) {
                sources.push_back(id);
            }
            if (flat_.consumers(id).empty()) {
                sinks.push_back(id);
            }
        }
        return sources.size() == 1 && sinks.size() == 1
                   ? ofPaths(sources.front(), sinks.front())
                   : fmt::format("Its source places number {}, and its sink places {}.",
                                 sources.size(), sinks.size());
    }

private:
    const std::string& name(PlaceId id) const { return net_.places[id].name; }
    const std::string& name(TransitionId id) const { return net_.transitions[id].name; }

    static Breach degrees(const std::string& node, std::size_t in, std::size_t out) {
        return fmt::format("'{}' has {} in and {} out.", node, in, out);
    }

    /// The name of a node that no path from `start`, or to it, meets.
    const std::string* missedFrom(PlaceId start, bool forwards) const {
        IdVector<PlaceId, bool> places(flat_.placeCount());
        IdVector<TransitionId, bool> transitions(flat_.transitionCount());
        places[start] = true;
        for (std::vector<PlaceId> open{start}; !open.empty();) {
            const PlaceId place = open.back();
            open.pop_back();
            for (const TransitionId id :
                 forwards ? flat_.consumers(place) : flat_.producers(place)) {
                if (transitions[id]) {
                    continue;
                }
                transitions[id] = true;
                for (const Weighted& next : forwards ? flat_.outputs(id) : flat_.inputs(id)) {
                    if (!places[next.place]) {
                        places[next.place] = true;
                        open.push_back(next.place);
                    }
                }
            }
        }
        if (const auto missed = std::ranges::find(places, false); missed != places.end()) {
            return &name(static_cast<PlaceId>(missed - places.begin()));
        }
        const auto missed = std::ranges::find(transitions, false);
        return missed == transitions.end()
                   ? nullptr
                   : &name(static_cast<TransitionId>(missed - transitions.begin()));
    }

    Breach ofPaths(PlaceId from, PlaceId to) const {
        if (const std::string* missed = missedFrom(from, true)) {
            return fmt::format("No path leads from '{}' to '{}'.", name(from), *missed);
        }
        const std::string* missed = missedFrom(to, false);
        return missed == nullptr
                   ? ""
                   : fmt::format("No path leads from '{}' to '{}'.", *missed, name(to));
    }

    const Net& net_;
    const FlatNet& flat_;
};

} // namespace

std::vector<NetClass> classesOf(const Net& net, const FlatNet& flat) {
    const Classifier classifier(net, flat);
    std::vector<NetClass> classes;
    const auto add = [&](const char* name, const Breach& breach, const char* definition) {
        classes.push_back({name, breach.empty(), breach.empty() ? definition : breach});
    };
    add("ordinary", classifier.ofOrdinary(),
        "Every arc has the weight 1, and there is no inhibitor arc or capacity.");
    add("pure", classifier.ofPure(), "There is no self-loop.");
    const auto ifOrdinary = [&](const Breach& breach) {
        return classes.front().holds ? breach : "It is not ordinary.";
    };
    using Takers = std::span<const TransitionId>;
    add("state machine", ifOrdinary(classifier.ofStateMachine()),
        "Every transition has one input and one output.");
    add("marked graph", ifOrdinary(classifier.ofMarkedGraph()),
        "Every place has one input and one output.");
    add("free choice",
        ifOrdinary(classifier.ofChoice([](Takers, Takers more) { return more.size() == 1; })),
        "Transitions that compete for a place need no other.");
    add("extended free choice", ifOrdinary(classifier.ofChoice([](Takers a, Takers b) {
            return std::ranges::equal(a, b);
        })),
        "Transitions that compete for a place have the same inputs.");
    add("asymmetric choice", ifOrdinary(classifier.ofChoice([](Takers a, Takers b) {
            return std::ranges::includes(b, a);
        })),
        "Of two places that feed one transition, one feeds all that the other does.");
    add("strongly connected", classifier.ofStronglyConnected(),
        "A path leads from every node to every other.");
    add("workflow net", classifier.ofWorkflow(),
        "Every node lies on a path from the one source place to the one sink.");
    return classes;
}

std::string narrowestOf(const std::vector<NetClass>& classes) {
    const auto nested = std::span(classes).subspan(2, 5);
    const auto found = std::ranges::find_if(nested, &NetClass::holds);
    return found == nested.end() ? "general" : found->name;
}

} // namespace batchnet
