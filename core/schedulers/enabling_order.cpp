#include "core/schedulers/enabling_order.hpp"

#include <algorithm>

namespace batchnet {

EnablingOrder::EnablingOrder(const Net& net, const FlatNet& /*flat*/,
                             const std::optional<std::vector<Residual>>& running)
    : rule_(net, DurationRule::Enabling), states_{rule_.initial()} {
    if (running) {
        states_.front().residuals = *running;
    }
}

std::size_t EnablingOrder::bytesPerStep() const {
    return 200 + counts().size() * sizeof(TokenCount) +
           states_.back().residuals.size() * sizeof(Residual);
}

std::pair<Time, Time> EnablingOrder::readiness(TransitionId transition) const {
    const Time start =
        clock() + rule_.delay(states_.back(), transition) - rule_.flat().duration(transition);
    return {start, start};
}

void EnablingOrder::putFirstToEndLast(std::vector<TransitionId>& choices) const {
    Counts spare = counts();
    auto first = choices.rbegin();
    for (auto choice = choices.rbegin(); choice != choices.rend(); ++choice) {
        if (rule_.degree(spare, *choice) == 0) {
            continue;
        }
        for (const auto& [place, weight] : rule_.flat().inputs(*choice)) {
            spare[place] -= weight;
        }
        if (rule_.delay(states_.back(), *choice) < rule_.delay(states_.back(), *first)) {
            first = choice;
        }
    }
    if (!choices.empty()) {
        std::rotate(choices.rbegin(), first, first + 1);
    }
}

bool EnablingOrder::push(TransitionId transition) {
    const Time delay = rule_.delay(states_.back(), transition);
    if (clock() + delay > Time::limit() ||
        rule_.flat().overflow(transition, [&](PlaceId place) { return counts()[place]; })) {
        return false;
    }
    firings_.push_back({transition, readiness(transition).first, clock() + delay});
    states_.push_back(states_.back());
    rule_.advance(states_.back(), delay);
    rule_.fire(states_.back(), transition);
    return true;
}

void EnablingOrder::pop() {
    states_.pop_back();
    firings_.pop_back();
}

} // namespace batchnet
