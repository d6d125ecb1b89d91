// The rules and `best` on resource-task networks: the examples at larger demands, and random ones.
#include "tests/support/networks.hpp"
#include "core/methods/registry.hpp"
#include "tests/bench/harness.hpp"
#include "tests/support/plants.hpp"

#include <fmt/core.h>

namespace batchnet::bench {
namespace {

/// The example with its stocks and demands multiplied.
Model enlarged(std::string_view name, int factor) {
    Tables tables = test::caseTables(name);
    Table& states = *findTable(tables, "states");
    for (Table::Row& row : states.rows) {
        for (const char* column : {"stock", "demand"}) {
            std::string& cell = row.cells[*findColumn(states, column)];
            cell = cell.empty() ? cell : std::to_string(std::stoi(cell) * factor);
        }
    }
    return Model(test::networkOf(tables));
}

/// Counted steps make the values the same on any machine.
Result runCounted(const Model& model, std::string_view method) {
    return run(model, *findMethod(method), {.timeLimit = Seconds(120), .iterations = 100'000});
}

void printExamples() {
    fmt::print("| Network | Demand | `mwkr` | s | `best` | s | Lower bound |\n"
               "|---|---|---|---|---|---|---|\n");
    for (const char* name : {"kondili", "dortmund-network"}) {
        for (const int factor : {1, 3, 10}) {
            const Model model = enlarged(name, factor);
            const Result rule = runCounted(model, "mwkr");
            const Result best = runCounted(model, "best");
            fmt::print("| {} | x {} | {}{} | {:.2f} | {} | {:.2f} | {} |\n", name, factor,
                       rule.value, mark(rule.found()), rule.elapsed.count(), best.value,
                       best.elapsed.count(), best.lowerBound);
        }
    }
}

void printRandom() {
    constexpr test::NetworkSize size{.resources = 5, .tasks = 12, .batches = 8, .longest = 20};
    std::map<Status, int> counts;
    int ruled = 0;
    for (std::uint64_t seed = 1; seed <= 60; ++seed) {
        if (const std::optional<Network> network = test::randomNetwork(seed, size)) {
            const Model model(*network);
            const Result rule = runCounted(model, "mwkr");
            const Result best = runCounted(model, "best");
            ruled += rule.found() ? 1 : 0;
            ++counts[best.status];
        }
    }
    fmt::print("\nRandom networks: `mwkr` schedules {}. `best`: {} optimal, {} feasible, {} "
               "infeasible, {} unknown.\n",
               ruled, counts[Status::Optimal], counts[Status::Feasible], counts[Status::Infeasible],
               counts[Status::Unknown]);
}

} // namespace

void networkTables() {
    printExamples();
    printRandom();
}

} // namespace batchnet::bench
