// Builds a plant's timed Petri net, and remembers which nodes each part of the plant became.
#pragma once

#include "core/modelling/plant_net.hpp"
#include "core/modelling/variants.hpp"

#include <map>
#include <optional>
#include <vector>

namespace batchnet {

/// One token says what a resource was last used for, or is ready for. It lives beside the
/// resource's own token, so that a changeover may fall into downtime.
struct SetupNodes {
    struct State {
        PlaceId ready{};
        PlaceId after{};
        TransitionId firstUse{};
        std::vector<TransitionId> changeTo; ///< By `State::number`.
        std::size_t number = 0;
    };
    PlaceId unused{};
    std::map<std::vector<ItemId>, State> states; ///< By `Claim::takers`.
};

struct DowntimeNodes {
    PlaceId due{};
    PlaceId over{};
    TransitionId transition{};
};

struct ResourceNodes {
    bool exists = true; ///< A valve or tank that is only needed in some state has no nodes.
    PlaceId free{};
    std::optional<SetupNodes> setup; ///< Only where some changeover takes time.
    std::vector<DowntimeNodes> downtime;
};

struct VariantNodes {
    std::vector<TransitionId> atStart;
    std::optional<TransitionId> atEnd;
    std::vector<PlaceId> running;
};

/// The paper's work order: one token becomes the order's batches, and they one token again.
struct WorkOrderNodes {
    PlaceId ordered{};
    PlaceId delivered{};
    TransitionId release{};
    TransitionId deliver{};
};

struct OrderNodes {
    IdVector<ChannelId, std::map<Colour, PlaceId>> places;
    IdVector<TaskId, std::map<Variant, VariantNodes>> variants;
    std::optional<WorkOrderNodes> workOrder; ///< Simplification leaves it out.
};

struct BuiltNet {
    PlantNet plantNet;
    std::map<ItemId, Skeleton> skeletons; ///< By product.
    IdVector<ResourceId, ResourceNodes> resources;
    IdVector<OrderId, OrderNodes> orders; ///< An order of no batches has no nodes.
};

/// Throws `NetTooLarge`.
BuiltNet buildNet(const Plant& plant, const Routes& routes, BuildOptions options);

} // namespace batchnet
