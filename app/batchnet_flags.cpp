#include "app/batchnet_flags.hpp"

#include "core/base/text.hpp"
#include "core/io/comparisons.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <limits>

namespace batchnet::cli {
namespace {

/// Empty where the flag is absent, or where its value is no number from `low` to `high`.
template <typename Number>
std::optional<Number> numberOf(std::string_view flag, const std::optional<std::string>& text,
                               Number low, Number high, Problems& problems) {
    if (!text) {
        return std::nullopt;
    }
    Number value{};
    const char* last = text->data() + text->size();
    const auto [end, error] = std::from_chars(text->data(), last, value);
    if (error == std::errc() && end == last && value >= low && value <= high) {
        return value;
    }
    problems.push_back(
        {.cause = fmt::format("{} cannot be {}.", flag, inQuotes(*text)),
         .remedy = fmt::format("Give a {} from {} to {}.",
                               std::is_integral_v<Number> ? "whole number" : "number", low, high)});
    return std::nullopt;
}

/// `known` has the names in the order of the enumeration. Empty for an absent or unknown one.
template <typename Choice>
std::optional<Choice> choiceOf(std::string_view kind, const std::optional<std::string>& name,
                               const std::vector<std::string_view>& known, Problems& problems) {
    if (!name) {
        return std::nullopt;
    }
    const auto found = std::ranges::find(known, keywordOf(*name), keywordOf);
    if (found == known.end()) {
        problems.push_back(unknownName(kind, *name, known));
        return std::nullopt;
    }
    return static_cast<Choice>(found - known.begin());
}

} // namespace

BuildOptions buildOptionsOf(const Flags& flags, Problems& problems) {
    return {.simplify = !flags.noSimplify,
            .monitors = choiceOf<MonitorRule>("kind of monitors", flags.monitors,
                                              {"held", "self-loops"}, problems)
                            .value_or(MonitorRule::Held),
            .durations = choiceOf<DurationRule>(
                "kind of durations", flags.durations,
                {nameOf(DurationRule::Holding), nameOf(DurationRule::Enabling)}, problems)};
}

RunOptions runOptionsOf(const Flags& flags, Problems& problems) {
    RunOptions options;
    std::vector<std::string_view> names(allObjectives.size());
    std::ranges::transform(allObjectives, names.begin(),
                           [](Objective each) { return nameOf(each); });
    options.objective = choiceOf<Objective>("objective", flags.objective, names, problems)
                            .value_or(options.objective);
    for (const auto& entry : flags.methodOptions) {
        if (entry.second) {
            attempt(problems,
                    [&] { setOption(options, *findMethodOption(entry.first), *entry.second); });
        }
    }
    options.memoryLimit = numberOf("--memory-limit", flags.memoryLimit, 1, 1'000'000, problems)
                              .value_or(options.memoryLimit);
    if (const auto seconds = numberOf("--time-limit", flags.timeLimit, 0.001, 1e9, problems)) {
        options.timeLimit = Seconds(*seconds);
    }
    options.threads =
        numberOf("--threads", flags.threads, 1, 1024, problems).value_or(options.threads);
    options.seed = numberOf<std::uint64_t>("--seed", flags.seed, 0,
                                           std::numeric_limits<std::uint64_t>::max(), problems)
                       .value_or(options.seed);
    options.iterations =
        numberOf<std::uint64_t>("--iterations", flags.iterations, 1, 1'000'000'000'000, problems);
    if (options.iterations && !flags.timeLimit) {
        options.timeLimit = Seconds(1e9); // A limit would keep the run from repeating.
    }
    return options;
}

Objective objectiveOf(const Flags& flags, const RunOptions& options, const Model& model) {
    return flags.objective ? options.objective : objectivesOf(model).front();
}

RobustnessOptions robustnessOptionsOf(const Flags& flags, Problems& problems) {
    const RobustnessOptions usual;
    std::optional<std::string> percent = flags.spread;
    if (percent && percent->ends_with('%')) {
        percent->pop_back();
    }
    return {numberOf("--spread", percent, 0.0, 100.0, problems).value_or(usual.spread),
            numberOf("--runs", flags.runs, 1, RobustnessOptions::mostRuns, problems)
                .value_or(usual.runs),
            runOptionsOf(flags, problems).seed};
}

int seedsOf(const Flags& flags, Problems& problems) {
    return numberOf("--seeds", flags.seeds, 1, 10'000, problems).value_or(1);
}

void applyFitFlags(const FitFlags& flags, Metamodel& metamodel, Problems& problems) {
    const auto from = numberOf("--from", flags.from, 0.0, 1e15, problems);
    const auto to = numberOf("--to", flags.to, 0.0, 1e15, problems);
    metamodel.from = from ? from : metamodel.from;
    metamodel.to = to ? to : metamodel.to;
    metamodel.points = numberOf("--points", flags.points, 1, Metamodel::mostPoints, problems)
                           .value_or(metamodel.points);
    metamodel.degree = numberOf("--degree", flags.degree, 0, Metamodel::highestDegree, problems)
                           .value_or(metamodel.degree);
    metamodel.amountColumn = flags.amount.value_or(metamodel.amountColumn);
}

UserRule ruleOf(const std::string& text, const std::optional<Source>& source) {
    if (source && source->comparisons) {
        const std::vector<UserRule>& saved = source->comparisons->rules;
        if (const auto found = std::ranges::find(saved, text, &UserRule::name);
            found != saved.end() && !text.empty()) {
            return *found;
        }
    }
    return userRuleOf(text);
}

std::optional<Drawing> drawingOf(const Flags& flags, Problems& problems) {
    if (flags.dot && (flags.json || flags.conflicts || flags.timedStates || flags.states ||
                      flags.formulas || flags.reach || flags.structure || flags.matrices)) {
        problems.push_back({.cause = "--dot prints a drawing and nothing else.",
                            .remedy = "Leave out --json and the flags for other analyses."});
    }
    return choiceOf<Drawing>("drawing", flags.dot, {"diagram", "conflicts", "states"}, problems);
}

Picture pictureOf(const Flags& flags, Problems& problems) {
    const auto picture =
        choiceOf<Picture>("figure", flags.figure, {"net", "network", "automata"}, problems);
    if (flags.only && picture != Picture::Automata) {
        problems.push_back({.cause = "--only chooses among automata.",
                            .remedy = "Add --figure automata, or leave it out."});
    }
    return picture.value_or(Picture::Net);
}

std::vector<const Method*> methodsOf(const Flags& flags, Problems& problems) {
    std::vector<std::string_view> known;
    for (const Method& method : methods()) {
        known.emplace_back(method.name);
    }
    std::vector<const Method*> chosen;
    for (const std::string& name : flags.methods) {
        const Method* method = findMethod(foldCase(name));
        if (method == nullptr) {
            problems.push_back(unknownName("method", name, known));
        } else if (std::ranges::find(chosen, method) == chosen.end()) {
            chosen.push_back(method);
        }
    }
    return chosen;
}

} // namespace batchnet::cli
