#include "core/analysis/verifier.hpp"
#include "core/methods/model.hpp"
#include "tests/support/nets.hpp"
#include "tests/support/plants.hpp"
#include "tests/support/random_plant.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

namespace batchnet {
namespace {

using testing::Contains;
using testing::HasSubstr;
using testing::IsSupersetOf;
using testing::UnorderedElementsAre;

std::vector<std::string> equationsOf(const std::string& text) {
    const Net net = test::netOf(text);
    std::vector<std::string> equations;
    for (const Invariant& invariant : verify(net).invariants) {
        equations.push_back(equationOf(net, invariant));
    }
    return equations;
}

TEST(Semiflows, AreMinimal) {
    EXPECT_THAT(equationsOf("a = 1\n b = 1\n lock = 1\n"
                            "t1 0: a lock -> inA\n t2 0: inA -> a lock\n"
                            "t3 0: b lock -> inB\n t4 0: inB -> b lock"),
                UnorderedElementsAre("a + inA = 1", "b + inB = 1", "lock + inA + inB = 1"));
    EXPECT_THAT(equationsOf("a = 1\n grow 0: a -> 2*a"), testing::IsEmpty());
}

TEST(Semiflows, AreExactBeyondSixtyFourBits) {
    EXPECT_THAT(equationsOf("a = 1\n s 0: a -> 1000000000000*b\n t 0: b -> 1000000000000*c"),
                UnorderedElementsAre("1000000000000000000000000 x a + 1000000000000 x b + c = "
                                     "1000000000000000000000000"));
}

TEST(Verifier, FindsDortmundsEightResourcesWithTheirCapacities) {
    const Model model(test::casePlant("dortmund"));
    const Verification verification = verify(*model.plant(), *model.plantNet());
    EXPECT_TRUE(verification.passed());
    EXPECT_FALSE(verification.cut);
    std::vector<std::string> resources;
    std::vector<InvariantKind> kinds;
    for (const Invariant& invariant : verification.invariants) {
        EXPECT_TRUE(invariant.holds()) << invariant.subject;
        kinds.push_back(invariant.kind);
        if (invariant.kind == InvariantKind::Resource) {
            resources.push_back(invariant.subject + " " + invariant.sum);
        }
    }
    EXPECT_THAT(resources,
                UnorderedElementsAre("resource B11 1", "resource B12 1", "resource B13 1",
                                     "resource R21 1", "resource R22 1", "resource R23 1",
                                     "resource B31 3", "resource B32 3"));
    EXPECT_THAT(kinds, IsSupersetOf({InvariantKind::Route, InvariantKind::Precedence}));
}

TEST(Verifier, NamesWhatIsLostWithAnyOneArc) {
    for (const char* name : {"dortmund", "assembly", "dairy"}) {
        for (const bool simplify : {true, false}) {
            const Model model(test::casePlant(name), {.simplify = simplify});
            for (std::size_t i = 0; i < model.net()->arcs.size(); ++i) {
                PlantNet broken = *model.plantNet();
                const Arc arc = broken.net.arcs[i];
                broken.net.arcs.erase(broken.net.arcs.begin() + static_cast<std::ptrdiff_t>(i));
                const NodeRole& role = broken.places[arc.place];
                const std::string owner = role.order
                                              ? model.plant()->orders[*role.order].name
                                              : model.plant()->resources[*role.resource].name;
                ASSERT_THAT(verify(*model.plant(), broken, Budget(Seconds(0))).failures,
                            Contains(HasSubstr(owner + " is not conserved: firing '" +
                                               broken.net.transitions[arc.transition].name)));
            }
        }
    }
}

TEST(Verifier, NoticesAWrongTokenSum) {
    const Model model(test::casePlant("dortmund"));
    PlantNet broken = *model.plantNet();
    broken.net.places[test::placeNamed(broken.net, "B31")].tokens = Tokens(2);
    EXPECT_THAT(verify(*model.plant(), broken).failures,
                UnorderedElementsAre(
                    "The resource B31 has a token sum of 2, where the plant calls for 3."));
}

TEST(Verifier, CutsAListThatIsTooLongAndStillChecksWhatIsExpected) {
    std::string recipes = "item,operation,duration,resources\n";
    std::string bom = "item,sub_item\n";
    for (int i = 0; i < 14; ++i) {
        recipes += fmt::format("P,Make{0},,BOM_F{0}\nP,Op{0},1,R\n", i);
        bom += fmt::format("F{0},A\nF{0},B\n", i);
    }
    const Model model(test::plantOf(test::tablesOf({{"resources", "resource\nR"},
                                                    {"recipes", recipes + "A,Op,1,R\nB,Op,1,R"},
                                                    {"bom", bom},
                                                    {"orders", "order,item,quantity\nO,P,1"}})));
    const Verification verification = verify(*model.plant(), *model.plantNet());
    EXPECT_TRUE(verification.cut);
    EXPECT_TRUE(verification.passed());
    EXPECT_EQ(verification.invariants.size(), verification.expectedCount);
}

TEST(Verifier, PassesTheNetsOfRandomPlants) {
    for (std::uint64_t seed = 0; seed < 100; ++seed) {
        if (const std::optional<Plant> plant = test::randomPlant(seed, {.states = seed % 3 == 0})) {
            const Model model(*plant, {.simplify = seed % 2 == 0});
            if (model.plantNet() != nullptr) {
                EXPECT_THAT(verify(*plant, *model.plantNet(), Budget(Seconds(0))).failures,
                            testing::IsEmpty())
                    << seed;
            }
        }
    }
}

} // namespace
} // namespace batchnet
