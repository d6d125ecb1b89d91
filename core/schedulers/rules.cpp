#include "core/schedulers/rules.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

namespace batchnet {
namespace {

/// Dividing by 0 gives an infinity, and 0 by 0 gives 0.
double ratio(double a, double b) {
    if (b == 0) {
        return a == 0 ? 0 : std::copysign(std::numeric_limits<double>::infinity(), a);
    }
    return a / b;
}

double slackOf(const Candidate& c) {
    return c.untilDue ? *c.untilDue - c.remaining : 0;
}

/// The negated logarithm of the index, which unlike the index cannot underflow.
double apparentTardinessCost(const Candidate& c, const Contest& contest) {
    constexpr double slackScale = 2;
    return std::log(ratio(c.duration, c.weight)) +
           std::max(0.0, slackOf(c)) / (slackScale * std::max(1.0, contest.meanDuration)) +
           ratio(c.changeover, contest.meanChangeover);
}

constexpr std::array allRules{
    Rule{"random", "Any operation that can start, by the seed.", false,
         [](const Candidate&, const Contest& contest) { return contest.random.fraction(); }},
    Rule{"fifo", "First in, first out: the operation that has waited longest.", false,
         [](const Candidate& c, const Contest&) { return -c.waited; }},
    Rule{"spt", "Shortest processing time first.", false,
         [](const Candidate& c, const Contest&) { return c.duration; }},
    Rule{"lpt", "Longest processing time first.", false,
         [](const Candidate& c, const Contest&) { return -c.duration; }},
    Rule{"mwkr", "The batch with the most work remaining first.", false,
         [](const Candidate& c, const Contest&) { return -c.remaining; }},
    Rule{"edd", "Earliest due date first.", true,
         [](const Candidate& c, const Contest&) { return c.untilDue.value_or(0); }},
    Rule{"slack", "Least slack first: the time until due, less the work remaining.", true,
         [](const Candidate& c, const Contest&) { return slackOf(c); }},
    Rule{"cr", "Least critical ratio first: the time until due, over the work remaining.", true,
         [](const Candidate& c, const Contest&) {
             return ratio(c.untilDue.value_or(0), c.remaining);
         }},
    Rule{"wspt", "Shortest processing time for its order's weight first.", false,
         [](const Candidate& c, const Contest&) { return ratio(c.duration, c.weight); }},
    Rule{"atcs", "Apparent tardiness cost with setups: weighs wspt by slack and changeover.", true,
         apparentTardinessCost},
    Rule{"least-changeover", "The operation that needs the shortest changeover first.", false,
         [](const Candidate& c, const Contest&) { return c.changeover; }},
};

} // namespace

std::span<const Rule> rules() {
    return allRules;
}

void rank(const Rule& rule, std::span<const Candidate> candidates, Random& random,
          std::vector<Rank>& ranks) {
    Contest contest{.random = random};
    for (const Candidate& candidate : candidates) {
        contest.meanDuration += candidate.duration;
        contest.meanChangeover += candidate.changeover;
    }
    contest.meanDuration = ratio(contest.meanDuration, static_cast<double>(candidates.size()));
    contest.meanChangeover = ratio(contest.meanChangeover, static_cast<double>(candidates.size()));

    ranks.clear();
    for (const Candidate& candidate : candidates) {
        ranks.push_back({rule.needsDueDate && !candidate.untilDue,
                         rule.priority(candidate, contest), -candidate.waited, ranks.size()});
    }
}

} // namespace batchnet
