// What a user's rule may know of an operation, and the rule that an expression over that makes.
#pragma once

#include "core/schedulers/rules.hpp"

#include <span>
#include <string>
#include <string_view>

namespace batchnet {

struct Attribute {
    std::string_view name;
    std::string_view summary;
    /// Times are in the plant's unit.
    double (*valueOf)(const Candidate&, const Contest&) = nullptr;
    bool isShown = true; ///< Among a candidate's figures, where a decision is explained.
    bool needsDueDate = false;
};

std::span<const Attribute> attributes();

/// The least value goes first. Throws `InputError` for a faulty expression.
Rule ruleOfExpression(std::string name, std::string_view expression);

} // namespace batchnet
