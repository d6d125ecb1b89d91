#include "core/net/amounts.hpp"

#include "core/base/expression.hpp"
#include "core/base/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

namespace batchnet {
namespace {

bool continuesCharacter(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

std::string volumeIn(const Net& net, double volume) {
    return fmt::format("{:.12g}{}{}", volume, net.tokenUnit.empty() ? "" : " ", net.tokenUnit);
}

std::string subjectOf(const Net& net, const Arc& arc) {
    const std::string& place = net.places[arc.place].name;
    const std::string& transition = net.transitions[arc.transition].name;
    const bool leaves = arc.kind == ArcKind::Output;
    return fmt::format("The weight of the {}arc from '{}' to '{}'",
                       arc.kind == ArcKind::Inhibitor ? "inhibitor " : "",
                       leaves ? transition : place, leaves ? place : transition);
}

/// An expression, and the words for it in a message.
class AmountFormula {
public:
    AmountFormula(const Net& net, std::string subject, const std::string& text)
        : net_(&net), subject_(std::move(subject)), text_(text), expression_(parse()) {}

    /// From 0 to `most`.
    double at(TokenCount amount, double most) const {
        const auto n = static_cast<double>(amount);
        const std::optional<double> value =
            expression_.evaluateStrictly(std::array{n, n * net_->tokenSize, net_->tokenSize});
        const char* remedy = "Correct the expression, or leave that amount out of the bounds.";
        std::string fault;
        if (!value) {
            fault = "divides by zero";
        } else if (std::isnan(*value)) {
            fault = "is not a number";
        } else if (*value < -roundingError) {
            fault = fmt::format("is negative, {:.6g},", *value);
            remedy = "Leave that amount out of the bounds, or write max(0, ...) around it.";
        } else if (*value > most) {
            fault = fmt::format("passes the limit of {:.0f}", most);
        } else {
            return std::max(0.0, *value);
        }
        const std::string volume = volumeText(*net_, amount);
        throw InputError(Problem{
            .cause =
                fmt::format("{}, {}, {} at n = {}{}.", subject_, inQuotes(text_), fault, amount,
                            volume == std::to_string(amount) ? "" : " (" + volume + ")"),
            .remedy = remedy});
    }

    static constexpr double roundingError = 1e-9;

private:
    Expression parse() const {
        if (const std::optional<ExpressionFault> fault = faultIn(text_)) {
            throw InputError(
                Problem{.cause = fmt::format("{} cannot be read. {}", subject_, fault->cause),
                        .remedy = fault->remedy + "\n" + withCaret(text_, fault->position)});
        }
        return {text_, amountNames()};
    }

    const Net* net_;
    std::string subject_;
    std::string text_;
    Expression expression_;
};

/// 0.29 * 100 is a little less than 29 in binary.
TokenCount roundedDown(double value) {
    return static_cast<TokenCount>(value * (1 + 1e-14) + AmountFormula::roundingError);
}

Time toSixDecimals(double value) {
    constexpr std::int64_t millionths = 1'000'000;
    const double whole = std::floor(value);
    return Time::units(static_cast<std::int64_t>(whole)) +
           Time::fromTicks(Time::ticksPerUnit / millionths) *
               std::llround((value - whole) * millionths);
}

} // namespace

std::span<const std::string_view> amountNames() {
    static constexpr std::array<std::string_view, 3> names{"n", "v", "size"};
    return names;
}

std::optional<ExpressionFault> faultIn(std::string_view text,
                                       std::span<const std::string_view> names) {
    try {
        const Expression expression(text, names);
        return std::nullopt;
    } catch (const ExpressionError& error) {
        std::string cause = error.clause + ".";
        if (cause.front() >= 'a' && cause.front() <= 'z') {
            cause.front() = static_cast<char>(cause.front() - 'a' + 'A');
        }
        return ExpressionFault{error.position, cause, error.problems().front().remedy};
    } catch (const InputError& error) {
        return ExpressionFault{0, error.problems().front().cause, error.problems().front().remedy};
    }
}

std::string withCaret(std::string_view text, std::size_t position) {
    constexpr std::size_t before = 60;
    constexpr std::size_t after = 30;
    position = std::min(position, text.size());
    std::size_t from = position - std::min(position, before);
    std::size_t to = std::min(text.size(), position + after);
    while (from < position && continuesCharacter(text[from])) {
        ++from;
    }
    while (to < text.size() && continuesCharacter(text[to])) {
        ++to;
    }
    const std::string lead = from > 0 ? "    ..." : "    ";
    std::string shown(text.substr(from, to - from));
    std::ranges::replace_if(shown, [](char c) { return static_cast<unsigned char>(c) < ' '; }, ' ');
    const std::size_t column =
        position - from -
        std::ranges::count_if(text.substr(from, position - from), continuesCharacter);
    return fmt::format("{}{}{}\n{}^", lead, shown, to < text.size() ? "..." : "",
                       std::string(lead.size() + column, ' '));
}

TokenCount choiceCount(const Amount& amount) {
    const bool isSound = amount.least >= 0 && amount.least <= amount.most && amount.step > 0;
    return isSound ? (amount.most - amount.least) / amount.step + 1 : 0;
}

bool allows(const Amount& amount, TokenCount count) {
    return choiceCount(amount) > 0 && count >= amount.least && count <= amount.most &&
           (count - amount.least) % amount.step == 0;
}

struct AmountEvaluator::Parsed {
    Evaluation fixed;
    std::optional<AmountFormula> duration;
    std::vector<std::pair<std::size_t, AmountFormula>> weights; ///< By position in `fixed.arcs`.
};

AmountEvaluator::AmountEvaluator(const Net& net, TransitionId transition) {
    const Transition& own = net.transitions[transition];
    const std::optional<Amount>& amount = own.amount;
    if (amount && choiceCount(*amount) == 0) {
        throw InputError(Problem{
            .cause = fmt::format("'{}' takes from {} to {} in steps of {}, which is no amount.",
                                 own.name, amount->least, amount->most, amount->step),
            .remedy = "Give a least amount that is no more than the most, and a step from 1."});
    }
    Parsed parsed{.fixed = {own.duration}};
    if (amount && !amount->duration.empty()) {
        parsed.duration.emplace(net, fmt::format("The duration of '{}'", own.name),
                                amount->duration);
    }
    for (const Arc& arc : net.arcs) {
        if (arc.transition != transition) {
            continue;
        }
        if (!arc.expression.empty() && !amount) {
            throw InputError(Problem{
                .cause = fmt::format("{} is an expression, but '{}' has no variable amount.",
                                     subjectOf(net, arc), own.name),
                .remedy = "Give the transition bounds for its amount, or the arc a number."});
        }
        if (!arc.expression.empty()) {
            parsed.weights.emplace_back(parsed.fixed.arcs.size(),
                                        AmountFormula(net, subjectOf(net, arc), arc.expression));
        }
        parsed.fixed.arcs.push_back({.place = arc.place,
                                     .transition = transition,
                                     .kind = arc.kind,
                                     .weight = arc.weight,
                                     .quantity = arc.quantity});
    }
    parsed_ = std::make_shared<const Parsed>(std::move(parsed));
}

Evaluation AmountEvaluator::at(TokenCount amount) const {
    Evaluation evaluation = parsed_->fixed;
    if (parsed_->duration) {
        static const double longest = Time::limit().toDouble();
        evaluation.duration = toSixDecimals(parsed_->duration->at(amount, longest));
    }
    for (const auto& [arc, formula] : parsed_->weights) {
        evaluation.arcs[arc].weight =
            roundedDown(formula.at(amount, static_cast<double>(maxTokenCount)));
    }
    return evaluation;
}

void requireFewAmounts(TokenCount count, std::string_view whose) {
    if (count > mostAmounts) {
        throw InputError(
            Problem{.cause = fmt::format("{} {} amounts to choose from, and the limit is {}.",
                                         whose, count, mostAmounts),
                    .remedy = "Use larger tokens, a larger step or narrower bounds."});
    }
}

void checkAmounts(const Net& net, TransitionId transition) {
    const AmountEvaluator evaluator(net, transition);
    if (const std::optional<Amount>& amount = net.transitions[transition].amount) {
        requireFewAmounts(choiceCount(*amount), "'" + net.transitions[transition].name + "' has");
        for (TokenCount count = amount->least; count <= amount->most; count += amount->step) {
            evaluator.at(count);
        }
    }
}

std::optional<std::string> amountFault(const Net& net, Occurrence occurrence) {
    const std::optional<Amount>& amount = net.transitions[occurrence.transition].amount;
    if (amount ? allows(*amount, occurrence.amount) : occurrence.amount == 0) {
        return std::nullopt;
    }
    if (!amount) {
        return fmt::format("has no variable amount, but is given {}", occurrence.amount);
    }
    return fmt::format("takes an amount from {} to {}{}, {}", amount->least, amount->most,
                       amount->step == 1 ? "" : fmt::format(" in steps of {}", amount->step),
                       occurrence.amount == 0 ? "but is given none"
                                              : fmt::format("not {}", occurrence.amount));
}

std::string volumeFigure(const Net& net, TokenCount amount) {
    return fmt::format("{:.12g}", static_cast<double>(amount) * net.tokenSize);
}

std::string volumeText(const Net& net, TokenCount amount) {
    return volumeIn(net, static_cast<double>(amount) * net.tokenSize);
}

std::string captionOf(const Net& net, const Firing& firing) {
    const Transition& transition = net.transitions[firing.transition];
    const std::string& caption = transition.caption.empty() ? transition.name : transition.caption;
    return transition.amount ? caption + ": " + volumeText(net, firing.amount) : caption;
}

std::string nameOf(const Net& net, Occurrence occurrence) {
    const Transition& transition = net.transitions[occurrence.transition];
    return transition.amount ? fmt::format("{}({})", transition.name, occurrence.amount)
                             : transition.name;
}

std::vector<std::string> fitWarnings(const Net& net, std::span<const Firing> firings) {
    std::map<TransitionId, std::vector<TokenCount>> outside;
    for (const Firing& firing : firings) {
        const std::optional<Amount>& amount = net.transitions[firing.transition].amount;
        const double volume = static_cast<double>(firing.amount) * net.tokenSize;
        constexpr double slack = 1 + 1e-12;
        if (amount && amount->fitted &&
            (volume * slack < amount->fitted->least || volume > amount->fitted->most * slack)) {
            outside[firing.transition].push_back(firing.amount);
        }
    }
    std::vector<std::string> warnings;
    warnings.reserve(outside.size());
    for (const auto& [id, amounts] : outside) {
        const auto [least, most] = std::ranges::minmax(amounts);
        const Range& fitted = *net.transitions[id].amount->fitted;
        warnings.push_back(fmt::format(
            "'{}' fires with {}, outside the range from {:.12g} to {} that it was fitted over.",
            net.transitions[id].name,
            least == most ? volumeText(net, least)
                          : fmt::format("as little as {} and as much as {}", volumeText(net, least),
                                        volumeText(net, most)),
            fitted.least, volumeIn(net, fitted.most)));
    }
    return warnings;
}

} // namespace batchnet
