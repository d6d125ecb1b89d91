#include "core/schedule/explaining/occupancy.hpp"

namespace batchnet::explaining {

Occupancy::Occupancy(const Roster& roster, const Verdict& verdict)
    : roster_(roster), occupations_(verdict.occupations), keepers_(occupations_.size()),
      kept_(roster.size()), points_(roster.plant().resources.size()) {
    for (std::size_t first = 0, last = 0; first < occupations_.size(); first = last) {
        for (; last < occupations_.size() &&
               occupations_[last].resource == occupations_[first].resource;
             ++last) {
            addKeepers(last);
        }
        addPoints(first, last);
    }
}

void Occupancy::addKeepers(std::size_t occupation) {
    const Occupation& use = occupations_[occupation];
    std::vector<Keeper>& keepers = keepers_[occupation];
    for (const std::size_t operation : use.operations) {
        keepers.push_back({operation, roster_[operation].end});
    }
    for (const std::size_t operation : use.operations) {
        const Step& step = roster_.stepOf(operation);
        const auto hasResource = [&](const Demands& unit) {
            return std::ranges::count(unit, use.resource, &Demand::resource) > 0;
        };
        if (!step.staysInUnit ||
            std::ranges::none_of(step.terms.front().alternatives, hasResource)) {
            continue;
        }
        for (const int batch : roster_[operation].batches) {
            const auto next = roster_.nextOf(operation, batch);
            if (next && roster_[*next].start <= use.end) {
                keepers.push_back({*next, roster_[*next].start, operation});
            }
        }
    }
    for (const Keeper& keeper : keepers) {
        kept_[keeper.operation].push_back(occupation);
    }
}

void Occupancy::addPoints(std::size_t first, std::size_t last) {
    struct Event {
        std::int64_t coming = 0;
        std::int64_t going = 0;
        Indices kept;
    };
    std::map<Time, Event> events;
    for (std::size_t index = first; index < last; ++index) {
        const Occupation& use = occupations_[index];
        const int amount = use.start < use.end ? use.amount : 0;
        events[use.start].coming += amount;
        events[use.end].going += amount;
        for (const Keeper& keeper : keepers_[index]) {
            events[keeper.until].kept.push_back(index);
        }
    }
    std::int64_t load = 0;
    for (auto& [time, event] : events) {
        points_[occupations_[first].resource].push_back(
            {time, load, load - event.going, std::move(event.kept)});
        load += event.coming - event.going;
    }
}

Occupancy::Parts Occupancy::partsOf(std::size_t occupation, const Group& group) const {
    Parts parts{occupation};
    for (const std::size_t operation : occupations_[occupation].operations) {
        const Time start = roster_[operation].start;
        if (!has(group, operation)) {
            parts.fixedStart = std::min(parts.fixedStart, start);
        } else if (start < parts.movingStart) {
            parts.movingStart = start;
            parts.mover = operation;
        }
    }
    for (const Keeper& keeper : keepers_[occupation]) {
        if (has(group, keeper.operation)) {
            parts.movingEnd = std::max(parts.movingEnd, keeper.until);
        } else if (keeper.until > parts.fixedEnd) {
            parts.fixedEnd = keeper.until;
            parts.keeper = &keeper;
        }
    }
    return parts;
}

std::vector<Occupancy::Parts> Occupancy::touchedBy(const Group& group) const {
    Indices occupations;
    for (const std::size_t operation : group) {
        occupations.insert(occupations.end(), kept_[operation].begin(), kept_[operation].end());
    }
    std::ranges::sort(occupations);
    occupations.erase(std::unique(occupations.begin(), occupations.end()), occupations.end());
    std::vector<Parts> touched(occupations.size());
    std::ranges::transform(occupations, touched.begin(),
                           [&](std::size_t occupation) { return partsOf(occupation, group); });
    return touched;
}

/// The change of the load at a time, or just before it, once `own` starts just before it.
std::int64_t Occupancy::addedLoad(const std::vector<Parts>& touched, const Parts& own, Time time,
                                  bool justBefore) const {
    const auto reaches = [&](Time end) { return justBefore ? end >= time : end > time; };
    const bool lasts = own.movingEnd > own.movingStart || own.fixedEnd >= time;
    std::int64_t added = 0;
    for (const Parts& parts : touched) {
        const Occupation& use = occupations_[parts.occupation];
        if (use.resource != occupations_[own.occupation].resource) {
            continue;
        }
        const bool hasBegun = parts.fixedStart < time || parts.movingStart < own.movingStart ||
                              (parts.movingStart == own.movingStart && lasts);
        const bool covers =
            (&parts == &own && justBefore) ||
            (hasBegun && (reaches(parts.fixedEnd) || parts.movingEnd > own.movingStart));
        added +=
            (covers ? use.amount : 0) - (use.start < time && reaches(use.end) ? use.amount : 0);
    }
    return added;
}

Bound Occupancy::boundBy(const Parts& holder, const Parts& own) const {
    const Occupation& use = occupations_[holder.occupation];
    return {*own.mover,
            own.movingStart - holder.fixedEnd,
            {.cause = Cause::Unit,
             .operation = holder.keeper->operation,
             .resource = use.resource,
             .since = holder.fixedEnd,
             .taken = use.start,
             .stayer = holder.keeper->stayer}};
}

/// The load rises only where a start passes the end of something that stays, so it is enough to
/// look at the load under that start on its way back.
void Occupancy::offerCapacity(const Group& group, const std::vector<Parts>& touched,
                              const Parts& own, Tightest& tightest) const {
    const Occupation& use = occupations_[own.occupation];
    const int capacity = roster_.plant().resources[use.resource].capacity;
    const std::vector<Point>& points = points_[use.resource];
    for (auto point = std::make_reverse_iterator(
             std::ranges::upper_bound(points, use.start, {}, &Point::time));
         point != points.rend() && own.movingStart - point->time <= tightest.slack; ++point) {
        const bool isFull = point->before + addedLoad(touched, own, point->time, true) > capacity;
        const std::int64_t added = addedLoad(touched, own, point->time, false);
        for (const std::size_t index : point->kept) {
            const Occupation& other = occupations_[index];
            const bool isInTheWay = other.start < point->time
                                        ? isFull
                                        : other.start == other.end && added > 0 &&
                                              point->through + added + other.amount > capacity;
            if (!isInTheWay || index == own.occupation) {
                continue;
            }
            if (const Parts holder = partsOf(index, group); holder.fixedEnd == point->time) {
                tightest.offer(boundBy(holder, own));
                return;
            }
        }
    }
}

void Occupancy::offerChangeover(const Group& group, const Parts& own, Tightest& tightest) const {
    const ResourceId id = occupations_[own.occupation].resource;
    const Resource& resource = roster_.plant().resources[id];
    if (resource.changeovers.empty() || own.occupation == 0 ||
        occupations_[own.occupation - 1].resource != id) {
        return;
    }
    const Parts previous = partsOf(own.occupation - 1, group);
    if (previous.keeper == nullptr) {
        return;
    }
    Bound bound = boundBy(previous, own);
    const ItemId last = roster_[occupations_[previous.occupation].operations.front()].item;
    if (const Time gap = changeoverTime(resource, last, roster_[*own.mover].item); gap > Time()) {
        // One that does not take the unit may yet start together with the one that does.
        bound.slack =
            std::max(bound.slack - gap, own.movingStart - occupations_[own.occupation].start);
        bound.wait.cause = Cause::Changeover;
        bound.wait.lastItem = last;
    }
    tightest.offer(std::move(bound));
}

void Occupancy::collect(const Group& group, Tightest& tightest) const {
    const std::vector<Parts> touched = touchedBy(group);
    for (const Parts& own : touched) {
        if (own.mover) {
            offerChangeover(group, own, tightest);
            offerCapacity(group, touched, own, tightest);
        }
    }
}

bool Occupancy::crowds(const Group& group, Time slack) const {
    for (const Parts& own : touchedBy(group)) {
        const ResourceId id = occupations_[own.occupation].resource;
        if (!own.mover || roster_.plant().resources[id].capacity == 1) {
            continue;
        }
        for (auto point =
                 std::ranges::lower_bound(points_[id], own.movingStart - slack, {}, &Point::time);
             point != points_[id].end() && point->time <= own.movingStart; ++point) {
            const auto startsThen = [&](const Keeper& keeper) {
                return roster_[keeper.operation].start == point->time;
            };
            if (std::ranges::any_of(point->kept, [&](std::size_t index) {
                    return std::ranges::any_of(keepers_[index], startsThen);
                })) {
                return true;
            }
        }
    }
    return false;
}

Bound Occupancy::avoidDowntime(const Group& group, Bound bound) const {
    const Bound free = bound;
    const auto avoid = [&](ResourceId id, const Parts& parts) {
        const std::vector<Downtime>& periods = roster_.plant().resources[id].downtime;
        const Time start = std::min(parts.fixedStart, parts.movingStart - bound.slack);
        const Time end = std::max(parts.fixedEnd, parts.movingEnd - bound.slack);
        const auto down = std::ranges::upper_bound(periods, start, {}, &Downtime::end);
        if (down == periods.end() || down->start >= end || bound.slack == Time()) {
            return false;
        }
        bound = {*parts.mover,
                 std::max(parts.movingStart - down->end, Time()),
                 {.cause = Cause::Downtime,
                  .operation = free.wait.operation,
                  .resource = id,
                  .since = roster_[*parts.mover].start - free.slack,
                  .taken = down->start}};
        return true;
    };
    const std::vector<Parts> touched = touchedBy(group);
    for (bool moved = true; moved;) {
        moved = false;
        for (const Parts& parts : touched) {
            moved |= parts.mover && avoid(occupations_[parts.occupation].resource, parts);
        }
        for (const std::size_t operation : group) {
            for (const StateNeed need : roster_.stepOf(operation).states) {
                moved |= avoid(need.resource, {.mover = operation,
                                               .movingStart = roster_[operation].start,
                                               .movingEnd = roster_[operation].end});
            }
        }
    }
    return bound;
}

} // namespace batchnet::explaining
