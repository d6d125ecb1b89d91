#include "core/analysis/timed_states.hpp"

#include "core/net/state_packing.hpp"
#include "core/search/state_store.hpp"

#include <fmt/core.h>

namespace batchnet {
namespace {

void addIfNew(StateStore& store, Packed& packed) {
    const auto same = [](std::string_view, std::string_view) { return true; };
    packed.keySize = packed.bytes.size();
    if (!store.isCovered(packed, same)) {
        store.add(packed, noState, 0, same);
    }
}

} // namespace

TimedGraphSize countTimedStates(const Net& net, const Budget& budget, int megabytes) {
    const TimedRule rule(net, net.durations);
    StateStore states;
    StateStore markings;
    Packed packed;
    const auto add = [&](const TimedState& state) {
        packed.bytes.clear();
        packCounts(state.counts, packed.bytes);
        addIfNew(markings, packed);
        packResiduals(state.residuals, rule.grain(), packed.bytes);
        addIfNew(states, packed);
    };

    TimedGraphSize size;
    TimedState state = rule.initial();
    TimedState next;
    add(state);
    for (std::size_t i = 0; i < states.size() && size.cutBecause.empty(); ++i) {
        unpackState(states[static_cast<StateId>(i)].bytes(), net.places.size(), rule.grain(),
                    state);
        const Time deadline = std::min(rule.deadline(state), Time::limit());
        for (const TransitionId transition : rule.flat().transitions()) {
            if (const Time delay = rule.delay(state, transition); delay <= deadline) {
                if (rule.flat().overflow(transition, [&](PlaceId p) { return state.counts[p]; })) {
                    size.cutBecause = fmt::format("A place passed {} tokens.", maxTokenCount);
                }
                next = state;
                rule.advance(next, delay);
                rule.fire(next, transition);
                add(next);
                ++size.edges;
            }
        }
        if (i + 1 == states.size()) {
            break;
        }
        if (states.bytesUsed() + markings.bytesUsed() > std::size_t{1'000'000} * megabytes) {
            size.cutBecause = fmt::format("The states passed the limit of {} MB.", megabytes);
        } else if (budget.spent()) {
            size.cutBecause = budget.stopped() ? "It was stopped." : "The time limit passed.";
        }
    }
    size.states = states.size();
    size.markings = markings.size();
    return size;
}

} // namespace batchnet
