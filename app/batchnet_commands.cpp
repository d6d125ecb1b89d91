#include "app/batchnet_commands.hpp"

#include "core/io/files.hpp"
#include "core/io/json_reports.hpp"
#include "core/io/result_file.hpp"
#include "core/io/text_reports.hpp"
#include "core/io/trace_file.hpp"
#include "core/methods/continuation.hpp"
#include "core/plant/validation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>

namespace batchnet::cli {
namespace {

void tell(std::string_view text) {
    std::fwrite(text.data(), 1, text.size(), stderr);
}

/// Throws if one of the problems is an error, and otherwise prints them.
void settle(const Problems& problems) {
    if (hasErrors(problems)) {
        throw InputError(problems);
    }
    report(problems);
}

/// Empty if the file cannot be read.
std::optional<Source> open(const Flags& flags, Problems& problems) {
    std::optional<Source> source;
    attempt(problems, [&] {
        source = readSource(flags.file);
        std::ranges::copy(source->warnings, std::back_inserter(problems));
        std::ranges::copy(applyOverrides(flags.overrides, *source), std::back_inserter(problems));
    });
    return source;
}

Trace beginningOf(const Flags& flags, const Model& model) {
    return readTrace(requireNet(model), readFile(*flags.after), *flags.after, true);
}

} // namespace

Exit failed(const Flags& flags, std::string reason) {
    report({{.file = flags.file, .cause = std::move(reason)}});
    return Exit::Failed;
}

Model openModel(const Flags& flags, Problems problems) {
    std::optional<Model> model;
    const BuildOptions options = buildOptionsOf(flags, problems);
    if (const std::optional<Source> source = open(flags, problems)) {
        attempt(problems, [&] { model = modelOf(*source, options, problems); });
    }
    settle(problems);
    return std::move(*model);
}

Exit schedule(const Flags& flags) {
    Problems problems;
    const std::vector<const Method*> named = methodsOf(flags, problems);
    RunOptions options = runOptionsOf(flags, problems);
    if (flags.output) {
        attempt(problems, [&] { requireResultPath(*flags.output); });
    }
    const Model model = openModel(flags, problems);

    const Method& method = named.empty() ? methods().front() : *named.front();
    if (!method.isRule) {
        options.progress = [&](const Result& better) { tell(progressText(model, better)); };
    }
    const Result result = flags.after ? runAfter(model, beginningOf(flags, model), method, options)
                                      : run(model, method, options);

    // The file comes first, since a closed pipe ends the program; its failure costs no result.
    Problems unwritten;
    if (flags.output && result.found()) {
        attempt(unwritten, [&] { writeResult(model, result, *flags.output); });
    }
    print(flags.json ? scheduleJson(model, result) : scheduleText(model, result));
    settle(unwritten);
    return result.found() ? Exit::Done : failed(flags, "No schedule: " + result.reason);
}

Exit compare(const Flags& flags) {
    Problems problems;
    std::vector<const Method*> others = methodsOf(flags, problems);
    std::erase_if(others, [](const Method* method) { return method->isRule; });
    const RunOptions options = runOptionsOf(flags, problems);
    const Model model = openModel(flags, problems);

    const std::vector<Result> results = batchnet::compare(model, others, options);
    print(flags.json ? comparisonJson(model, results) : comparisonText(model, results));
    return std::ranges::any_of(results, &Result::found)
               ? Exit::Done
               : failed(flags, "No method found a schedule: " + results.back().reason);
}

Exit check(const Flags& flags) {
    Problems problems;
    const std::optional<Source> source = open(flags, problems);
    std::optional<Plant> plant;
    if (const Tables* tables = source ? std::get_if<Tables>(&source->content) : nullptr) {
        attempt(problems, [&] { plant = validPlant(*tables, problems); });
    }
    const BuildOptions options = buildOptionsOf(flags, problems);
    std::optional<Model> model;
    if (source && std::holds_alternative<Net>(source->content)) {
        attempt(problems, [&] { model = modelOf(*source, options, problems); });
    }
    std::string bytes;
    attempt(problems, [&] { bytes = readFile(flags.schedule); });
    settle(problems);

    if (plant && isTrace(bytes, flags.schedule)) {
        model.emplace(*std::exchange(plant, std::nullopt), options);
    }
    const CheckReport verdict = plant
                                    ? checkSchedule(*plant, bytes, flags.schedule, options.monitors)
                                    : checkSchedule(requireNet(*model), bytes, flags.schedule);
    report(verdict.warnings);
    print(flags.json ? checkJson(verdict) : checkText(verdict));
    return verdict.passed() ? Exit::Done : Exit::Failed;
}

Exit convert(const Flags& flags) {
    Problems problems;
    const std::optional<Source> source = open(flags, problems);
    const BuildOptions options = buildOptionsOf(flags, problems);
    settle(problems);
    writeSource(*source, *flags.output, options);

    // An unfinished plant may be saved, but its user should know what it lacks.
    if (const auto* tables = std::get_if<Tables>(&source->content)) {
        Problems faults = validate(*tables).problems;
        for (Problem& fault : faults) {
            fault.severity = Severity::Warning;
        }
        report(faults);
    }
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
