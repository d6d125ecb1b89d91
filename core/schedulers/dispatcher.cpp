#include "core/schedulers/dispatcher.hpp"

#include "core/schedulers/ledger.hpp"

#include <algorithm>
#include <queue>

namespace batchnet {
namespace {

struct Waiting {
    Time ready; ///< When its first operation could start, for all that its batch cares.
    Job job;
    Time unhindered; ///< When the last of its predecessors ends.
    auto operator<=>(const Waiting&) const = default;
};

/// What starting a job would come to.
struct Offer {
    Time decision; ///< Its start, less the changeover that begins on the free unit before that.
    Time duration;
    Time changeover;
    int batch = 0;           ///< Within the campaign.
    std::size_t member = 0;  ///< Of the stage: the first operation to start.
    std::size_t version = 0; ///< Of the ledger.
};

/// An order's jobs of one shape. They are like tokens in one place: only the oldest competes.
struct Queue {
    std::size_t shape = 0; ///< Among the shapes of all products.
    std::priority_queue<Waiting, std::vector<Waiting>, std::greater<>> waiting;
    Time wake; ///< The oldest job cannot compete before this.
    std::optional<Offer> offer;
    bool borrowed = false; ///< The offer is another order's, and `fit` does not go with it.
    Fit fit;
};

class Dispatcher {
public:
    Dispatcher(const Plant& plant, const Routes& routes, const Rule& rule, Random random,
               const Budget& budget, const DecisionObserver& observer)
        : plant_(plant), grain_(routes.grain), rule_(rule), random_(random), budget_(budget),
          observer_(observer), ledger_(plant, routes, budget) {
        std::map<ItemId, std::size_t> firstShapes;
        for (const OrderId id : plant.orders.ids()) {
            const Order& order = plant.orders[id];
            const std::size_t shapes = order.quantity > 0 ? ledger_.campaignOf(id).shapeCount : 0;
            if (shapes > 0 && firstShapes.emplace(order.item, lastOffers_.size()).second) {
                lastOffers_.resize(lastOffers_.size() + shapes);
            }
            firstQueue_.add(queues_.size());
            operationsLeft_.add(std::vector<int>(order.quantity, operationCount(id)));
            for (std::size_t shape = 0; shape < shapes; ++shape) {
                queues_.push_back({firstShapes.at(order.item) + shape});
            }
        }
    }

    std::variant<Plan, Failure> run() {
        for (enqueueUnblocked(); !busy_.empty(); enqueueUnblocked()) {
            if (budget_.spent()) {
                return outOfBudget(budget_);
            }
            Time next = Time::never();
            for (const std::size_t queue : busy_) {
                next = std::min(next, queues_[queue].wake);
            }
            ledger_.advance(next);
            if (std::optional<Failure> failure = resolveConflict()) {
                return *failure;
            }
        }
        return ledger_.takePlan();
    }

private:
    /// Of one batch.
    int operationCount(OrderId order) const {
        if (plant_.orders[order].quantity == 0) {
            return 0;
        }
        return static_cast<int>(
            std::ranges::count(ledger_.routeOf(order).tasks, TaskKind::Operation, &Task::kind));
    }

    /// Within the order, from 0.
    int batchOf(const Job& job, int batch) const {
        return job.campaign * ledger_.campaignOf(job.order).batches + batch;
    }

    void countAsStarted(const Job& job) {
        for (const Stage::Member& member : ledger_.stageOf(job).members) {
            const Task& task = ledger_.routeOf(job.order).tasks[member.task];
            for (int i = 0; task.kind == TaskKind::Operation && i < task.lot; ++i) {
                --operationsLeft_[job.order][batchOf(job, member.batch + i)];
            }
        }
    }

    void enqueueUnblocked() {
        for (const Job& job : ledger_.takeUnblocked()) {
            const Stage& stage = ledger_.stageOf(job);
            const std::span<const Instant> releases = ledger_.releasesOf(job, {});
            Waiting waiting{Time::never(), job};
            for (std::size_t i = 0; i < stage.members.size(); ++i) {
                waiting.unhindered = std::max(waiting.unhindered, releases[i].time);
                if (stage.members[i].leads) {
                    waiting.ready = std::min(waiting.ready, releases[i].time);
                }
            }
            const std::size_t index = firstQueue_[job.order] + stage.shape;
            Queue& queue = queues_[index];
            if (queue.waiting.empty()) {
                busy_.insert(std::ranges::lower_bound(busy_, index), index);
            }
            queue.waiting.push(waiting);
            if (queue.waiting.top() == waiting) {
                queue.wake = waiting.ready;
                queue.offer.reset();
            }
        }
    }

    Offer offerOf(const Job& job, const Fit& fit) const {
        const Stage& stage = ledger_.stageOf(job);
        Offer offer{.decision = Time::never(), .version = ledger_.version()};
        for (std::size_t i = 0; i < stage.members.size(); ++i) {
            const Time start = fit.moments[Stage::startOf(i)].time;
            const Task& task = ledger_.routeOf(job.order).tasks[stage.members[i].task];
            if (task.kind == TaskKind::Operation && start < offer.decision) {
                offer.decision = start;
                offer.duration = fit.moments[Stage::endOf(i)].time - start;
                offer.batch = stage.members[i].batch;
                offer.member = i;
            }
        }
        Time first;
        for (std::size_t i = 0; i < stage.tenancies.size(); ++i) {
            offer.changeover += fit.changeovers[i];
            if (fit.moments[stage.tenancies[i].start].time == offer.decision) {
                first = std::max(first, fit.changeovers[i]);
            }
        }
        offer.decision -= first;
        return offer;
    }

    std::optional<Failure> makeOffer(Queue& queue) {
        const Waiting& oldest = queue.waiting.top();
        if (std::optional<Failure> failure = ledger_.fit(oldest.job, queue.fit)) {
            return failure;
        }
        queue.offer = offerOf(oldest.job, queue.fit);
        queue.borrowed = false;
        if (oldest.unhindered <= ledger_.clock()) {
            lastOffers_[queue.shape] = queue.offer;
        }
        return std::nullopt;
    }

    /// Jobs of one shape with nothing to wait for get the same offer, which keeps plants with
    /// thousands of small orders fast.
    std::optional<Failure> refresh(Queue& queue) {
        const auto stands = [&](const std::optional<Offer>& offer) {
            return offer &&
                   (offer->version == ledger_.version() || offer->decision > ledger_.clock());
        };
        if (stands(queue.offer)) {
            return std::nullopt;
        }
        if (queue.waiting.top().unhindered <= ledger_.clock() && stands(lastOffers_[queue.shape])) {
            queue.offer = lastOffers_[queue.shape];
            queue.borrowed = true;
            return std::nullopt;
        }
        return makeOffer(queue);
    }

    Candidate candidateOf(const Queue& queue) const {
        const auto grains = [&](Time time) {
            const std::int64_t count = time.ticks() / grain_.ticks();
            return static_cast<double>(count);
        };
        const Waiting& oldest = queue.waiting.top();
        const Order& order = plant_.orders[oldest.job.order];
        const Time now = ledger_.clock();
        const int left = operationsLeft_[oldest.job.order][batchOf(oldest.job, queue.offer->batch)];
        return {.duration = grains(queue.offer->duration),
                .changeover = grains(queue.offer->changeover),
                .remaining = grains(ledger_.remainingWork(oldest.job, queue.offer->batch)),
                .waited = grains(now - oldest.ready),
                .untilDue = order.due ? std::optional(grains(*order.due - now)) : std::nullopt,
                .weight = order.weight,
                .now = grains(now),
                .release = grains(order.release),
                .operationsLeft = static_cast<double>(left),
                .quantity = static_cast<double>(order.quantity)};
    }

    BatchOperation subjectOf(const Queue& queue) const {
        const Job& job = queue.waiting.top().job;
        const Stage::Member& member = ledger_.stageOf(job).members[queue.offer->member];
        const Task& task = ledger_.routeOf(job.order).tasks[member.task];
        return {job.order, batchOf(job, member.batch) + 1, task.item, *task.step};
    }

    Decision decisionFor(std::size_t winner) const {
        Decision decision{.time = ledger_.clock(), .grain = grain_};
        for (std::size_t i = 0; i < rivals_.size(); ++i) {
            decision.contenders.push_back(
                {subjectOf(queues_[rivals_[i]]), candidates_[i], ranks_[i]});
        }
        decision.chosen = std::ranges::find(rivals_, winner) - rivals_.begin();
        const Queue& queue = queues_[winner];
        const Job& job = queue.waiting.top().job;
        decision.outcome = {static_cast<std::int64_t>(job.order), job.campaign,
                            static_cast<std::int64_t>(job.stage)};
        std::ranges::copy(queue.fit.choices, std::back_inserter(decision.outcome));
        for (const Instant& moment : queue.fit.moments) {
            decision.outcome.push_back(moment.time.ticks());
        }
        return decision;
    }

    std::optional<Failure> resolveConflict() {
        rivals_.clear();
        candidates_.clear();
        for (const std::size_t index : busy_) {
            Queue& queue = queues_[index];
            if (queue.wake > ledger_.clock()) {
                continue;
            }
            if (std::optional<Failure> failure = refresh(queue)) {
                return failure;
            }
            queue.wake = queue.offer->decision;
            if (queue.wake <= ledger_.clock()) {
                rivals_.push_back(index);
                candidates_.push_back(candidateOf(queue));
            }
        }
        if (rivals_.empty()) {
            return std::nullopt;
        }
        rank(rule_, candidates_, random_, ranks_, grain_);
        return start(rivals_[std::ranges::min(ranks_).position]);
    }

    std::optional<Failure> start(std::size_t winner) {
        Queue& queue = queues_[winner];
        if (std::optional<Failure> failure = queue.borrowed ? makeOffer(queue) : std::nullopt) {
            return failure;
        }
        if (observer_) {
            observer_(decisionFor(winner));
        }
        countAsStarted(queue.waiting.top().job);
        ledger_.book(queue.waiting.top().job, queue.fit);
        queue.waiting.pop();
        queue.offer.reset();
        if (queue.waiting.empty()) {
            busy_.erase(std::ranges::lower_bound(busy_, winner));
        } else {
            queue.wake = queue.waiting.top().ready;
        }
        return std::nullopt;
    }

    const Plant& plant_;
    Time grain_;
    const Rule& rule_;
    Random random_;
    const Budget& budget_;
    const DecisionObserver& observer_;
    Ledger ledger_;
    IdVector<OrderId, std::vector<int>> operationsLeft_; ///< For each batch.

    std::vector<Queue> queues_;
    IdVector<OrderId, std::size_t> firstQueue_;
    std::vector<std::size_t> busy_;                ///< The queues that have jobs, in order.
    std::vector<std::optional<Offer>> lastOffers_; ///< For each shape.

    std::vector<std::size_t> rivals_;
    std::vector<Candidate> candidates_;
    std::vector<Rank> ranks_;
};

} // namespace

std::variant<Plan, Failure> dispatch(const Plant& plant, const Routes& routes, const Rule& rule,
                                     Random random, const Budget& budget,
                                     const DecisionObserver& observer) {
    return Dispatcher(plant, routes, rule, random, budget, observer).run();
}

} // namespace batchnet
