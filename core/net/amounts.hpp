// Transitions whose duration and arc weights depend on the amount that a firing takes.
#pragma once

#include "core/net/net.hpp"

#include <memory>
#include <span>

namespace batchnet {

/// `n` is the amount in tokens, `size` the volume of a token, and `V` their product. They are given
/// in lower case, and read in any.
std::span<const std::string_view> amountNames();

struct ExpressionFault {
    std::size_t position = 0; ///< In bytes, from 0; the text's length if it ends too soon.
    std::string cause;        ///< A sentence, which repeats neither the text nor the position.
    std::string remedy;
};

/// Why the text is no expression over those names; empty if it is one.
std::optional<ExpressionFault> faultIn(std::string_view text,
                                       std::span<const std::string_view> names = amountNames());
/// Two indented lines: the text, or its part near the position, and a caret under that position.
std::string withCaret(std::string_view text, std::size_t position);

/// The most amounts that a net's transitions may have between them.
inline constexpr TokenCount mostAmounts = 50'000;
/// Throws `InputError` past that limit. `whose` opens the sentence, as in `'heat' has`.
void requireFewAmounts(TokenCount count, std::string_view whose);

/// How many amounts there are to choose from; 0 if the bounds or the step make no sense.
TokenCount choiceCount(const Amount& amount);
bool allows(const Amount& amount, TokenCount count);
/// Why the transition cannot fire with that amount, as a clause that follows its name.
std::optional<std::string> amountFault(const Net& net, Occurrence occurrence);

/// What a firing with one amount does.
struct Evaluation {
    Time duration; ///< Rounded to six decimals.
    /// The transition's arcs in the net's order, with their weights and without expressions or
    /// bends. A weight may be 0: such an arc moves nothing, or always inhibits.
    std::vector<Arc> arcs;
};

/// Evaluates any transition, for many amounts. Its `InputError`s name the transition, the arc and
/// the amount. `net` must outlive it.
class AmountEvaluator {
public:
    /// Throws for an expression that does not parse, with a caret, and for bounds without sense.
    AmountEvaluator(const Net& net, TransitionId transition);

    /// Throws for a division by zero, and for a value that is negative, too large or no number.
    Evaluation at(TokenCount amount) const;

private:
    struct Parsed;
    std::shared_ptr<const Parsed> parsed_;
};

/// Throws as `AmountEvaluator` does unless every amount of the transition can be evaluated.
void checkAmounts(const Net& net, TransitionId transition);

/// The volume of that many tokens as a number, such as `2600`.
std::string volumeFigure(const Net& net, TokenCount amount);
/// `2600 ml`; `26` where a token has size 1 and no unit.
std::string volumeText(const Net& net, TokenCount amount);
/// For a bar: the transition's caption or else its name, as in `0.7 to 0.6: 2600 ml`.
std::string captionOf(const Net& net, const Firing& firing);
/// `heat(26)`, or only the name of a transition without an `Amount`.
std::string nameOf(const Net& net, Occurrence occurrence);

/// A sentence for each transition that these firings use outside its `Amount::fitted`.
std::vector<std::string> fitWarnings(const Net& net, std::span<const Firing> firings);

} // namespace batchnet
