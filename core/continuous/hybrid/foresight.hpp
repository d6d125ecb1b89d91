// What a search over regional states expects of the future. It guides choices, and proves nothing.
#pragma once

#include "core/continuous/hybrid/search_net.hpp"

namespace batchnet::hybrid {

/// A token's worth grows from `fresh` to `ripe` while it waits.
struct TokenWorth {
    double fresh = 0;
    double ripe = 0;
    double wait = 0;
};

struct Worths {
    std::vector<double> levels; ///< Of a unit in each store, and then 1 for the gain.
    IdVector<PlaceId, TokenWorth> tokens;
};

/// Material is worth what its best taker makes of it, less the discount.
Worths worthsOf(const SearchNet& net, double discount);

/// Of the tokens, at that time. One whose only taker must wait for a store to fill counts as that
/// much younger.
double worthOf(const SearchNet& net, const Worths& worths, const Marking& marking, double time,
               std::span<const double> levels, std::span<const double> fills);

/// Whether the step would only add to tokens that already wait in numbers.
bool overproduces(const SearchNet& net, const Marking& marking, const Step& step);

/// Whether the step takes a token that has a deadline.
bool isForced(const SearchNet& net, const Step& step);
/// The step that must take a token of that place in time, if there is only one.
const Step* forcedBy(const SearchNet& net, PlaceId place);

/// What tokens with a deadline will take from a store.
struct Claim {
    double ready = 0;
    double deadline = 0;
    double amount = 0;
};
std::vector<Claim> claimsOn(const SearchNet& net, const Marking& marking, std::size_t store);

/// When from `start` on a step may start a batch, if the stores fill that fast: batches that are
/// ready together need more room than a tank has, unless it has time to drain between them.
double carefulStart(const SearchNet& net, const Marking& marking, const Step& step,
                    std::span<const double> fills, double start);

} // namespace batchnet::hybrid
