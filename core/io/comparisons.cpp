#include "core/io/comparisons.hpp"

#include "core/base/text.hpp"
#include "core/io/hybrid_check.hpp"
#include "core/io/input.hpp"
#include "core/io/json_reports.hpp"
#include "core/io/schedule_check.hpp"
#include "core/methods/certify.hpp"
#include "core/methods/certify_hybrid.hpp"
#include "core/net/unfolding.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace batchnet {
namespace {

void requirePassed(const CheckReport& report) {
    if (!report.passed()) {
        throw InputError(Problem{.cause = report.findings.front().message});
    }
}

Result restored(const Model& model, const KeptResult& kept, Objective objective) {
    if (isHybrid(model)) {
        HybridCheck check = checkHybridPlan(model, kept.schedule, {});
        requirePassed(check.report);
        return certifyHybrid(model, std::move(check.plan));
    }
    if (model.plant() == nullptr) {
        CheckReport report = checkSchedule(*model.net(), kept.schedule, {});
        requirePassed(report);
        Result result = certify(model, objective, std::move(report.firings));
        if (model.unfolding() != nullptr) { // `run` folds what any method returns.
            result.firings = model.unfolding()->unfolded(std::move(result.firings));
        }
        return result;
    }
    CheckReport report = checkSchedule(*model.plant(), kept.schedule, {}, model.options().monitors);
    requirePassed(report);
    Result result = certify(model, objective, std::move(report.schedule));
    if (model.net() != nullptr && hasGoal(*model.net())) {
        result.firings = checkSchedule(*model.net(), kept.schedule, {}).firings;
    }
    return result;
}

/// The first of the schedule's own scores that is no longer what it was.
const MeasureInfo* changedMeasure(const Scores& before, const Scores& now) {
    for (const auto& [measure, value] : before) {
        const auto today = now.find(measure);
        if (measure != Measure::RunTime && today != now.end() &&
            std::abs(today->second - value) > 1e-9 * std::abs(value)) {
            return &infoOf(measure);
        }
    }
    return nullptr;
}

} // namespace

void Comparisons::keep(KeptResult result) {
    if (const auto same = std::ranges::find(results, result.name, &KeptResult::name);
        same != results.end()) {
        *same = std::move(result);
    } else {
        results.push_back(std::move(result));
    }
}

Lineup methodsOf(std::span<const UserRule> rules, Problems& problems) {
    Lineup lineup;
    for (std::size_t i = 0; i < rules.size(); ++i) {
        Problems faults;
        attempt(faults, [&] { lineup.push_back(methodOf(rules[i], rules.first(i))); });
        for (Problem& fault : faults) {
            if (!rules[i].name.empty()) {
                fault.cause = fmt::format("Rule {}: {}", inQuotes(rules[i].name), fault.cause);
            }
            problems.push_back(std::move(fault));
        }
    }
    return lineup;
}

KeptResult keptOf(const Model& model, const Compared& row, std::string name) {
    KeptResult kept{std::move(name), row.result->method, row.seed, row.scores,
                    std::string(trim(bareScheduleJson(model, *row.result)))};
    kept.scores.erase(Measure::Gap);
    return kept;
}

Compared recheck(const Model& model, const KeptResult& kept, Objective objective) {
    // As a method, the schedule gets its bound and its status as any other does.
    const Method method{.name = kept.method,
                        .solve = [&](const Request&) { return restored(model, kept, objective); },
                        .misfit = [](const Model&) { return std::nullopt; }};
    Problems problems;
    Result result;
    attempt(problems, [&] { result = run(model, method, {.objective = objective}); });
    if (!result.found()) {
        return outdated(kept, objective,
                        "The schedule no longer fits: " +
                            (problems.empty() ? result.reason : problems.front().cause));
    }
    const auto seconds = kept.scores.find(Measure::RunTime);
    result.elapsed = Seconds(seconds != kept.scores.end() ? seconds->second : 0);
    result.milestones.clear();
    Compared row = comparedOf(model, kept.name, std::move(result));
    row.seed = kept.seed;
    if (const MeasureInfo* changed = changedMeasure(kept.scores, row.scores)) {
        row.outOfDate = fmt::format(
            "The plant has changed. The schedule still fits, with new figures: {} was {:.6g}.",
            changed->key, kept.scores.at(changed->measure));
    }
    return row;
}

Result carriedOver(const Model& before, const Result& earlier, const Model& now, Result fresh) {
    const KeptResult kept{.method = earlier.method, .schedule = bareScheduleJson(before, earlier)};
    Result carried = *recheck(now, kept, fresh.objective).result;
    const bool fits = carried.found() && (now.net() == nullptr || !carried.firings.empty());
    if (!fits || (fresh.found() && isBetter(fresh.objective, fresh.value, carried.value))) {
        return fresh;
    }
    carried.foundBy = earlier.foundBy;
    return carried;
}

Compared outdated(const KeptResult& kept, Objective objective, std::string reason) {
    return {.name = kept.name,
            .result = std::make_shared<const Result>(
                Result{.method = kept.method, .objective = objective, .reason = reason}),
            .seed = kept.seed,
            .scores = kept.scores,
            .outOfDate = std::move(reason)};
}

} // namespace batchnet
