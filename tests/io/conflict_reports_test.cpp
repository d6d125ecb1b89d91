// The conflicts as text, as JSON and for Graphviz.
#include "core/io/conflict_reports.hpp"
#include "tests/support/plants.hpp"
#include "tests/support/scratch.hpp"

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

namespace batchnet {
namespace {

using testing::HasSubstr;

TEST(ConflictReports, EveryEdgeComesWithItsReasons) {
    const Plant plant = test::casePlant("chemical");
    const OperationDiagram diagram = operationDiagramOf(plant);
    EXPECT_THAT(conflictsText(plant, diagram),
                HasSubstr("o1.1 needs v1 open; o2.1 needs it closed\n"));

    const auto report = nlohmann::json::parse(json::document(conflictsJson(plant, diagram)));
    EXPECT_EQ(report["needs"][0], R"({"operation": "o1.1", "resource": "v1", "state": "open",
                                      "avoidable": false})"_json);
    ASSERT_EQ(report["conflicts"].size(), 14);
    EXPECT_EQ(report["conflicts"][2]["operations"], R"(["o1.1", "o2.1"])"_json);
    EXPECT_EQ(report["conflicts"][2]["reasons"][1]["resource"], "v2");
}

TEST(ConflictReports, GraphvizGetsArrowsByStateAndNamesAsPlainText) {
    const Plant plant = test::plantOf(test::tablesOf(
        {{"resources", "resource,states\nH,a/b/c\n"},
         {"recipes",
          "item,operation,duration,states\nA,\"x\"\"\\N&lt\",1,H=a\nA,y,1,H=b\nA,z,1,H=c\n"},
         {"orders", "order,item,quantity\nO,A,1\n"}}));
    const OperationDiagram diagram = operationDiagramOf(plant);
    const std::string dot = diagramDot(plant, diagram);
    EXPECT_THAT(dot, HasSubstr(R"(label="x\"\\N&amp;lt"])"));
    EXPECT_THAT(dot, HasSubstr("  r0 -> o0 [label=\"a\"];\n  o1 -> r0 [label=\"b\"];\n"
                               "  o2 -> r0 [dir=none, label=\"c\"];\n"));
    EXPECT_THAT(conflictsDot(diagram), HasSubstr("o1 -- o2 [style=solid]"));
}

TEST(ConflictReports, ACutGraphIsRefusedAndNotShownAsEmpty) {
    const OperationDiagram cut{.cut = true};
    EXPECT_THAT(test::refusalOf([&] { conflictsText({}, cut); }), HasSubstr("100,000 edges"));
    EXPECT_THAT(test::refusalOf([&] { conflictsDot(cut); }), HasSubstr("100,000 edges"));
}

} // namespace
} // namespace batchnet
