// The look-ahead of the dispatching rules: finds alternatives and moments with which a whole stage
// fits among what is already booked. It backs up out of dead ends.
#pragma once

#include "core/base/random.hpp"
#include "core/schedulers/draft.hpp"
#include "core/search/budget.hpp"

#include <map>
#include <optional>

namespace batchnet {

struct Fit {
    std::vector<int> choices;          ///< For each tenancy.
    std::vector<Time> changeovers;     ///< Before each tenancy.
    IdVector<NodeId, Instant> moments; ///< Of each member's start and end.
};

/// Why a stage fits nowhere.
struct Misfit {
    enum class Cause {
        Impossible,  ///< Proved: not even an empty plant has room for it.
        Changeovers, ///< It would fit if there were no changeovers.
        NotFound,    ///< The search ended without a proof.
        OutOfTime,
    };
    Cause cause = Cause::NotFound;
    std::optional<ResourceId> contested;
};

class Fitter {
public:
    Fitter(const Plant& plant, const Budget& budget)
        : plant_(plant), budget_(budget), draft_(plant) {}

    /// Prefers the fit that ends first. It fails only if the stage is not found to fit into an
    /// empty plant either, or the budget is spent; `misfit()` then says which.
    bool fit(const Route& route, const Stage& stage, const Site& site, Fit& result);
    const Misfit& misfit() const { return misfit_; }

private:
    enum class Outcome { Found, Exhausted, GaveUp };

    /// Where an alternative leads if each clash goes its likeliest way. Less is better.
    struct Outlook {
        Time finish;
        Time tenancyEnd;
        Time openerEnd;
        Time changeover;
        auto operator<=>(const Outlook&) const = default;
    };

    /// A way on from a draft: an alternative for the next tenancy, or a remedy for a clash.
    struct Branch {
        std::optional<int> alternative;
        Remedy remedy;
        Outlook outlook;
    };

    struct Fork {
        Draft::Mark mark;
        std::size_t first = 0; ///< Its untried branches are those from here on, the best last.
    };

    Outcome search(const Stage& stage, std::size_t patience, Random* shuffle, Fit& result);
    Draft::State advance();
    void branch(const Stage& stage, Draft::State state, Random* shuffle);
    bool probe(const Stage& stage, Branch& option);
    bool takeNextBranch(Time finishToBeat);
    void record(const Stage& stage, Fit& result) const;
    bool findPattern(const Route& route, const Stage& stage, Fit& pattern);
    Outcome searchAlone(const Route& route, const Stage& stage, bool changeovers, Fit& pattern);

    const Plant& plant_;
    const Budget& budget_;
    Draft draft_;
    std::vector<Remedy> remedies_;
    std::vector<Branch> branches_;
    std::vector<Fork> forks_;
    /// For stages that were hard to fit: one way to do it, which is then moved along as a whole.
    std::map<const Stage*, Fit> patterns_;
    Misfit misfit_;
};

} // namespace batchnet
