// The timed automata, beside Table 1 of Subbiah et al.
#include "tests/bench/harness.hpp"
#include "tests/support/paths.hpp"

#include <fmt/core.h>

namespace batchnet::bench {
namespace {

/// A search that finds no schedule ends with the status 1, which is a result here.
Measurement searchAutomata(const std::string& plant, const std::string& flags, int runs) {
    const std::string command = fmt::format(
        R"("$0" schedule {} --method automata --time-limit 120 --json {}; test $? -le 1)", plant,
        flags);
    const Timing timing = timeOf({"sh", "-c", command, (test::programDir() / "batchnet").string()},
                                 test::sourceDir().string(), runs);
    return {timing.seconds, timing.megabytes, nlohmann::json::parse(timing.output)};
}

std::string findCell(const nlohmann::json& find) {
    return find.is_null()
               ? "none"
               : fmt::format("{} after {}", find.at("value").dump(), find.at("nodes").dump());
}

void printReductions() {
    struct Row {
        const char* name;
        const char* flags;
        const char* published;
        double leastCut = 0;
    };
    fmt::print("| Reductions | Published nodes / best | Nodes | Cut | s | First | Best | Status |\n"
               "|---|---|---|---|---|---|---|---|\n");
    double plainNodes = 0;
    for (const Row& row : {
             Row{"Immediate traces alone", "--bound off --immediate on --sleep-sets off",
                 "493167 / 98"},
             Row{"Ordinary non-laziness", "--bound off --non-laziness ordinary --sleep-sets off",
                 "37483 / 98"},
             Row{"Normal sleep sets", "--bound off --immediate on", ""},
             Row{"Strict sleep sets", "--bound off --immediate on --sleep-sets strict",
                 "13374 / 128"},
             Row{"Ordinary non-laziness, normal sleep sets", "--bound off --non-laziness ordinary",
                 "28583 / 98", 10},
             Row{"Strict non-laziness", "--bound off --non-laziness strict --sleep-sets off",
                 "none"},
             Row{"Zones alone", "--bound off --sleep-sets off", ""},
             Row{"Zones, normal sleep sets", "--bound off", ""},
             Row{"Zones, normal sleep sets, bound (the default)", "", ""},
         }) {
        const nlohmann::json output =
            searchAutomata("plants/dortmund-network", row.flags, 1).output;
        const nlohmann::json& report = output.at("automata");
        const double nodes = report.at("nodes");
        plainNodes = plainNodes > 0 ? plainNodes : nodes;
        const bool isMet = report.at("finished") == true &&
                           (row.leastCut == 0 ||
                            (plainNodes >= row.leastCut * nodes && !report.at("best").is_null()));
        fmt::print("| {} | {} | {} | {:.1f}{}{} | {:.2f} | {} | {} | {} |\n", row.name,
                   row.published, nodes, plainNodes / nodes,
                   row.leastCut > 0 ? fmt::format(" ({})", row.leastCut) : "", mark(isMet),
                   report.at("seconds").get<double>(), findCell(report.at("first")),
                   findCell(report.at("best")), output.at("status").get<std::string>());
    }
    fmt::print(
        "\nThe cut is against the first row. Immediate traces, and so non-laziness, are unsafe "
        "on this plant: only a row that says optimal has a proof.\n");
}

void printProofs() {
    fmt::print("\n| Plant | Proved | Nodes | s (5) | MB (500) |\n|---|---|---|---|---|\n");
    for (const auto& [plant, optimum] : {std::pair("plants/dortmund-zero-wait", 139.0),
                                         {"plants/dortmund-network", 139},
                                         {"plants/idle-pays", 12},
                                         {"plants/swap-trap", 12},
                                         {"tests/cases/flow-shop-4-uis", 34},
                                         {"plants/flow-shop-4-nis", 34.8},
                                         {"tests/cases/flow-shop-4-zw", 36}}) {
        const Measurement run = searchAutomata(plant, "", 5);
        const nlohmann::json& output = run.output;
        fmt::print("| {} | {}{} | {} | {:.2f}{} | {:.0f}{} |\n",
                   std::filesystem::path(plant).filename().string(), output.at("value").dump(),
                   mark(output.at("status") == "optimal" && output.at("value") == optimum &&
                        output.at("found_by") == "automata"),
                   output.at("states_expanded").dump(), run.seconds, mark(run.seconds <= 5),
                   run.megabytes, mark(run.megabytes <= 500));
    }
}

} // namespace

void automataTables() {
    printReductions();
    printProofs();
}

} // namespace batchnet::bench
