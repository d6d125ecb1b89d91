// What binds a schedule, as a list of which any part can be laid on a flat plant: the planner's
// commitments, and the limits in the tables. The recipes' order and durations always hold.
#pragma once

#include "core/schedulers/replanning/old_work.hpp"

namespace batchnet::replanning {

/// An operation that keeps its start and its resources.
struct Fix {
    enum class Cause { Started, Pinned, Moved };
    Cause cause{};
    std::string name;
    RunId run{};
    Grains start = 0;
    std::optional<Grains> measured; ///< Its duration, where that is not the recipe's.
    std::vector<std::pair<TenancyId, int>> choices;
};

struct Constraint {
    enum class Kind { Capacity, Changeovers, Downtime, WaitLimit, Release, Now, Fix };
    Kind kind{};
    std::size_t subject = 0; ///< The resource, product, order or fix.
    std::size_t detail = 0;  ///< The period of downtime, or the link of the product's route.
    auto operator<=>(const Constraint&) const = default;
};

class Constraints {
public:
    /// `free` must outlive this, and this every plant that it gives.
    Constraints(const FlatPlant& free, std::vector<Fix> fixes, std::optional<Grains> now);

    /// Sorted.
    std::vector<Constraint> all() const;
    /// `kept` is sorted.
    FlatPlant plantUnder(std::span<const Constraint> kept) const;
    /// A sentence.
    std::string describe(const Constraint& constraint) const;

private:
    void loosenResources(FlatPlant& flat, std::span<const Constraint> kept) const;
    void loosenWaits(FlatPlant& flat, std::span<const Constraint> kept) const;
    void fixRuns(FlatPlant& flat, std::span<const Constraint> kept) const;
    void findEarliest(FlatPlant& flat, std::span<const Constraint> kept) const;
    std::string describeWait(const Constraint& constraint) const;
    std::string describeStays(const Fix& fix) const;
    std::string describeFix(const Fix& fix) const;
    std::string timeText(Grains time) const { return (free_.routes.grain * time).toString(); }

    const FlatPlant& free_;
    std::vector<Fix> fixes_;
    std::optional<Grains> now_;
    std::vector<Grains> noTenures_;
};

} // namespace batchnet::replanning
