// What a rule saw when it chose, for those who want to know why.
#pragma once

#include "core/net/net.hpp"
#include "core/plant/plant.hpp"
#include "core/schedulers/rules.hpp"

#include <cstdint>
#include <functional>
#include <variant>
#include <vector>

namespace batchnet {

struct BatchOperation {
    OrderId order{};
    int batch = 1; ///< From 1; the first, for a lot.
    ItemId item{};
    StepId step{};
};

struct Contender {
    std::variant<BatchOperation, TransitionId> subject;
    Candidate candidate;
    Rank rank;
};

struct Decision {
    Time time;
    Time grain; ///< What the candidates' times count.
    std::vector<Contender> contenders;
    /// On a net, this is not the rule's favourite where that one led to a dead end.
    std::size_t chosen = 0;
    /// What was started, where and when. It is equal for equal choices, whichever rule made them.
    std::vector<std::int64_t> outcome;
};

/// Hears of each decision that leads to the schedule, in order.
using DecisionObserver = std::function<void(const Decision&)>;

} // namespace batchnet
