#include "core/analysis/verifier.hpp"
#include "core/methods/model.hpp"
#include "tests/support/plants.hpp"
#include "tests/support/scratch.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

namespace batchnet {
namespace {

using test::plantOf;
using test::refusalOf;
using test::tablesOf;
using testing::ElementsAre;
using testing::HasSubstr;

std::vector<std::string> cliquesOf(const Plant& plant) {
    const ConflictGraph graph = conflictGraphOf(plant);
    const auto names = operationNames(plant, graph);
    std::vector<std::string> cliques;
    for (const Clique& clique : graph.cliques) {
        std::string& text = cliques.emplace_back(clique.isRun ? "run" : "set");
        for (const VertexId vertex : clique.operations) {
            text += " " + names[vertex];
        }
    }
    return cliques;
}

Plant plantWith(const std::string& rows, const std::string& resources = "v,a/b/c\nw,a/b") {
    return plantOf(tablesOf({{"resources", "resource,states\n" + resources},
                             {"recipes", "item,operation,duration,states,lot\n" + rows},
                             {"orders", "order,item,quantity\nO,P,2"}}));
}

TEST(Cliques, AreThePapersSix) {
    EXPECT_THAT(cliquesOf(test::casePlant("chemical")),
                ElementsAre("run o1.1 o1.2 o1.3", "run o1.3 o1.4 o1.5", "run o2.1 o2.2 o2.3",
                            "run o2.3 o2.4 o2.5", "set o1.1 o2.1", "set o1.3 o2.3"));
}

TEST(Cliques, AreRunsOnlyOfConsecutiveOperationsWithOneLot) {
    EXPECT_THAT(cliquesOf(plantWith("P,A,1,v=a,\nP,B,1,v=b,\nP,C,1,v=c,")),
                ElementsAre("run A B C"));
    EXPECT_THAT(cliquesOf(plantWith("P,A,1,v=a,\nP,B,1,w=a,\nP,C,1,v=c,")), ElementsAre("set A C"));
    EXPECT_THAT(cliquesOf(plantWith("P,A,1,v=a,\nP,B,1,v=b,2")), ElementsAre("set A B"));
    EXPECT_THAT(cliquesOf(plantWith("P,A,1,v=a,\nQ,A,1,v=b,")), ElementsAre("set P.A Q.A"));
    EXPECT_THAT(cliquesOf(plantWith("P,A,1,v=a,\nP,B,1,v=a,")), ElementsAre());
}

TEST(Cliques, AreRefusedWhereThereAreTooMany) {
    // Thirty states with three operations each make 3^30 cliques.
    std::string states;
    std::string rows;
    for (int i = 0; i < 90; ++i) {
        states += i % 3 == 0 ? fmt::format("s{}/", i / 3) : "";
        rows += fmt::format("P,Op{},1,v=s{},\n", i, i / 3);
    }
    EXPECT_THAT(refusalOf([&] { return Model(plantWith(rows, "v," + states)); }),
                HasSubstr("too many cliques"));
}

TEST(Monitors, HaveTheirInvariantsHeldOrAsSelfLoops) {
    const auto firstInvariant = [](MonitorRule rule) {
        const Model model(test::casePlant("chemical"), {.monitors = rule});
        const Verification verification = verify(*model.plant(), *model.plantNet());
        EXPECT_TRUE(verification.passed());
        EXPECT_EQ(
            std::ranges::count(verification.invariants, InvariantKind::Monitor, &Invariant::kind),
            6);
        return equationOf(*model.net(), verification.invariants.front());
    };
    EXPECT_EQ(firstInvariant(MonitorRule::Held),
              "monitor 1 + A.J1.o1.1 > o1.2 + A.J1.o1.2 > o1.3 = 1");
    EXPECT_EQ(firstInvariant(MonitorRule::SelfLoops), "monitor 1 = 1");
}

TEST(CompactNet, NamesTheRowThatItCannotExpress) {
    const auto refusal = [](const std::string& row, std::string_view table = "settings",
                            std::string_view text = "setting,value",
                            const std::string& release = "") {
        const Tables tables =
            tablesOf({{"resources", "resource,capacity\nR,1\nS,1\nCrew,2"},
                      {"recipes", "item,operation,duration,resources,storage,max_wait\n" + row +
                                      "\nP,Z,1,Crew"},
                      {"orders", "order,item,quantity,release\nO,P,2," + release},
                      {table, text}});
        return refusalOf(
            [&] { return Model(plantOf(tables), {.durations = DurationRule::Enabling}); });
    };
    EXPECT_EQ(refusal("P,A,1,R"), "not refused");
    EXPECT_EQ(refusal("P,A,1,S", "downtime", "resource,start,end\nR,1,2"), "not refused");
    EXPECT_THAT(refusal("P,A,1,R/S"), HasSubstr("row 2, column resources"));
    EXPECT_THAT(refusal("P,A,1,R,NIS"), HasSubstr("row 2, column storage"));
    EXPECT_THAT(refusal("P,A,1,R,,3"), HasSubstr("row 2, column max_wait"));
    EXPECT_THAT(refusal("P,A,1,Crew"), HasSubstr("share the capacity of \"Crew\""));
    EXPECT_THAT(refusal("P,A,1,R", "downtime", "resource,start,end\nR,1,2"),
                HasSubstr("downtime of \"R\""));
    EXPECT_THAT(refusal("P,A,1,R", "changeovers", "resource,from,to,duration\nR,P,P,2"),
                HasSubstr("changeovers of \"R\""));
    EXPECT_THAT(refusal("P,A,1,R", "settings", "setting,value", "5"),
                HasSubstr("table orders, row 2, column release"));
}

} // namespace
} // namespace batchnet
