// The graph searches, beside Tables 2 to 5 and 7 of Zhou et al.
#include "tests/bench/harness.hpp"

#include <fmt/core.h>

namespace batchnet::bench {
namespace {

Arguments operator+(Arguments first, const Arguments& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

Arguments chemical(int k) {
    return {"plants/chemical", fmt::format("--order=A={}", k), fmt::format("--order=B={}", k)};
}

Arguments flowShop(int jobs) {
    Arguments plant{"plants/flow-shop-5"};
    for (int job = jobs + 1; job <= 5; ++job) {
        plant.push_back(fmt::format("--order=O{}=0", job));
    }
    return plant;
}

Measurement schedule(const Arguments& plant, const char* method, const Arguments& flags = {}) {
    Measurement run = measure(Arguments{"schedule", "--method", method} + plant + flags);
    if (run.output.at("found_by") != method) {
        throw std::runtime_error(fmt::format("{} found no schedule of its own.", method));
    }
    return run;
}

double valueOf(const Measurement& run) {
    return run.output.at("value");
}

std::string cellOf(const Measurement& run) {
    return fmt::format("{} / {} / {:.2f}", valueOf(run), run.output.at("states_expanded").dump(),
                       run.seconds);
}

std::string proofOf(const Measurement& run, double optimum) {
    return cellOf(run) + mark(run.output.at("status") == "optimal" && valueOf(run) == optimum &&
                              run.seconds <= 2);
}

/// Compared with `right`, unless that is empty.
std::string countsOf(const Arguments& plant, const std::string& right,
                     const char* monitors = "held") {
    const Arguments command{"analyse", "--durations=enabling", "--timed-states", "--monitors",
                            monitors};
    const nlohmann::json output = measure(command + plant, 1).output;
    const std::string counts =
        output.at("markings").dump() + " / " + output.at("timed_states").dump();
    return counts + mark(right.empty() || counts == right);
}

void printTable2() {
    fmt::print("Table 2\n\n| k | Published graph | Self-loops | Algorithm 4 | Published Dijkstra | "
               "`dijkstra` |\n|---|---|---|---|---|---|\n");
    for (const auto& [k, graph, right, published] :
         {std::tuple{1, "36 / 86", "36 / 86", "220 in < 1 s"},
          {2, "441 / 4689", "225 / 1551", "370 in 120 s"},
          {3, "3839 / > 15000", "576 / 5007", "not found"}}) {
        fmt::print("| {} | {} | {} | {} | {} | {} |\n", k, graph,
                   countsOf(chemical(k), k < 3 ? graph : "", "self-loops"),
                   countsOf(chemical(k), right), published,
                   proofOf(schedule(chemical(k), "dijkstra"), 150 * k + 70));
    }
}

struct Published {
    int k = 0;
    int makespan = 0;
    int states = 0;
    const char* seconds = "";
};

/// Returns the seconds of the last row.
double printBeam(int table, const char* method, int width, const std::vector<Published>& rows) {
    fmt::print(
        "\nTable {0}: `{1}`, widths {2}\n\n| k | Optimum | Published | The paper's heuristic | "
        "Workload bound |\n|---|---|---|---|---|\n",
        table, method, width);
    const Arguments widths{fmt::format("--global-width={}", width),
                           fmt::format("--local-width={}", width)};
    double last = 0;
    for (const auto& [k, makespan, states, seconds] : rows) {
        const Measurement ours = schedule(chemical(k), method, widths);
        const bool met = table == 3 || (valueOf(ours) <= makespan && ours.seconds <= 1);
        fmt::print("| {} | {} | {} / {} / {} | {} | {}{} |\n", k, 150 * k + 70, makespan, states,
                   seconds,
                   cellOf(schedule(chemical(k), method, widths + Arguments{"--heuristic=paths"})),
                   cellOf(ours), mark(met));
        last = ours.seconds;
    }
    return last;
}

void printTable7() {
    fmt::print(
        "\nTable 7\n\n| Jobs | Published states | Our graph | Published Dijkstra, FBS, D-TERG | "
        "`dijkstra` | `fbs` | `dterg-fbs` |\n|---|---|---|---|---|---|---|\n");
    for (const auto& [jobs, states, right, published, optimum] :
         {std::tuple{2, "20", "16 / 20", "20, 20, 20", 20},
          {3, "158", "64 / 157", "26, 26, 26", 26},
          {4, "2484", "256 / 2422", "34, 53.2, 34", 34},
          {5, "> 15000", "1024 / 31079", "not found, 61.5, 42", 42}}) {
        const Arguments plant = flowShop(jobs);
        const Measurement beam = schedule(plant, "dterg-fbs");
        fmt::print("| {} | {} | {} | {} | {} | {} | {}{} |\n", jobs, states, countsOf(plant, right),
                   published, proofOf(schedule(plant, "dijkstra"), optimum),
                   cellOf(schedule(plant, "fbs")), cellOf(beam), mark(valueOf(beam) <= optimum));
    }
}

void printOtherPlants() {
    fmt::print("\n| Plant | `astar` |\n|---|---|\n");
    fmt::print("| chemical, k = 10 | {} |\n", proofOf(schedule(chemical(10), "astar"), 1570));
    fmt::print("| chemical, k = 200 | {} |\n", proofOf(schedule(chemical(200), "astar"), 30070));
    fmt::print("| dortmund | {} |\n", proofOf(schedule({"plants/dortmund"}, "astar"), 311));
    fmt::print("\n| Plant | `dterg-fbs` |\n|---|---|\n");
    for (const std::string name :
         {"dortmund", "dairy", "week-multiproduct", "week-multipurpose", "week-formula"}) {
        fmt::print("| {} | {} |\n", name, cellOf(schedule({"plants/" + name}, "dterg-fbs")));
    }
}

} // namespace

void searchTables() {
    fmt::print(
        "A graph is markings / timed states. A run is makespan / states expanded / seconds.\n\n");
    printTable2();
    printBeam(3, "fbs", 20,
              {{1, 220, 36, "< 1"},
               {2, 380, 214, "2"},
               {3, 520, 413, "4"},
               {5, 980, 789, "10"},
               {10, 1920, 1722, "21"},
               {20, 4290, 3595, "102"}});
    printBeam(4, "dterg-fbs", 20,
              {{1, 220, 86, "< 1"},
               {2, 370, 297, "2"},
               {3, 540, 476, "5"},
               {5, 880, 851, "12"},
               {10, 1670, 1759, "26"},
               {20, 3310, 3456, "107"}});
    const double at200 = printBeam(5, "dterg-fbs", 5,
                                   {{1, 220, 43, "< 1"},
                                    {5, 910, 231, "2"},
                                    {20, 3390, 920, "13"},
                                    {50, 8290, 2300, "57"},
                                    {100, 16500, 4817, "145"},
                                    {200, 32790, 9200, "466"}});
    const double tenfold =
        schedule(chemical(2000), "dterg-fbs", {"--global-width=5", "--local-width=5"}).seconds;
    const double ratio = tenfold / at200;
    fmt::print("\nk = 2000 takes {:.2f} s, {:.1f} times as long as k = 200 (15).{}\n", tenfold,
               ratio, mark(ratio <= 15));
    printTable7();
    printOtherPlants();
}

} // namespace batchnet::bench
