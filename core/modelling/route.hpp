// The work of one batch of a product, with its formulas expanded: tasks, the links that order
// them, and their claims on resources. The net and the schedulers are both derived from it.
#pragma once

#include "core/plant/plant.hpp"

#include <map>
#include <optional>
#include <vector>

namespace batchnet {

enum class TaskId : std::int32_t {};
enum class ClaimId : std::int32_t {};

/// All kinds but the first are gates, which take no time.
enum class TaskKind {
    Operation,
    Split, ///< Starts the sub-items of a formula.
    Join,  ///< Waits for them, or for all the copies on one side of a precedence.
    Take,  ///< Opens a claim that no single operation is the first to use.
    Free,  ///< Closes a claim that no single operation is the last to use.
};

struct Task {
    TaskKind kind = TaskKind::Operation;
    ItemId item{};
    int copy = 1;
    std::optional<StepId> step;
    int lot = 1;
    std::vector<ClaimId> claims;       ///< One for each term of an operation.
    std::optional<ClaimId> timedClaim; ///< Its alternative picks from `durations`.
    std::vector<Time> durations{Time()};

    /// Copies of a sub-item that need not be told apart are folded: in the net, the first copy's
    /// task stands for `weight` of them. For the other copies, `twin` is that task.
    TaskId twin{};
    int weight = 1;

    Time shortest() const;
    Time longest() const;
};

struct Event {
    TaskId task{};
    bool atStart = false;
    auto operator<=>(const Event&) const = default;
};

/// `to` starts no earlier than `from`, and at most `maxWait` later.
struct Link {
    Event from;
    TaskId to{};
    std::optional<Time> maxWait;
    int precedenceRow = 0; ///< 0 unless the link comes from the `precedences` table.
};

/// One alternative is occupied from the start of `opener` until `closer`. A plain term, a term
/// that the batch stays in, and a held label are all claims; they differ in where they close.
struct Claim {
    std::vector<Demands> alternatives;
    TaskId opener{};
    Event closer;
    int sharedBy = 1;           ///< The batches of a lot share its plain terms.
    std::vector<ItemId> takers; ///< The items whose operation may be the first to use it.
    ClaimId twin{};             ///< As for tasks.
    /// The claims that this one stands for, itself first, each with the first task of its copy.
    std::vector<std::pair<TaskId, ClaimId>> copies;
};

struct Route {
    IdVector<TaskId, Task> tasks;
    IdVector<ClaimId, Claim> claims;
    std::vector<Link> links;
    std::vector<TaskId> sequence; ///< Every link goes forward in it.

    /// Among the claims that `twin` stands for, the one that `task` lies under.
    ClaimId copyOf(ClaimId twin, TaskId task) const;
};

Route expandRoute(const Plant& plant, ItemId product);

/// The routes of the products that a plant has orders for.
struct Routes {
    explicit Routes(const Plant& plant);
    const Route& of(const Order& order) const { return byProduct.at(order.item); }

    std::map<ItemId, Route> byProduct;
    /// The greatest time that divides all the plant's times. Counting in it makes floating-point
    /// priorities independent of the unit, and lets bounds be rounded up.
    Time grain;
};

/// The gap between two claims on a resource: the longest over the items that may take them.
Time changeoverTime(const Resource& resource, const std::vector<ItemId>& from,
                    const std::vector<ItemId>& to);

} // namespace batchnet
