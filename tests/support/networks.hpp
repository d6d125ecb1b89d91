// Resource-task networks for tests: the examples, seeded random ones, and their optima by brute
// force.
#pragma once

#include "core/plant/tables.hpp"
#include "core/schedule/network_schedule.hpp"
#include "core/schedule/objectives.hpp"

#include <cstdint>
#include <optional>
#include <string_view>

namespace batchnet::test {

/// Throws `InputError` if the tables have an error.
Network networkOf(const Tables& tables);
/// The folder of that name in `plants/`, or else in `tests/cases/`.
Network caseNetwork(std::string_view name);

/// The defaults suit brute force. All times are whole numbers.
struct NetworkSize {
    int resources = 3;
    int tasks = 4;   ///< At most.
    int batches = 3; ///< Roughly the most of one task that the demand needs.
    int longest = 4; ///< Duration.
    int places = 2;  ///< At most.
    bool maxWaits = true;
    bool capacities = true;
    bool unlimitedFeeds = true;
};

/// They have splits, merges, thirds, recycles, several modes and costs. A few are invalid, and some
/// cannot be scheduled.
Tables randomNetworkTables(std::uint64_t seed, NetworkSize size = {});
/// Empty where the tables are invalid.
std::optional<Network> randomNetwork(std::uint64_t seed, NetworkSize size = {});

struct NetworkOptimum {
    std::optional<NetworkSchedule> schedule; ///< Empty where there is none.
    double value = 0;
};

/// Tries every set of starts at every whole time, on the amounts as the tables give them. It shares
/// nothing with the checker, the net or the automata. Empty past `most` states.
std::optional<NetworkOptimum> bruteForce(const Network& network,
                                         Objective objective = Objective::Makespan,
                                         std::size_t most = 20'000);

} // namespace batchnet::test
