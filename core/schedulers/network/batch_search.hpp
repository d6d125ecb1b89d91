// Schedules a network by settling the clashes of its earliest schedule from left to right, and
// learning from each dead end. A rule settles them, or a known schedule that is to be improved.
#pragma once

#include "core/schedulers/decision.hpp"
#include "core/schedulers/network/batch_clashes.hpp"
#include "core/schedulers/optimiser/pace.hpp"

namespace batchnet::rtn {

class BatchSearch {
public:
    enum class End { Found, Refuted, Paused };

    /// See `BatchModel`. `facts` and `rule` must outlive it.
    BatchSearch(const Facts& facts, const BatchCounts& most, std::optional<double> known,
                const Rule& rule, Random random);

    /// Decisions follow this schedule where they can.
    void guideBy(const NetworkSchedule& schedule);
    /// Pauses after so many conflicts, or once the pace is done.
    End run(std::uint64_t conflicts, optimiser::Pace& pace);
    BatchModel& model() { return model_; }
    /// Takes back all decisions, and has only better makespans from then on.
    void lowerMakespan(double known);

    /// Keeps what the rule sees from now on.
    void observe() { observes_ = true; }
    /// After `Found`: what it saw for each batch, by start. A subject is a mode, as a transition.
    std::vector<Decision> decisions() const;

private:
    void restarted();
    void backedUp();
    bool decideActive();
    bool decideCount();
    bool decide(Literal literal);
    /// False at a conflict.
    bool settle(const BatchClash& clash);
    std::optional<Literal> postponement(const Order& remedy, Value now);
    bool isBatch(Slot slot) const { return indexOf(slot.row) < facts_.network.modes.size(); }
    bool hasRoom(ModeId mode, Value now) const;
    Candidate candidateOf(Slot slot, Value now) const;
    /// Of the batches that could start on a resource at that time, the one that the rule prefers.
    std::vector<Order> contest(const BatchClash& clash);
    std::vector<Order> byAppeal(const BatchClash& clash);
    std::optional<Value> guidedStart(Slot slot) const;

    const Facts& facts_;
    const Rule& rule_;
    Random random_;
    BatchModel model_;
    solver::Solver& solver_;
    BatchClashFinder finder_;
    IdVector<RowId, std::vector<Value>> guide_; ///< The starts; empty without a guide.
    BatchCounts wanted_;                        ///< The counts to try first.
    std::optional<ModeId> spared_;              ///< A mode that is to have no more than wanted.
    std::size_t nextCount_ = 0;
    Value frontier_ = 0;               ///< The latest clash since the last conflict.
    std::vector<Side> passedOver_;     ///< Active flags on batches that do not run.
    std::map<Slot, Value> firstTurns_; ///< When each batch could first have started.
    std::map<Slot, int> postponed_;    ///< How many had started when each was last put off.
    bool observes_ = false;
    std::map<Slot, Decision> contests_;
    std::uint64_t conflicts_ = 0;
    std::uint64_t nextRestart_ = 100;
    std::uint64_t restarts_ = 0;
};

} // namespace batchnet::rtn
