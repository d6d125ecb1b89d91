#include "core/methods/result.hpp"

#include <array>

namespace batchnet {

std::string_view nameOf(Status status) {
    constexpr std::array names{"optimal", "feasible", "infeasible", "unknown"};
    return names.at(static_cast<std::size_t>(status));
}

} // namespace batchnet
