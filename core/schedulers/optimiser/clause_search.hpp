// Searches an encoding: decides the flags of recent conflicts first, then the alternatives, and
// then settles the clashes of the earliest schedule from left to right.
#pragma once

#include "core/base/random.hpp"
#include "core/schedulers/optimiser/clashes.hpp"
#include "core/schedulers/optimiser/pace.hpp"

namespace batchnet::optimiser {

class ClauseSearch {
public:
    enum class End { Found, Refuted, Paused };

    ClauseSearch(const FlatPlant& flat, Cost limit, const Neighbourhood* neighbourhood,
                 Random& random);

    /// Decisions follow this solution where they can; with none, they keep the most slack.
    void guideBy(std::optional<Solution> guide) { guide_ = std::move(guide); }
    /// Pauses after so many conflicts, or once the pace has passed that time.
    End run(std::uint64_t conflicts, Pace& pace, double until);
    /// After `Found`.
    Solution solution() const { return finder_.solution(); }
    void lowerLimit(Cost limit);
    void lowerChange(Cost most);
    std::uint64_t conflicts() const { return conflicts_; }

private:
    enum class Step { Decided, Conflict, Solved };

    void backedUp();
    Step step();
    bool decideActive();
    bool decideAlternative(TenancyId id);
    bool decideStay();
    std::optional<int> chosen(TenancyId id) const;
    bool exclusive(TenancyId one, TenancyId other) const;
    double appeal(TenancyId earlier, TenancyId later, Grains gap);
    bool persists(const Clash& clash) const;
    Step settlePair(const Clash& clash);
    Step settleChangeover(const Clash& clash, Literal ordered);
    Step settleCrowd(const Clash& clash);
    bool tryFlag(Literal flag);
    Step refute(const Clash& clash);

    const FlatPlant& flat_;
    Encoding encoding_;
    solver::Solver& solver_;
    ClashFinder finder_;
    Random& random_;
    std::optional<Solution> guide_;
    std::vector<TenancyId> choosers_; ///< The tenancies with a choice.
    std::size_t nextChooser_ = 0;
    std::span<const Anchor::Start> stays_;
    std::size_t nextStay_ = 0;
    std::vector<Side> passedOver_; ///< Active flags that do not matter under the present choices.
    std::vector<Clash> clashes_;
    std::vector<Literal> premises_;
    std::uint64_t conflicts_ = 0;
    std::uint64_t nextRestart_ = 0;
    std::uint64_t restarts_ = 0;
};

} // namespace batchnet::optimiser
