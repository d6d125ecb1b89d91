// A flat plant, or the free part of one of its solutions, as variables and constraints of the
// solver. Flags that order two tenancies are made when they are first asked for.
#pragma once

#include "core/schedulers/optimiser/anchor.hpp"
#include "core/schedulers/solver/weighted_sum.hpp"

#include <array>
#include <unordered_map>

namespace batchnet::optimiser {

using solver::Literal;
using solver::Side;

/// The tenancies that the free runs open may change their alternatives and their places in the
/// order of work. All others keep those of `solution`, though their times may move.
struct Neighbourhood {
    const Solution* solution = nullptr;
    IdVector<RunId, std::uint8_t> isFree;
    Grains floor = 0; ///< No free run starts earlier.
    /// With one, runs stay at its times where they can, instead of starting as early as they can.
    const Anchor* anchor = nullptr;
    Cost mostChange = unreached;
};

/// One alternative's demand on a resource, or the demand that all the alternatives share.
struct Use {
    TenancyId tenancy{};
    int amount = 1;
    Literal present = solver::always;
    bool isFree = true;
};

/// What a flag of the solver stands for.
struct Meaning {
    enum class Kind : std::uint8_t { Other, Choice, Order };
    Kind kind = Kind::Other;
    TenancyId tenancy{};
    TenancyId later{}; ///< For an order.
    int alternative = 0;
};

class Encoding {
public:
    /// A time: a variable plus `offset`.
    struct Point {
        Side side{};
        Grains offset = 0;
    };
    /// A flag that puts one tenancy's end before another's start.
    struct Ordering {
        TenancyId earlier{};
        TenancyId later{};
        Literal guard;
    };

    /// Solutions cost at most `limit`. With no neighbourhood, all is free, and batches that can
    /// change places are kept in order.
    Encoding(const FlatPlant& flat, Cost limit, const Neighbourhood* neighbourhood);

    const FlatPlant& flat() const { return flat_; }
    solver::Solver& solver() { return solver_; }
    /// Restarts the solver.
    void lowerLimit(Cost limit);
    /// Likewise, for the change from the neighbourhood's anchor.
    void lowerChange(Cost most);

    Side startOf(RunId run) const { return starts_[run]; }
    Side startOf(TenancyId id) const { return starts_[flat_.tenancies[id].opener]; }
    Point endOf(RunId run) const { return ends_[run]; }
    Point endOf(TenancyId id) const {
        const Tenancy& tenancy = flat_.tenancies[id];
        return tenancy.closesAtStart ? Point{starts_[tenancy.closer]} : ends_[tenancy.closer];
    }
    Grains earliest(Point point) const { return solver_.low(point.side) + point.offset; }

    std::span<const Literal> choicesOf(TenancyId id) const {
        return std::span(choices_).subspan(firstChoices_[id],
                                           flat_.tenancies[id].alternatives.size());
    }
    const std::vector<Use>& usesOf(ResourceId resource) const { return uses_[resource]; }
    const std::vector<Ordering>& orderings() const { return orderings_; }
    Meaning meaningOf(Side side) const {
        return indexOf(side) / 2 < meanings_.size() ? meanings_[indexOf(side) / 2] : Meaning{};
    }

    /// The least gap between two tenancies of a unit, whatever comes between them.
    Grains leastGap(ResourceId resource, TenancyId earlier, TenancyId later) const {
        return flat_.resources[resource].leastGap(flat_.tenancies[earlier].kind,
                                                  flat_.tenancies[later].kind);
    }
    Literal precedes(TenancyId earlier, TenancyId later, Grains gap);
    /// Makes one of two uses that cannot overlap precede the other. Gives the flags for each order.
    std::pair<Literal, Literal> separate(ResourceId resource, const Use& one, const Use& other);
    /// A flag that puts `middle` between two tenancies of a unit.
    Literal between(ResourceId resource, TenancyId earlier, const Use& middle, TenancyId later);

private:
    using Key = std::array<std::int64_t, 2>;
    struct Hash {
        std::size_t operator()(const Key& key) const {
            return (static_cast<std::uint64_t>(key[0]) * 0x9e3779b97f4a7c15U >> 20U) + key[1];
        }
    };

    void addRuns(const Neighbourhood* neighbourhood);
    void addChoices(const Neighbourhood* neighbourhood);
    void addDurations(RunId id);
    void addUses(TenancyId id, bool isFree);
    void addGoals(Cost limit);
    void addChange(const Anchor& anchor, Cost most);
    void keepOrder(ResourceId resource, const Solution& solution);
    void addDowntime(ResourceId resource);
    void addTimetable(ResourceId resource);
    void separateAll();
    void addOrdering(TenancyId earlier, TenancyId later, Grains gap, Literal guard);
    Key keyOf(TenancyId earlier, TenancyId later, Grains gap) const;
    Literal addFlag(Meaning meaning);

    const FlatPlant& flat_;
    bool isWhole_;
    solver::Solver solver_;
    solver::WeightedSum* sum_ = nullptr;
    solver::WeightedSum* change_ = nullptr;
    IdVector<RunId, Side> starts_;
    IdVector<RunId, Point> ends_;
    std::vector<Literal> choices_;
    IdVector<TenancyId, std::size_t> firstChoices_;
    IdVector<ResourceId, std::vector<Use>> uses_;
    std::vector<Meaning> meanings_;
    std::vector<Ordering> orderings_;
    std::unordered_map<Key, Literal, Hash> guards_;
    std::unordered_map<Key, Literal, Hash> middles_;
    std::unordered_map<Key, std::pair<Literal, Literal>, Hash> separated_;
};

} // namespace batchnet::optimiser
