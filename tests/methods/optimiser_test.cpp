#include "core/methods/certify.hpp"
#include "core/methods/registry.hpp"
#include "core/plant/overrides.hpp"
#include "core/schedulers/optimiser/batch_beam.hpp"
#include "core/schedulers/optimiser/exact_search.hpp"
#include "core/schedulers/optimiser/excerpt.hpp"
#include "core/schedulers/optimiser/neighbourhoods.hpp"
#include "core/schedulers/optimiser/portfolio.hpp"
#include "core/schedulers/optimiser/retiming.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/plants.hpp"
#include "tests/support/random_plant.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <cstdlib>

namespace batchnet::optimiser {
namespace {

constexpr std::array localSearches{"rule-search", "anneal", "tabu", "genetic"};

/// Counted steps, so that no outcome depends on the machine.
Result optimised(const Model& model, std::string_view method, std::uint64_t iterations,
                 Objective objective = Objective::Makespan, std::uint64_t seed = 1) {
    return run(model, *findMethod(method),
               {.objective = objective,
                .timeLimit = Seconds(600),
                .seed = seed,
                .iterations = iterations});
}

/// `RANDOM_PLANTS` multiplies the number of seeds, for a longer hunt.
std::uint64_t seedCount(std::uint64_t usual) {
    const char* factor = std::getenv("RANDOM_PLANTS");
    return usual * (factor != nullptr ? std::stoul(factor) : 1);
}

Model randomShop(std::uint64_t seed, int jobs, int machines, int ways) {
    Random random(seed);
    std::string resources = "resource\n";
    std::string recipes = "item,operation,duration,resources\n";
    std::string orders = "order,item,quantity,release\n";
    for (int machine = 0; machine < machines; ++machine) {
        resources += fmt::format("M{}\n", machine);
    }
    for (int job = 0; job < jobs; ++job) {
        orders += fmt::format("J{0},J{0},1,{1}\n", job, random.between(0, 9));
        for (int step = 0; step < machines; ++step) {
            std::string durations;
            std::string units;
            for (int way = 0, first = random.between(0, machines - 1); way < ways; ++way) {
                durations += fmt::format("{}{}", way > 0 ? "/" : "", random.between(0, 20));
                units += fmt::format("{}M{}", way > 0 ? "/" : "", (first + way) % machines);
            }
            recipes += fmt::format("J{},O{},{},{}\n", job, step, durations, units);
        }
    }
    return Model(test::plantOf(
        test::tablesOf({{"resources", resources}, {"recipes", recipes}, {"orders", orders}})));
}

/// A plant under the optimiser's own parts, without the rules and bounds that could hide a fault.
struct Bare {
    Bare(const Model& source, Objective aim)
        : model(source), objective(aim),
          flat(FlatPlant::of(*model.monitored(), *model.routes(), aim)) {}

    Pace paceOf(std::uint64_t steps) const { return {Budget(), steps, incumbent.settled()}; }
    void expectSound(const Solution& solution) const {
        const Result result = certify(model, objective, planOf(*flat, solution));
        ASSERT_TRUE(result.found()) << result.reason;
        EXPECT_NEAR(result.value, flat->valueOf(solution.cost), 1e-6);
    }

    const Model& model;
    Objective objective;
    std::unique_ptr<const FlatPlant> flat;
    Incumbent incumbent{0, [this](const Incumbent::Standing& now) {
                            if (now.solution) {
                                expectSound(*now.solution);
                            }
                        }};
};

TEST(Best, ProvesTheSmallReferencePlants) {
    using enum Objective;
    for (const auto& [name, objective, optimum] : {std::tuple{"dairy", Makespan, 38.5},
                                                   {"dairy", Completion, 155.5},
                                                   {"dairy", Tardiness, 7},
                                                   {"assembly", Makespan, 97},
                                                   {"assembly", Completion, 346},
                                                   {"assembly", Tardiness, 27},
                                                   {"dortmund-zero-wait", Makespan, 139},
                                                   {"flow-shop-5", Makespan, 42},
                                                   {"flow-shop-4-uis", Makespan, 34},
                                                   {"flow-shop-4-nis", Makespan, 34.8},
                                                   {"flow-shop-4-zw", Makespan, 36},
                                                   {"swap-trap", Makespan, 12},
                                                   {"idle-pays", Makespan, 12}}) {
        const Result result = optimised(Model(test::casePlant(name)), "best", 1'000'000, objective);
        EXPECT_EQ(result.value, optimum) << name;
        EXPECT_EQ(result.status, Status::Optimal) << name;
    }
    EXPECT_EQ(optimised(Model(test::casePlant("dortmund")), "best", 30'000).value, 311);
}

TEST(Best, AgreesWithBruteForceOnTinyPlants) {
    constexpr int horizon = 7;
    int compared = 0;
    int refuted = 0;
    for (std::uint64_t seed = 1; seed <= seedCount(250); ++seed) {
        const test::PlantSize size = seed % 4 == 0 ? test::tinyWithStates : test::tiny;
        const std::optional<Plant> plant = test::randomPlant(seed, size);
        const auto all = plant ? test::allSchedules(*plant, horizon, 20'000) : std::nullopt;
        if (!all) {
            continue;
        }
        SCOPED_TRACE(fmt::format("seed {}\n{}", seed, test::show(test::randomTables(seed, size))));
        const Model model(*plant);
        for (const Objective objective : objectives) {
            double least = hopeless;
            for (const Schedule& schedule : *all) {
                least =
                    std::min(least, valueOf(objective, *plant, completionsOf(*plant, schedule)));
            }
            const Result result = optimised(model, "best", 20'000, objective);
            EXPECT_FALSE(result.search) << result.search->note;
            EXPECT_LE(result.lowerBound, least);
            EXPECT_TRUE(result.status != Status::Infeasible || all->empty());
            Bare bare(model, objective);
            if (bare.flat->runs.empty() || !coversEverySchedule(*bare.flat)) {
                continue;
            }
            Pace pace = bare.paceOf(1'000'000);
            exactSearch(*bare.flat, bare.incumbent, Random(seed))->work(pace, pace.end());
            ASSERT_TRUE(bare.incumbent.settled());
            if (bare.incumbent.cost() == unreached) {
                EXPECT_TRUE(all->empty());
                EXPECT_EQ(result.status, Status::Infeasible);
                ++refuted;
                continue;
            }
            EXPECT_EQ(result.status, Status::Optimal);
            EXPECT_NEAR(result.value, bare.flat->valueOf(bare.incumbent.cost()), 1e-6);
            if (result.makespan <= Time::units(horizon)) {
                EXPECT_EQ(result.value, least);
                ++compared;
            }
        }
    }
    EXPECT_GT(compared, 100);
    RecordProperty("refuted", refuted);
    RecordProperty("compared", compared);
}

TEST(Optimiser, EnginesFindOnlySoundSchedulesAndNoneBeatsAProof) {
    int proved = 0;
    int spliced = 0;
    for (std::uint64_t seed = 1; seed <= seedCount(120); ++seed) {
        const test::PlantSize size{5, 3, 3, 1, 2, 9, seed % 5 == 0};
        const std::optional<Plant> plant = test::randomPlant(seed, size);
        if (!plant) {
            continue;
        }
        SCOPED_TRACE(fmt::format("seed {}\n{}", seed, test::show(test::randomTables(seed, size))));
        const Model model(*plant);
        Bare exact(model, objectives.at(seed % 3));
        if (exact.flat->runs.empty()) {
            continue;
        }
        Pace proof = exact.paceOf(4000);
        exactSearch(*exact.flat, exact.incumbent, Random(seed))->work(proof, proof.end());
        const Cost bound = exact.incumbent.bound();
        proved += bound > 0 ? 1 : 0;

        Bare bare(model, exact.objective);
        Random random(seed);
        Portfolio portfolio(*bare.flat, bare.incumbent);
        Crew crew = portfolio.crewFor(LocalSearch::Anneal, "anneal", random);
        for (Pace pace = bare.paceOf(300); !pace.done() && crew.work(pace);) {
        }
        EXPECT_GE(bare.incumbent.cost(), bound);
        const auto start =
            (bare.incumbent.cost() < unreached ? bare : exact).incumbent.standing().solution;
        if (!start) {
            continue;
        }
        const Result ruled = run(model, *findMethod("spt"),
                                 {.objective = exact.objective, .timeLimit = Seconds(0.01)});
        EXPECT_LE(bare.flat->costAtLeast(ruled.lowerBound),
                  std::min(start->cost, exact.incumbent.cost()));

        Solution current = *start;
        Neighbourhoods neighbourhoods(random);
        Pace pace = bare.paceOf(1'000'000);
        for (int step = 0; step < 4; ++step) {
            neighbourhoods.step(*bare.flat, current, current.cost + 2, pace);
            bare.expectSound(current);
            const Grains from = timeOf(
                current
                    .starts[RunId{random.between(0, static_cast<int>(current.starts.size()) - 1)}]);
            const Excerpt excerpt(*bare.flat, current, {from, from + random.between(1, 20)});
            Solution part = excerpt.first();
            EXPECT_EQ(part.cost, current.cost);
            neighbourhoods.step(excerpt.flat(), part, part.cost, pace);
            if (const std::optional<Solution> whole = excerpt.splice(part, current)) {
                bare.expectSound(current = *whole);
                ++spliced;
            }
            EXPECT_GE(current.cost, bound);
        }
    }
    EXPECT_GT(proved, 20);
    EXPECT_GT(spliced, 100);
}

TEST(Optimiser, OtherWorkMayComeBetweenToShortenAChangeover) {
    const Model model(test::plantOf(test::tablesOf(
        {{"resources", "resource\nMill\n"},
         {"recipes", "item,operation,duration,resources\nDark,Run,2,Mill\nWhite,Run,2,Mill\nMilk,"
                     "Run,1,Mill\n"},
         {"changeovers",
          "resource,from,to,duration\nMill,Dark,White,20\nMill,White,Dark,20\nMill,*,*,1\n"},
         {"orders", "order,item,quantity,release\nD,Dark,2,0\nW,White,2,0\nM,Milk,1,9\n"}})));
    const Result result = optimised(model, "best", 100'000);
    EXPECT_EQ(result.value, 15);
    EXPECT_EQ(result.status, Status::Optimal);
}

TEST(Best, ProvesThatAChangeoverLeavesNoSchedule) {
    const Model model(test::plantOf(test::tablesOf(
        {{"resources", "resource\nMill\n"},
         {"recipes",
          "item,operation,duration,resources,max_wait\nP,Pack,1,Mill,\nS,Grind,2,Mill,1\n"},
         {"bom", "item,sub_item\nP,S\n"},
         {"changeovers", "resource,from,to,duration\nMill,S,P,2\n"},
         {"orders", "order,item,quantity\nO,P,1\n"}})));
    EXPECT_EQ(run(model, *findMethod("spt"), {}).status, Status::Unknown);
    const Result result = optimised(model, "best", 1000);
    EXPECT_EQ(result.status, Status::Infeasible);
    EXPECT_THAT(result.reason, testing::HasSubstr("changeover"));
}

TEST(Best, IgnoresChangeoversWhereNothingTakesAResource) {
    const Model model(
        test::plantOf(test::tablesOf({{"resources", "resource\nMill\n"},
                                      {"recipes", "item,operation,duration\nP,Rest,3\n"},
                                      {"changeovers", "resource,from,to,duration\nMill,*,*,2\n"},
                                      {"orders", "order,item,quantity\nO,P,2\n"}})));
    EXPECT_EQ(optimised(model, "best", 1000).value, 3);
}

TEST(Best, EndsItsIterationsWithoutASchedule) {
    const Model model(test::plantOf(test::tablesOf(
        {{"resources", "resource\nR\n"},
         {"recipes",
          "item,operation,duration,resources,lot,storage\nA,One,1,R,2,ZW\nA,Two,1,R,2,\n"},
         {"changeovers", "resource,from,to,duration\nR,A,A,5\n"},
         {"orders", "order,item,quantity\nO,A,4\n"}})));
    EXPECT_EQ(optimised(model, "best", 1000).status, Status::Unknown);
}

TEST(Best, ProvesAPlantWithVeryUnequalDurationsOnACrew) {
    const Model model(test::plantOf(test::tablesOf(
        {{"resources", "resource,capacity\nCrew,2\nR,1\n"},
         {"recipes", "item,operation,duration,resources\nA,One,30000000,Crew\nB,One,1,Crew\n"
                     "B,Two,15000000,R\nC,One,10000000,R\nC,Two,1,Crew\n"},
         {"orders", "order,item,quantity\nA,A,3\nB,B,2\nC,C,2\n"}})));
    const Result result = optimised(model, "best", 100'000);
    EXPECT_EQ(result.value, 60'000'000);
    EXPECT_EQ(result.status, Status::Optimal);
}

TEST(Best, SaysWhenTimesAreTooFineForIt) {
    const Model model(test::plantOf(test::tablesOf(
        {{"resources", "resource\nR\n"},
         {"recipes", "item,operation,duration,resources\nA,One,300000.000001,R\nA,Two,1,R\n"},
         {"orders", "order,item,quantity\nO,A,2\n"}})));
    EXPECT_THAT(optimised(model, "best", 100).search.value().note, testing::HasSubstr("too fine"));
}

TEST(Optimiser, TheBeamBeatsEveryRuleOnAWeekPlant) {
    const Model model(test::casePlant("week-formula"));
    Bare bare(model, Objective::Makespan);
    const Blocks blocks(*bare.flat, {});
    Pace pace = bare.paceOf(50'000);
    batchBeam(*bare.flat, blocks, bare.incumbent, Random(1))->work(pace, pace.end());
    EXPECT_LT(bare.flat->valueOf(bare.incumbent.cost()), optimised(model, "rule-search", 1).value);
}

TEST(LocalSearches, KeepSearchingOnANetWithWaitingLimits) {
    const Model net(*Model(test::casePlant("dairy")).net());
    EXPECT_GE(optimised(net, "anneal", 500).evaluations, 500);
}

TEST(Optimiser, TabuSearchMeetsTheProofOnShops) {
    for (std::uint64_t seed = 1; seed <= 12; ++seed) {
        const Model model = randomShop(seed, 6, 4, 1 + static_cast<int>(seed % 3));
        Bare bare(model, Objective::Makespan);
        ASSERT_TRUE(Shop::of(*bare.flat));
        Pace pace = bare.paceOf(10'000'000);
        exactSearch(*bare.flat, bare.incumbent, Random(seed))->work(pace, pace.end());
        ASSERT_TRUE(bare.incumbent.settled());
        const Result result = optimised(model, "tabu", 40'000);
        EXPECT_EQ(result.value, bare.flat->valueOf(bare.incumbent.cost())) << seed;
        EXPECT_FALSE(result.search) << result.search->note;
    }
}

TEST(LocalSearches, LeaveAUnitIdleOnAPlantAndOnItsNet) {
    const Model plant(test::casePlant("idle-pays"));
    ASSERT_GT(run(plant, *findMethod("spt"), {}).value, 12);
    for (const char* method : localSearches) {
        EXPECT_EQ(optimised(plant, method, 2000).value, 12) << method;
        for (const DurationRule durations : {DurationRule::Holding, DurationRule::Enabling}) {
            const Model net(*Model(test::casePlant("idle-pays"), {.durations = durations}).net());
            EXPECT_EQ(optimised(net, method, 2000).value, 12) << method;
        }
    }
}

TEST(LocalSearches, BeatTheRulesForEachObjective) {
    const Model model(test::casePlant("dairy"));
    for (const Objective objective : objectives) {
        const double ruled = optimised(model, "rule-search", 1, objective).value;
        for (const char* method : localSearches) {
            const Result result = optimised(model, method, 3000, objective);
            EXPECT_LT(result.value, ruled) << method << " " << nameOf(objective);
            EXPECT_EQ(result.foundBy, method);
        }
    }
}

TEST(Best, RepeatsExactlyWithASeedAndIterations) {
    const Model model = randomShop(1, 12, 8, 2);
    const Result first = optimised(model, "best", 5000, Objective::Completion, 7);
    EXPECT_EQ(first.checked->schedule,
              optimised(model, "best", 5000, Objective::Completion, 7).checked->schedule);
    EXPECT_NE(first.checked->schedule,
              optimised(model, "best", 5000, Objective::Completion, 8).checked->schedule);
}

TEST(Best, ReportsEverBetterSchedulesAndKeepsTheLastWhenStopped) {
    const Model model = randomShop(2, 15, 10, 1);
    std::stop_source stop;
    std::vector<double> values;
    const Result result = run(model, *findMethod("best"),
                              {.objective = Objective::Completion,
                               .timeLimit = Seconds(600),
                               .threads = 2,
                               .stop = stop.get_token(),
                               .progress = [&](const Result& better) {
                                   values.push_back(better.value);
                                   if (values.size() == 3) {
                                       stop.request_stop();
                                   }
                               }});
    EXPECT_TRUE(std::ranges::is_sorted(values, std::greater()));
    EXPECT_EQ(result.status, Status::Feasible);
    EXPECT_EQ(result.value, values.back());
    EXPECT_EQ(result.milestones.back().value, result.value);
}

} // namespace
} // namespace batchnet::optimiser
