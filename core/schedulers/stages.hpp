// Cuts a product's work at the points where a batch can wait for ever and holds nothing. What lies
// between two such points is a stage: once it has started it must be seen through, so a rule
// starts it only when all of it fits.
#pragma once

#include "core/modelling/route.hpp"
#include "core/schedulers/time_network.hpp"

#include <vector>

namespace batchnet {

enum class StageId : std::int32_t {};

struct Stage {
    /// One run of a task. Member `i` has the nodes `startOf(i)` and `endOf(i)`.
    struct Member {
        TaskId task{};
        int batch = 0;                    ///< Its first, counted within the campaign.
        std::size_t run = 0;              ///< Its number among the campaign's runs.
        std::vector<std::size_t> after;   ///< The runs of earlier stages that it follows.
        bool leads = true;                ///< It follows no work of its own stage.
        std::vector<std::size_t> timedBy; ///< The tenancies whose alternatives set its duration.
    };

    struct Bond {
        NodeId from{};
        NodeId to{};
        std::optional<Time> maxWait;
    };

    /// One batch's, or one lot's, instance of a claim.
    struct Tenancy {
        ClaimId claim{};
        int batch = 0;
        NodeId start{};
        NodeId end{};
        std::vector<std::size_t> timed; ///< The members whose duration it sets.
    };

    static NodeId startOf(std::size_t member) { return static_cast<NodeId>(2 * member); }
    static NodeId endOf(std::size_t member) { return static_cast<NodeId>(2 * member + 1); }
    static std::size_t memberOf(NodeId node) { return indexOf(node) / 2; }
    static bool isStart(NodeId node) { return indexOf(node) % 2 == 0; }

    std::vector<Member> members;    ///< Every bond goes forward in this order.
    std::vector<Bond> bonds;        ///< In the order of their targets.
    std::vector<Tenancy> tenancies; ///< In the order of their openers.
    IdVector<NodeId, std::vector<std::size_t>> tenanciesAt;
    std::vector<NodeId> lastNodes;

    std::vector<StageId> successors;
    std::size_t predecessorCount = 0;
    std::size_t shape = 0; ///< Equal for stages that differ only in their batch or copy.
    bool hasWork = false;  ///< False for a lone gate.
    /// Whether a stage that cannot be fitted shows that the plant has no schedule. It does not
    /// where the batches could be grouped into lots in other ways, or where a gate may stand
    /// between a batch and the unit that it is to take over.
    bool conclusive = true;
};

/// The least number of batches that makes whole lots. An order repeats it.
struct Campaign {
    explicit Campaign(const Route& route);

    int batches = 1;
    std::size_t runCount = 0;
    std::size_t shapeCount = 0;
    IdVector<StageId, Stage> stages;
};

} // namespace batchnet
