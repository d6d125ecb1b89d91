// The command `compare` with `--sweep`.
#include "app/batchnet_commands.hpp"

#include "app/batchnet_watch.hpp"
#include "core/io/report_formats.hpp"
#include "core/io/sweep_reports.hpp"
#include "core/io/text_table.hpp"

#include <fmt/core.h>

namespace batchnet::cli {

Exit sweep(const Flags& flags) {
    Problems problems;
    const std::vector<const Method*> named = methodsOf(flags, problems);
    RunOptions options = runOptionsOf(flags, problems);
    if (named.size() > 1 || !flags.rules.empty() || !flags.keep.empty() || flags.differ ||
        flags.seeds) {
        problems.push_back({.cause = "--sweep runs one method, and nothing beside it.",
                            .remedy = "Give one --method, and leave out --rule, --seeds, --differ "
                                      "and --keep."});
    }
    if (flags.output) {
        attempt(problems, [&] { requireTableOrPlotPath(*flags.output); });
    }
    const Model model = openModel(flags, std::exchange(problems, {}));
    const Method& method = named.empty() ? methods().front() : *named.front();
    std::vector<SweepAxis> axes;
    for (const std::string_view text : flags.sweeps) {
        const std::size_t sign = std::min(text.find('='), text.size());
        attempt(problems, [&] {
            axes.push_back(sweepAxisOf(method, model, text.substr(0, sign),
                                       text.substr(std::min(sign + 1, text.size()))));
            if (axes.back().name == "iterations" && !flags.timeLimit) {
                options.timeLimit = Seconds(1e9); // As for --iterations.
            }
        });
    }
    settle(problems);

    Sweep table = plannedSweep(method, objectiveOf(flags, options, model), std::move(axes));
    {
        Watch watch(flags.progress);
        options.stop = watch.stop();
        runSweep(table, model, method, options, [&](std::size_t position, const SweepCell& cell) {
            watch.show(
                printable(fmt::format("{}: {}", table.settingsAt(position), cellText(cell))));
        });
    }
    Problems unwritten;
    if (flags.output && table.best()) {
        attempt(unwritten, [&] { writeSweep(table, *flags.output); });
    }
    print(flags.json ? sweepJson(table) : sweepText(table));
    settle(unwritten);
    return table.best() ? Exit::Done
                        : failed(flags, "No run found a schedule: " + table.cells.back().note());
}

} // namespace batchnet::cli
