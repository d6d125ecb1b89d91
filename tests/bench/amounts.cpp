// The still, beside Tables IV to VI of Riera, Narciso and Benqlilou.
#include "tests/bench/harness.hpp"

#include <fmt/core.h>

#include <array>

namespace batchnet::bench {
namespace {

/// The published figures have one decimal.
constexpr double rounding = 0.05;
/// Table IV's times lie this far below what its printed coefficients give.
constexpr double misprint = 1 + rounding;

Measurement distil(std::string_view table, const char* method, Arguments flags = {}) {
    flags.insert(flags.begin(), {"schedule", fmt::format("plants/distillation-{}.plant", table),
                                 "--method", method, "--threads=2"});
    return measure(std::move(flags), 1);
}

double makespanIn(const Measurement& run) {
    return run.output.at("makespan");
}

std::string figuresIn(const Measurement& run) {
    return fmt::format("{:.1f}{}", makespanIn(run),
                       run.output.at("status") == "optimal" ? ", proved" : "");
}

double heatedIn(const Measurement& run) {
    double volume = 0;
    for (const nlohmann::json& firing : run.output.at("firings")) {
        const bool heats = firing.at("transition").get<std::string>().starts_with("heat");
        volume += heats ? firing.at("volume").get<double>() : 0;
    }
    return volume;
}

void printDefaults() {
    fmt::print("With default options: makespan / seconds\n\n"
               "| Table | Published | Target | best | astar | fbs | dterg-fbs | tree |\n"
               "|---|---|---|---|---|---|---|---|\n");
    for (const auto& [table, name, published, target] : {std::tuple{"iv", "IV", 12064.6, 12065.6},
                                                         {"v", "V", 41471.1, 37637.4},
                                                         {"vi", "VI", 27252.7, 20187.8}}) {
        fmt::print("| {} | {} | {} |", name, published, target);
        for (const std::string method : {"best", "astar", "fbs", "dterg-fbs", "tree"}) {
            const Measurement run = distil(table, method.c_str());
            const double wanted = method == "tree" ? std::max(published, target) : target;
            fmt::print(" {} / {:.1f}{} |", figuresIn(run), run.seconds,
                       mark(makespanIn(run) <= wanted + rounding));
        }
        fmt::print("\n");
    }
}

void printTableIv() {
    fmt::print("\nTable IV, by `--precision`: makespan / ml heated\n\n"
               "| Precision in ml | Published | tree | best |\n|---|---|---|---|\n");
    for (const auto& [precision, published, volume] : {std::tuple{100, 12064.6, 2600},
                                                       {200, 12064.6, 2600},
                                                       {500, 17020.6, 3000},
                                                       {900, 12366.8, 2700},
                                                       {1500, 17020.6, 3000},
                                                       {4500, 20735.5, 4500}}) {
        fmt::print("| {} | {} / {} |", precision, published, volume);
        for (const char* method : {"tree", "best"}) {
            const Measurement run =
                distil("iv", method, {fmt::format("--precision={}", precision)});
            fmt::print(" {} / {}{} |", figuresIn(run), heatedIn(run),
                       mark(makespanIn(run) <= published + misprint && heatedIn(run) == volume));
        }
        fmt::print("\n");
    }
}

void printTableV() {
    fmt::print("\nTable V, by `tree` with t = 8\n\n"
               "| Policy | Published, l = 8 | l = 8 | l = 2 |\n|---|---|---|---|\n");
    for (const auto& [policy, published] : {std::pair{"spare-large", 71918.0},
                                            {"spare-small", 41471.1},
                                            {"balanced", 41569.5},
                                            {"fast", 67344.1}}) {
        const Measurement run = distil("v", "tree", {"--policy", policy});
        fmt::print("| {} | {:.1f} | {}{} | {} |\n", policy, published, figuresIn(run),
                   mark(makespanIn(run) <= published),
                   figuresIn(distil("v", "tree", {"--policy", policy, "--depth=2"})));
    }
}

void printTableVi() {
    constexpr std::array depths{1, 5, 10, 15, 20};
    constexpr std::array<std::array<double, depths.size()>, 6> published{
        {{0, 52875.1, 52875.1, 40543.9, 52875.1},
         {0, 51407.3, 45168.2, 39608.4, 52875.1},
         {0, 50207.0, 40944.8, 39608.4, 52758.8},
         {0, 50207.0, 40944.8, 31342.1, 43564.8},
         {0, 50207.0, 27390.5, 31342.1, 43564.8},
         {0, 50207.0, 27252.7, 31342.1, 43564.8}}};
    fmt::print("\nTable VI, by `tree`: published / ours\n\n"
               "| t | l = 1 | 5 | 10 | 15 | 20 |\n|---|---|---|---|---|---|\n");
    int paths = 1;
    for (const auto& row : published) {
        fmt::print("| {} |", paths);
        for (std::size_t i = 0; i < depths.size(); ++i) {
            const double ours = makespanIn(distil(
                "vi", "tree",
                {fmt::format("--paths={}", paths), fmt::format("--depth={}", depths.at(i))}));
            const double theirs = row.at(i);
            fmt::print(" {} / {:.1f}{} |", theirs > 0 ? fmt::format("{:.1f}", theirs) : "none",
                       ours, mark(theirs == 0 || ours <= theirs));
        }
        fmt::print("\n");
        paths += 2;
    }
}

} // namespace

void amountTables() {
    printDefaults();
    printTableIv();
    printTableV();
    printTableVi();
}

} // namespace batchnet::bench
