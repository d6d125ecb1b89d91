// Repairs and optimises one situation under its fixes, and certifies what comes of it.
#pragma once

#include "core/methods/registry.hpp"
#include "core/schedulers/replanning/repair.hpp"
#include "core/schedulers/replanning/situation.hpp"

namespace batchnet::replanning {

class Replanner {
public:
    /// `fixed` is the fixes as a schedule, in which the checker may find what is wrong with them.
    Replanner(const Model& model, const Situation& situation, std::vector<Fix> fixes,
              Schedule fixed, const RunOptions& options, Budget budget);

    Result run(std::string_view method, bool optimises);

private:
    Result failure(ClauseSearch::End end) const;
    void optimise();
    Result certified(const Solution& solution, std::string_view finder);

    const Model& model_;
    const Situation& situation_;
    const RunOptions& options_;
    Budget budget_;
    Schedule fixed_;
    bool hasMeasured_;
    Constraints constraints_;
    FlatPlant flat_;
    Anchor anchor_;
    Repair repair_;
    Cost bound_ = 0;
    std::string_view method_;
    std::string_view finder_ = "repair";
    std::vector<Milestone> milestones_;
    std::uint64_t evaluations_ = 0;
};

/// What the checker has against operations that are only a part of a schedule, as sentences.
std::string faultsAmong(const Model& model, const Baseline& baseline, const Schedule& fixed);

} // namespace batchnet::replanning
