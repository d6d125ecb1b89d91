// The dispatching rules: their makespans on the examples, and their speed on a month of work.
#include "core/schedulers/rules.hpp"
#include "tests/bench/harness.hpp"
#include "tests/support/plants.hpp"

#include <fmt/core.h>

namespace batchnet::bench {
namespace {

void printMakespans() {
    fmt::print("| Plant | Best rule | Makespan | Worst rule's | Target |\n|---|---|---|---|---|\n");
    for (const auto& [name, target] : {std::pair{"dortmund", 331.0},
                                       {"week-multiproduct", 1.4 * 945},
                                       {"week-multipurpose", 1.4 * 714},
                                       {"week-formula", 1.4 * 740}}) {
        const nlohmann::json results =
            measure({"compare", std::string("plants/") + name}, 1).output.at("results");
        const auto valueOf = [](const nlohmann::json& row) -> double { return row.at("value"); };
        const auto [best, worst] = std::ranges::minmax(results, {}, valueOf);
        fmt::print("| {} | {} | {}{} | {} | {:.0f} |\n", name, best.at("method").get<std::string>(),
                   valueOf(best), mark(valueOf(best) <= target), valueOf(worst), target);
    }
}

} // namespace

void ruleSpeed() {
    printMakespans();
    Arguments tenfold;
    for (const Order& order : test::casePlant("month-multiproduct").orders) {
        tenfold.push_back(fmt::format("--order={}={}", order.name, 10 * order.quantity));
    }
    fmt::print("\n| Rule | A month, s (0.5) | Ten times the batches, s | Ratio (15) | MB (200) |\n"
               "|---|---|---|---|---|\n");
    for (const Rule& rule : rules()) {
        Arguments command{"schedule", "tests/cases/month-multiproduct", "--method",
                          std::string(rule.name)};
        const Measurement month = measure(command);
        command.insert(command.end(), tenfold.begin(), tenfold.end());
        const Measurement large = measure(command);
        const double ratio = large.seconds / month.seconds;
        fmt::print("| {} | {:.3f}{} | {:.2f} | {:.1f}{} | {:.0f}{} |\n", rule.name, month.seconds,
                   mark(month.seconds <= 0.5), large.seconds, ratio, mark(ratio <= 15),
                   large.megabytes, mark(large.megabytes <= 200));
    }
}

} // namespace batchnet::bench
