#include "core/schedulers/replanning/constraints.hpp"

#include <fmt/core.h>

#include <set>

namespace batchnet::replanning {
namespace {

using Kind = Constraint::Kind;
using optimiser::forever;
using optimiser::Run;
using optimiser::Tie;

bool has(std::span<const Constraint> kept, Constraint constraint) {
    return std::ranges::binary_search(kept, constraint);
}

} // namespace

Constraints::Constraints(const FlatPlant& free, std::vector<Fix> fixes, std::optional<Grains> now)
    : free_(free), fixes_(std::move(fixes)), now_(now) {
    for (const optimiser::Tenancy& tenancy : free.tenancies) {
        noTenures_.resize(std::max(noTenures_.size(), tenancy.tenures.size()));
    }
}

std::vector<Constraint> Constraints::all() const {
    std::vector<Constraint> all;
    for (const ResourceId id : free_.resources.ids()) {
        all.push_back({Kind::Capacity, indexOf(id)});
        if (!free_.resources[id].changeovers.empty()) {
            all.push_back({Kind::Changeovers, indexOf(id)});
        }
        for (std::size_t i = 0; i < free_.resources[id].downtime.size(); ++i) {
            all.push_back({Kind::Downtime, indexOf(id), i});
        }
    }
    for (const auto& [product, route] : free_.routes.byProduct) {
        for (std::size_t i = 0; i < route.links.size(); ++i) {
            if (route.links[i].maxWait) {
                all.push_back({Kind::WaitLimit, indexOf(product), i});
            }
        }
    }
    for (const OrderId id : free_.plant.orders.ids()) {
        if (free_.plant.orders[id].release > Time()) {
            all.push_back({Kind::Release, indexOf(id)});
        }
    }
    if (now_) {
        all.push_back({Kind::Now});
    }
    for (std::size_t i = 0; i < fixes_.size(); ++i) {
        all.push_back({Kind::Fix, i});
    }
    std::ranges::sort(all);
    return all;
}

FlatPlant Constraints::plantUnder(std::span<const Constraint> kept) const {
    FlatPlant flat = free_;
    loosenResources(flat, kept);
    loosenWaits(flat, kept);
    fixRuns(flat, kept);
    findEarliest(flat, kept);
    return flat;
}

void Constraints::loosenResources(FlatPlant& flat, std::span<const Constraint> kept) const {
    constexpr int plenty = 1 << 30;
    for (const ResourceId id : flat.resources.ids()) {
        optimiser::FlatResource& resource = flat.resources[id];
        const bool isScarce = has(kept, {Kind::Capacity, indexOf(id)});
        resource.capacity = isScarce ? resource.capacity : plenty;
        if (!isScarce || !has(kept, {Kind::Changeovers, indexOf(id)})) {
            resource.changeovers = resource.leastGaps = {};
        }
        const std::vector<optimiser::Period> periods = std::exchange(resource.downtime, {});
        for (std::size_t i = 0; i < periods.size(); ++i) {
            if (has(kept, {Kind::Downtime, indexOf(id), i})) {
                resource.downtime.push_back(periods[i]);
            }
        }
    }
}

void Constraints::loosenWaits(FlatPlant& flat, std::span<const Constraint> kept) const {
    using Pair = std::tuple<ItemId, TaskId, TaskId>;
    std::map<Pair, Grains> limits;
    std::set<Pair> loosened;
    for (const auto& [product, route] : flat.routes.byProduct) {
        for (std::size_t i = 0; i < route.links.size(); ++i) {
            const Link& link = route.links[i];
            const Pair pair{product, link.from.task, link.to};
            if (has(kept, {Kind::WaitLimit, indexOf(product), i})) {
                Grains& limit = limits.try_emplace(pair, forever).first->second;
                limit = std::min(limit, flat.grainsOf(*link.maxWait));
            } else if (link.maxWait) {
                loosened.insert(pair);
            }
        }
    }
    for (Run& run : flat.runs) {
        for (Tie& tie : run.ties) {
            const Pair pair{flat.plant.orders[run.order].item, flat.runs[tie.from].task, run.task};
            if (tie.maxWait < forever && loosened.contains(pair)) {
                tie.maxWait = limits.try_emplace(pair, forever).first->second;
            }
        }
    }
}

void Constraints::fixRuns(FlatPlant& flat, std::span<const Constraint> kept) const {
    std::set<OrderId> measured;
    for (std::size_t i = 0; i < fixes_.size(); ++i) {
        const Fix& fix = fixes_[i];
        Run& run = flat.runs[fix.run];
        if (fix.measured) {
            run.shortest = run.longest = *fix.measured;
            run.timedBy.clear();
            measured.insert(run.order);
        }
        if (!has(kept, {Kind::Fix, i})) {
            continue;
        }
        flat.hasFixedRuns = true;
        run.fixedStart = fix.start;
        for (const auto& [id, choice] : fix.choices) {
            if (std::exchange(flat.tenancies[id].fixedChoice, choice).value_or(choice) != choice) {
                run.fixedStart = -1; // One batch cannot hold two units under one label.
            }
        }
    }
    // The least time in a unit was worked out from the recipe's durations.
    for (optimiser::Tenancy& tenancy : flat.tenancies) {
        const Run& opener = flat.runs[tenancy.opener];
        if (measured.contains(opener.order) &&
            (opener.fixedStart || flat.taskOf(tenancy.opener).kind != TaskKind::Operation)) {
            tenancy.tenures = std::span(noTenures_).first(tenancy.tenures.size());
        }
    }
}

void Constraints::findEarliest(FlatPlant& flat, std::span<const Constraint> kept) const {
    IdVector<RunId, Grains> floors(flat.runs.size(), has(kept, {Kind::Now}) ? *now_ : 0);
    for (const Fix& fix : fixes_) {
        floors[fix.run] = fix.cause == Fix::Cause::Started ? 0 : floors[fix.run];
    }
    for (const RunId id : flat.runs.ids()) {
        Run& run = flat.runs[id];
        run.earliest = std::max({Grains{0}, run.fixedStart.value_or(0),
                                 flat.taskOf(id).kind == TaskKind::Operation ? floors[id] : 0,
                                 has(kept, {Kind::Release, indexOf(run.order)})
                                     ? flat.grainsOf(flat.plant.orders[run.order].release)
                                     : 0});
        for (const Tie& tie : run.ties) {
            const Run& before = flat.runs[tie.from];
            run.earliest =
                std::max(run.earliest, before.earliest + (tie.fromStart ? 0 : before.shortest));
        }
    }
}

std::string Constraints::describeWait(const Constraint& constraint) const {
    const Route& route = free_.routes.byProduct.at(static_cast<ItemId>(constraint.subject));
    const Link& link = route.links[constraint.detail];
    const auto nameOf = [&](TaskId id) {
        const Task& task = route.tasks[id];
        const Item& item = free_.plant.items[task.item];
        return task.kind == TaskKind::Operation
                   ? fmt::format("{} of {}", item.steps[*task.step].name, item.name)
                   : "the work on " + item.name;
    };
    return fmt::format(
        "After {}, a batch {} before {}{}.", nameOf(link.from.task),
        link.maxWait == Time() ? "cannot wait" : "may wait at most " + link.maxWait->toString(),
        nameOf(link.to),
        link.precedenceRow > 0 ? fmt::format(", by row {} of precedences", link.precedenceRow)
                               : "");
}

std::string Constraints::describeStays(const Fix& fix) const {
    std::string text;
    for (const auto& [id, choice] : fix.choices) {
        const optimiser::Tenancy& tenancy = free_.tenancies[id];
        Demands held = tenancy.alternatives[choice];
        std::erase_if(
            held, [&](Demand demand) { return free_.plant.resources[demand.resource].implied; });
        if (tenancy.closer == fix.run || held.empty()) {
            continue;
        }
        const Task& task = free_.taskOf(tenancy.closer);
        const Item& item = free_.plant.items[task.item];
        const std::string sentence =
            fmt::format(" Its batch stays in {} until {}.", batchnet::describe(free_.plant, held),
                        task.kind == TaskKind::Operation
                            ? fmt::format("{} of {} {}", item.steps[*task.step].name, item.name,
                                          tenancy.closesAtStart ? "starts" : "ends")
                            : "later work takes it out");
        text += text.find(sentence) == std::string::npos ? sentence : "";
    }
    return text;
}

std::string Constraints::describeFix(const Fix& fix) const {
    Choices choices(free_.tenancies.size());
    for (const auto& [id, choice] : fix.choices) {
        choices[id] = choice;
    }
    const Demands resources = resourcesOf(free_, fix.run, choices);
    const Grains end = fix.start + fix.measured.value_or(durationOf(free_, fix.run, choices));
    const char* verb = fix.cause == Fix::Cause::Started  ? "has started, and runs"
                       : fix.cause == Fix::Cause::Pinned ? "is pinned"
                                                         : "would run";
    return fmt::format("{} {} from {} to {}{}.{}", fix.name, verb, timeText(fix.start),
                       timeText(end),
                       resources.empty() ? "" : " on " + batchnet::describe(free_.plant, resources),
                       describeStays(fix));
}

std::string Constraints::describe(const Constraint& constraint) const {
    const auto resource = [&]() -> const Resource& {
        return free_.plant.resources[static_cast<ResourceId>(constraint.subject)];
    };
    switch (constraint.kind) {
    case Kind::Capacity:
        return resource().implied
                   ? fmt::format("Operations that share the monitor {} need a valve or tank in "
                                 "different states.",
                                 resource().name)
                   : fmt::format("{} has a capacity of {}.", resource().name, resource().capacity);
    case Kind::Changeovers:
        return resource().name + " needs its changeovers.";
    case Kind::Downtime: {
        const Downtime period = resource().downtime[constraint.detail];
        return fmt::format("{} is down from {} to {}.", resource().name, period.start.toString(),
                           period.end.toString());
    }
    case Kind::WaitLimit:
        return describeWait(constraint);
    case Kind::Release: {
        const Order& order = free_.plant.orders[static_cast<OrderId>(constraint.subject)];
        return fmt::format("Order {} is released at {}.", order.name, order.release.toString());
    }
    case Kind::Now:
        return fmt::format("Work that has not started cannot start before {}, which is now.",
                           timeText(*now_));
    case Kind::Fix:
        break;
    }
    return describeFix(fixes_[constraint.subject]);
}

} // namespace batchnet::replanning
