// The operation-resource diagram, the reasons for its conflicts, and the two layouts.
#include "core/modelling/layout/figure.hpp"
#include "tests/support/plants.hpp"
#include "tests/support/random_plant.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <cmath>

namespace batchnet {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

std::vector<std::string> edgesOf(const OperationDiagram& diagram) {
    std::vector<std::string> edges;
    for (const auto& [first, second, kind] : diagram.conflicts) {
        edges.push_back(fmt::format("{} {} {}", diagram.operations[first].name,
                                    diagram.operations[second].name, nameOf(kind)));
    }
    return edges;
}

std::vector<std::string> textsOf(const Plant& plant, int conflict) {
    std::vector<std::string> texts;
    for (const auto& reason : reasonsOf(plant, operationDiagramOf(plant), ConflictId{conflict})) {
        texts.push_back(reason.text);
    }
    return texts;
}

/// A recipe of that many operations on one unit.
Plant crowd(int count) {
    std::string recipes = "item,operation,duration,resources\n";
    for (int i = 0; i < count; ++i) {
        recipes += fmt::format("A,op{},1,U\n", i);
    }
    return test::plantOf(test::tablesOf({{"resources", "resource\nU\n"},
                                         {"recipes", recipes},
                                         {"orders", "order,item,quantity\nO,A,1\n"}}));
}

void expectApartAndOnThePage(const Figure& figure) {
    std::vector<Figure::Box> boxes(figure.resources.begin(), figure.resources.end());
    for (const Figure::Triangle& triangle : figure.operations) {
        boxes.push_back(triangle.bounds());
    }
    for (std::size_t i = 0; i < boxes.size(); ++i) {
        const auto& [centre, width, height] = boxes[i];
        ASSERT_LE(std::abs(2 * centre.x - figure.width) + width, figure.width + 0.01);
        ASSERT_LE(std::abs(2 * centre.y - figure.height) + height, figure.height + 0.01);
        for (std::size_t j = 0; j < i; ++j) {
            ASSERT_TRUE(2 * std::abs(centre.x - boxes[j].centre.x) >= width + boxes[j].width ||
                        2 * std::abs(centre.y - boxes[j].centre.y) >= height + boxes[j].height);
        }
    }
}

void expectReadable(const Plant& plant) {
    const OperationDiagram diagram = operationDiagramOf(plant);
    expectApartAndOnThePage(layOutDiagram(plant, diagram));
    expectApartAndOnThePage(layOutConflicts(plant, diagram));
}

bool cross(const Figure::Line& one, const Figure::Line& other) {
    const auto side = [](const Figure::Line& line, Point p) {
        return (line.to.x - line.from.x) * (p.y - line.from.y) -
               (line.to.y - line.from.y) * (p.x - line.from.x);
    };
    return side(one, other.from) * side(one, other.to) < -1 &&
           side(other, one.from) * side(other, one.to) < -1;
}

TEST(OperationDiagram, TheChemicalPlantHasTheEdgesOfThePapersCliques) {
    const Plant plant = test::casePlant("chemical");
    const OperationDiagram diagram = operationDiagramOf(plant);
    EXPECT_EQ(diagram.operations.size(), 10);
    EXPECT_EQ(diagram.needs.size(), 54);
    EXPECT_THAT(edgesOf(diagram),
                ElementsAre("o1.1 o1.2 state", "o1.1 o1.3 state", "o1.1 o2.1 state",
                            "o1.2 o1.3 state", "o1.3 o1.4 state", "o1.3 o1.5 state",
                            "o1.3 o2.3 state", "o1.4 o1.5 state", "o2.1 o2.2 state",
                            "o2.1 o2.3 state", "o2.2 o2.3 state", "o2.3 o2.4 state",
                            "o2.3 o2.5 state", "o2.4 o2.5 state"));
    EXPECT_THAT(textsOf(plant, 2), ElementsAre("o1.1 needs v1 open; o2.1 needs it closed",
                                               "o1.1 needs v2 closed; o2.1 needs it open"));
    const std::vector rows{diagram.operations[TriangleId{0}].row,
                           diagram.operations[TriangleId{5}].row};
    EXPECT_THAT(contestedBy(plant, rows), ElementsAre(ResourceId{0}, ResourceId{1}));
    EXPECT_EQ(diagram.triangleOf(rows[1]), TriangleId{5});
}

TEST(OperationDiagram, OrdinaryResourcesExcludeOnlyWhereBothMustTakeThemAndDoNotFit) {
    const Plant plant = test::plantOf(
        test::tablesOf({{"resources", "resource,capacity,states\nU,1,\nW,1,\nCrew,3,\nH,1,a/b/c\n"},
                        {"recipes", "item,operation,duration,resources,states\n"
                                    "A,p,1,U,H=a\nA,q,1,U,H=c\nA,r,1,U/W,\n"
                                    "B,s,1,2 x Crew,\nB,t,1,2 x Crew,\nB,p,1,Crew,\n"},
                        {"orders", "order,item,quantity\nO,A,1\n"}}));
    EXPECT_THAT(edgesOf(operationDiagramOf(plant)),
                ElementsAre("A.p q state", "A.p r competes", "q r competes", "s t resource",
                            "s B.p competes", "t B.p competes"));
    EXPECT_THAT(textsOf(plant, 0),
                ElementsAre("A.p needs H a; q needs it c", "A.p needs U; q needs it too"));
    EXPECT_THAT(textsOf(plant, 1), ElementsAre("A.p needs U; r may take it"));
    EXPECT_THAT(textsOf(plant, 3),
                ElementsAre("s needs 2 of Crew; t needs 2 of it; its capacity is 3"));
    EXPECT_TRUE(ordinaryResources(plant)[ResourceId{1}]);
    EXPECT_FALSE(ordinaryResources(plant)[ResourceId{3}]);
}

TEST(OperationDiagram, AnIngredientsOperationsBelongToTheOrderThatCallsForThem) {
    for (const auto& operation : operationDiagramOf(test::casePlant("dortmund")).operations) {
        const bool isBlue = operation.name.starts_with("PB.") || operation.name.starts_with("Y.") ||
                            operation.name.starts_with("WB.");
        EXPECT_EQ(operation.order, OrderId{isBlue ? 0 : 1}) << operation.name;
    }
}

TEST(OperationDiagram, TooManyEdgesAreLeftOutAndTheRestIsStillLaidOut) {
    EXPECT_EQ(operationDiagramOf(crowd(447)).conflicts.size(), 447 * 446 / 2);
    const OperationDiagram diagram = operationDiagramOf(crowd(448));
    EXPECT_TRUE(diagram.cut);
    EXPECT_THAT(edgesOf(diagram), IsEmpty());
    expectReadable(crowd(447));
    expectReadable(crowd(448));
}

TEST(Figure, NoNodesOrLabelsOverlap) {
    for (const char* name : {"chemical", "dortmund", "dairy", "assembly", "week-multipurpose",
                             "week-formula", "month-multiproduct"}) {
        SCOPED_TRACE(name);
        expectReadable(test::casePlant(name));
    }
    for (std::uint64_t seed = 0; seed < 200; ++seed) {
        SCOPED_TRACE(seed);
        if (const std::optional<Plant> plant = test::randomPlant(seed)) {
            expectReadable(*plant);
        }
    }
    expectReadable(crowd(1));
}

TEST(Figure, NoEdgesCrossInTheChemicalPlantsGraph) {
    const Plant plant = test::casePlant("chemical");
    const Figure graph = layOutConflicts(plant, operationDiagramOf(plant));
    ASSERT_EQ(graph.lines.size(), 14);
    for (const Figure::Line& one : graph.lines) {
        for (const Figure::Line& other : graph.lines) {
            EXPECT_FALSE(cross(one, other));
        }
    }
}

} // namespace
} // namespace batchnet
