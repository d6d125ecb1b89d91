#include "core/methods/user_rules.hpp"

#include "core/base/problem.hpp"
#include "core/base/text.hpp"
#include "core/methods/rule_methods.hpp"
#include "core/schedulers/attributes.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace batchnet {
namespace {

struct UserRuleSolver {
    Rule rule;
    Result operator()(const Request& request) const { return solveByRule(rule, request); }
};

Rule compile(const std::string& name, const std::string& expression) {
    try {
        return ruleOfExpression(name, expression);
    } catch (const InputError&) {
        const Method* method = findMethod(foldCase(trim(expression)));
        if (method == nullptr) {
            throw;
        }
        throw InputError(Problem{
            .cause = fmt::format("{} is a method, not an expression.", inQuotes(method->name)),
            .remedy = fmt::format("Choose it as the method, as with --method {}.", method->name)});
    }
}

} // namespace

UserRule userRuleOf(std::string_view text) {
    const std::size_t sign = text.find('=');
    const std::string name = tidy(text.substr(0, sign));
    // Neither `duration = 1` nor `due <= now` gives a rule a name.
    const bool isNamed = sign != std::string_view::npos && !name.empty() &&
                         !text.substr(sign).starts_with("==") &&
                         std::string_view("<>!").find(text[sign - 1]) == std::string_view::npos &&
                         std::ranges::count(attributes(), foldCase(name), &Attribute::name) == 0;
    return isNamed ? UserRule{name, std::string(trim(text.substr(sign + 1)))}
                   : UserRule{{}, std::string(trim(text))};
}

std::string nameOf(const UserRule& rule) {
    if (!rule.name.empty()) {
        return rule.name;
    }
    const std::string text = tidy(rule.expression);
    return findMethod(foldCase(text)) != nullptr ? "(" + text + ")" : text;
}

std::shared_ptr<const Method> methodOf(const UserRule& rule, std::span<const UserRule> others) {
    const std::string name = nameOf(rule);
    Rule compiled = compile(name, rule.expression);
    const bool isBuiltIn = findMethod(foldCase(name)) != nullptr;
    if (isBuiltIn ||
        std::ranges::any_of(others, [&](const UserRule& other) { return nameOf(other) == name; })) {
        throw InputError(
            Problem{.cause = fmt::format("There is already a {} called {}.",
                                         isBuiltIn ? "method" : "rule", inQuotes(name)),
                    .remedy = "Give the rule another name."});
    }
    Method method{.name = name, .summary = compiled.summary, .isRule = true};
    method.isRandom = compiled.isRandom;
    method.solve = UserRuleSolver{std::move(compiled)};
    return std::make_shared<const Method>(std::move(method));
}

const Rule* ruleOf(const Method& method) {
    if (const auto* solver = method.solve.target<UserRuleSolver>()) {
        return &solver->rule;
    }
    const auto found = std::ranges::find(rules(), method.name, &Rule::name);
    return found == rules().end() ? nullptr : &*found;
}

} // namespace batchnet
