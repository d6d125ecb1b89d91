#include "core/schedule/checking/choices.hpp"

#include <boost/pending/disjoint_sets.hpp>

#include <algorithm>
#include <set>

namespace batchnet::checking {

std::size_t Choices::add(std::span<const Demands* const> units) {
    Choice& choice = choices_.emplace_back(Choice{units});
    if (choice.units.size() == 1) {
        choice.pick = 0;
    }
    return choices_.size() - 1;
}

void Choices::require(Indices choices, Test test) {
    std::erase_if(choices, [&](std::size_t choice) { return !isFree(choice); });
    for (const std::size_t choice : choices) {
        choices_[choice].rules.push_back(rules_.size());
    }
    rules_.push_back({std::move(choices), std::move(test)});
}

std::span<const Demands* const> Choices::possible(std::size_t choice) const {
    const auto& [units, pick, rules] = choices_[choice];
    return pick ? units.subspan(*pick, 1) : units;
}

const Demands* Choices::picked(std::size_t choice) const {
    return choices_[choice].pick ? possible(choice).front() : nullptr;
}

Choices::Outcome Choices::solve(Effort& effort) {
    Outcome outcome;
    for (std::size_t rule = 0; rule < rules_.size(); ++rule) {
        if (rules_[rule].choices.empty() && !rules_[rule].test(*this)) {
            outcome.brokenRules.push_back(rule);
        }
    }
    const auto settled = [&](std::size_t i) { return choices_[i].pick && !ruleAgainst(i); };
    for (const Indices& group : linkedGroups()) {
        if (std::ranges::all_of(group, settled)) {
            continue;
        }
        std::vector<std::optional<std::size_t>> before;
        for (const std::size_t choice : group) {
            before.push_back(std::exchange(choices_[choice].pick, std::nullopt));
        }
        if (const std::optional<std::size_t> broken = search(group, effort)) {
            outcome.brokenRules.push_back(*broken);
            for (std::size_t i = 0; i < group.size(); ++i) {
                choices_[group[i]].pick = before[i];
            }
        } else {
            outcome.changed = true;
        }
    }
    return outcome;
}

std::vector<Indices> Choices::linkedGroups() const {
    boost::disjoint_sets_with_storage<> sets(choices_.size());
    for (const Rule& rule : rules_) {
        for (const std::size_t choice : rule.choices) {
            sets.union_set(choice, rule.choices.front());
        }
    }
    std::vector<Indices> groups(choices_.size());
    for (std::size_t choice = 0; choice < choices_.size(); ++choice) {
        if (isFree(choice)) {
            groups[sets.find_set(choice)].push_back(choice);
        }
    }
    std::erase(groups, Indices());
    return groups;
}

std::optional<std::size_t> Choices::ruleAgainst(std::size_t choice) const {
    for (const std::size_t rule : choices_[choice].rules) {
        if (!rules_[rule].test(*this)) {
            return rule;
        }
    }
    return std::nullopt;
}

/// Conflict-directed backjumping: from a dead end, it returns to the latest choice that had a part
/// in it. The result is the rule that failed last, if there is no solution.
std::optional<std::size_t> Choices::search(const Indices& group, Effort& effort) {
    constexpr std::size_t costOfACulprit = 10;
    std::vector<std::set<std::size_t>> culprits(group.size());
    std::optional<std::size_t> failed;
    for (std::size_t depth = 0; depth < group.size();) {
        Choice& choice = choices_[group[depth]];
        choice.pick = choice.pick ? *choice.pick + 1 : 0;
        if (*choice.pick < choice.units.size()) {
            if (const std::optional<std::size_t> rule = ruleAgainst(group[depth])) {
                failed = rule;
                culprits[depth].insert(rules_[*rule].choices.begin(), rules_[*rule].choices.end());
            } else {
                ++depth;
            }
            continue;
        }
        std::set<std::size_t> earlier(culprits[depth].begin(),
                                      culprits[depth].lower_bound(group[depth]));
        if (earlier.empty() || !effort.spend(costOfACulprit * culprits[depth].size())) {
            return failed;
        }
        for (; group[depth] != *earlier.rbegin(); --depth) {
            effort.spend(costOfACulprit * choices_[group[depth]].rules.size());
            choices_[group[depth]].pick.reset();
            culprits[depth].clear();
        }
        culprits[depth].merge(earlier);
    }
    return std::nullopt;
}

} // namespace batchnet::checking
