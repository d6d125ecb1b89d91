#include "core/schedulers/graph/net_facts.hpp"

#include "core/analysis/semiflows.hpp"

#include <algorithm>

namespace batchnet {

NetFacts::NetFacts(const Net& net, std::vector<Conservation> known)
    : invariants(std::move(known)), most(net.places.size(), maxTokenCount) {
    for (const Place& place : net.places) {
        drains.add(place.goal == 0 && !place.goalIsMinimum);
    }
    for (const Conservation& invariant : invariants) {
        BigInt wanted;
        for (const auto& [place, weight] : invariant.weights) {
            most[place] = std::min(most[place], invariant.sum / weight);
            wanted += BigInt(weight) * net.places[place].goal.value_or(0);
        }
        for (const auto& entry : invariant.weights) {
            if (wanted == invariant.sum && net.places[entry.first].goal.value_or(0) == 0) {
                drains[entry.first] = true;
            }
        }
    }
}

std::vector<Conservation> invariantsOf(const Net& net, const Budget& budget) {
    constexpr std::size_t mostSemiflows = 2000;
    std::vector<Conservation> invariants;
    const auto semiflows = minimalSemiflows(FlatNet(net), mostSemiflows, budget);
    for (const Semiflow& semiflow : semiflows.value_or(std::vector<Semiflow>())) {
        Conservation invariant;
        BigInt sum;
        for (const auto& [place, weight] : semiflow) {
            sum += weight * net.places[place].tokens.count();
            if (weight <= maxTokenCount) {
                invariant.weights.emplace_back(place, static_cast<TokenCount>(weight));
            }
        }
        if (sum <= maxTokenCount && invariant.weights.size() == semiflow.size()) {
            invariant.sum = static_cast<TokenCount>(sum);
            invariants.push_back(std::move(invariant));
        }
    }
    return invariants;
}

} // namespace batchnet
