#include "core/schedulers/rules.hpp"

#include "core/base/expression.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace batchnet {
namespace {

/// The negated logarithm of the index, which unlike the index cannot underflow.
double apparentTardinessCost(const Candidate& c, const Contest& contest) {
    constexpr double slackScale = 2;
    return std::log(ratio(c.duration, c.weight)) +
           std::max(0.0, c.slack()) / (slackScale * std::max(1.0, contest.meanDuration)) +
           ratio(c.changeover, contest.meanChangeover);
}

std::vector<Rule> allRules() {
    constexpr bool inGrains = true;
    return {
        {.name = "random",
         .summary = "Any operation that can start, by the seed.",
         .priority = [](const Candidate&, const Contest& all) { return all.random.fraction(); },
         .isRandom = true},
        {"fifo", "First in, first out: the operation that has waited longest.", false,
         [](const Candidate& c, const Contest&) { return -c.waited; }, inGrains},
        {"spt", "Shortest processing time first.", false,
         [](const Candidate& c, const Contest&) { return c.duration; }, inGrains},
        {"lpt", "Longest processing time first.", false,
         [](const Candidate& c, const Contest&) { return -c.duration; }, inGrains},
        {"mwkr", "The batch with the most work remaining first.", false,
         [](const Candidate& c, const Contest&) { return -c.remaining; }, inGrains},
        {"edd", "Earliest due date first.", true,
         [](const Candidate& c, const Contest&) { return c.untilDue.value_or(0); }, inGrains},
        {"slack", "Least slack first: the time until due, less the work remaining.", true,
         [](const Candidate& c, const Contest&) { return c.slack(); }, inGrains},
        {"cr", "Least critical ratio first: the time until due, over the work remaining.", true,
         [](const Candidate& c, const Contest&) {
             return ratio(c.untilDue.value_or(0), c.remaining);
         }},
        {"wspt", "Shortest processing time for its order's weight first.", false,
         [](const Candidate& c, const Contest&) { return ratio(c.duration, c.weight); }, inGrains},
        {"atcs", "Apparent tardiness cost with setups: weighs wspt by slack and changeover.", true,
         apparentTardinessCost},
        {"least-changeover", "The operation that needs the shortest changeover first.", false,
         [](const Candidate& c, const Contest&) { return c.changeover; }, inGrains},
    };
}

/// Makes 0.3 / 3 tie with 0.1 / 1, as 3 / 3 does with 1 / 1.
void tieWithLeast(std::vector<Rank>& ranks) {
    constexpr double rounding = 1e-14;
    const double least = ranks.empty() ? 0 : std::ranges::min(ranks).priority;
    if (!std::isfinite(least)) {
        return;
    }
    for (Rank& each : ranks) {
        if (std::abs(each.priority - least) <= rounding * std::abs(least)) {
            each.priority = least;
        }
    }
}

} // namespace

std::span<const Rule> rules() {
    static const std::vector<Rule> all = allRules();
    return all;
}

Contest contestOf(std::span<const Candidate> candidates, Random& random, Time grain) {
    Contest contest{.random = random, .grain = grain};
    for (const Candidate& candidate : candidates) {
        contest.meanDuration += candidate.duration;
        contest.meanChangeover += candidate.changeover;
    }
    contest.meanDuration = ratio(contest.meanDuration, static_cast<double>(candidates.size()));
    contest.meanChangeover = ratio(contest.meanChangeover, static_cast<double>(candidates.size()));
    return contest;
}

void rank(const Rule& rule, std::span<const Candidate> candidates, Random& random,
          std::vector<Rank>& ranks, Time grain) {
    const Contest contest = contestOf(candidates, random, grain);
    ranks.clear();
    for (const Candidate& candidate : candidates) {
        const double priority = rule.priority(candidate, contest);
        ranks.push_back({rule.needsDueDate && !candidate.untilDue,
                         std::isnan(priority) ? std::numeric_limits<double>::infinity() : priority,
                         -candidate.waited, ranks.size()});
    }
    tieWithLeast(ranks);
}

} // namespace batchnet
