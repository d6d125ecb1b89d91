// The lines of a dynamic model's text, each sorted by what it says and cut into its parts.
#pragma once

#include "core/base/problem.hpp"

#include <string_view>
#include <vector>

namespace batchnet {

/// How a stop's subject is held against its target.
enum class StopKind { Holds, FallsBy, RisesBy, ChangesBy, FallsTo, RisesTo, Reaches };

/// Its parts are views into the model's text.
struct Statement {
    enum class Kind {
        Relation, ///< `name = first`
        Rate,     ///< `dname/dt = first` or `name' = first`
        Initial,  ///< `name(0) = first`
        Output,   ///< `output name = first`
        Stop,     ///< `stop when first`, or as in `stop when first falls by second`
        Amounts,  ///< `amount from first to second`
    };

    Kind kind = Kind::Relation;
    std::string_view name; ///< For the last two kinds, the line's first word.
    std::string_view first;
    std::string_view second;
    StopKind stop = StopKind::Holds;
};

/// Throws `InputError` with a problem for each line that is none of these.
std::vector<Statement> statementsOf(std::string_view text);

/// The names in an expression, in order, as views into it.
std::vector<std::string_view> namesIn(std::string_view expression);

/// A problem with the line and the column, in characters, at which `place` starts in `text`.
Problem faultAt(std::string_view text, std::string_view place, std::string cause,
                std::string remedy);

} // namespace batchnet
