#include "core/modelling/layout.hpp"

#include "core/modelling/layout/flow.hpp"
#include "core/modelling/layout/resources.hpp"

#include <algorithm>

namespace batchnet {
namespace {

using namespace layout;

constexpr double blockGap = 20;
constexpr double windowShape = 2.2; ///< Width over height, of what toolbars and docks leave.

/// The nodes that are drawn together.
struct Groups {
    IdVector<OrderId, Indices> orders;
    Indices resources;
    IdVector<ResourceId, Indices> changeovers;
    IdVector<ResourceId, Indices> downtime;
};

Groups groupsOf(const Plant& plant, const std::vector<Node>& nodes) {
    const IdVector<ResourceId, Indices> forResources(plant.resources.size());
    Groups groups{IdVector<OrderId, Indices>(plant.orders.size()), {}, forResources, forResources};
    for (std::size_t node = 0; node < nodes.size(); ++node) {
        const NodeRole& role = *nodes[node].role;
        if (role.order) {
            groups.orders[*role.order].push_back(node);
        } else if (role.kind == NodeKind::Changeover) {
            groups.changeovers[*role.resource].push_back(node);
        } else if (role.kind == NodeKind::Downtime) {
            groups.downtime[*role.resource].push_back(node);
        } else {
            groups.resources.push_back(node);
        }
    }
    return groups;
}

/// Blocks set like words on a page.
struct Shelves {
    std::vector<Point> corners;
    std::vector<double> tops{0}; ///< Of each shelf, and of what comes below the last.
    double width = 0;
};

Shelves shelve(const std::vector<Block>& blocks, double pageWidth) {
    Shelves shelves;
    double x = 0;
    for (const Block& block : blocks) {
        if (shelves.corners.empty() || x + block.width > pageWidth) {
            shelves.tops.push_back(shelves.tops.back());
            x = 0;
        }
        const double top = shelves.tops[shelves.tops.size() - 2];
        shelves.corners.push_back({x, top});
        shelves.tops.back() = std::max(shelves.tops.back(), top + block.height + blockGap);
        shelves.width = std::max(shelves.width, x + block.width);
        x += block.width + blockGap;
    }
    return shelves;
}

/// The orders, with the band of resources across their middle and the grids below them.
class Page {
public:
    Page(const Plant& plant, PlantNet& plantNet) : nodes_(nodesOf(plantNet)) {
        Groups groups = groupsOf(plant, nodes_);
        resources_ = std::move(groups.resources);
        for (const OrderId order : plant.orders.ids()) {
            if (!groups.orders[order].empty()) {
                flows_.push_back(flowBlock(plant, order, nodes_, groups.orders[order]));
            }
        }
        for (const ResourceId id : plant.resources.ids()) {
            if (!groups.changeovers[id].empty()) {
                grids_.push_back(
                    changeoverGrid(plant.resources[id], nodes_, groups.changeovers[id]));
            }
            if (!groups.downtime[id].empty()) {
                grids_.push_back(downtimeGrid(plant.resources[id], nodes_, groups.downtime[id]));
            }
        }
        std::ranges::stable_sort(grids_, std::greater(), &Block::height);
    }

    std::vector<Lane> arrange() && {
        const Plan plan = bestPlan();
        const double bandTop = plan.flows.tops[plan.flows.tops.size() / 2];
        for (std::size_t i = 0; i < flows_.size(); ++i) {
            const auto [x, y] = plan.flows.corners[i];
            put(flows_[i], {x, y < bandTop ? y : y + plan.bandRoom});
        }
        if (!resources_.empty()) {
            Block band = resourceBand(nodes_, resources_, plan.bandWidth);
            put(band, {0, bandTop});
        }
        for (std::size_t i = 0; i < grids_.size(); ++i) {
            const auto [x, y] = plan.grids.corners[i];
            put(grids_[i], {x, y + plan.flows.tops.back() + plan.bandRoom});
        }
        return std::move(lanes_);
    }

private:
    struct Plan {
        Shelves flows;
        Shelves grids;
        double bandWidth = 0;
        double bandRoom = 0;

        /// The width of the smallest window that shows it all.
        double windowWidth() const {
            const double height = flows.tops.back() + bandRoom + grids.tops.back();
            return std::max({bandWidth, grids.width, height * windowShape});
        }
    };

    Plan planFor(double pageWidth) const {
        constexpr double narrowestBand = 200;
        Plan plan{shelve(flows_, pageWidth), shelve(grids_, pageWidth)};
        plan.bandWidth = std::max(plan.flows.width, narrowestBand);
        if (!resources_.empty()) {
            plan.bandRoom = bandHeight(nodes_, resources_, plan.bandWidth) + blockGap;
        }
        return plan;
    }

    /// Tries ever wider pages, until one is wider than the best window so far.
    Plan bestPlan() const {
        constexpr double growth = 1.05;
        Plan best = planFor(0);
        double pageWidth = best.bandWidth;
        while (pageWidth < best.windowWidth()) {
            if (Plan plan = planFor(pageWidth); plan.windowWidth() < best.windowWidth()) {
                best = std::move(plan);
            }
            pageWidth *= growth;
        }
        return best;
    }

    void put(Block& block, Point corner) {
        block.moveBy(corner);
        lanes_.insert(lanes_.end(), block.lanes.begin(), block.lanes.end());
    }

    std::vector<Node> nodes_;
    Indices resources_;
    std::vector<Block> flows_;
    std::vector<Block> grids_;
    std::vector<Lane> lanes_;
};

} // namespace

std::vector<Lane> layOut(const Plant& plant, PlantNet& plantNet) {
    return Page(plant, plantNet).arrange();
}

} // namespace batchnet
