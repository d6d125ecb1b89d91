#include "core/continuous/fit_attachment.hpp"

#include "core/base/text.hpp"
#include "core/net/amounts.hpp"
#include "core/net/editing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

namespace batchnet {
namespace {

/// Whether the place looks like a unit's: an input with one token, or an output whose tokens go on
/// to such places alone.
bool isUnitState(const Net& net, PlaceId place, ArcKind kind) {
    if (kind == ArcKind::Input) {
        return net.places[place].tokens.count() == 1;
    }
    return std::ranges::any_of(net.arcs, [&](const Arc& arc) {
        return arc.place == place && arc.kind == ArcKind::Input &&
               std::ranges::all_of(
                   placesAround(net, arc.transition, ArcKind::Output),
                   [&](PlaceId next) { return net.places[next].tokens.count() == 1; });
    });
}

std::optional<PlaceId> likeliestPlace(const Net& net, TransitionId transition, ArcKind kind) {
    std::vector<PlaceId> places = placesAround(net, transition, kind);
    for (const PlaceId place : places) {
        const std::string& weight =
            net.arcs[indexOf(*findArc(net, place, transition, kind))].expression;
        if (!weight.empty()) {
            return place;
        }
    }
    const ArcKind back = kind == ArcKind::Input ? ArcKind::Output : ArcKind::Input;
    std::erase_if(places,
                  [&](PlaceId place) { return findArc(net, place, transition, back).has_value(); });
    if (places.size() > 1) {
        std::erase_if(places, [&](PlaceId place) { return isUnitState(net, place, kind); });
    }
    return places.size() == 1 ? std::optional(places.front()) : std::nullopt;
}

Arc& arcToFill(Net& net, PlaceId place, TransitionId transition, ArcKind kind) {
    const std::optional<ArcId> arc = findArc(net, place, transition, kind);
    if (!arc) {
        throw InputError(Problem{.cause = fmt::format("{} is not an {} place of {}.",
                                                      inQuotes(net.places[place].name),
                                                      kind == ArcKind::Input ? "input" : "output",
                                                      inQuotes(net.transitions[transition].name)),
                                 .remedy = "Choose another place, or draw the arc."});
    }
    return net.arcs[indexOf(*arc)];
}

Amount amountOver(Range range, double tokenSize) {
    constexpr double slack = 1e-9;
    const double least = std::max(1.0, std::ceil(range.least / tokenSize - slack));
    const double most = std::floor(range.most / tokenSize + slack);
    if (least > most || most > std::numeric_limits<int>::max()) {
        throw InputError(Problem{
            .cause = fmt::format("Tokens of size {} cannot measure the amounts from {} to {}.",
                                 tokenSize, range.least, range.most),
            .remedy = "Change the net's token size, or fit over another range."});
    }
    return {static_cast<TokenCount>(least), static_cast<TokenCount>(most)};
}

} // namespace

std::vector<PlaceId> placesAround(const Net& net, TransitionId transition, ArcKind kind) {
    std::vector<PlaceId> places;
    for (const Arc& arc : net.arcs) {
        if (arc.transition == transition && arc.kind == kind) {
            places.push_back(arc.place);
        }
    }
    return places;
}

FitAttachment likelyAttachment(const Net& net, TransitionId transition, const Fitting& fitting) {
    return {transition, fitting.timeOutput(), likeliestPlace(net, transition, ArcKind::Input),
            likeliestPlace(net, transition, ArcKind::Output), fitting.yieldOutput()};
}

Net withFit(Net net, const Fitting& fitting, const FitAttachment& attachment) {
    Transition& transition = net.transitions[attachment.transition];
    const FittedOutput* duration =
        attachment.duration ? &fitting.fits.at(*attachment.duration) : nullptr;
    const FittedOutput* yield =
        attachment.target && attachment.yield ? &fitting.fits.at(*attachment.yield) : nullptr;
    if (isHybrid(net)) {
        throw InputError(
            Problem{.cause = "A net with continuous flow cannot have variable amounts.",
                    .remedy = "Attach the fit in a net of tokens alone."});
    }
    if (duration == nullptr && yield == nullptr) {
        throw InputError(Problem{.cause = "There is nothing to attach.",
                                 .remedy = "Choose an output for the duration, or an output and a "
                                           "place for the yield."});
    }
    const Range first = (duration != nullptr ? duration : yield)->range;
    const Range second = yield != nullptr ? yield->range : first;
    const Range range{std::max(first.least, second.least), std::min(first.most, second.most)};
    if (!transition.amount) {
        if (!attachment.source) {
            throw InputError(Problem{
                .cause = fmt::format("It is not clear from which place {} takes its amount.",
                                     inQuotes(transition.name)),
                .remedy = "Choose one of its input places, or draw an arc from one."});
        }
        transition.amount = amountOver(range, net.tokenSize);
    }
    transition.amount->fitted = range;
    if (attachment.source) {
        Arc& arc = arcToFill(net, *attachment.source, attachment.transition, ArcKind::Input);
        arc.expression = arc.expression.empty() ? "n" : arc.expression;
    }
    if (duration != nullptr) {
        transition.amount->duration = duration->polynomial.expression();
    }
    if (yield != nullptr) {
        const Polynomial& volume = yield->polynomial;
        const bool isSum =
            std::ranges::count(volume.coefficients, 0.0) + 1 < std::ssize(volume.coefficients);
        arcToFill(net, *attachment.target, attachment.transition, ArcKind::Output).expression =
            (isSum ? "(" + volume.expression() + ")" : volume.expression()) + " / size";
    }
    checkAmounts(net, attachment.transition);
    return net;
}

std::string attachmentSummary(const Net& net, const FitAttachment& attachment) {
    const Transition& transition = net.transitions[attachment.transition];
    const Amount& amount = *transition.amount;
    std::string text = fmt::format("{} takes {} to {}", inQuotes(transition.name),
                                   volumeText(net, amount.least), volumeText(net, amount.most));
    if (attachment.duration) {
        text += ", lasts " + amount.duration;
    }
    if (attachment.target && attachment.yield) {
        const ArcId arc = *findArc(net, *attachment.target, attachment.transition, ArcKind::Output);
        text += fmt::format(", and puts {} tokens in {}", net.arcs[indexOf(arc)].expression,
                            inQuotes(net.places[*attachment.target].name));
    }
    const auto volume = [&](TokenCount count) {
        return static_cast<double>(count) * net.tokenSize;
    };
    const bool exceeds = volume(amount.least) < amount.fitted->least * (1 - 1e-9) ||
                         volume(amount.most) > amount.fitted->most * (1 + 1e-9);
    return text + (exceeds ? fmt::format(". That goes beyond the fitted range, {} to {}.",
                                         amount.fitted->least, amount.fitted->most)
                           : ".");
}

} // namespace batchnet
