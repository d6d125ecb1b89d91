#include "core/schedule/explanation.hpp"

#include "core/base/problem.hpp"
#include "core/schedule/explaining/bounds.hpp"
#include "core/schedule/statistics.hpp"

#include <array>
#include <queue>
#include <set>
#include <tuple>

namespace batchnet {
namespace {

using namespace explaining;

/// Waiting limits make circles of operations that hold each other in place. So causes spread from
/// those that need no other operation, and a circle that they do not reach is judged as a whole.
class Inquiry {
public:
    Inquiry(const Roster& roster, const Schedule& schedule, MonitorRule monitors,
            const Bounds& bounds)
        : roster_(roster), schedule_(schedule), monitors_(monitors), bounds_(bounds),
          awaited_(roster.size()), waiters_(roster.size()), tight_(roster.size()),
          waits_(roster.size()), settled_(roster.size()) {
        for (const std::size_t operation : roster.accepted()) {
            tight_[operation] = bounds.tightOn(operation);
            for (const Bound& bound : tight_[operation]) {
                if (const auto other = bound.wait.operation) {
                    awaited_[operation].push_back(*other);
                    waiters_[*other].push_back(&bound);
                } else {
                    enqueue(bound);
                }
            }
        }
    }

    std::vector<Wait> run() && {
        spread();
        for (const std::size_t operation : roster_.accepted()) {
            while (!settled_[operation]) {
                settle(judge(sourceBehind(operation)));
                spread();
            }
        }
        return std::move(waits_);
    }

private:
    void enqueue(const Bound& bound) {
        queue_.emplace(roster_[bound.operation].start, bound.wait.cause, offered_.size());
        offered_.push_back(&bound);
    }

    void settle(const Bound& bound) {
        waits_[bound.operation] = bound.wait;
        settled_[bound.operation] = true;
        for (const Bound* waiter : waiters_[bound.operation]) {
            enqueue(*waiter);
        }
    }

    void spread() {
        while (!queue_.empty()) {
            const Bound& bound = *offered_[std::get<2>(queue_.top())];
            queue_.pop();
            if (!settled_[bound.operation]) {
                settle(bound);
            }
        }
    }

    /// It, and all that it waits for in turn, the farthest last.
    Indices ancestorsOf(std::size_t operation) const {
        Indices found{operation};
        std::set<std::size_t> seen{operation};
        for (std::size_t i = 0; i < found.size(); ++i) {
            for (const std::size_t other : awaited_[found[i]]) {
                if (seen.insert(other).second) {
                    found.push_back(other);
                }
            }
        }
        return found;
    }

    /// A circle, or a single operation, that waits for nothing outside itself.
    Group sourceBehind(std::size_t operation) const {
        while (true) {
            Group ancestors = ancestorsOf(operation);
            std::set<std::size_t> outside(ancestors.begin() + 1, ancestors.end());
            for (Indices open{operation}; !open.empty();) {
                const std::size_t reached = open.back();
                open.pop_back();
                for (const Bound* waiter : waiters_[reached]) {
                    if (outside.erase(waiter->operation) > 0) {
                        open.push_back(waiter->operation);
                    }
                }
            }
            if (outside.empty()) {
                std::ranges::sort(ancestors);
                return ancestors;
            }
            operation = *std::find_if(ancestors.rbegin(), ancestors.rend(),
                                      [&](std::size_t other) { return outside.contains(other); });
        }
    }

    /// Where downtime leaves the group behind work that only waits for it, that work joins it.
    Bound leastOnWidened(Group& group) const {
        while (true) {
            Bound bound = bounds_.leastOn(group);
            const std::optional<std::size_t> other = bound.wait.operation;
            if (bound.wait.cause != Cause::Downtime || !other || settled_[*other]) {
                return bound;
            }
            const Indices ancestors = ancestorsOf(*other);
            if (std::ranges::none_of(ancestors, [&](std::size_t i) { return has(group, i); })) {
                return bound;
            }
            std::set<std::size_t> both(group.begin(), group.end());
            both.insert(ancestors.begin(), ancestors.end());
            group.assign(both.begin(), both.end());
        }
    }

    bool passesEarlier(const Group& group, Time slack) {
        Schedule moved = schedule_;
        for (const std::size_t operation : group) {
            moved.operations[operation].start -= slack;
            moved.operations[operation].end -= slack;
        }
        checked_ += moved.operations.size();
        return check(roster_.plant(), moved, monitors_).passed();
    }

    void avoidSwaps(const Group& group, Bound& bound) {
        constexpr std::size_t mostChecked = 500'000;
        if (bound.slack == Time() || checked_ > mostChecked ||
            !bounds_.isDoubtful(group, bound.slack) || passesEarlier(group, bound.slack)) {
            return;
        }
        if (!passesEarlier(group, Time::fromTicks(1))) {
            bound = {bound.operation, Time(), {.cause = Cause::Swap}};
            return;
        }
        do {
            bound.slack = Time::fromTicks(bound.slack.ticks() / 2);
        } while (!passesEarlier(group, bound.slack));
    }

    Bound judge(Group group) {
        Bound bound = leastOnWidened(group);
        avoidSwaps(group, bound);
        if (bound.slack > Time()) {
            bound.operation = std::ranges::min(group, {}, [&](std::size_t i) {
                return std::tuple(!roster_[i].actual, !roster_[i].pinned, roster_[i].start);
            });
            const ScheduledOperation& first = roster_[bound.operation];
            bound.wait = {.cause = first.actual   ? Cause::Actual
                                   : first.pinned ? Cause::Pin
                                                  : Cause::Nothing,
                          .since = first.start - bound.slack};
        }
        bound.wait.along = std::move(group);
        std::erase(bound.wait.along, bound.operation);
        return bound;
    }

    using Entry = std::tuple<Time, Cause, std::size_t>;

    const Roster& roster_;
    const Schedule& schedule_;
    MonitorRule monitors_;
    const Bounds& bounds_;
    std::size_t checked_ = 0; ///< Operations, over all calls of the checker.
    std::vector<Indices> awaited_;
    std::vector<std::vector<const Bound*>> waiters_;
    std::vector<std::vector<Bound>> tight_;
    std::vector<Wait> waits_;
    std::vector<bool> settled_;
    std::vector<const Bound*> offered_;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue_;
};

/// Walks back in time, and counts each moment once.
Chain chainTo(const Schedule& schedule, const std::vector<Wait>& waits, std::size_t last) {
    struct Tally {
        Time total;
        Time from = Time::never();
    };
    const std::vector<ScheduledOperation>& operations = schedule.operations;
    Chain chain;
    chain.lead = operations[last].end;
    const auto spend = [&](Time& account, Time from) {
        account += chain.lead - std::min(chain.lead, from);
        chain.lead = std::min(chain.lead, from);
    };
    std::map<ResourceId, Tally> tallies;
    std::set<std::size_t> seen;
    for (std::optional link = last; link && seen.insert(*link).second;
         link = waits[*link].operation) {
        const ScheduledOperation& operation = operations[*link];
        const Wait& wait = waits[*link];
        chain.operations.push_back(*link);
        spend(operation.order == operations[last].order ? chain.ownWork : chain.otherWork,
              operation.start);
        const bool isDown = wait.cause == Cause::Downtime;
        if (wait.resource) {
            Tally& tally = tallies[*wait.resource];
            const Time from = isDown ? wait.since : wait.taken;
            tally.total += std::max(std::min(tally.from, chain.lead) - from, Time());
            tally.from = std::min(tally.from, from);
        }
        if (wait.cause == Cause::Changeover) {
            spend(chain.changeovers, wait.since);
        } else if (isDown) {
            spend(chain.downtime,
                  std::min(wait.since, operations[wait.operation.value_or(*link)].end));
        }
    }
    std::ranges::reverse(chain.operations);
    for (const auto& [resource, tally] : tallies) {
        if (tally.total > Time()) {
            chain.shares.push_back({resource, tally.total});
        }
    }
    std::ranges::stable_sort(chain.shares, std::greater(), &Chain::Share::time);
    return chain;
}

Chain chainToEndOf(const Schedule& schedule, const std::vector<Wait>& waits,
                   std::optional<OrderId> order) {
    std::optional<std::size_t> last;
    for (std::size_t i = 0; i < schedule.operations.size(); ++i) {
        const ScheduledOperation& operation = schedule.operations[i];
        if ((!order || operation.order == order) &&
            (!last || operation.end >= schedule.operations[*last].end)) {
            last = i;
        }
    }
    return last ? chainTo(schedule, waits, *last) : Chain();
}

std::optional<Explanation::Load> busiestOf(const Usages& usages) {
    std::optional<Explanation::Load> busiest;
    for (const ResourceId id : usages.ids()) {
        const Usage& usage = usages[id];
        const Time used = usage.busy + usage.blocked + usage.changeover;
        const double share = used > Time() ? used.toDouble() / (used + usage.idle).toDouble() : 0;
        if (share > (busiest ? busiest->share : 0)) {
            busiest = {id, share};
        }
    }
    return busiest;
}

} // namespace

std::string_view nameOf(Cause cause) {
    constexpr auto names = std::to_array<std::string_view>(
        {"predecessor", "beginning", "release", "now", "unit", "changeover", "valve", "monitor",
         "wait-limit", "downtime", "swap", "pin", "actual", "nothing"});
    static_assert(names.size() == indexOf(Cause::Nothing) + 1);
    return names.at(indexOf(cause));
}

Explanation explain(const Plant& plant, const Schedule& schedule, MonitorRule monitors,
                    std::optional<Time> now) {
    const Verdict verdict = check(plant, schedule, monitors);
    if (!verdict.passed()) {
        throw InputError(Problem{.cause = verdict.violations.front().message,
                                 .remedy = "Only a valid schedule can be explained."});
    }
    checking::Violations none;
    const Roster roster(plant, schedule, none);
    const Bounds bounds(roster, verdict, monitors, now);
    Explanation explanation{.waits = Inquiry(roster, schedule, monitors, bounds).run(), .now = now};
    for (std::size_t operation = 0; operation < roster.size(); ++operation) {
        explanation.ready.push_back(bounds.readyTime(operation));
    }
    explanation.critical = chainToEndOf(schedule, explanation.waits, std::nullopt);
    explanation.busiest = busiestOf(usagesOf(plant, schedule, verdict));
    return explanation;
}

Chain chainOf(const Schedule& schedule, const Explanation& explanation, OrderId order) {
    return chainToEndOf(schedule, explanation.waits, order);
}

} // namespace batchnet
