#include "core/schedule/checking/timing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <tuple>

namespace batchnet::checking {
namespace {

/// The operation that ends last of those that an event waits for.
struct Latest {
    Time end = -Time::never();
    std::size_t operation = 0;
    const Precedence* precedence = nullptr;

    void include(const Latest& other) { *this = other.end > end ? other : *this; }
};

/// What an event waits for.
struct Awaited {
    Latest byRecipe;
    Latest byPrecedence;
    Indices instantaneous; ///< All that take no time.

    void include(const Awaited& other) {
        byRecipe.include(other.byRecipe);
        byPrecedence.include(other.byPrecedence);
        instantaneous.insert(instantaneous.end(), other.instantaneous.begin(),
                             other.instantaneous.end());
    }

    void passThrough(const Precedence& precedence) {
        byPrecedence.include(std::exchange(byRecipe, {}));
        byPrecedence.precedence = &precedence;
    }
};

void removeRepeats(Indices& indices) {
    std::ranges::sort(indices);
    indices.erase(std::unique(indices.begin(), indices.end()), indices.end());
}

class TimingCheck {
public:
    TimingCheck(const Roster& roster, Violations& violations)
        : roster_(roster), violations_(violations), forerunners_(roster.size()) {}

    Forerunners run() && {
        for (const std::size_t operation : roster_.accepted()) {
            checkRelease(operation);
            checkWaitAfter(operation);
        }
        for (const OrderId order : roster_.plant().orders.ids()) {
            const BatchGraph* graph = roster_.graphOf(order);
            if (graph == nullptr || graph->tasks.empty()) {
                continue;
            }
            for (int batch = 1; batch <= roster_.plant().orders[order].quantity; ++batch) {
                checkOrderOfTasks(*graph, order, batch);
                for (const WaitLimit& limit : graph->waitLimits) {
                    checkWaitLimit(limit, order, batch);
                }
            }
        }
        return std::move(forerunners_);
    }

private:
    /// The batches of a lot would each report the same pair of operations.
    void report(ViolationKind kind, std::size_t earlier, std::size_t later, std::string message) {
        if (reported_.emplace(kind, earlier, later).second) {
            violations_.push_back({kind, std::move(message), {earlier, later}});
        }
    }

    void checkRelease(std::size_t operation) {
        const Time start = roster_[operation].start;
        const Time release = roster_.plant().orders[roster_[operation].order].release;
        if (start < release) {
            violations_.push_back(
                {ViolationKind::Release,
                 fmt::format("{} starts at {}, before the order's release at {}.",
                             roster_.nameOf(operation), start.toString(), release.toString()),
                 {operation}});
        }
    }

    void checkWait(std::size_t earlier, std::size_t later, Time limit, std::string_view rule) {
        const Time wait = roster_[later].start - roster_[earlier].end;
        if (wait > limit) {
            report(ViolationKind::MaxWait, earlier, later,
                   fmt::format("{} starts at {}, a wait of {} after {}, but {} allows at most {}.",
                               roster_.nameOf(later), roster_[later].start.toString(),
                               wait.toString(), roster_.nameOf(earlier), rule, limit.toString()));
        }
    }

    void checkWaitAfter(std::size_t operation) {
        const std::optional<Time> limit = roster_.stepOf(operation).maxWait;
        for (const int batch : roster_[operation].batches) {
            if (const auto next = limit ? roster_.nextOf(operation, batch) : std::nullopt) {
                checkWait(operation, *next, *limit, "the recipe");
            }
        }
    }

    void checkWaitLimit(const WaitLimit& limit, OrderId order, int batch) {
        const auto operationsFor = [&](const Indices& tasks) {
            Indices operations;
            for (const std::size_t task : tasks) {
                if (const auto operation = roster_.operationFor(order, batch, task)) {
                    operations.push_back(*operation);
                }
            }
            return operations;
        };
        const Indices from = operationsFor(limit.from);
        const Indices to = operationsFor(limit.to);
        if (!from.empty() && !to.empty()) {
            checkWait(std::ranges::min(from, {}, [&](std::size_t i) { return roster_[i].end; }),
                      std::ranges::max(to, {}, [&](std::size_t i) { return roster_[i].start; }),
                      *limit.precedence->maxWait,
                      fmt::format("row {} of precedences", limit.precedence->row));
        }
    }

    void checkOrderOfTasks(const BatchGraph& graph, OrderId order, int batch) {
        awaited_.assign(graph.events.size(), {});
        for (const std::size_t index : graph.eventOrder) {
            const Event& event = graph.events[index];
            Awaited& awaited = awaited_[index];
            removeRepeats(awaited.instantaneous);
            if (event.precedence != nullptr) {
                awaited.passThrough(*event.precedence);
            }
            if (const auto operation =
                    event.task ? roster_.operationFor(order, batch, *event.task) : std::nullopt) {
                checkStart(*operation, awaited);
                const ScheduledOperation& entry = roster_[*operation];
                awaited = {.byRecipe = {entry.end, *operation}};
                awaited.instantaneous.assign(entry.start == entry.end ? 1 : 0, *operation);
            }
            for (const std::size_t follower : event.followers) {
                awaited_[follower].include(awaited);
            }
        }
    }

    void checkStart(std::size_t operation, const Awaited& awaited) {
        const Time start = roster_[operation].start;
        const auto tooEarly = [&](const Latest& latest) {
            return fmt::format("{} starts at {}, before {} ends at {}", roster_.nameOf(operation),
                               start.toString(), roster_.nameOf(latest.operation),
                               latest.end.toString());
        };
        const auto& [byRecipe, byPrecedence, instantaneous] = awaited;
        const bool outOfSequence = start < byRecipe.end;
        if (outOfSequence) {
            report(ViolationKind::Sequence, byRecipe.operation, operation,
                   tooEarly(byRecipe) + ".");
        }
        if (start < byPrecedence.end &&
            (!outOfSequence || byPrecedence.operation != byRecipe.operation)) {
            report(ViolationKind::Precedence, byPrecedence.operation, operation,
                   fmt::format("{}, against row {} of precedences.", tooEarly(byPrecedence),
                               byPrecedence.precedence->row));
        }
        std::ranges::copy_if(instantaneous, std::back_inserter(forerunners_[operation]),
                             [&](std::size_t other) { return roster_[other].start == start; });
    }

    const Roster& roster_;
    Violations& violations_;
    Forerunners forerunners_;
    std::vector<Awaited> awaited_; ///< For each event of the batch being checked.
    std::set<std::tuple<ViolationKind, std::size_t, std::size_t>> reported_;
};

} // namespace

Forerunners checkTiming(const Roster& roster, Violations& violations) {
    return TimingCheck(roster, violations).run();
}

} // namespace batchnet::checking
