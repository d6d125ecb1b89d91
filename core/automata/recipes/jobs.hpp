// All the work of a plant's orders, with the batches told apart: what the automata of recipes are
// made from.
#pragma once

#include "core/modelling/route.hpp"

#include <string>

namespace batchnet::automata {

enum class JobId : std::int32_t {};
enum class HoldId : std::int32_t {};

struct JobEvent {
    JobId job{};
    bool atStart = false;
    auto operator<=>(const JobEvent&) const = default;
};

/// A job starts no earlier than `from`, and at most `limit` later.
struct Wait {
    JobEvent from;
    std::optional<Time> limit;
    int precedenceRow = 0; ///< Of the limit; 0 if it is the recipe's.
};

/// An operation for one batch or lot, or a gate that takes or frees a held unit.
struct Job {
    OrderId order{};
    TaskId taskId{};
    const Task* task = nullptr;
    int firstBatch = 0;
    std::vector<Wait> waits;
    std::vector<HoldId> holds; ///< Those that it uses, opens or closes.

    bool isOperation() const { return task->kind == TaskKind::Operation; }
};

/// A claim of one batch or lot.
struct Hold {
    ClaimId claimId{};
    const Claim* claim = nullptr;
    int firstBatch = 0;
    JobId opener{};
    JobEvent closer;
};

/// The plant has its monitors as resources. It and the routes must outlive the jobs.
class Jobs {
public:
    /// Throws `InputError` if there are too many.
    Jobs(const Plant& monitored, const Routes& expanded);

    const Plant& plant;
    const Routes& routes;
    IdVector<JobId, Job> all; ///< Each comes after those that it waits for.
    IdVector<HoldId, Hold> holds;

    /// Empty for a gate that only splits or joins.
    std::optional<JobId> find(OrderId order, TaskId task, int batch) const;
    /// The operation's row in `recipes`, or for a gate that of the first operation in its hold.
    int rowOf(JobId job) const;
    /// `Paint.Mix`
    std::string nameOf(JobId job) const;
    /// `W1 #2`
    std::string batchNameOf(JobId job) const;

private:
    void addJobs(OrderId order);
    void addHolds(OrderId order);

    IdVector<OrderId, IdVector<TaskId, std::optional<JobId>>> firstJobs_;
};

/// Refuses an order with which the automata would have more than `most` of some `parts`.
[[noreturn]] void refuseAsTooLarge(const Order& order, std::size_t most, std::string_view parts);

} // namespace batchnet::automata
