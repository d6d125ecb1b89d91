#include "core/methods/model.hpp"
#include "core/modelling/layout.hpp"
#include "tests/support/plants.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <map>

namespace batchnet {
namespace {

struct Box {
    Point low;
    Point high;

    bool overlaps(const Box& other) const {
        return low.x < other.high.x && other.low.x < high.x && low.y < other.high.y &&
               other.low.y < high.y;
    }
    bool contains(const Box& other) const {
        return low.x <= other.low.x && other.high.x <= high.x && low.y <= other.low.y &&
               other.high.y <= high.y;
    }
    /// For a line that runs from left to right.
    bool isCutBy(Point from, Point to) const {
        const double left = std::max(from.x, low.x);
        const double right = std::min(to.x, high.x);
        const auto yAt = [&](double x) {
            return from.y + (to.y - from.y) * (x - from.x) / (to.x - from.x);
        };
        return left < right && std::min(yAt(left), yAt(right)) < high.y &&
               std::max(yAt(left), yAt(right)) > low.y;
    }
};

/// A node as the view draws it.
struct Drawn {
    std::string name;
    NodeRole role;
    Point centre;

    Box caption() const {
        const std::size_t length = role.label.size() + role.detail.size() + !role.detail.empty();
        const double half = 6.5 * static_cast<double>(std::min<std::size_t>(length, 22)) / 2;
        return {{centre.x - half, centre.y + 15}, {centre.x + half, centre.y + 29}};
    }
    Box whole() const {
        const double half = std::max(14.0, caption().high.x - centre.x);
        return {{centre.x - half, centre.y - 29}, {centre.x + half, centre.y + 29}};
    }
};

struct Figure {
    explicit Figure(const Plant& source, bool simplify = true)
        : plant(source), net(*Model(source, {simplify}).plantNet()), lanes(layOut(plant, net)) {
        for (const PlaceId id : net.places.ids()) {
            const Place& place = net.net.places[id];
            nodes.push_back({place.name, net.places[id], place.position.value()});
        }
        for (const TransitionId id : net.transitions.ids()) {
            const Transition& transition = net.net.transitions[id];
            nodes.push_back({transition.name, net.transitions[id], transition.position.value()});
        }
    }

    Plant plant;
    PlantNet net;
    std::vector<Lane> lanes;
    std::vector<Drawn> nodes;
};

void expectNoOverlaps(const Figure& figure) {
    std::vector<std::pair<Box, std::string>> nodes;
    nodes.reserve(figure.nodes.size());
    for (const Drawn& node : figure.nodes) {
        nodes.emplace_back(node.whole(), node.name);
    }
    std::vector<std::pair<Box, std::string>> lanes;
    lanes.reserve(figure.lanes.size());
    for (const Lane& lane : figure.lanes) {
        lanes.emplace_back(Box{lane.topLeft, lane.bottomRight}, lane.title);
    }
    for (auto boxes : {nodes, lanes}) {
        std::ranges::sort(boxes, {}, [](const auto& box) { return box.first.low.x; });
        for (auto one = boxes.begin(); one != boxes.end(); ++one) {
            for (auto other = one + 1;
                 other != boxes.end() && other->first.low.x < one->first.high.x; ++other) {
                ASSERT_FALSE(one->first.overlaps(other->first))
                    << one->second << " and " << other->second;
            }
        }
    }
}

void expectNodesInTheirLanes(const Figure& figure) {
    for (const Drawn& node : figure.nodes) {
        const auto lane = std::ranges::find_if(figure.lanes, [&](const Lane& candidate) {
            const Point belowTitle{candidate.topLeft.x, candidate.topLeft.y + 20};
            return Box{belowTitle, candidate.bottomRight}.contains(node.whole());
        });
        ASSERT_NE(lane, figure.lanes.end()) << node.name;
        EXPECT_EQ(lane->order, node.role.order) << node.name;
        if (node.role.item) {
            EXPECT_NE(lane->title.find(": " + figure.plant.items[*node.role.item].name),
                      std::string::npos)
                << node.name;
        }
    }
}

void expectClearFlowArcs(const Figure& figure) {
    for (const Arc& arc : figure.net.net.arcs) {
        const Drawn* source = &figure.nodes[indexOf(arc.place)];
        const Drawn* target = &figure.nodes[figure.net.places.size() + indexOf(arc.transition)];
        if (!source->role.order) {
            continue;
        }
        if (arc.kind == ArcKind::Output) {
            std::swap(source, target);
        }
        std::vector<Point> line = arc.bends;
        line.insert(line.begin(), source->centre);
        line.push_back(target->centre);
        ASSERT_EQ(std::ranges::adjacent_find(line, std::greater_equal(), &Point::x), line.end())
            << source->name << " to " << target->name;
        for (const Drawn& node : figure.nodes) {
            for (std::size_t i = 1; node.role.order == source->role.order && i < line.size(); ++i) {
                const Box box = &node == source || &node == target ? node.caption() : node.whole();
                ASSERT_FALSE(box.isCutBy(line[i - 1], line[i]))
                    << source->name << " to " << target->name << " cuts " << node.name;
            }
        }
    }
}

void expectTidy(const Plant& plant) {
    for (const bool simplify : {true, false}) {
        const Figure figure(plant, simplify);
        expectNoOverlaps(figure);
        expectNodesInTheirLanes(figure);
        expectClearFlowArcs(figure);
    }
}

TEST(Layout, KeepsTheCasesTidy) {
    for (const char* name : {"dortmund", "dortmund-zero-wait", "assembly", "dairy", "swap-trap",
                             "week-formula", "week-multipurpose", "month-multiproduct"}) {
        SCOPED_TRACE(name);
        expectTidy(test::casePlant(name));
    }
}

TEST(Layout, KeepsNestedCopiesLongNamesAndIdlePartsTidy) {
    expectTidy(test::plantOf(test::tablesOf(
        {{"resources", "resource\nA\nB\nA resource with a long name that nothing uses\n"},
         {"recipes", "item,operation,duration,resources,storage\n"
                     "P,Prepare everything that the sub-items need,1,A/B,\n"
                     "P,Make,,BOM,\nP,Finish,1,A,\n"
                     "M,Blend,2,[R](A/B),NIS\nS,Fill,1,[R](A/B),\nT,Weigh,1,B,\n"},
         {"bom", "item,sub_item,quantity\nP,M,2\nP,T,1\nM,S,2\nM,T,1\n"},
         {"precedences", "item,before_item,after_item\nP,T,M\n"},
         {"orders", "order,item,quantity,release\nO,P,2,5\nNone,T,0,0\n"},
         {"downtime", "resource,start,end\nA,1,2\nA,3,4\nA,5,6\nA,7,8\nA,9,10\n"}})));
}

TEST(Layout, DrawsEachDortmundReactorAsAStraightLineInAWideFigure) {
    const Figure figure(test::casePlant("dortmund"));
    std::map<std::tuple<OrderId, ItemId, std::string>, std::vector<double>> paths;
    for (const Drawn& node : figure.nodes) {
        if (node.role.order && node.role.detail.starts_with("R2")) {
            paths[{*node.role.order, *node.role.item, node.role.detail}].push_back(node.centre.y);
        }
    }
    EXPECT_EQ(paths.size(), 2 * 3 * 3);
    for (const auto& [key, heights] : paths) {
        EXPECT_EQ(std::ranges::min(heights), std::ranges::max(heights)) << std::get<2>(key);
    }
    ASSERT_EQ(figure.lanes.size(), 2 * 3 + 1);
    const Lane& resources = figure.lanes.back();
    EXPECT_EQ(resources.title, "Resources");
    EXPECT_GT(resources.bottomRight.x, 2 * resources.bottomRight.y);
}

TEST(Layout, GivesTheSameFigureWhenRunAgain) {
    const Figure figure(test::casePlant("dairy"));
    PlantNet again = figure.net;
    layOut(figure.plant, again);
    EXPECT_TRUE(again.net == figure.net.net);
}

} // namespace
} // namespace batchnet
