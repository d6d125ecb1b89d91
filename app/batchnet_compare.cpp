// The command `compare`.
#include "app/batchnet_commands.hpp"

#include "app/batchnet_watch.hpp"
#include "core/base/text.hpp"
#include "core/io/comparison_file.hpp"
#include "core/io/comparisons.hpp"
#include "core/io/endings.hpp"
#include "core/io/json_reports.hpp"
#include "core/io/text_reports.hpp"

#include <algorithm>

namespace batchnet::cli {
namespace {

/// The file's own rules, and then those of the flags, which replace any of the same name.
Comparisons comparisonsOf(const Flags& flags, const std::optional<Source>& source) {
    Comparisons all = source && source->comparisons ? *source->comparisons : Comparisons();
    std::vector<UserRule> added;
    for (const std::string& text : flags.rules) {
        const UserRule rule = ruleOf(text, source);
        std::erase_if(all.rules, [&](const UserRule& own) { return nameOf(own) == nameOf(rule); });
        if (std::ranges::count(added, rule) == 0) {
            added.push_back(rule);
        }
    }
    all.rules.insert(all.rules.end(), added.begin(), added.end());
    return all;
}

/// Null, with a problem, for an unknown name.
const Method* memberNamed(const Lineup& lineup, std::string_view name, bool onlyRules,
                          Problems& problems) {
    std::vector<std::string_view> known;
    for (const auto& method : lineup) {
        if (method->isRule || !onlyRules) {
            if (method->name == name || method->name == foldCase(name)) {
                return method.get();
            }
            known.emplace_back(method->name);
        }
    }
    problems.push_back(
        known.empty()
            ? Problem{.cause = "No rule suits this model.", .remedy = "Leave out --differ."}
            : unknownName(onlyRules ? "rule" : "compared method", name, known));
    return nullptr;
}

/// The two rules of `--differ`. A comma in brackets is part of an expression.
std::vector<const Method*> rivalsOf(std::string_view text, const Lineup& lineup,
                                    Problems& problems) {
    int depth = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        depth += (text[i] == '(' ? 1 : 0) - (text[i] == ')' ? 1 : 0);
        if (text[i] == ',' && depth == 0) {
            return {memberNamed(lineup, tidy(text.substr(0, i)), true, problems),
                    memberNamed(lineup, tidy(text.substr(i + 1)), true, problems)};
        }
    }
    problems.push_back({.cause = "--differ cannot be " + inQuotes(text) + ".",
                        .remedy = "Name two rules, as in --differ spt,lpt."});
    return {};
}

/// The methods of `--keep`, each with the name for its result.
std::vector<std::pair<const Method*, std::string>>
keepingsOf(const Flags& flags, const Lineup& lineup, Problems& problems) {
    std::vector<std::pair<const Method*, std::string>> keepings;
    for (const std::string& text : flags.keep) {
        const UserRule named = userRuleOf(text);
        const std::string method = tidy(named.expression);
        keepings.emplace_back(memberNamed(lineup, method, false, problems),
                              named.name.empty() ? method : named.name);
    }
    return keepings;
}

/// The runs come before the kept results.
const Compared& rowOf(const Comparison& rows, const Method& method) {
    return *std::ranges::find(rows, method.name, &Compared::name);
}

} // namespace

Exit compare(const Flags& flags) {
    if (flags.scenarios) {
        return scenarios(flags);
    }
    if (!flags.sweeps.empty()) {
        return sweep(flags);
    }
    Problems problems;
    const std::vector<const Method*> others = methodsOf(flags, problems);
    RunOptions options = runOptionsOf(flags, problems);
    const int seeds = seedsOf(flags, problems);
    const bool savesDocument = flags.output && endingOf(*flags.output) == ".plant";
    if (flags.output) {
        attempt(problems,
                [&] { (savesDocument ? requireWritable : requireComparisonPath)(*flags.output); });
    }
    if (!flags.keep.empty() && !savesDocument) {
        problems.push_back({.cause = "--keep saves a result in a document, but none is named.",
                            .remedy = "Add -o with a name that ends in .plant."});
    }
    std::optional<Source> source = open(flags, problems);
    Comparisons saved = comparisonsOf(flags, source);
    Lineup lineup = lineupOf(batchnet::methodsOf(saved.rules, problems), others);
    const BuildOptions building = buildOptionsOf(flags, problems);
    std::optional<Model> opened;
    if (source) {
        attempt(problems, [&] {
            lineup = suitedTo(opened.emplace(modelOf(*source, building, problems)), lineup);
        });
    }
    const auto rivals =
        flags.differ ? rivalsOf(*flags.differ, lineup, problems) : std::vector<const Method*>();
    const auto keepings = keepingsOf(flags, lineup, problems);
    settle(problems);
    const Model& model = *opened;
    options.objective = objectiveOf(flags, options, model);

    Comparison rows;
    {
        Watch watch(flags.progress);
        options.stop = watch.stop();
        rows = compareMethods(model, lineup, seeds, options, [&](const Compared& row) {
            watch.show(progressText(model, *row.result));
        });
    }
    const std::string reason = rows.back().result->reason;
    const bool found = bestOf(rows) != nullptr;
    for (const KeptResult& kept : saved.results) {
        rows.push_back(recheck(model, kept, options.objective));
    }
    shareBound(rows);

    // Neither of the two failures below costs the table.
    Problems late;
    std::optional<std::optional<Difference>> difference;
    if (found && !rivals.empty()) {
        const auto sideOf = [&](const Method* method) {
            return SeededRule{*batchnet::ruleOf(*method), rowOf(rows, *method).seed};
        };
        attempt(late, [&] {
            difference.emplace(firstDifference(model, sideOf(rivals[0]), sideOf(rivals[1]),
                                               Budget(4 * options.timeLimit)));
        });
    }
    if (found && savesDocument) {
        for (const auto& [method, name] : keepings) {
            if (const Compared& row = rowOf(rows, *method); row.result->found()) {
                saved.keep(keptOf(model, row, name));
            } else {
                late.push_back({.cause = inQuotes(row.name) + " has no schedule to keep."});
            }
        }
        source->comparisons = std::make_shared<const Comparisons>(std::move(saved));
        attempt(late, [&] { writeSource(*source, *flags.output, model.options()); });
    } else if (found && flags.output) {
        attempt(late, [&] { writeComparison(model, rows, *flags.output); });
    }

    if (flags.json) {
        print(difference
                  ? comparisonJson(model, rows, {{"difference", differenceJson(*difference)}})
                  : comparisonJson(model, rows));
    } else {
        print(comparisonText(model, rows) + (difference ? differenceText(model, *difference) : ""));
    }
    settle(late);
    return found ? Exit::Done : failed(flags, "No method found a schedule: " + reason);
}

} // namespace batchnet::cli
