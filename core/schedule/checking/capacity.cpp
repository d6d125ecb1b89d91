// Sweeps each resource over time, for its capacity and its downtime.
#include "core/schedule/checking/claims.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>

namespace batchnet::checking {
namespace {

/// `Op10 of J (order W1, batch 1) from 0 to 7`
std::string claimNamed(const Roster& roster, const Claim& claim) {
    const std::string name = roster.nameOf(claim.operations.front());
    if (claim.start == claim.end) {
        return fmt::format("{} at {}", name, claim.start.toString());
    }
    return fmt::format("{} from {} to {}", name, claim.start.toString(), claim.end.toString());
}

class Sweep {
public:
    Sweep(const Roster& roster, ResourceId resource, std::vector<Contest>& contests,
          Clashes& clashes)
        : roster_(roster), id_(resource), resource_(roster.plant().resources[resource]),
          contests_(contests), clashes_(clashes) {}

    /// Takes the claims that start at one instant, the shortest first.
    void advance(std::span<const Claim> starting) {
        const Time now = starting.front().start;
        const std::int64_t leaving = endClaims(now);
        const std::int64_t room = resource_.capacity - load_;
        std::int64_t lasting = 0;
        std::int64_t passing = 0;
        std::int64_t largestPassing = 0;
        for (const Claim& claim : starting) {
            involved_.push_back(&claim);
            (claim.end > now ? lasting : passing) += claim.amount;
            largestPassing =
                std::max<std::int64_t>(largestPassing, claim.end > now ? 0 : claim.amount);
        }
        const std::int64_t wanted = std::max(lasting, largestPassing);
        // Where the room is negative already, the excess has been reported.
        if (wanted > room && room >= 0) {
            reportExcess(starting, lasting > room, load_ + wanted);
        } else if (leaving <= room && leaving + lasting + passing > room) {
            contests_.push_back({id_, now, room, involved_});
        }
        for (const Claim& claim : starting) {
            if (claim.end > now) {
                active_.push_back(&claim);
                std::ranges::push_heap(active_, std::greater(), &Claim::end);
                load_ += claim.amount;
            }
        }
    }

private:
    /// Returns the amount of those that end only when an operation starts at this instant.
    std::int64_t endClaims(Time now) {
        const auto startsNow = [&](std::size_t i) { return roster_[i].start == now; };
        std::int64_t leaving = 0;
        involved_.clear();
        while (!active_.empty() && active_.front()->end <= now) {
            std::ranges::pop_heap(active_, std::greater(), &Claim::end);
            const Claim* claim = active_.back();
            active_.pop_back();
            load_ -= claim->amount;
            if (claim->end == now &&
                (!claim->movers.empty() || std::ranges::any_of(claim->operations, startsNow))) {
                involved_.push_back(claim);
                leaving += claim->amount;
            }
        }
        return leaving;
    }

    void reportExcess(std::span<const Claim> starting, bool lasts, std::int64_t load) {
        constexpr std::ptrdiff_t mostEarlier = 100;
        const Time now = starting.front().start;
        std::vector<const Claim*> claims(
            active_.begin(), active_.begin() + std::min(std::ssize(active_), mostEarlier));
        for (const Claim& claim : starting) {
            if ((claim.end > now) == lasts) {
                claims.push_back(&claim);
            }
        }
        Violation violation{
            ViolationKind::Capacity,
            fmt::format("{} has a capacity of {}, but {} are needed at {}: by {}.", resource_.name,
                        resource_.capacity, load, now.toString(),
                        listOf(claims, [&](const Claim* c) { return claimNamed(roster_, *c); }))};
        for (const Claim* claim : claims) {
            violation.operations.push_back(claim->operations.front());
        }
        clashes_.push_back({std::move(violation), {id_}, now, now});
    }

    const Roster& roster_;
    ResourceId id_;
    const Resource& resource_;
    std::vector<Contest>& contests_;
    Clashes& clashes_;
    std::vector<const Claim*> active_; ///< A heap with the earliest end on top.
    std::int64_t load_ = 0;
    std::vector<const Claim*> involved_;
};

} // namespace

std::vector<Contest> checkCapacity(const Roster& roster, const Claims& claims, Clashes& clashes) {
    std::vector<Contest> contests;
    for (const ResourceId resource : claims.ids()) {
        Sweep sweep(roster, resource, contests, clashes);
        const auto end = claims[resource].end();
        for (auto first = claims[resource].begin(); first != end;) {
            const auto last = std::find_if(
                first, end, [&](const Claim& claim) { return claim.start > first->start; });
            sweep.advance({first, last});
            first = last;
        }
    }
    return contests;
}

void checkDowntime(const Roster& roster, const Claims& claims, Clashes& clashes) {
    for (const ResourceId id : claims.ids()) {
        const Resource& resource = roster.plant().resources[id];
        for (const Claim& claim : claims[id]) {
            const auto down =
                std::ranges::upper_bound(resource.downtime, claim.start, {}, &Downtime::end);
            if (down == resource.downtime.end() || down->start >= claim.end) {
                continue;
            }
            const Time time = std::max(claim.start, down->start);
            const std::string message = fmt::format(
                "{} is down from {} to {}, but is taken by {}.", resource.name,
                down->start.toString(), down->end.toString(), claimNamed(roster, claim));
            clashes.push_back(
                {{ViolationKind::Downtime, message, claim.operations}, {id}, time, time});
        }
    }
}

} // namespace batchnet::checking
