// How a variable transition's duration and weights run over its amounts, for a preview.
#pragma once

#include "core/net/net.hpp"

namespace batchnet {

struct AmountCurves {
    struct Curve {
        std::string name;           ///< `Duration`, `Takes feed` or `Gives syrup`.
        std::vector<double> values; ///< One for each of `amounts`.
    };

    std::vector<TokenCount> amounts; ///< The least, the greatest, and a few dozen between them.
    std::vector<Curve> curves;       ///< The duration, then each arc with an expression.
    std::string fault;               ///< Why there are no curves.
};

/// The transition must have an `Amount`. `also` is one more amount to evaluate, if it is allowed.
AmountCurves amountCurvesOf(const Net& net, TransitionId transition, TokenCount also = 0);

} // namespace batchnet
