// Finds where a draft overloads a resource or cuts a changeover short, and lists the remedies.
// Moments only ever move later, so a tenancy that meets a booking can only start after it.
#include "core/schedulers/draft.hpp"

#include <algorithm>

namespace batchnet {

Remedy Draft::follow(std::size_t earlier, std::size_t later, std::optional<Time> lag) const {
    return {stage_->tenancies[later].start, stage_->tenancies[earlier].end, lag};
}

bool Draft::findClash(std::size_t tenancy, std::vector<Remedy>& remedies) {
    return std::ranges::any_of(demandsOf(tenancy), [&](Demand demand) {
        return findOverload(tenancy, demand, remedies) ||
               (site_.changeovers && !plant_.resources[demand.resource].changeovers.empty() &&
                findShortGap(tenancy, demand.resource, remedies));
    });
}

bool Draft::findOverload(std::size_t tenancy, Demand demand, std::vector<Remedy>& remedies) {
    const Timeline& timeline = (*site_.timelines)[demand.resource];
    const int room = plant_.resources[demand.resource].capacity - demand.amount;
    const Instant from = start(tenancy);
    const Instant to = end(tenancy);
    if (const std::optional<Instant> full = timeline.firstAbove(room, from, to)) {
        if (room >= 0) {
            remedies.push_back({.node = stage_->tenancies[tenancy].start,
                                .from = timeline.firstWithin(room, *full)});
        }
        return true;
    }

    std::vector<std::pair<Instant, int>> steps;
    for (const Use& use : uses_[demand.resource]) {
        if (use.tenancy != tenancy && start(use.tenancy) < to && from < end(use.tenancy)) {
            steps.emplace_back(std::max(from, start(use.tenancy)), use.amount);
            steps.emplace_back(std::min(to, end(use.tenancy)), -use.amount);
        }
    }
    std::ranges::sort(steps);
    int others = 0;
    for (std::size_t i = 0; i + 1 < steps.size(); ++i) {
        others += steps[i].second;
        if (others <= room && steps[i].first == steps[i + 1].first) {
            continue;
        }
        if (const auto full = timeline.firstAbove(room - others, steps[i].first,
                                                  others > room ? to : steps[i + 1].first)) {
            separate(demand.resource, *full, remedies);
            return true;
        }
    }
    return false;
}

/// Of the tenancies that overload a resource together, either one follows another, or they all
/// meet later, when less is booked.
void Draft::separate(ResourceId resource, Instant at, std::vector<Remedy>& remedies) {
    const Timeline& timeline = (*site_.timelines)[resource];
    contested_ = resource;
    std::vector<std::size_t> crowd;
    int room = plant_.resources[resource].capacity;
    for (const Use& use : uses_[resource]) {
        if (start(use.tenancy) <= at && at < end(use.tenancy)) {
            crowd.push_back(use.tenancy);
            room -= use.amount;
            if (room < 0 || timeline.firstWithin(room, at) != at) {
                break;
            }
        }
    }

    // The tenancy chosen last gives way first, and to whatever ends first.
    constexpr std::size_t mostRemedies = 64;
    const auto from = [&](const Remedy& way) { return way.after ? times_[*way.after] : way.from; };
    for (auto later = crowd.rbegin(); later != crowd.rend(); ++later) {
        if (remedies.size() >= mostRemedies) {
            exhaustive_ = false;
            return;
        }
        const auto first = std::ssize(remedies);
        if (room >= 0) {
            remedies.push_back(
                {.node = stage_->tenancies[*later].start, .from = timeline.firstWithin(room, at)});
        }
        for (const std::size_t earlier : crowd) {
            if (earlier != *later) {
                remedies.push_back(follow(earlier, *later));
            }
        }
        std::ranges::stable_sort(remedies.begin() + first, remedies.end(), {}, from);
    }
}

bool Draft::findShortGap(std::size_t tenancy, ResourceId id, std::vector<Remedy>& remedies) {
    const Resource& resource = plant_.resources[id];
    const std::vector<ItemId>& takers = claimOf(tenancy).takers;
    const Instant from = start(tenancy);
    const auto [bookedBefore, bookedAfter] = (*site_.timelines)[id].around(from);

    std::optional<std::size_t> before;
    std::optional<std::size_t> after;
    for (const Use& use : uses_[id]) {
        const Instant other = start(use.tenancy);
        if (other < from && (before ? start(*before) < other
                                    : bookedBefore == nullptr || bookedBefore->start < other)) {
            before = use.tenancy;
        }
        if (from < other && (after ? other < start(*after)
                                   : bookedAfter == nullptr || other < bookedAfter->start)) {
            after = use.tenancy;
        }
    }

    const auto tooClose = [&](std::size_t first, std::size_t second) {
        const Time gap = changeoverTime(resource, claimOf(first).takers, claimOf(second).takers);
        if (end(first).time + gap <= start(second).time) {
            return false;
        }
        // Another use in between could also shorten the gap, and is not tried.
        exhaustive_ = false;
        contested_ = id;
        remedies = {follow(first, second, gap), follow(second, first)};
        return true;
    };
    if ((before && tooClose(*before, tenancy)) || (after && tooClose(tenancy, *after))) {
        return true;
    }

    const NodeId node = stage_->tenancies[tenancy].start;
    if (!before && bookedBefore != nullptr) {
        const Time clean =
            bookedBefore->end.time + changeoverTime(resource, *bookedBefore->takers, takers);
        if (from.time < clean) {
            remedies.push_back({.node = node, .from = {clean}});
            return true;
        }
    }
    if (!after && bookedAfter != nullptr &&
        end(tenancy).time + changeoverTime(resource, takers, *bookedAfter->takers) >
            bookedAfter->start.time) {
        remedies.push_back({.node = node, .from = bookedAfter->end});
        return true;
    }
    return false;
}

Time Draft::changeoverBefore(std::size_t tenancy) const {
    Time longest;
    for (const Demand demand : demandsOf(tenancy)) {
        if (const auto* before = (*site_.timelines)[demand.resource].around(start(tenancy)).first) {
            longest = std::max(longest, changeoverTime(plant_.resources[demand.resource],
                                                       *before->takers, claimOf(tenancy).takers));
        }
    }
    return longest;
}

} // namespace batchnet
