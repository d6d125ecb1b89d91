// The sugar mills of Gu, Bahri and Lee, and lines of eight pans over a long horizon.
#include "core/io/source.hpp"
#include "tests/bench/harness.hpp"
#include "tests/support/hybrid_nets.hpp"
#include "tests/support/scratch.hpp"

#include <fmt/core.h>

#include <array>

namespace batchnet::bench {
namespace {

Measurement planLine(const std::string& file, const char* method) {
    return measure({"schedule", file, "--method", method}, 1);
}

double throughputIn(const Measurement& run) {
    return run.output.at("value");
}

double shortfallIn(const Measurement& run) {
    return 100 * (1 - throughputIn(run) / run.output.at("upper_bound").get<double>());
}

std::string planFigures(const Measurement& run) {
    return fmt::format("{:.1f} / {} / {:.2f}", throughputIn(run),
                       run.output.at("rate_changes").get<int>(), run.seconds);
}

void printMills() {
    fmt::print("Throughput / changes of rate / seconds\n\n"
               "| Line | Target | regions | best | Upper bound |\n|---|---|---|---|---|\n");
    for (const auto& [name, target] :
         {std::pair{"sugar-mill-1", 114.0}, {"sugar-mill-2", 188.0}, {"two-tank-line", 0.0}}) {
        const std::string file = fmt::format("plants/{}.plant", name);
        const Measurement best = planLine(file, "best");
        fmt::print("| {} | {} | {} | {}{} | {:.1f} |\n", name,
                   target > 0 ? fmt::format("{}", target) : "",
                   planFigures(planLine(file, "regions")), planFigures(best),
                   mark(throughputIn(best) >= target && best.seconds <= 10),
                   best.output.at("upper_bound").get<double>());
    }
}

/// Together they make 20.7 in each unit of time.
std::string eightPans(const char* feed) {
    constexpr std::array pans{"8,3,5",   "10,4,6",   "10,3,5", "12,5,7",
                              "9,3.5,5", "11,4.5,6", "7,3,4",  "10,4,6"};
    std::string rows;
    for (std::size_t at = 0; at < pans.size(); ++at) {
        rows += fmt::format("Pan {},{},{},T\n", at + 1, pans[at], feed);
    }
    return rows;
}

void printEightPans() {
    struct Case {
        const char* name;
        const char* feed;
        const char* tanks;
        const char* stages;
    };
    fmt::print("\nEight pans over a horizon of 1,000\n\n"
               "| Line | regions | best | Upper bound | Gap |\n|---|---|---|---|---|\n");
    const test::Scratch scratch;
    for (const Case& each : {
             Case{"The outflow limits", "", "T,2,20,10\n", "Out,T,,2.5,10\n"},
             {"The pans limit", "", "T,2,20,18\n", "Out,T,,5,40\n"},
             {"Balanced", "", "T,2,30,20\n", "Out,T,,5,20\n"},
             {"Balanced, tank of 18", "", "T,2,20,18\n", "Out,T,,5,20\n"},
             {"Balanced, tank of 13", "", "T,2,15,15\n", "Out,T,,2.5,20\n"},
             {"Fed from a tank", "S", "S,2,40,30\nT,2,30,25\n", "In,,S,5,22\nOut,T,,5,20\n"},
         }) {
        const std::string file = scratch.path("pans.plant");
        writeSource(
            {.content = test::lineTables(eightPans(each.feed), each.tanks, each.stages, "1000")},
            file);
        const Measurement greedy = planLine(file, "regions");
        const Measurement best = planLine(file, "best");
        fmt::print("| {} | {}{} | {}{} | {:.1f} | {:.2f}%{} |\n", each.name, planFigures(greedy),
                   mark(greedy.seconds <= 1), planFigures(best), mark(best.seconds <= 10),
                   best.output.at("upper_bound").get<double>(), shortfallIn(best),
                   mark(shortfallIn(best) <= 3));
    }
}

} // namespace

void hybridTables() {
    printMills();
    printEightPans();
}

} // namespace batchnet::bench
