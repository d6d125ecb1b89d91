// A small dynamic model that a user has typed, checked and put in the order of evaluation.
#pragma once

#include "core/base/expression.hpp"
#include "core/continuous/statements.hpp"
#include "core/net/net.hpp"

namespace batchnet {

/// Each variable has a slot for its value and, `names.size()` further on, one for that at time 0.
struct Equations {
    static constexpr std::size_t timeSlot = 0;
    static constexpr std::size_t amountSlot = 1;

    /// An expression with the slots that its names read.
    struct Term {
        Expression expression;
        std::vector<std::size_t> inputs;
        std::string subject; ///< For messages, such as `dx/dt`.
        Problem place;       ///< Only its line and column.
    };
    struct Assignment {
        std::size_t slot = 0;
        Term term;
    };
    struct Stop {
        StopKind kind = StopKind::Holds;
        Term subject;
        std::optional<Term> target;
    };

    std::vector<std::string> names;
    std::vector<Assignment> start;     ///< Initial values and relations, each after what it reads.
    std::vector<Assignment> relations; ///< Those of them that change over time.
    std::vector<Assignment> rates;     ///< One for each state.
    std::vector<Stop> stops;           ///< The first to be met ends a run.
    std::vector<Term> outputs;         ///< Named by their subjects. The first is the time.
    std::optional<Range> amounts;      ///< What the text suggests.
};

/// Throws `InputError` with the line and the column of each fault.
Equations equationsOf(std::string_view text);

/// The text with another value for a parameter, from a setting such as `alpha=3` or `x(0)=0.6`.
/// Throws `InputError` if the text has no such line.
std::string withParameter(std::string_view text, std::string_view setting);

} // namespace batchnet
