#include "app/batchnet_commands.hpp"

#include "app/batchnet_watch.hpp"
#include "core/io/comparisons.hpp"
#include "core/io/diagram_pictures.hpp"
#include "core/io/export_warnings.hpp"
#include "core/io/files.hpp"
#include "core/io/hybrid_check.hpp"
#include "core/io/import_preview.hpp"
#include "core/io/json_reports.hpp"
#include "core/io/scenarios.hpp"
#include "core/io/table_workbook.hpp"
#include "core/io/text_reports.hpp"
#include "core/io/trace_file.hpp"
#include "core/io/working_schedule.hpp"
#include "core/methods/certify_hybrid.hpp"
#include "core/methods/continuation.hpp"
#include "core/methods/infeasibility.hpp"
#include "core/methods/model_automata.hpp"
#include "core/methods/replanning.hpp"
#include "core/plant/time_cells.hpp"
#include "ui/handout/handout_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <cstdio>

namespace batchnet::cli {
namespace {

void tell(std::string_view text) {
    std::fwrite(text.data(), 1, text.size(), stderr);
}

Trace beginningOf(const Flags& flags, const Model& model) {
    if (isHybrid(model)) {
        throw InputError(
            Problem{.cause = "A hybrid net is planned from time 0, and not after a game.",
                    .remedy = "Leave out --after, and set the initial levels instead."});
    }
    return readTrace(requireNet(model), readFile(*flags.after), *flags.after, true);
}

Baseline baselineOf(const Flags& flags, const Model& model) {
    if (model.plant() == nullptr) {
        return {};
    }
    Baseline baseline = batchnet::baselineOf(*model.plant(), readWorkingSchedule(*flags.from));
    try {
        baseline.now =
            flags.now ? std::optional(momentIn(*model.plant(), *flags.now)) : baseline.now;
    } catch (const BadCell& bad) {
        throw InputError(Problem{.cause = "--now: " + bad.cause, .remedy = bad.remedy});
    }
    if (flags.now && baseline.now < Time()) {
        throw InputError(Problem{.cause = "--now: That is before the plant's start.",
                                 .remedy = "Give a later time."});
    }
    return baseline;
}

/// Leaves out what differs between two runs that are meant to repeat byte for byte.
void dropRunTimes(Result& result) {
    if (!result.milestones.empty()) {
        result.milestones = {
            {Seconds(std::nan("")), result.value, result.lowerBound, result.upperBound}};
    }
}

} // namespace

void settle(const Problems& problems) {
    if (hasErrors(problems)) {
        throw InputError(problems);
    }
    report(problems);
}

std::optional<Source> open(const Flags& flags, Problems& problems) {
    std::optional<Source> source;
    const Mapping mapping = parseMapping(flags.tables, flags.columns, problems);
    attempt(problems, [&] {
        source = readSource(flags.file, mapping);
        std::ranges::copy(source->warnings, std::back_inserter(problems));
        if (flags.scenario) {
            applyScenario(*flags.scenario, *source);
        }
        std::ranges::copy(applyOverrides(flags.overrides, *source), std::back_inserter(problems));
    });
    const Tables* tables = source ? std::get_if<Tables>(&source->content) : nullptr;
    if (!source || (tables != nullptr && lacksRequired(*tables))) {
        std::ranges::copy(mappingHints(flags.file, mapping), std::back_inserter(problems));
    }
    return source;
}

Exit failed(const Flags& flags, std::string reason) {
    report({{.file = flags.file, .cause = std::move(reason)}});
    return Exit::Failed;
}

Model openModel(const Flags& flags, Problems problems) {
    const std::optional<Source> source = open(flags, problems);
    return settledModel(flags, source, std::move(problems));
}

Model settledModel(const Flags& flags, const std::optional<Source>& source, Problems problems) {
    std::optional<Model> model;
    const BuildOptions options = buildOptionsOf(flags, problems);
    if (source) {
        const std::size_t before = problems.size();
        attempt(problems, [&] { model = modelOf(*source, options, problems); });
        if (std::holds_alternative<Net>(source->content)) {
            for (Problem& problem : std::span(problems).subspan(before)) {
                problem.file = flags.file;
            }
        }
    }
    settle(problems);
    return std::move(*model);
}

Exit schedule(const Flags& flags) {
    Problems problems;
    std::vector<const Method*> named = methodsOf(flags, problems);
    RunOptions options = runOptionsOf(flags, problems);
    if (flags.output) {
        attempt(problems, [&] { ui::requireHandoutPath(*flags.output); });
    }
    const std::optional<Source> source = open(flags, problems);
    Lineup own;
    if (!flags.rules.empty()) {
        own = batchnet::methodsOf(std::array{ruleOf(flags.rules.front(), source)}, problems);
        if (!flags.methods.empty()) {
            problems.push_back({.cause = "--rule and --method each say how to schedule.",
                                .remedy = "Give one of them, or use `batchnet compare`."});
        }
    }
    if (flags.now && !flags.from) {
        problems.push_back(
            {.cause = "--now needs a schedule to go on from.", .remedy = "Add --from SCHEDULE."});
    }
    if (flags.from && flags.after) {
        problems.push_back({.cause = "--from and --after each say what to go on from.",
                            .remedy = "Give one of them."});
    }
    const Model model = settledModel(flags, source, problems);
    options.objective = objectiveOf(flags, options, model);

    named.push_back(own.empty() ? &methods().front() : own.front().get());
    const Method& method = *named.front();
    Result result;
    {
        Watch watch(flags.progress);
        options.stop = watch.stop();
        options.progress = [&](const Result& better) { watch.show(progressText(model, better)); };
        result = flags.from    ? replan(model, baselineOf(flags, model), method, options)
                 : flags.after ? runAfter(model, beginningOf(flags, model), method, options)
                               : withConflict(model, run(model, method, options), options);
    }
    if (method.isRule || options.iterations) {
        dropRunTimes(result);
    }

    // The file comes first, since a closed pipe ends the program; its failure costs no result.
    Problems unwritten;
    if (flags.output && result.found()) {
        attempt(unwritten, [&] { ui::writeHandout(model, result, source->name, *flags.output); });
    }
    print(flags.json ? scheduleJson(model, result) : scheduleText(model, result));
    settle(unwritten);
    return result.found() ? Exit::Done : failed(flags, "No schedule: " + result.reason);
}

Exit check(const Flags& flags) {
    Problems problems;
    const std::optional<Source> source = open(flags, problems);
    std::optional<Plant> plant;
    const Tables* tables = source ? std::get_if<Tables>(&source->content) : nullptr;
    const bool hasRecipes = tables != nullptr && kindOf(*tables) == PlantKind::Recipes;
    if (hasRecipes) {
        attempt(problems, [&] { plant = validPlant(*tables, problems); });
    }
    const BuildOptions options = buildOptionsOf(flags, problems);
    std::optional<Model> model;
    if (source && !hasRecipes) {
        attempt(problems, [&] { model = modelOf(*source, options, problems); });
    }
    std::string bytes;
    attempt(problems, [&] { bytes = readScheduleFile(flags.schedule); });
    settle(problems);

    if (plant && isTrace(bytes, flags.schedule)) {
        model.emplace(*std::exchange(plant, std::nullopt), options);
    }
    const CheckReport verdict =
        plant              ? checkSchedule(*plant, bytes, flags.schedule, options.monitors)
        : isHybrid(*model) ? checkHybridPlan(*model, bytes, flags.schedule).report
        : model->network() != nullptr ? checkNetworkSchedule(*model, bytes, flags.schedule)
                                      : checkSchedule(requireNet(*model), bytes, flags.schedule);
    report(verdict.warnings);
    print(flags.json ? checkJson(verdict) : checkText(verdict));
    return verdict.passed() ? Exit::Done : Exit::Failed;
}

Exit convert(const Flags& flags) {
    Problems problems;
    const std::optional<Source> source = open(flags, problems);
    const BuildOptions options = buildOptionsOf(flags, problems);
    const Picture picture = pictureOf(flags, problems);
    settle(problems);
    if (picture == Picture::Network) {
        writeNetworkPicture(*source, *flags.output);
    } else if (picture == Picture::Automata) {
        const ModelAutomata translated(modelOf(*source, options, problems));
        writeAutomataPicture(translated.system(), flags.only.value_or(""), source->name,
                             *flags.output);
    } else {
        writeSource(*source, *flags.output, options);
        report(exportWarnings(*source, *flags.output));
    }

    // An unfinished plant may be saved, but its user should know what it lacks.
    if (const auto* tables = std::get_if<Tables>(&source->content)) {
        Problems faults = problemsIn(*tables);
        for (Problem& fault : faults) {
            fault.severity = Severity::Warning;
        }
        report(faults);
    }
    return Exit::Done;
}

Exit makeTemplate(const Flags& flags) {
    writeTemplate(flags.file);
    return Exit::Done;
}

void print(std::string_view text) {
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() ||
        std::fflush(stdout) != 0) {
        throw InputError(Problem{.cause = fmt::format("Standard output cannot be written: {}.",
                                                      std::generic_category().message(errno)),
                                 .remedy = "Send it somewhere else, or make room."});
    }
}

void report(const Problems& problems) {
    tell(problemsText(problems));
}

} // namespace batchnet::cli
