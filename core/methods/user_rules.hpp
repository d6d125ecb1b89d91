// Rules that users write as expressions, and the methods that they make.
#pragma once

#include "core/methods/registry.hpp"
#include "core/schedulers/rules.hpp"

#include <memory>
#include <span>
#include <string>
#include <string_view>

namespace batchnet {

struct UserRule {
    std::string name; ///< Empty for a rule that goes by its expression.
    std::string expression;

    bool operator==(const UserRule&) const = default;
};

/// Reads `EXPRESSION` or `NAME=EXPRESSION`.
UserRule userRuleOf(std::string_view text);
/// What tables and menus call it. An expression that spells a method's name gets brackets.
std::string nameOf(const UserRule& rule);

/// Throws `InputError` for a faulty expression, or a name that a method or one of the `others` has.
std::shared_ptr<const Method> methodOf(const UserRule& rule, std::span<const UserRule> others = {});

/// The rule of a method, be it built in or a user's; null for any other method.
const Rule* ruleOf(const Method& method);

} // namespace batchnet
