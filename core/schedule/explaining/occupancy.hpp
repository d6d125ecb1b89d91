// How far some operations can move earlier together before their units are taken, dirty or down.
#pragma once

#include "core/schedule/checking/roster.hpp"
#include "core/schedule/explanation.hpp"

#include <algorithm>

namespace batchnet::explaining {

using checking::Indices;
using checking::Roster;

/// Operations that move together, sorted.
using Group = Indices;

inline bool has(const Group& group, std::size_t operation) {
    return std::ranges::binary_search(group, operation);
}

/// What an operation would meet if it started earlier by more than the slack.
struct Bound {
    std::size_t operation = 0;
    Time slack;
    Wait wait;
};

/// Keeps the bounds of least slack.
struct Tightest {
    Time slack = Time::never();
    std::vector<Bound> bounds;

    void offer(Bound bound) {
        if (bound.slack < slack) {
            slack = bound.slack;
            bounds.clear();
        }
        if (bound.slack == slack) {
            bounds.push_back(std::move(bound));
        }
    }
};

class Occupancy {
public:
    Occupancy(const Roster& roster, const Verdict& verdict);

    /// Offers the bounds that capacities and changeovers set.
    void collect(const Group& group, Tightest& tightest) const;
    /// Takes from the slack until the group is clear of downtime, which is then the cause.
    Bound avoidDowntime(const Group& group, Bound bound) const;
    /// Whether the move takes room in a pool at an instant at which others pass through it.
    bool crowds(const Group& group, Time slack) const;

private:
    /// An operation that keeps a unit taken: until it ends, or until it starts and so takes a
    /// waiting batch out.
    struct Keeper {
        std::size_t operation = 0;
        Time until;
        std::optional<std::size_t> stayer;
    };

    /// A time at which some occupation of a resource starts, or one of its keepers lets go.
    struct Point {
        Time time;
        std::int64_t before = 0;  ///< The load just before.
        std::int64_t through = 0; ///< The part of it that goes on.
        Indices kept;             ///< The occupations with a keeper until then.
    };

    /// An occupation, as the part that stays and the part that moves with a group.
    struct Parts {
        std::size_t occupation = 0;
        std::optional<std::size_t> mover; ///< The first of the group to work in it.
        Time movingStart = Time::never();
        Time movingEnd = -Time::never();
        Time fixedStart = Time::never();
        Time fixedEnd = -Time::never();
        const Keeper* keeper = nullptr; ///< That sets `fixedEnd`.
    };

    void addKeepers(std::size_t occupation);
    void addPoints(std::size_t first, std::size_t last);
    Parts partsOf(std::size_t occupation, const Group& group) const;
    std::vector<Parts> touchedBy(const Group& group) const;
    std::int64_t addedLoad(const std::vector<Parts>& touched, const Parts& own, Time time,
                           bool justBefore) const;
    Bound boundBy(const Parts& holder, const Parts& own) const;
    void offerCapacity(const Group& group, const std::vector<Parts>& touched, const Parts& own,
                       Tightest& tightest) const;
    void offerChangeover(const Group& group, const Parts& own, Tightest& tightest) const;

    const Roster& roster_;
    const std::vector<Occupation>& occupations_;
    std::vector<std::vector<Keeper>> keepers_; ///< For each occupation.
    std::vector<Indices> kept_;                ///< For each operation, its occupations.
    IdVector<ResourceId, std::vector<Point>> points_;
};

} // namespace batchnet::explaining
