// Arithmetic that a user has written over named values, such as `duration / weight`.
#pragma once

#include "core/base/problem.hpp"

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace batchnet {

/// A fault at one place in an expression.
class ExpressionError : public InputError {
public:
    ExpressionError(Problem problem, std::size_t at, std::string what)
        : InputError(std::move(problem)), position(at), clause(std::move(what)) {}

    std::size_t position; ///< In bytes, from 0.
    std::string clause;   ///< Such as `this bracket is never closed`.
};

/// Cheap to copy, and safe to share between threads. Names are read in any case.
class Expression {
public:
    /// `names` are in lower case. Throws `InputError` with the position of the first fault.
    Expression(std::string_view text, std::span<const std::string_view> names);

    /// Whether the text mentions the name at that position among the `names`.
    bool uses(std::size_t name) const;

    /// Takes a value for each name. Dividing by 0 gives an infinity, and 0 by 0 gives 0. What has
    /// no value at all, such as the root of -1, gives NaN.
    double evaluate(std::span<const double> values) const;
    /// The same, but empty if it divides by 0 on the way.
    std::optional<double> evaluateStrictly(std::span<const double> values) const;

    /// The functions that a text may call, as `abs, ceil, ...`.
    static std::string functionNames();

private:
    class Program;
    std::shared_ptr<Program> program_;
};

/// Division as expressions and the dispatching rules do it.
double ratio(double dividend, double divisor);

} // namespace batchnet
