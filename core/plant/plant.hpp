// A validated plant: resources, recipes, formulas and orders, with every name resolved.
#pragma once

#include "core/base/id.hpp"
#include "core/base/time.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace batchnet {

enum class ResourceId : std::int32_t {};
enum class ItemId : std::int32_t {};
enum class StepId : std::int32_t {};
enum class OrderId : std::int32_t {};

/// The least gap between two uses of a resource. An empty side stands for `*`.
struct Changeover {
    std::optional<ItemId> from;
    std::optional<ItemId> to;
    Time duration;
};

struct Downtime {
    Time start;
    Time end; ///< Later than `start`.
};

struct Resource {
    std::string name;
    std::string description;
    int capacity = 1;
    std::vector<Changeover> changeovers; ///< Only where the capacity is 1. Sorted by `from`, `to`.
    std::vector<Downtime> downtime;      ///< Sorted; periods that overlap or touch are merged.
    std::vector<std::string> states;     ///< Of a valve or tank; often empty.
    bool implied =
        false; ///< Not in the tables: modelling adds such resources to a copy of a plant.
};

struct StateNeed {
    ResourceId resource{};
    int state = 0; ///< A position in `Resource::states`.
};

/// Whether a batch holds the monitor of a run of its operations from the first to the last.
enum class MonitorRule { Held, SelfLoops };

struct Demand {
    ResourceId resource{};
    int amount = 1;
    auto operator<=>(const Demand&) const = default;
};

/// Resources taken together: sorted by resource, each at most once.
using Demands = std::vector<Demand>;

/// One comma-separated part of a `resources` cell. Exactly one of its alternatives is used.
struct Term {
    std::string label;                 ///< `R` for `[R]` or `[R_3]`; empty unless the term is held.
    std::vector<Demands> alternatives; ///< In the order written, all different, at least one.
};

/// One row of a recipe: an operation, or a `BOM` row that makes the sub-items of a formula.
struct Step {
    std::string name; ///< Empty for the `BOM` row that is implied before an item's first operation.
    std::string description;
    int row = 0;                   ///< In the `recipes` table; 0 for an implied row.
    std::optional<ItemId> formula; ///< Set for a `BOM` row, which uses none of the fields below.
    std::vector<Term> terms;
    /// One duration, or one for each alternative of `terms[timedTerm]`. A lot whose batches hold
    /// different alternatives takes the longest of theirs.
    std::vector<Time> durations;
    std::size_t timedTerm = 0;
    int lot = 1;
    /// `NIS`: the batch keeps `terms[0]`, which exists, until its next operation starts.
    bool staysInUnit = false;
    /// The longest wait before the batch's next operation; `ZW` is 0. The next operation is the
    /// item's next row that is not a `BOM` row or, after its last, the parent's. Where there is
    /// none, this and `staysInUnit` have no effect.
    std::optional<Time> maxWait;
    std::vector<StateNeed> states; ///< Sorted by resource, each at most once.
};

struct Ingredient {
    ItemId item{};
    int quantity = 1;
};

/// Every copy of `before` ends before any copy of `after` starts, inside one making of a formula.
struct Precedence {
    struct Side {
        ItemId item{};              ///< An ingredient of the formula.
        std::optional<StepId> step; ///< Empty for the whole sub-item. May be a `BOM` row.
    };
    Side before;
    Side after;
    /// Holds from each last operation of `before` to each first operation of `after`. The last
    /// (first) operations of a `BOM` row are those of all its ingredients.
    std::optional<Time> maxWait;
    int row = 0; ///< In the `precedences` table.
};

struct Item {
    std::string name;
    IdVector<StepId, Step> steps;    ///< Empty for a raw material. Implied `BOM` rows are here.
    std::vector<Ingredient> formula; ///< In the order of the `bom` rows.
    std::vector<Precedence> precedences;
};

struct Order {
    std::string name;
    ItemId item{};
    int quantity = 1; ///< Batches: 0 or more, and a multiple of every lot that the item needs.
    Time release;
    std::optional<Time> due;
    double weight = 1; ///< 0 or more, with at most six decimals.
    int row = 0;       ///< In the `orders` table.
};

struct Plant {
    IdVector<ResourceId, Resource> resources;
    IdVector<ItemId, Item> items;
    IdVector<OrderId, Order> orders;
    std::string timeUnit; ///< `s`, `min`, `h`, `d`, or empty.
    std::string start;    ///< The date and time of 0 as `YYYY-MM-DDThh:mm:ss`, or empty.
};

/// The gap that `resource` needs between a use taken by `from` and one taken by `to`.
Time changeoverTime(const Resource& resource, ItemId from, ItemId to);

/// Adds `amount` of a resource, keeping `demands` sorted and merged.
void addDemand(Demands& demands, Demand demand);

/// `R1, 2 x R2`
std::string describe(const Plant& plant, const Demands& demands);

} // namespace batchnet
