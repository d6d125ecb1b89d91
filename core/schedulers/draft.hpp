// A stage on its way into the timelines: the alternatives chosen so far, the earliest moments that
// they allow, and the ways out of each clash that remains.
#pragma once

#include "core/schedulers/stages.hpp"
#include "core/schedulers/timeline.hpp"

#include <span>
#include <vector>

namespace batchnet {

/// One way out of a clash: start a node after a booking, or after another node of the stage.
struct Remedy {
    NodeId node{};
    std::optional<NodeId> after;
    std::optional<Time> lag; ///< With `after`, as for `TimeNetwork::require`.
    Instant from;            ///< Without `after`.
};

/// What a stage is fitted into.
struct Site {
    const Timelines* timelines = nullptr;
    std::span<const Instant> releases; ///< For each member.
    std::int64_t firstSlot = 2;        ///< The members take this and the even slots after it.
    bool changeovers = true;
};

class Draft {
public:
    struct Mark {
        TimeNetwork::Mark times;
        std::size_t chosen = 0;
        std::vector<std::size_t> unchecked;
    };

    enum class State { Sound, Clash, Stuck };

    explicit Draft(const Plant& plant) : plant_(plant), uses_(plant.resources.size()) {}

    /// Starts over. Returns false if the stage's durations and limits contradict each other.
    bool begin(const Route& route, const Stage& stage, const Site& site);

    /// Alternatives are chosen in the order of the tenancies. These return false, and the caller
    /// must undo, where the step leads nowhere.
    bool choose(int alternative);
    bool apply(const Remedy& remedy);
    /// Ties the nodes together as they lie in `moments`, so that they can only move as one.
    bool freeze(const IdVector<NodeId, Instant>& moments);

    /// Applies every remedy that is the only one. At a clash, every sound completion of the draft
    /// follows one of `remedies`, unless `isExhaustive()` is false.
    State settle(std::vector<Remedy>& remedies);

    Mark mark() const { return {times_.mark(), choices_.size(), unchecked_}; }
    void undo(const Mark& mark);

    Instant operator[](NodeId node) const { return times_[node]; }
    const std::vector<int>& choices() const { return choices_; }
    bool isComplete() const { return choices_.size() == stage_->tenancies.size(); }
    const Claim& claimOf(std::size_t tenancy) const;
    Time finish() const;
    /// The longest changeover that the tenancy needs before it, after what is booked.
    Time changeoverBefore(std::size_t tenancy) const;

    bool isExhaustive() const { return exhaustive_; }
    /// The resource of the last clash between two tenancies of the stage.
    std::optional<ResourceId> contested() const { return contested_; }

private:
    struct Use {
        std::size_t tenancy = 0;
        int amount = 0;
    };

    Instant start(std::size_t tenancy) const { return times_[stage_->tenancies[tenancy].start]; }
    Instant end(std::size_t tenancy) const { return times_[stage_->tenancies[tenancy].end]; }
    const Demands& demandsOf(std::size_t tenancy) const;
    Remedy follow(std::size_t earlier, std::size_t later, std::optional<Time> lag = {}) const;

    void markUnchecked(std::size_t tenancy);
    void noteMoves();
    void recheckNeighbours();
    bool findClash(std::size_t tenancy, std::vector<Remedy>& remedies);
    bool findOverload(std::size_t tenancy, Demand demand, std::vector<Remedy>& remedies);
    void separate(ResourceId resource, Instant at, std::vector<Remedy>& remedies);
    bool findShortGap(std::size_t tenancy, ResourceId id, std::vector<Remedy>& remedies);

    const Plant& plant_;
    const Route* route_ = nullptr;
    const Stage* stage_ = nullptr;
    Site site_;
    TimeNetwork times_;
    std::vector<int> choices_;
    IdVector<ResourceId, std::vector<Use>> uses_;
    std::vector<std::size_t> unchecked_; ///< Tenancies that moved since they were last sound.
    std::vector<std::uint8_t> isUnchecked_;
    std::size_t movesNoted_ = 0;
    bool exhaustive_ = true;
    std::optional<ResourceId> contested_;
};

} // namespace batchnet
