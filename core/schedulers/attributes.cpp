#include "core/schedulers/attributes.hpp"

#include "core/base/expression.hpp"
#include "core/base/text.hpp"

#include <algorithm>
#include <array>

namespace batchnet {
namespace {

constexpr auto allAttributes = std::to_array<Attribute>({
    {"duration", "How long the operation takes on the unit that it would get.",
     [](const Candidate& c, const Contest& all) { return all.inUnits(c.duration); }},
    {"changeover", "The changeovers that starting it now would need.",
     [](const Candidate& c, const Contest& all) { return all.inUnits(c.changeover); }},
    {"remaining", "The work that its batch has left, its own included.",
     [](const Candidate& c, const Contest& all) { return all.inUnits(c.remaining); }},
    {"operations_left", "The operations that its batch has left, itself included.",
     [](const Candidate& c, const Contest&) { return c.operationsLeft; }},
    {"waited", "How long it has been ready.",
     [](const Candidate& c, const Contest& all) { return all.inUnits(c.waited); }},
    {"due", "Its order's due date.",
     [](const Candidate& c, const Contest& all) {
         return all.inUnits(c.now + c.untilDue.value_or(0));
     },
     true, true},
    {"slack", "The time until due, less the work remaining.",
     [](const Candidate& c, const Contest& all) { return all.inUnits(c.slack()); }, true, true},
    {"has_due", "1 if its order has a due date, otherwise 0.",
     [](const Candidate& c, const Contest&) { return c.untilDue ? 1.0 : 0.0; }, false},
    {"weight", "Its order's weight.", [](const Candidate& c, const Contest&) { return c.weight; }},
    {"quantity", "The number of batches in its order.",
     [](const Candidate& c, const Contest&) { return c.quantity; }},
    {"release", "Its order's release.",
     [](const Candidate& c, const Contest& all) { return all.inUnits(c.release); }},
    {"now", "The time of the decision.",
     [](const Candidate& c, const Contest& all) { return all.inUnits(c.now); }, false},
    {"mean_duration", "The mean duration of all that could start now.",
     [](const Candidate&, const Contest& all) { return all.inUnits(all.meanDuration); }, false},
    {"mean_changeover", "Their mean changeover.",
     [](const Candidate&, const Contest& all) { return all.inUnits(all.meanChangeover); }, false},
    {"random", "A number from 0 to 1, drawn by the seed.",
     [](const Candidate&, const Contest& all) { return all.random.fraction(); }, false},
});

} // namespace

std::span<const Attribute> attributes() {
    return allAttributes;
}

Rule ruleOfExpression(std::string name, std::string_view expression) {
    std::array<std::string_view, allAttributes.size()> names;
    std::ranges::transform(allAttributes, names.begin(), &Attribute::name);
    const Expression compiled(expression, names);
    const auto uses = [&](std::string_view wanted) {
        return compiled.uses(std::ranges::find(names, wanted) - names.begin());
    };

    Rule rule{std::move(name), "The least " + tidy(expression) + " first."};
    std::vector<std::size_t> used;
    for (std::size_t i = 0; i < allAttributes.size(); ++i) {
        if (compiled.uses(i)) {
            used.push_back(i);
            // A rule that asks whether there is a due date decides for itself what to do without.
            rule.needsDueDate |= allAttributes[i].needsDueDate && !uses("has_due");
        }
    }
    rule.isRandom = uses("random");
    rule.countsOperations = uses("operations_left");
    rule.priority = [compiled, used](const Candidate& candidate, const Contest& contest) {
        std::array<double, allAttributes.size()> values{};
        for (const std::size_t i : used) {
            values[i] = allAttributes[i].valueOf(candidate, contest);
        }
        return compiled.evaluate(values);
    };
    return rule;
}

} // namespace batchnet
