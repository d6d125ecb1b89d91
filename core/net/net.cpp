#include "core/net/net.hpp"

#include <algorithm>

namespace batchnet {

bool hasGoal(const Net& net) {
    return std::ranges::any_of(net.places, [](const Place& p) { return p.goal.has_value(); });
}

TokenCount initialTokenCount(const Net& net) {
    TokenCount count = 0;
    for (const Place& place : net.places) {
        count += place.tokens.count();
    }
    return count;
}

} // namespace batchnet
