// The command `robustness`, and what `compare` does with `--scenarios`.
#include "app/batchnet_commands.hpp"

#include "app/batchnet_watch.hpp"
#include "core/io/comparison_file.hpp"
#include "core/io/files.hpp"
#include "core/io/robustness_reports.hpp"
#include "core/io/scenarios.hpp"
#include "core/io/schedule_check.hpp"
#include "core/io/text_table.hpp"
#include "core/io/working_schedule.hpp"

#include <algorithm>

namespace batchnet::cli {

Exit robustness(const Flags& flags) {
    Problems problems;
    const RobustnessOptions options = robustnessOptionsOf(flags, problems);
    std::string bytes;
    attempt(problems, [&] { bytes = readScheduleFile(flags.schedule); });
    const Model model = openModel(flags, std::move(problems));
    if (std::string why = whyNoRobustness(model); !why.empty()) {
        throw InputError(Problem{.file = flags.file, .cause = std::move(why)});
    }
    const Plant& plant = *model.plant();
    const CheckReport read = checkSchedule(plant, bytes, flags.schedule, model.options().monitors);
    if (!read.passed()) {
        throw InputError(Problem{.file = flags.schedule,
                                 .cause = "The schedule does not fit the plant: " +
                                          read.findings.front().message,
                                 .remedy = "`batchnet check` names all that is wrong with it."});
    }
    report(read.warnings);
    const Robustness study = robustnessOf(model, read.schedule, options, Watch(false).stop());
    print(flags.json ? robustnessJson(plant, study) : robustnessText(plant, study));
    return Exit::Done;
}

Exit scenarios(const Flags& flags) {
    Problems problems;
    std::vector<const Method*> named = methodsOf(flags, problems);
    RunOptions options = runOptionsOf(flags, problems);
    if (named.size() > 1 || !flags.sweeps.empty() || !flags.keep.empty() || !flags.rules.empty() ||
        flags.differ || flags.seeds || flags.scenario) {
        problems.push_back(
            {.cause = "--scenarios runs one method on the plant and all its scenarios.",
             .remedy = "Give at most one --method, and none of --scenario, --rule, "
                       "--seeds, --differ, --sweep and --keep."});
    }
    if (flags.output) {
        attempt(problems, [&] { requireComparisonPath(*flags.output); });
    }
    const std::optional<Source> source = open(flags, problems);
    const Model model = settledModel(flags, source, problems);
    options.objective = objectiveOf(flags, options, model);
    named.push_back(&methods().front());

    std::vector<ScenarioRow> rows;
    {
        Watch watch(flags.progress);
        options.stop = watch.stop();
        rows = compareScenarios(*source, model.options(), *named.front(), options,
                                [&](const ScenarioRow& row) {
                                    watch.show(printable(row.name) + " has been scheduled");
                                });
    }
    Problems unwritten;
    if (flags.output) {
        attempt(unwritten, [&] { writeScenarios(rows, *flags.output); });
    }
    print(flags.json ? scenariosJson(rows) : scenariosText(rows));
    settle(unwritten);
    return std::ranges::any_of(rows, [](const ScenarioRow& row) { return row.result->found(); })
               ? Exit::Done
               : failed(flags, "No schedule: " + rows.front().result->reason);
}

} // namespace batchnet::cli
