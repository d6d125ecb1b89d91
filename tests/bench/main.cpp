// Runs the benchmarks named, or all of them, and fails if one misses a target.
#include "tests/bench/harness.hpp"

#include <fmt/core.h>

#include <map>

int main(int argc, char** argv) try {
    using namespace batchnet::bench;
    const std::map<std::string, void (*)()> all{
        {"amounts", amountTables},   {"automata", automataTables}, {"comparing", comparingSpeed},
        {"editor", editorSpeed},     {"hybrid", hybridTables},     {"replanning", replanningSpeed},
        {"networks", networkTables}, {"rules", ruleSpeed},         {"searches", searchTables},
        {"states", stateSpaceSpeed}, {"tables", tableSpeed}};
    const Arguments named(argv + 1, argv + argc);
    for (const std::string& name : named) {
        if (!all.contains(name)) {
            throw std::runtime_error("There is no benchmark " + name + "; see docs/benchmarks.md.");
        }
    }
    for (const auto& [name, run] : all) {
        if (named.empty() || std::ranges::count(named, name) > 0) {
            fmt::print("\n## {}\n\n", name);
            run();
        }
    }
    fmt::print("\nTargets missed: {}\n", missedCount());
    return missedCount() == 0 ? 0 : 1;
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
}
