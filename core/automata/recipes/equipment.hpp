// The automata and variables of a recipe plant's resources, with their changeovers and downtime.
#pragma once

#include "core/automata/recipes/jobs.hpp"
#include "core/automata/system.hpp"

#include <span>

namespace batchnet::automata {

/// A hold with the alternative that it has.
struct Use {
    const Claim* claim = nullptr;
    int alternative = 0;

    const Demands& demands() const { return claim->alternatives[alternative]; }
};

class Equipment {
public:
    /// Adds to the system the resources that jobs may use, and to `calendar` their downtime.
    Equipment(const Jobs& jobs, System& system, Trace& calendar);

    /// Whether the resources have room for all these at once.
    bool haveRoom(std::span<const Use> uses) const;
    /// Whether no changeover lies between giving up the first and taking the second.
    bool canHandOver(std::span<const Use> freed, std::span<const Use> taken) const;
    /// Makes the label free the first, and then take the second. Returns the edges that it added.
    std::size_t attach(LabelId label, std::span<const Use> freed, std::span<const Use> taken);

private:
    /// The locations for the holds that some items take.
    struct Setup {
        LocationId busy{};
        LocationId idle{};
    };
    struct Unit {
        std::optional<AutomatonId> automaton;
        std::optional<VariableId> free;
        std::map<std::vector<ItemId>, Setup> setups;
    };

    void addAutomaton(ResourceId id);
    void addDowntime(ResourceId id, Trace& calendar);
    std::size_t addEdges(ResourceId id, LabelId label, const Claim* freed, const Claim* taken);

    const Plant& plant_;
    System& system_;
    IdVector<ResourceId, Unit> units_;
};

} // namespace batchnet::automata
