#include "app/batchnet_flags.hpp"

#include "core/base/text.hpp"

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

Objective objectiveOf(const std::string& name, Problems& problems) {
    const std::optional<Objective> objective = objectiveNamed(foldCase(name));
    if (!objective) {
        std::array<std::string_view, objectives.size()> known;
        std::ranges::transform(objectives, known.begin(), [](Objective o) { return nameOf(o); });
        problems.push_back(unknownName("objective", name, known));
    }
    return objective.value_or(Objective::Makespan);
}

} // namespace

RunOptions runOptionsOf(const Flags& flags, Problems& problems) {
    RunOptions options;
    if (flags.objective) {
        options.objective = objectiveOf(*flags.objective, problems);
    }
    if (const auto seconds = numberOf("--time-limit", flags.timeLimit, 0.001, 1e9, problems)) {
        options.timeLimit = Seconds(*seconds);
    }
    options.threads =
        numberOf("--threads", flags.threads, 1, 1024, problems).value_or(options.threads);
    options.seed = numberOf<std::uint64_t>("--seed", flags.seed, 0,
                                           std::numeric_limits<std::uint64_t>::max(), problems)
                       .value_or(options.seed);
    return options;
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

Problem unknownName(std::string_view kind, std::string_view name,
                    std::span<const std::string_view> known) {
    return {.cause = fmt::format("There is no {} called {}; the nearest is {}.", kind,
                                 inQuotes(name), inQuotes(*nearestName(name, known))),
            .remedy = fmt::format("Use one of {}.", join(known, ", "))};
}

} // namespace batchnet::cli
