// A hybrid plan in the user's terms, as Gu et al. plot it: batches on units, rates and levels.
#pragma once

#include "core/continuous/hybrid/plan.hpp"
#include "core/methods/model.hpp"

namespace batchnet {

struct HybridChart {
    /// A token's stay in a place with a time stamp, or a firing with a duration.
    struct Batch {
        std::size_t unit = 0; ///< A position in `units`.
        int number = 1;       ///< On its unit, from 1.
        Time start;
        Time ready; ///< When its least time is over, or `end` if that is sooner.
        Time end;
        bool finished = true; ///< If not, it is still in the unit at `end`, the plan's horizon.
        double size = 0;      ///< 0 where the net does not tell.
        TransitionId transition{}; ///< The one to select for it, which ends it if any does.
    };
    struct Rate {
        std::string name;
        TransitionId transition{};
        Range range;
        std::vector<FlowPeriod> periods; ///< By time, without gaps.
    };
    struct Sample {
        Time time;
        double level = 0;
    };
    struct Level {
        std::string name;
        PlaceId place{};
        /// What to add to the place's level for the tank's. It is also the lower limit.
        double least = 0;
        std::optional<double> most;
        /// To be joined by straight lines. A batch makes two at one time: before and after.
        std::vector<Sample> samples;
    };

    Time horizon; ///< The net's if it has one, so that the axis stands still during a game.
    std::vector<std::string> units; ///< Idle ones too.
    std::vector<Batch> batches;     ///< By start.
    std::vector<Rate> rates;        ///< One for each continuous transition.
    /// One for each tank, or continuous place that is neither a tank's free space nor delivered.
    std::vector<Level> levels;

    /// One of the plan's regional states, in the same order.
    struct Region {
        Time start;
        Time end;
        std::vector<std::size_t> busy; ///< The units that hold a batch.
        std::vector<double> rates;     ///< As in `rates`.
        std::vector<double> levels;    ///< As in `levels`, at `end` before anything fires.
    };
    std::vector<Region> regions;
};

/// For `*Result::hybrid`, or for `HybridGame::past()`.
HybridChart hybridChartOf(const Model& model, const HybridPlan& plan);
/// For a drawn net without a model.
HybridChart hybridChartOf(const Net& net, const HybridPlan& plan);

/// After whatever fires at that time.
double levelAt(const HybridChart::Level& level, Time time);
double rateAt(const HybridChart::Rate& rate, Time time);

} // namespace batchnet
