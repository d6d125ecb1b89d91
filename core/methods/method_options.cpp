#include "core/methods/method_options.hpp"

#include "core/base/problem.hpp"
#include "core/base/text.hpp"
#include "core/methods/automata_method.hpp"
#include "core/methods/tree_method.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

namespace batchnet {
namespace {

using OptionKind = MethodOption::Kind;

std::vector<MethodOption> allOptions() {
    return {
        {"global-width", "The states that a beam keeps at each depth", "20"},
        {"local-width", "The successors that a beam keeps of each state", "20"},
        {.name = "heuristic",
         .help = "A beam's estimate: the workload bound, or the paper's paths to the goal",
         .fallback = "workload",
         .kind = OptionKind::Choice,
         .choices = {"workload", "paths"}},
        {.name = "paths",
         .help = "The paths that the tree keeps when it prunes, t",
         .fallback = "8",
         .most = 10'000},
        {.name = "depth",
         .help = "The firings that the tree adds before it prunes, l",
         .fallback = "8",
         .most = 10'000},
        {.name = "policy",
         .help = "The net's named set of weights by which the tree prunes, if not the places' own",
         .kind = OptionKind::Name,
         .names = policyNames},
        {.name = "weights",
         .help = "Other weights for some places in the tree, such as 'stock=1, boiler=2.5'",
         .kind = OptionKind::Name},
    };
}

/// The value of a number, or the position of a choice.
int numberIn(const MethodOption& option, std::string_view text) {
    if (option.kind == OptionKind::Choice) {
        const auto found = std::ranges::find(option.choices, keywordOf(text), keywordOf);
        if (found == option.choices.end()) {
            throw InputError(unknownName(option.name, text, option.choices));
        }
        return static_cast<int>(found - option.choices.begin());
    }
    int value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || end != text.data() + text.size() || value < option.least ||
        value > option.most) {
        throw InputError(
            Problem{.cause = fmt::format("--{} cannot be {}.", option.name, inQuotes(text)),
                    .remedy = fmt::format("Give a whole number from {} to {}.", option.least,
                                          option.most)});
    }
    return value;
}

std::string textOf(const MethodOption& option, int number) {
    return option.kind == OptionKind::Choice ? std::string(option.choices.at(number))
                                             : std::to_string(number);
}

} // namespace

std::span<const MethodOption> methodOptions() {
    static const std::vector<MethodOption> all = [] {
        std::vector<MethodOption> options = allOptions();
        std::ranges::move(automataOptions(), std::back_inserter(options));
        return options;
    }();
    return all;
}

const MethodOption* findMethodOption(std::string_view name) {
    const auto found = std::ranges::find(methodOptions(), name, &MethodOption::name);
    return found == methodOptions().end() ? nullptr : &*found;
}

void setOption(RunOptions& options, const MethodOption& option, std::string_view text) {
    if (option.kind == OptionKind::Name) {
        options.settings[std::string(option.name)] = text;
        return;
    }
    const int number = numberIn(option, text);
    if (option.name == "global-width") {
        options.globalWidth = number;
    } else if (option.name == "local-width") {
        options.localWidth = number;
    } else if (option.name == "heuristic") {
        options.heuristic = static_cast<Heuristic>(number);
    } else {
        options.settings[std::string(option.name)] = textOf(option, number);
    }
}

std::string optionText(const RunOptions& options, std::string_view name) {
    const MethodOption& option = *findMethodOption(name);
    if (name == "global-width" || name == "local-width") {
        return textOf(option, name == "global-width" ? options.globalWidth : options.localWidth);
    }
    if (name == "heuristic") {
        return textOf(option, static_cast<int>(options.heuristic));
    }
    const auto given = options.settings.find(name);
    return given != options.settings.end() ? given->second : std::string(option.fallback);
}

int optionNumber(const RunOptions& options, std::string_view name) {
    return numberIn(*findMethodOption(name), optionText(options, name));
}

Problem unknownName(std::string_view kind, std::string_view name,
                    std::span<const std::string_view> known) {
    return {.cause = fmt::format("There is no {} called {}; the nearest is {}.", kind,
                                 inQuotes(name), inQuotes(*nearestName(name, known))),
            .remedy = fmt::format("Use one of {}.", join(known, ", "))};
}

} // namespace batchnet
