#include "core/automata/captions.hpp"
#include "core/automata/flat_system.hpp"
#include "core/automata/history.hpp"
#include "core/automata/report.hpp"
#include "core/io/json_reports.hpp"
#include "core/io/text_reports.hpp"
#include "core/io/uppaal.hpp"
#include "core/methods/method_options.hpp"
#include "core/methods/model_automata.hpp"
#include "core/modelling/network_net.hpp"
#include "core/modelling/route.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/networks.hpp"
#include "tests/support/plants.hpp"
#include "tests/support/random_plant.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <cstdlib>

namespace batchnet::automata {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;
using Flags = std::vector<std::pair<const char*, const char*>>;

RunOptions optionsWith(const Flags& flags, Objective objective = Objective::Makespan) {
    RunOptions options{.objective = objective, .timeLimit = Seconds(20), .threads = 1};
    for (const auto& [name, value] : flags) {
        setOption(options, *findMethodOption(name), value);
    }
    return options;
}

Result solve(const Model& model, const Flags& flags = {},
             Objective objective = Objective::Makespan) {
    return run(model, *findMethod("automata"), optionsWith(flags, objective));
}

std::uint64_t seedsFor(std::uint64_t usual) {
    const char* factor = std::getenv("RANDOM_PLANTS");
    return usual * (factor != nullptr ? std::stoull(factor) : 1);
}

/// Takes each move by the rules of timed automata, and returns the first fault.
std::string faultIn(const System& system, const Trace& trace) {
    const FlatSystem flat(system);
    Configuration where = flat.initial();
    IdVector<AutomatonId, Time> resets(system.automata.size());
    Time now;
    for (const Move& move : trace) {
        const std::string& name = system.labels[move.label].name;
        if (!flat.allows(where, move.label) || move.time < now ||
            (move.time > now && flat.isUrgent(where))) {
            return "not enabled: " + name;
        }
        now = move.time;
        for (const AutomatonId id : resets.ids()) {
            const Location& location = system.automata[id].locations[where.locations[id]];
            if (now - resets[id] > location.invariant.value_or(Time::never())) {
                return "too late: " + name;
            }
        }
        for (const Party& party : flat.labels[move.label].parties) {
            const FlatEdge& edge = *party.edgeFrom(where.locations[party.automaton]);
            if (now - resets[party.automaton] < system.grain * edge.guard) {
                return "too early: " + name;
            }
            resets[party.automaton] = edge.resets ? now : resets[party.automaton];
        }
        flat.take(where, move.label);
    }
    return flat.isGoal(where) ? "" : "short of the goal";
}

struct Tally {
    int proofs = 0;
    int immediateProofs = 0;
    int nonLazyProofs = 0;
};

/// Tries the reductions in all their combinations against the optimum, if there is one.
void expectHonest(const Model& model, Objective objective, std::optional<double> optimum,
                  std::uint64_t seed, Tally& tally) {
    const std::vector<Flags> combinations{
        {},
        {{"immediate", "off"}, {"sleep-sets", "off"}},
        {{"immediate", "off"}},
        {{"immediate", "on"}, {"non-laziness", "off"}, {"sleep-sets", "off"}},
        {{"immediate", "on"}, {"non-laziness", "off"}},
        {{"non-laziness", "ordinary"}, {"sleep-sets", "off"}},
        {{"non-laziness", "ordinary"}},
        {{"non-laziness", "strict"}},
        {{"sleep-sets", "strict"}}};
    for (std::size_t i = 0; i < combinations.size(); ++i) {
        Flags flags = combinations[i];
        flags.emplace_back("search-order", searchOrderNames.at((seed + i) % 3).data());
        flags.emplace_back("bound", i == 0 || (seed / 3 + i) % 2 == 0 ? "on" : "off");
        RunOptions options = optionsWith(flags, objective);
        options.memoryLimit = 1;
        const Result result = run(model, *findMethod("automata"), options);
        const AutomataReport& report = *result.automata;
        SCOPED_TRACE(fmt::format("{}", fmt::join(describe(report), " ")));
        ASSERT_THAT(report.note, Not(HasSubstr("fault")));
        const bool mustProve = report.doubts.empty() && report.finished;
        if (!optimum) {
            ASSERT_FALSE(result.found());
            ASSERT_TRUE(result.status == Status::Infeasible || !mustProve);
            continue;
        }
        ASSERT_NE(result.status, Status::Infeasible);
        ASSERT_LE(result.lowerBound, *optimum + 1e-9);
        if (mustProve) {
            ASSERT_EQ(result.status, Status::Optimal);
            ASSERT_NEAR(report.best.value().value, *optimum, 1e-9);
            ++tally.proofs;
            tally.immediateProofs += report.reductions.immediate ? 1 : 0;
            tally.nonLazyProofs += report.reductions.nonLaziness == Strength::Normal ? 1 : 0;
        }
    }
}

Tables lateStartTables() {
    return test::tablesOf({{"resources", "resource\nM1\nM2\n"},
                           {"recipes", "item,operation,duration,resources,storage\n"
                                       "A,Mix,2,M1,ZW\nA,Fill,1,M2,\nA,Rest,5,,\n"
                                       "B,Long,5,M2,\nB,Rest,6,,\n"},
                           {"orders", "order,item,quantity\nOA,A,1\nOB,B,1\n"}});
}

TEST(Zone, KeepsDifferencesThroughDelaysAndIncludesWhatIsNarrower) {
    Zone wide(3);
    wide.delay();
    ASSERT_TRUE(wide.keepAtLeast(1, 2) && wide.keepAtMost(1, 5));
    Zone reset;
    reset.project(wide, std::vector<std::size_t>{0, 1, 0});
    reset.delay();
    ASSERT_TRUE(reset.keepAtMost(2, 3));
    EXPECT_EQ(reset.most(1), 8);
    EXPECT_EQ(reset.lead(2, 1), -2);
    EXPECT_FALSE(reset.keepAtLeast(1, 9));

    Zone narrow = reset;
    ASSERT_TRUE(narrow.keepAtLeast(1, 7));
    EXPECT_EQ(narrow.least(2), 2);
    const auto includes = [](const Zone& one, const Zone& other) {
        std::string first;
        std::string second;
        one.pack(false, first);
        other.pack(false, second);
        const char* own = first.data();
        const char* theirs = second.data();
        return Zone::includes(false, std::vector(3, Preference::Same), own, theirs);
    };
    EXPECT_TRUE(includes(reset, narrow));
    EXPECT_FALSE(includes(narrow, reset));
}

TEST(Automata, ProveTheKnownOptima) {
    for (const auto& [name, optimum] : {std::pair("idle-pays", 12.0),
                                        {"swap-trap", 12},
                                        {"flow-shop-4-uis", 34},
                                        {"flow-shop-4-nis", 34.8},
                                        {"flow-shop-4-zw", 36},
                                        {"dortmund-zero-wait", 139}}) {
        const Result result = solve(Model(test::casePlant(name)));
        EXPECT_EQ(result.status, Status::Optimal) << name;
        EXPECT_EQ(result.value, optimum) << name;
        EXPECT_EQ(result.foundBy, "automata") << name;
    }
    const Result result = solve(Model(test::caseNetwork("dortmund-network")));
    EXPECT_EQ(result.status, Status::Optimal);
    EXPECT_EQ(result.value, 139);
}

TEST(Automata, ChooseTheMostReductionsThatAreSafe) {
    const auto chosen = [](const char* name) {
        return describe(solve(Model(test::casePlant(name))).automata->reductions);
    };
    EXPECT_EQ(chosen("flow-shop-4-uis"),
              "immediate traces, ordinary non-laziness, normal sleep sets and a lower bound");

    EXPECT_EQ(chosen("flow-shop-4-zw"), "zones, normal sleep sets and a lower bound");
}

TEST(Automata, SayWhyImmediateTracesMissAStartBetweenEvents) {
    const Model model(test::plantOf(lateStartTables()));
    EXPECT_EQ(solve(model).value, 11);
    const Result hasty = solve(model, {{"immediate", "on"}});
    EXPECT_EQ(hasty.status, Status::Feasible);
    EXPECT_EQ(hasty.value, 13);
    EXPECT_THAT(hasty.automata->doubts, ElementsAre(HasSubstr("(recipes, row 2)")));
    EXPECT_THAT(scheduleText(model, hasty), HasSubstr("Immediate traces can lose the optimum"));
    EXPECT_THAT(scheduleJson(model, hasty), HasSubstr("\"safe\": false"));
}

TEST(Automata, StrictNonLazinessNeverLeavesAUnitIdle) {
    const Result result = solve(Model(test::casePlant("idle-pays")), {{"non-laziness", "strict"}});
    EXPECT_EQ(result.status, Status::Feasible);
    EXPECT_EQ(result.value, 21);
}

TEST(Automata, CutTheThreeStagePlantsNodesTenfoldAndKeepTheBestImmediateTrace) {
    const Model model(test::caseNetwork("dortmund-network"));
    const Result plain =
        solve(model, {{"bound", "off"}, {"immediate", "on"}, {"sleep-sets", "off"}});
    const Result reduced = solve(model, {{"bound", "off"}, {"non-laziness", "ordinary"}});
    EXPECT_GE(plain.automata->nodes, 10 * reduced.automata->nodes);
    EXPECT_EQ(reduced.value, plain.value);
    EXPECT_EQ(reduced.status, Status::Feasible);
}

TEST(Automata, OfANetworkHoldItsScheduleWhenTheTranslationHasNoTime) {
    const Model model(test::caseNetwork("dortmund-network"));
    const ModelAutomata hurried(model, Objective::Makespan, Budget(Seconds(0)));
    const Trace trace = hurried.traceOf(solve(model));
    EXPECT_EQ(faultIn(hurried.system(), trace), "");
    EXPECT_EQ(hurried.resultOf(trace).value, 139);
}

TEST(Automata, AgreeWithBruteForceOnRecipes) {
    Tally tally;
    for (std::uint64_t seed = 0; seed < seedsFor(150); ++seed) {
        const test::PlantSize size = seed % 4 == 0 ? test::tinyWithStates : test::tiny;
        const std::optional<Plant> plant = test::randomPlant(seed, size);
        constexpr int horizon = 6;
        const auto schedules = plant ? test::allSchedules(*plant, horizon, 2500) : std::nullopt;
        if (!schedules || schedules->empty()) {
            continue;
        }
        double optimum = horizon;
        for (const Schedule& schedule : *schedules) {
            optimum = std::min(
                optimum, valueOf(Objective::Makespan, *plant, completionsOf(*plant, schedule)));
        }
        SCOPED_TRACE(fmt::format("seed {}\n{}", seed, test::show(test::randomTables(seed, size))));
        ASSERT_NO_FATAL_FAILURE(
            expectHonest(Model(*plant), Objective::Makespan, optimum, seed, tally));
    }
    EXPECT_GT(tally.nonLazyProofs, 20);
    EXPECT_GT(tally.proofs, tally.immediateProofs + 50);
}

TEST(Automata, AgreeWithTheOptimisersProofsOnLargerRecipes) {
    Tally tally;
    for (std::uint64_t seed = 0; seed < seedsFor(120); ++seed) {
        const test::PlantSize size{3, 3, 3, static_cast<int>(seed % 2), 2, 6, seed % 7 == 0};
        const std::optional<Plant> plant = test::randomPlant(seed, size);
        if (!plant) {
            continue;
        }
        const Model model(*plant);
        const Objective objective = objectives.at(seed / 2 % 3);
        std::size_t tasks = 0;
        for (const Order& order : plant->orders) {
            tasks += order.quantity * model.routes()->of(order).tasks.size();
        }
        if (tasks > 9) {
            continue;
        }
        RunOptions options = optionsWith({}, objective);
        options.iterations = 2000;
        const Result best = run(model, *findMethod("best"), options);
        if (best.status != Status::Optimal && best.status != Status::Infeasible) {
            continue;
        }
        SCOPED_TRACE(fmt::format("seed {}\n{}", seed, test::show(test::randomTables(seed, size))));
        ASSERT_NO_FATAL_FAILURE(
            expectHonest(model, objective, best.found() ? std::optional(best.value) : std::nullopt,
                         seed, tally));
    }
    EXPECT_GT(tally.nonLazyProofs, 20);
    EXPECT_GT(tally.proofs, tally.immediateProofs + 50);
}

TEST(Automata, AgreeWithBruteForceOnNetworks) {
    Tally tally;
    for (std::uint64_t seed = 0; seed < seedsFor(120); ++seed) {
        const test::NetworkSize size{.batches = 2,
                                     .maxWaits = seed % 4 != 0,
                                     .capacities = seed % 4 != 0,
                                     .unlimitedFeeds = seed % 3 == 0};
        const std::optional<Network> network = test::randomNetwork(seed, size);
        const Objective objective = seed % 5 == 0 ? Objective::Cost : Objective::Makespan;
        const auto optimum = network ? test::bruteForce(*network, objective, 1500) : std::nullopt;
        if (!optimum) {
            continue;
        }
        SCOPED_TRACE(
            fmt::format("seed {}\n{}", seed, test::show(test::randomNetworkTables(seed, size))));
        const Model model(*network);
        ASSERT_NO_FATAL_FAILURE(expectHonest(
            model, objective, optimum->schedule ? std::optional(optimum->value) : std::nullopt,
            seed, tally));
        const ModelAutomata automata(model, objective);
        if (optimum->schedule) {
            const Result result = solve(model, {}, objective);
            ASSERT_EQ(result.status, Status::Optimal);
            EXPECT_EQ(faultIn(automata.system(), automata.traceOf(result)), "");
        }
    }
    EXPECT_GT(tally.nonLazyProofs, 10);
    EXPECT_GT(tally.proofs, tally.immediateProofs + 50);
}

TEST(Automata, FindValidSchedulesForPlantsWithAllTheColumns) {
    int found = 0;
    for (std::uint64_t seed = 0; seed < seedsFor(60); ++seed) {
        const test::PlantSize size{
            .products = 2, .operations = 3, .campaigns = 1, .states = seed % 5 == 0};
        const std::optional<Plant> plant = test::randomPlant(seed, size);
        if (!plant) {
            continue;
        }
        SCOPED_TRACE(fmt::format("seed {}\n{}", seed, test::show(test::randomTables(seed, size))));
        const Model model(*plant, {.simplify = seed % 2 == 0});
        RunOptions options = optionsWith({}, objectives.at(seed % 3));
        options.memoryLimit = 1;
        try {
            const Result result = run(model, *findMethod("automata"), options);
            ASSERT_THAT(result.automata->note, Not(HasSubstr("fault")));
            const Result ruled = run(model, *findMethod("spt"), options);
            ASSERT_TRUE(!ruled.found() || (result.found() && result.lowerBound <= ruled.value));
            found += result.automata->best ? 1 : 0;
        } catch (const InputError& error) {
            EXPECT_GT(error.problems().front().row, 0);
        }
    }
    EXPECT_GT(found, 20);
}

TEST(Automata, RunAnyMethodsSchedule) {
    for (const char* name : {"assembly", "chemical", "dairy", "dortmund", "swap-trap"}) {
        const Model model(test::casePlant(name));
        const ModelAutomata automata(model, Objective::Tardiness);
        const Result result = run(model, *findMethod("spt"), optionsWith({}));
        EXPECT_EQ(faultIn(automata.system(), automata.traceOf(result)), "") << name;
    }
}

TEST(Automata, ShowANetworkAsInThePaper) {
    const Model model(test::networkOf(test::tablesOf(
        {{"states", "state,stock,demand\nS1,1,\nS2,,\nS3,,1\n"},
         {"tasks", "task,resource,batch_size,duration,cost\nT1,R1,0.5,3,2\nT2,R2,0.5,4,0\n"},
         {"places", "place,min_wait,max_wait\nP1,1,2\n"},
         {"equipment", "resource,rate\nR1,1.5\n"},
         {"arcs", "from,to\nS1,T1\nT1,S2\nS2,T2\nT2,S3\nT1,P1\nP1,T2\n"}})));
    const ModelAutomata automata(model, Objective::Cost);
    const System& system = automata.system();
    ASSERT_EQ(system.automata.size(), 3);
    const Automaton& reactor = system.automata[AutomatonId{0}];
    const EdgeCaption start = captionOf(system, AutomatonId{0}, reactor.edges.front());
    EXPECT_EQ(start.label + "; " + start.guard + "; " + start.update,
              "α T1; S1 ≥ 0.5; c1 := 0, S1 -= 0.5, cost += 2");
    const LocationCaption busy = captionOf(system, AutomatonId{0}, LocationId{1});
    EXPECT_EQ(busy.invariant + "; " + busy.rate, "c1 ≤ 3; rate 1.5");
    EXPECT_EQ(solve(model, {}, Objective::Cost).value, 13);

    const Result result = solve(model);
    EXPECT_EQ(result.value, 12);
    const Snapshot snapshot = History(system, automata.traceOf(result)).at(*Time::parse("3.5"));
    const AutomatonState& place = snapshot.automata[AutomatonId{2}];
    EXPECT_EQ(system.automata[AutomatonId{2}].locations[place.location].name, "filled");
    EXPECT_EQ(place.clock.toString(), "0.5");
    EXPECT_EQ(amountText(system.variables[VariableId{1}], snapshot.values[VariableId{1}]), "0.5");

    const std::string uppaal = uppaalOf(system);
    EXPECT_THAT(uppaal, HasSubstr(">S2 &gt;= 1 &amp;&amp; (at_P1 == 1 || at_P1 == 2) &amp;&amp; "
                                  "c3 &gt;= 1<"));
    EXPECT_THAT(uppaal, HasSubstr(">start_T2!<"));
    EXPECT_THAT(uppaal, HasSubstr(">start_T2?<"));
    EXPECT_THAT(uppaal, HasSubstr("<system>system R1, R2, P1;</system>"));
    EXPECT_THAT(uppaal, HasSubstr("E&lt;&gt; R1.idle &amp;&amp; R2.idle &amp;&amp; P1.empty "
                                  "&amp;&amp; S3 &gt;= 2<"));
}

TEST(Automata, GiveUppaalDistinctIdentifiersForAnyNames) {
    const Model model(test::plantOf(test::tablesOf(
        {{"resources", "resource\nclock\n1 <b>\nRührer\nR hrer\n"},
         {"recipes",
          "item,operation,duration,resources\nA,Mix,2,\"clock, 1 <b>, Rührer, R hrer\"\n"},
         {"orders", "order,item,quantity\nO,A,1\n"}})));
    EXPECT_THAT(uppaalOf(ModelAutomata(model).system()),
                HasSubstr("system clock_2, n1_b, R_hrer, R_hrer_2, O_1_A_Mix;"));
}

TEST(Automata, NameTheRowThatCannotBeTranslated) {
    const auto problemOf = [](const char* quantity, const char* lot) {
        const std::string recipes =
            fmt::format("item,operation,duration,resources,lot\nA,Fill,1,[T](T1/T2),1\n"
                        "A,Cure,1,[T](T1/T2),{}\n",
                        lot);
        const std::string orders = fmt::format("order,item,quantity\nO,A,{}\n", quantity);
        try {
            solve(Model(
                test::plantOf(test::tablesOf({{"resources", "resource,capacity\nT1,9\nT2,9\n"},
                                              {"recipes", recipes},
                                              {"orders", orders}}))));
        } catch (const InputError& error) {
            return describe(error.problems().front());
        }
        return std::string();
    };
    EXPECT_THAT(problemOf("12", "12"), HasSubstr("table recipes, row 3"));
    EXPECT_THAT(problemOf("10001", "1"), HasSubstr("table orders, row 2"));
    EXPECT_THROW(solve(Model(test::casePlant("idle-pays")),
                       {{"immediate", "off"}, {"non-laziness", "strict"}}),
                 InputError);
}

TEST(Automata, KeepASchedulePastTheirLimitsAndClaimNoProof) {
    const Model model(test::casePlant("dortmund"));
    RunOptions options = optionsWith({});
    options.memoryLimit = 1;
    const Result cramped = run(model, *findMethod("automata"), options);
    EXPECT_EQ(cramped.status, Status::Feasible);
    EXPECT_LE(cramped.lowerBound, 311);
    EXPECT_THAT(describe(*cramped.automata), Contains(HasSubstr("memory limit of 1 MB")));

    std::stop_source source;
    options = optionsWith({{"bound", "off"}});
    options.stop = source.get_token();
    options.progress = [&](const Result& /*better*/) { source.request_stop(); };
    const Result stopped =
        run(Model(test::casePlant("flow-shop-5")), *findMethod("automata"), options);
    EXPECT_TRUE(stopped.found());
    EXPECT_EQ(stopped.automata->note, "The search was stopped.");
}

TEST(AutomataMethod, ABatchThatCostsNoTimeButServesNothingIsLeftOut) {
    const Model model(test::networkOf(test::tablesOf(
        {{"states", "state,stock,capacity,demand\nFeed,100,,\nCrude,,30,\nProduct,,,60\n"},
         {"tasks", "task,resource,batch_size,duration\nReact,Reactor,20,2\nSep,Column,20,3\n"},
         {"arcs", "from,to,fraction\nFeed,React,\nReact,Crude,\nCrude,Sep,\nSep,Product,0.75\nSep,"
                  "Feed,0.25\n"}})));
    const Result result = run(model, *findMethod("automata"), {});
    EXPECT_EQ(result.makespan, Time::units(14));
    EXPECT_EQ(scheduleOf(*model.networkNet(), result.firings).batches.size(), 8);
}

} // namespace
} // namespace batchnet::automata
