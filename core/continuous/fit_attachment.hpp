// Puts fitted polynomials into a net, as a transition's duration and the weight of an arc.
#pragma once

#include "core/continuous/fitting.hpp"

namespace batchnet {

struct FitAttachment {
    TransitionId transition{};
    std::optional<std::size_t> duration; ///< An output of the fitting; empty to leave it as it is.
    std::optional<PlaceId> source;       ///< The input place that gives the amount.
    std::optional<PlaceId> target;       ///< The output place that gets `yield`.
    std::optional<std::size_t> yield;
};

/// The places at the other end of the transition's arcs of that kind.
std::vector<PlaceId> placesAround(const Net& net, TransitionId transition, ArcKind kind);

/// The time and the yield, between the likeliest places. A place that only lends a token, as a
/// resource does, is never chosen; where several others are alike, none is.
FitAttachment likelyAttachment(const Net& net, TransitionId transition, const Fitting& fitting);

/// A transition without an amount gets the fitted range as its bounds. Throws `InputError`, also
/// where a polynomial is negative for some amount within the bounds.
Net withFit(Net net, const Fitting& fitting, const FitAttachment& attachment);

/// Sentences on what the transition does, in the net that `withFit` has made.
std::string attachmentSummary(const Net& net, const FitAttachment& attachment);

} // namespace batchnet
