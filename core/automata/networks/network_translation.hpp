// A resource-task network as timed automata (Subbiah et al., section 5.1): one for each resource
// and each place, and a variable for each stock.
#pragma once

#include "core/automata/translation.hpp"
#include "core/plant/network/stores.hpp"
#include "core/schedule/network_schedule.hpp"
#include "core/schedule/objectives.hpp"

namespace batchnet::automata {

/// Which part of the automata stands for what. A resource has the number of its automaton.
struct NetworkParts {
    struct Mode {
        LabelId start{};
        LabelId end{};
        LocationId busy{};
        std::optional<VariableId> quota; ///< The batches that a search may still start.
    };
    /// Exactly one of the first two is set.
    struct Store {
        std::optional<VariableId> stock;
        std::optional<AutomatonId> place;
        std::vector<int> tokens; ///< For each of the place's locations.
        bool mayFill = false;    ///< Whether its capacity can stand in a batch's way.
    };

    IdVector<rtn::ModeId, Mode> modes;
    IdVector<rtn::StoreId, Store> stores;
};

class NetworkTranslation final : public Translation {
public:
    /// The network must outlive it. Once the budget is spent, any capacity is taken to matter.
    NetworkTranslation(const Network& network, Objective objective, const Budget& budget);

    SearchProblem problem(const Budget& budget) const override;

    NetworkSchedule scheduleOf(const Trace& trace) const;
    Trace traceOf(const NetworkSchedule& schedule) const;

private:
    void addMode(rtn::ModeId id);
    void addStock(const rtn::Store& store, bool mayFill);
    void addPlace(const rtn::Store& store, double most);
    Hazards hazards() const;
    Leeways leeways() const;

    const Network& network_;
    Objective objective_;
    rtn::Stores stores_;
    NetworkParts parts_;
};

} // namespace batchnet::automata
