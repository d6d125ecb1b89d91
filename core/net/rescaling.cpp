#include "core/net/rescaling.hpp"

#include "core/base/expression.hpp"
#include "core/net/amounts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cmath>

namespace batchnet {
namespace {

constexpr double tolerance = 1e-9;
constexpr std::size_t sizeName = 2; ///< Among `amountNames()`.

void requireAmounts(const Net& net, std::string_view what, double volume) {
    if (!hasAmounts(net)) {
        throw InputError(
            Problem{.cause = fmt::format("The net has no variable amounts, so it has no {}.", what),
                    .remedy = "Give a transition bounds for its amount first."});
    }
    if (!std::isfinite(volume) || volume <= 0) {
        throw InputError(Problem{.cause = fmt::format("The {} cannot be {}.", what, volume),
                                 .remedy = "Give a volume above 0."});
    }
    for (const TransitionId id : net.transitions.ids()) {
        const AmountEvaluator parses(net, id);
    }
}

double valueAt(const Expression& expression, double volume, double size) {
    return expression.evaluate(std::array{volume / size, volume, size});
}

/// Five volumes from the least that the transition takes to the most.
std::array<double, 5> samplesOf(const Net& net, TransitionId transition) {
    const Amount& amount = *net.transitions[transition].amount;
    std::array<double, 5> volumes{};
    for (std::size_t i = 0; i < volumes.size(); ++i) {
        volumes.at(i) = net.tokenSize * (static_cast<double>(amount.least) +
                                         static_cast<double>(amount.most - amount.least) *
                                             static_cast<double>(i) / 4);
    }
    return volumes;
}

/// With `replacement` for each name `n`.
std::string replacingN(std::string_view text, std::string_view replacement) {
    const auto isInWord = [&](std::size_t at) {
        return at < text.size() && std::isalnum(static_cast<unsigned char>(text[at])) != 0;
    };
    std::string result;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const bool isN = (text[at] == 'n' || text[at] == 'N') && !isInWord(at + 1) &&
                         (at == 0 || !isInWord(at - 1));
        result += isN ? replacement : text.substr(at, 1);
    }
    return result;
}

class Rescaler {
public:
    Rescaler(const Net& net, double size)
        : net_(net), size_(size), factor_(net.tokenSize / size), isVolume_(volumePlaces(net)) {}

    Net run() const {
        Net result = net_;
        result.tokenSize = size_;
        for (const PlaceId id : result.places.ids()) {
            if (isVolume_[id]) {
                rescale(result.places[id]);
            }
        }
        for (const TransitionId id : result.transitions.ids()) {
            if (result.transitions[id].amount) {
                rescale(id, *result.transitions[id].amount);
            }
        }
        for (Arc& arc : result.arcs) {
            if (!arc.expression.empty()) {
                arc.expression = rewritten(arc.expression, arc.transition, isVolume_[arc.place]);
            } else if (isVolume_[arc.place]) {
                arc.weight = std::max<TokenCount>(
                    1, arc.kind == ArcKind::Inhibitor ? up(arc.weight) : down(arc.weight));
            }
        }
        for (Policy& policy : result.policies) {
            for (auto& [place, weight] : policy.weights) {
                weight /= isVolume_[place] ? factor_ : 1;
            }
        }
        return result;
    }

private:
    TokenCount whole(double count) const {
        if (count > static_cast<double>(maxTokenCount)) {
            throw InputError(Problem{
                .cause = fmt::format("Tokens of {} would pass the limit of {} in one place.", size_,
                                     maxTokenCount),
                .remedy = "Use larger tokens."});
        }
        return static_cast<TokenCount>(count);
    }
    TokenCount down(TokenCount count) const {
        return whole(std::floor(static_cast<double>(count) * factor_ + tolerance));
    }
    TokenCount up(TokenCount count) const {
        return whole(std::ceil(static_cast<double>(count) * factor_ * (1 - 1e-14)));
    }

    void rescale(Place& place) const {
        Tokens tokens;
        TokenCount sum = 0;
        for (const Tokens::Group& group : place.tokens.groups()) {
            sum += group.count;
            tokens.add(down(sum) - tokens.count(), group.stamp);
        }
        // An exact goal that is the initial marking, such as all the space of a vessel, stays so.
        if (place.goal) {
            place.goal = place.goal == sum && !place.goalIsMinimum ? down(sum) : up(*place.goal);
        }
        if (place.capacity) {
            place.capacity =
                std::max({down(*place.capacity), place.goal.value_or(0), TokenCount{1}});
        }
        place.tokens = std::move(tokens);
        place.weight /= factor_;
    }

    /// An amount from one token in steps of one token stays so: those are no volumes of the plant.
    void rescale(TransitionId id, Amount& amount) const {
        const Amount before = amount;
        amount.least = before.least == 1 && before.step == 1 ? 1 : up(before.least);
        amount.most = down(before.most);
        amount.step = before.step == 1 ? 1 : up(before.step);
        if (choiceCount(amount) == 0) {
            throw InputError(Problem{
                .cause = fmt::format("'{}' takes from {} to {}, which is no whole number of "
                                     "tokens of {}.",
                                     net_.transitions[id].name, volumeText(net_, before.least),
                                     volumeText(net_, before.most), size_),
                .remedy = "Use smaller tokens, or widen its bounds."});
        }
        if (!amount.duration.empty()) {
            amount.duration = rewritten(amount.duration, id, false);
        }
    }

    /// Whoever wrote `size` has thought of other sizes.
    std::string rewritten(const std::string& text, TransitionId id, bool isVolume) const {
        const Expression expression(text, amountNames());
        const auto keepsItsMeaning = [&](double volume) {
            const double before = valueAt(expression, volume, net_.tokenSize);
            const double after = valueAt(expression, volume, size_) / (isVolume ? factor_ : 1);
            return std::abs(after - before) <= tolerance * std::abs(before);
        };
        if (expression.uses(sizeName) ||
            std::ranges::all_of(samplesOf(net_, id), keepsItsMeaning)) {
            return text;
        }
        const std::string byVolume = replacingN(text, fmt::format("(V / {})", net_.tokenSize));
        return isVolume ? fmt::format("({}) * {} / size", byVolume, net_.tokenSize) : byVolume;
    }

    const Net& net_;
    double size_;
    double factor_; ///< New tokens to an old one.
    IdVector<PlaceId, bool> isVolume_;
};

} // namespace

IdVector<PlaceId, bool> volumePlaces(const Net& net) {
    IdVector<PlaceId, bool> isVolume(net.places.size());
    for (const Arc& arc : net.arcs) {
        if (arc.expression.empty() || !net.transitions[arc.transition].amount) {
            continue;
        }
        const Expression expression(arc.expression, amountNames());
        std::array values = samplesOf(net, arc.transition);
        for (double& value : values) {
            value = valueAt(expression, value, net.tokenSize);
        }
        const bool isFlag = std::ranges::all_of(values, [](double x) { return x == 0 || x == 1; });
        if (expression.uses(sizeName) || arc.expression == "n" ||
            ((expression.uses(0) || expression.uses(1)) && !isFlag)) {
            isVolume[arc.place] = true;
        }
    }
    return isVolume;
}

Net withTokenSize(Net net, double size) {
    requireAmounts(net, "token size", size);
    return size == net.tokenSize ? std::move(net) : Rescaler(net, size).run();
}

Net withPrecision(Net net, double volume) {
    requireAmounts(net, "precision", volume);
    const double tokens = std::round(volume / net.tokenSize);
    if (std::abs(tokens * net.tokenSize - volume) > tolerance * volume ||
        tokens > static_cast<double>(maxTokenCount)) {
        throw InputError(
            Problem{.cause = fmt::format("A precision of {} is no whole number of tokens of {}.",
                                         volume, volumeText(net, 1)),
                    .remedy = "Give a multiple of the token size, or change that size too."});
    }
    IdVector<PlaceId, bool> isStock = volumePlaces(net);
    for (const Arc& arc : net.arcs) {
        isStock[arc.place] = isStock[arc.place] && arc.kind != ArcKind::Output;
    }
    bool draws = false;
    for (const Arc& arc : net.arcs) {
        Transition& transition = net.transitions[arc.transition];
        if (arc.kind != ArcKind::Input || arc.expression.empty() || !isStock[arc.place]) {
            continue;
        }
        draws = true;
        Amount& amount = *transition.amount;
        amount.step = static_cast<TokenCount>(tokens);
        amount.least = (amount.least + amount.step - 1) / amount.step * amount.step;
        if (choiceCount(amount) == 0) {
            throw InputError(
                Problem{.cause = fmt::format("'{}' takes at most {}, and no multiple of {}.",
                                             transition.name, volumeText(net, amount.most), volume),
                        .remedy = "Give a finer precision."});
        }
    }
    if (!draws) {
        throw InputError(Problem{
            .cause = "No transition draws a variable amount from a place that nothing refills.",
            .remedy = "Set the step of a transition's amount in place of a precision."});
    }
    return net;
}

} // namespace batchnet
