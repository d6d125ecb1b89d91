// Turns a network's amounts into whole numbers of quanta.
#include "core/plant/network/draft.hpp"

#include "core/base/text.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace batchnet::rtn {
namespace {

/// Of any amount, counted in the finest part that its state needs. A million batches still add up.
constexpr std::int64_t mostParts = 1'000'000'000'000;

struct Use {
    std::vector<Portion>* portions = nullptr;
    Rational batchSize;
    Rational fraction;
};

/// False, or throws `std::overflow_error`, where the amounts are too fine for their size.
bool count(StateId id, State& state, const std::vector<Use>& uses) {
    std::optional<Rational> size;
    Rational largest = std::max({state.stock, state.demand, state.capacity.value_or(Rational())});
    for (const Use& use : uses) {
        const Rational amount = use.batchSize * use.fraction;
        size = size ? commonMeasure(*size, amount) : amount;
        largest = std::max(largest, amount);
    }
    Quanta& quanta = state.quanta;
    quanta.size = size.value_or(Rational(1));
    Rational part = commonMeasure(quanta.size, Rational(1));
    for (const Rational amount : {state.stock, state.demand, state.capacity.value_or(Rational())}) {
        part = amount == Rational() ? part : commonMeasure(part, amount);
    }
    if (largest / part > Rational(mostParts)) {
        return false;
    }
    if (state.unlimited) {
        return true;
    }
    quanta.stock = (state.stock / quanta.size).floor();
    quanta.remainder = state.stock - quanta.size * Rational(quanta.stock);
    quanta.demand =
        std::max<std::int64_t>(0, ((state.demand - quanta.remainder) / quanta.size).ceil());
    if (state.capacity) {
        quanta.capacity = ((*state.capacity - quanta.remainder) / quanta.size).floor();
    }
    for (const Use& use : uses) {
        use.portions->push_back({id, (use.batchSize * use.fraction / quanta.size).floor()});
    }
    return true;
}

} // namespace

void countQuanta(Draft& draft) {
    Network& network = draft.network;
    IdVector<StateId, std::vector<Use>> uses(network.states.size());
    for (Mode& mode : network.modes) {
        for (const Flow& flow : network.tasks[mode.task].inputs) {
            uses[flow.state].push_back({&mode.inputs, mode.batchSize, flow.fraction});
        }
        for (const Flow& flow : network.tasks[mode.task].outputs) {
            uses[flow.state].push_back({&mode.outputs, mode.batchSize, flow.fraction});
        }
    }
    for (const StateId id : network.states.ids()) {
        State& state = network.states[id];
        bool fits = false;
        try {
            fits = count(id, state, uses[id]);
        } catch (const std::overflow_error&) {
            fits = false;
        }
        if (!fits) {
            draft.states.error(
                state.row, "state",
                {fmt::format("The amounts of {} need more than 12 digits to be counted exactly.",
                             inQuotes(state.name)),
                 "Round its stock, capacity and demand, and the batch sizes and fractions that "
                 "take or give it."});
        }
    }
}

} // namespace batchnet::rtn
