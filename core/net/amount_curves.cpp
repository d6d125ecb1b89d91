#include "core/net/amount_curves.hpp"

#include "core/base/problem.hpp"
#include "core/net/amounts.hpp"

#include <algorithm>
#include <array>
#include <set>

namespace batchnet {

AmountCurves amountCurvesOf(const Net& net, TransitionId transition, TokenCount also) try {
    constexpr TokenCount gaps = 48;
    constexpr std::array verbs{"Takes ", "Gives ", "Blocked by "};
    const AmountEvaluator evaluator(net, transition);
    const Amount& amount = *net.transitions[transition].amount;
    std::set<TokenCount> amounts{allows(amount, also) ? also : amount.least};
    for (TokenCount i = 0; i <= gaps; ++i) {
        amounts.insert(amount.least + (choiceCount(amount) - 1) * i / gaps * amount.step);
    }
    AmountCurves result{{amounts.begin(), amounts.end()}, {{"Duration"}}};
    std::vector<bool> varies;
    for (const Arc& arc : net.arcs) {
        if (arc.transition == transition && varies.emplace_back(!arc.expression.empty())) {
            result.curves.push_back({verbs.at(indexOf(arc.kind)) + net.places[arc.place].name});
        }
    }
    for (const TokenCount each : amounts) {
        const Evaluation evaluation = evaluator.at(each);
        auto curve = result.curves.begin();
        curve->values.push_back(evaluation.duration.toDouble());
        for (std::size_t i = 0; i < varies.size(); ++i) {
            if (varies[i]) {
                (++curve)->values.push_back(static_cast<double>(evaluation.arcs[i].weight));
            }
        }
    }
    return result;
} catch (const InputError& error) {
    return {.fault = error.problems().front().cause};
}

} // namespace batchnet
