#include "core/methods/model.hpp"
#include "core/modelling/recovery.hpp"
#include "core/plant/overrides.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/plants.hpp"
#include "tests/support/random_plant.hpp"

#include <gmock/gmock.h>

namespace batchnet {
namespace {

using test::plantOf;
using test::tablesOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

/// `name duration: inputs -> outputs` for each transition.
std::vector<std::string> transitionsOf(const Tables& tables, BuildOptions options = {}) {
    const Model model(plantOf(tables), options);
    const Net& net = *model.net();
    std::vector<std::string> lines;
    for (const TransitionId id : net.transitions.ids()) {
        std::string sides[2];
        for (const Arc& arc : net.arcs) {
            if (arc.transition == id) {
                sides[arc.kind == ArcKind::Output ? 1 : 0] +=
                    (arc.weight > 1 ? " " + std::to_string(arc.weight) : " ") + "(" +
                    net.places[arc.place].name + ")";
            }
        }
        lines.push_back(net.transitions[id].name + " " + net.transitions[id].duration.toString() +
                        ":" + sides[0] + " ->" + sides[1]);
    }
    return lines;
}

Tables plantWith(std::string_view recipes, std::string_view table = "settings",
                 std::string_view text = "setting,value") {
    return tablesOf({{"resources", "resource,capacity\nR1,1\nR2,1\nCrew,3"},
                     {"recipes", recipes},
                     {"orders", "order,item,quantity,release\nO,P,2,7"},
                     {table, text}});
}

TEST(GeneratedNet, HasATransitionForEachAlternativeSet) {
    EXPECT_THAT(
        transitionsOf(
            plantWith("item,operation,duration,resources\nP,A,3/4,\"(R1, 2 x Crew)/R2\"")),
        ElementsAre(
            "O.P.A [R1, 2 x Crew] 3: (R1) 2(Crew) (O.P.A to do) -> (R1) 2(Crew) (O.P.A done)",
            "O.P.A [R2] 4: (R2) (O.P.A to do) -> (R2) (O.P.A done)"));
}

TEST(GeneratedNet, KeepsAHeldUnitFromItsFirstUseToItsLast) {
    EXPECT_THAT(transitionsOf(plantWith(
                    "item,operation,duration,resources\nP,A,1,[U](R1)\nP,B,2,\nP,C,3,[U](R1)")),
                ElementsAre("O.P.A 1: (R1) (O.P.A to do) -> (O.P.A > B [R1])",
                            "O.P.B 2: (O.P.A > B [R1]) -> (O.P.B > C [R1])",
                            "O.P.C 3: (O.P.B > C [R1]) -> (R1) (O.P.C done)"));
}

TEST(GeneratedNet, WeighsArcsByQuantitiesAndLots) {
    EXPECT_THAT(transitionsOf(plantWith("item,operation,duration,lot\nP,A,1,2\nS,B,2,", "bom",
                                        "item,sub_item,quantity\nP,S,3")),
                Contains("O.P.A 1: 6(O.S.B > P.A) -> 2(O.P.A done)"));
}

TEST(GeneratedNet, StampsTheReleaseAndHasTheBatchesAsItsGoal) {
    const Model model(plantOf(plantWith("item,operation,duration,max_wait\nP,A,1,4\nP,B,1,")));
    const auto place = [&](const std::string& name) {
        return *std::ranges::find(model.net()->places, name, &Place::name);
    };
    EXPECT_EQ(place("O.P.A to do").tokens.toString(), "2@7");
    EXPECT_EQ(place("O.P.A > B").maxWait, Time::units(4));
    EXPECT_EQ(place("O.P.B done").goal, 2);
    EXPECT_EQ(place("Crew").tokens.count(), 3);
}

TEST(GeneratedNet, CarriesChangeoversAndDowntime) {
    const char* recipes = "item,operation,duration,resources\nP,A,1,\"R1, Crew\"";
    EXPECT_THAT(
        transitionsOf(plantWith(recipes, "changeovers", "resource,from,to,duration\nR1,P,P,5")),
        Contains("R1 P to P 5: (R1 after P) -> (R1 ready for P)"));
    EXPECT_THAT(transitionsOf(plantWith(recipes, "downtime", "resource,start,end\nCrew,2,6")),
                Contains(HasSubstr("Crew down 2 to 6 4: 3(Crew) (Crew down 2 to 6 due) ->")));
}

TEST(GeneratedNet, IsTheSameForSixBatchesAndSixHundred) {
    Tables many = test::caseTables("dortmund");
    setOrderQuantity(many, "Blue", "600");
    EXPECT_EQ(transitionsOf(many), transitionsOf(test::caseTables("dortmund")));
}

TEST(GeneratedNet, IsTheSameInThePapersSpelling) {
    EXPECT_EQ(transitionsOf(test::caseTables("dortmund-as-printed")),
              transitionsOf(test::caseTables("dortmund")));
}

TEST(GeneratedNet, IsSmallerWhenSimplified) {
    const Tables tables = test::caseTables("dortmund");
    EXPECT_LT(2 * transitionsOf(tables).size(), transitionsOf(tables, {.simplify = false}).size());
}

TEST(GeneratedNet, AllowsExactlyTheSchedulesThatTheCheckerPassesSimplifiedOrNot) {
    constexpr int horizon = 5;
    int compared = 0;
    for (std::uint64_t seed = 0; seed < 350; ++seed) {
        const test::PlantSize size = seed % 2 == 0 ? test::tiny : test::tinyWithStates;
        const std::optional<Plant> plant = test::randomPlant(seed, size);
        const auto schedules = plant ? test::allSchedules(*plant, horizon, 4000) : std::nullopt;
        if (!schedules) {
            continue;
        }
        std::set<test::Timetable> expected;
        for (const Schedule& schedule : *schedules) {
            expected.insert(test::timetableOf(schedule));
        }
        for (const bool simplify : {true, false}) {
            const Model model(*plant, {.simplify = simplify});
            if (!netHasEverySchedule(*model.monitored(), *model.routes())) {
                continue;
            }
            if (const auto games = test::allGames(*model.plantNet(), horizon, 4000)) {
                compared += games->empty() ? 0 : 1;
                EXPECT_TRUE(*games == expected) << test::show(test::randomTables(seed, size));
            }
        }
    }
    EXPECT_GT(compared, 100);
}

} // namespace
} // namespace batchnet
