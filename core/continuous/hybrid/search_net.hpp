// A hybrid net as the searches see it: only the firings whose order is a choice are steps.
#pragma once

#include "core/continuous/hybrid/marking.hpp"
#include "core/continuous/hybrid/system.hpp"
#include "core/search/budget.hpp"

namespace batchnet::hybrid {

/// The most steps in one plan.
inline constexpr std::size_t mostSteps = 200'000;

/// Tokens that must be so much older than their stamps.
struct Need {
    PlaceId place{};
    TokenCount weight = 1;
    Time wait;
};

/// A firing that only prepares one step, such as the start of a pan that may stand idle. Its time
/// follows from the step's.
struct Lead {
    TransitionId transition{};
    std::vector<Need> inputs;
    Time duration;
    std::optional<Time> most; ///< How long before the step it may fire.
};

struct Step {
    /// None where a token that switches a flow comes of age.
    std::optional<TransitionId> transition;
    Time duration;
    Time release;             ///< It cannot fire sooner.
    std::vector<Need> inputs; ///< With those of its leads.
    std::vector<Weighted> outputs;
    std::vector<Weighted> ceilings;
    std::vector<double> takes; ///< As in `Event`.
    std::vector<double> changes;
    double gain = 0;
    std::vector<Lead> leads;
    /// The steps that differ from it only in name, itself included. They can take turns.
    std::vector<std::size_t> twins;
    double spacing = 0; ///< The least time between two of its firings, where one is known.
};

/// A level that something draws on.
struct Store : Level {
    std::optional<std::size_t> opposite; ///< A tank's space for its level, and the reverse.
    bool isSpace = false;
    double capacity = infinity;
    double mostDrawn = infinity; ///< By all the steps together, before it jams.
};

struct Site {
    std::optional<Time> mostWait;
    Time leastDuration; ///< Of the steps that give to it.
    std::vector<std::size_t> takers;
    std::optional<PlaceId> unripe; ///< Where its tokens are until they come of age.
};

/// A P-invariant of the discrete places: tokens whose time the steps share.
struct Pool {
    IdVector<PlaceId, double> weights;
    std::vector<double> loads; ///< The token time that each step needs at least.
};

struct SearchNet {
    Time horizon;
    double end = 0;       ///< The horizon as a number.
    double timeScale = 1; ///< A typical time between steps.
    std::vector<Store> stores;
    std::vector<Step> steps;
    std::vector<Stream> streams;
    IdVector<PlaceId, Site> sites; ///< The net's places, and then those for unripe tokens.
    Marking initial;
    std::vector<Pool> pools;
    /// Whether tokens come of age in the order in which they are made, whatever the times are.
    bool keepsOrder = true;

    bool isBelow(const Marking& marking, std::span<const Weighted> ceilings) const;
    /// Whether the tokens are there, of whatever age.
    bool isEnabled(const Marking& marking, const Step& step) const;
    Range ratesOf(const Marking& marking, const Stream& stream) const;
    /// The first store that can never hold what the step takes.
    std::optional<std::size_t> misfitOf(const Step& step) const;
};

/// The net must be well-formed, and have a horizon.
SearchNet searchNetOf(const Net& net, const Budget& budget);

} // namespace batchnet::hybrid
