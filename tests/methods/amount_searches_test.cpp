#include "core/base/problem.hpp"
#include "core/base/random.hpp"
#include "core/methods/method_options.hpp"
#include "core/methods/search_methods.hpp"
#include "core/methods/tree_plans.hpp"
#include "core/net/game.hpp"
#include "core/net/place_weights.hpp"
#include "core/net/replay.hpp"
#include "core/net/rescaling.hpp"
#include "core/net/unfolding.hpp"
#include "core/schedulers/graph/net_facts.hpp"
#include "core/schedulers/stocks.hpp"
#include "tests/support/amount_nets.hpp"
#include "tests/support/plants.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <cmath>
#include <set>

namespace batchnet {
namespace {

using OptionValues = std::vector<std::pair<const char*, std::string>>;

Result runWith(const Model& model, const char* method, const OptionValues& values = {}) {
    RunOptions options{.timeLimit = Seconds(3600), .threads = 1};
    for (const auto& [name, value] : values) {
        setOption(options, *findMethodOption(name), value);
    }
    return run(model, *findMethod(method), options);
}

/// A few steps that turn one material into later ones on a unit, with losses.
class RandomWorks {
public:
    explicit RandomWorks(std::uint64_t seed) : random_(seed) {
        for (int i = 0; i < materials + units; ++i) {
            net.places.add({fmt::format("p{}", i), Tokens(i >= materials ? between(1, 2) : 0)});
        }
        place(0).tokens = Tokens(between(3, 6));
        place(1).tokens = Tokens(between(0, 1), Time::units(between(0, 9)));
        place(3).goal = between(1, 3);
        place(3).goalIsMinimum = random_.chance(0.7);
        if (Place& other = place(between(0, 4)); !other.goal && random_.chance(0.4)) {
            other.goal = between(0, 1);
            other.goalIsMinimum = random_.chance(0.5);
        }
        place(2).capacity = random_.chance(0.3) ? std::optional(between(2, 3)) : std::nullopt;
        for (int i = 0; i < 4; ++i) {
            addStep(i == 3 ? between(0, 2) : i);
        }
    }

    /// Tries every order of firings and every amount, without the net's own rules.
    double leastMakespan() {
        Stamps stamps;
        for (const Place& each : net.places) {
            stamps.emplace_back(each.tokens.count(), each.tokens.availableAt(1).toDouble());
        }
        explore(stamps, 0);
        return best_;
    }

    Net net;

private:
    static constexpr int materials = 5; ///< The last is waste.
    static constexpr int units = 2;
    using Stamps = std::vector<std::vector<double>>;

    struct Conversion {
        int from, to, unit, least, most, fixed, each, fifths, inhibitor;
        bool wastes;
    };

    int between(int low, int high) { return random_.between(low, high); }
    Place& place(int index) { return net.places[static_cast<PlaceId>(index)]; }

    void addStep(int from) {
        const Conversion step{from,
                              between(from + 1, 3),
                              materials + between(0, 1),
                              between(1, 2),
                              between(2, 4),
                              between(0, 4),
                              between(0, 3),
                              between(3, 6),
                              random_.chance(0.15) ? between(1, 4) : -1,
                              random_.chance(0.4)};
        steps_.push_back(step);
        const TransitionId id = net.transitions.add(
            {.name = fmt::format("t{}", steps_.size()),
             .amount = Amount{step.least, step.most, 1,
                              fmt::format("{} + {} * n", step.fixed, step.each)}});
        const auto arc = [&](int index, ArcKind kind, std::string expression) {
            net.arcs.push_back(
                {static_cast<PlaceId>(index), id, kind, 1, {}, std::move(expression)});
        };
        arc(step.from, ArcKind::Input, "n");
        arc(step.to, ArcKind::Output, fmt::format("n * {} / 5", step.fifths));
        arc(step.unit, ArcKind::Input, "");
        arc(step.unit, ArcKind::Output, "");
        if (step.wastes) {
            arc(4, ArcKind::Output, "n - 1");
        }
        if (step.inhibitor >= 0) {
            arc(step.inhibitor, ArcKind::Inhibitor, "n + 1");
        }
    }

    void noteGoal(const Stamps& stamps, double end) {
        for (int i = 0; i < materials; ++i) {
            const auto count = std::ssize(stamps[i]);
            if (const auto goal = place(i).goal) {
                if (count < *goal || (count > *goal && !place(i).goalIsMinimum)) {
                    return;
                }
                end = count > 0 ? std::max(end, stamps[i].back()) : end;
            }
        }
        best_ = std::min(best_, end);
    }

    void explore(const Stamps& stamps, double clock) {
        if (clock >= best_ || !seen_.emplace(clock, stamps).second) {
            return;
        }
        noteGoal(stamps, clock);
        for (const Conversion& step : steps_) {
            for (int n = step.least; n <= step.most && n <= std::ssize(stamps[step.from]); ++n) {
                const int made = n * step.fifths / 5;
                if ((step.inhibitor >= 0 && std::ssize(stamps[step.inhibitor]) > n) ||
                    std::ssize(stamps[step.to]) + made > place(step.to).capacity.value_or(99)) {
                    continue;
                }
                Stamps next = stamps;
                const double start = std::max({clock, next[step.from][n - 1], next[step.unit][0]});
                const double end = start + step.fixed + step.each * n;
                next[step.from].erase(next[step.from].begin(), next[step.from].begin() + n);
                next[step.unit][0] = end;
                next[step.to].insert(next[step.to].end(), made, end);
                next[4].insert(next[4].end(), step.wastes ? n - 1 : 0, end);
                for (std::vector<double>& each : next) {
                    std::ranges::sort(each);
                }
                explore(next, start);
            }
        }
    }

    Random random_;
    std::vector<Conversion> steps_;
    std::set<std::pair<double, Stamps>> seen_;
    double best_ = infiniteCost;
};

int randomNetCount() {
    const char* factor = std::getenv("RANDOM_PLANTS");
    return 100 * (factor != nullptr ? std::stoi(factor) : 1);
}

TEST(AmountSearches, EveryMethodAgreesWithBruteForceOnRandomNets) {
    int solvable = 0;
    for (int seed = 1; seed <= randomNetCount(); ++seed) {
        RandomWorks works(seed);
        const double optimum = works.leastMakespan();
        solvable += optimum < infiniteCost ? 1 : 0;
        const Model model(works.net);
        for (const std::string name : {"dijkstra", "astar", "best", "dterg-fbs", "tree", "spt"}) {
            SCOPED_TRACE(fmt::format("seed {}, {}", seed, name));
            const Result result = runWith(model, name.c_str(), {{"depth", "30"}});
            ASSERT_EQ(result.found(), optimum < infiniteCost) << result.reason;
            if (!result.found()) {
                ASSERT_TRUE(name == "tree" || result.status == Status::Infeasible);
                continue;
            }
            ASSERT_EQ(replayFailure(works.net, result.firings), std::nullopt);
            ASSERT_LE(result.lowerBound, optimum);
            ASSERT_GE(result.value, optimum);
            if (name != "dterg-fbs" && name != "spt") {
                ASSERT_EQ(result.value, optimum);
                ASSERT_TRUE(name == "tree" || result.status == Status::Optimal);
            }
        }
    }
    EXPECT_GT(solvable, randomNetCount() / 2);
    EXPECT_LT(solvable, randomNetCount());
}

TEST(AmountSearches, PricesAndStocksLoseNothingUnderWaitingLimitsOrEnablingDurations) {
    for (int seed = 1; seed <= randomNetCount(); ++seed) {
        Net net = Unfolding(RandomWorks(seed).net).net;
        if (seed % 3 == 0) {
            net.durations = DurationRule::Enabling;
            net.places[PlaceId{1}].tokens = {};
        } else if (seed % 3 == 1) {
            net.places[PlaceId{2}].maxWait = Time::units(seed % 4);
        }
        const auto costBy = [&](GraphSearch search, bool inAmounts) {
            return searchNet(net, {.search = search,
                                   .durations = net.durations,
                                   .invariants = invariantsOf(net, {}),
                                   .limits = {.bytes = 1'000'000'000},
                                   .mayDealInAmounts = inAmounts})
                .cost;
        };
        const double optimum = costBy(GraphSearch::Dijkstra, false);
        for (const GraphSearch search :
             {GraphSearch::AStar, GraphSearch::DepthColumns, GraphSearch::WorkColumns}) {
            ASSERT_EQ(costBy(search, true), optimum) << "seed " << seed;
        }
    }
}

TEST(AmountSearches, TheStillReproducesTableIv) {
    const Net net = test::stillNet("iv");
    const Result result = runWith(Model(net), "best");
    EXPECT_EQ(result.status, Status::Optimal);
    EXPECT_NEAR(result.value, 12065.6, 0.05);
    EXPECT_EQ(captionOf(net, result.firings.front()), "heat 0.7→0.6: 2600 ml");
    EXPECT_NEAR(runWith(Model(withPrecision(net, 900)), "astar").value, 12367.8, 0.05);
}

TEST(AmountSearches, ABeamMeetsTheTargetsOfTablesVAndVi) {
    EXPECT_LE(runWith(Model(test::stillNet("v")), "dterg-fbs").value, 37637.4);
    EXPECT_LE(runWith(Model(test::stillNet("vi")), "dterg-fbs").value, 20187.85);
}

TEST(AmountSearches, ANarrowBeamFinishesALongCampaign) {
    Net net = test::stillNet("v");
    net.places[test::placeNamed(net, "stock 0.7")].tokens = Tokens(1000);
    net.places[test::placeNamed(net, "tank 0.2")].goal = 50;
    const Result result = runWith(Model(net), "dterg-fbs", {{"global-width", "2"}});
    EXPECT_EQ(result.foundBy, "dterg-fbs");
    EXPECT_EQ(replayFailure(net, result.firings), std::nullopt);
}

TEST(AmountSearches, ARuleThatWouldWasteTheStockIsGivenAmountsAndSaysSo) {
    const Model model(test::stillNet("iv"));
    const Result helped = runWith(model, "spt");
    ASSERT_TRUE(helped.found());
    EXPECT_THAT(helped.warnings, testing::ElementsAre(testing::HasSubstr("chose the amounts")));
    const Result own = runWith(model, "lpt");
    EXPECT_NEAR(own.value, 20737.2, 0.05); // One full charge.
    EXPECT_THAT(own.warnings, testing::IsEmpty());
}

TEST(AmountSearches, ARuleSchedulesTheStillUnderEnablingDurations) {
    Net net = test::stillNet("iv");
    net.durations = DurationRule::Enabling;
    const Result result = runWith(Model(net), "spt");
    ASSERT_TRUE(result.found()) << result.reason;
    EXPECT_EQ(replayFailure(net, result.firings), std::nullopt);
}

/// A reactor and a filter, each of which takes up to `most` at a time.
Net twoStages(TokenCount most) {
    Net net = test::netOf(fmt::format("raw = {}\nr = 1\nf = 1\nout = 0 goal {}\n"
                                      "react 1: raw r -> mid r\nfilter 1: mid f -> out f",
                                      10 * most, 5 * most));
    net.places[test::placeNamed(net, "out")].goalIsMinimum = true;
    test::vary(net, "react", {1, most, 1, "30 + 0.2 * n"}, {"n", "", "0.8 * n", ""});
    test::vary(net, "filter", {1, most, 1, "10 + 0.3 * n"}, {"n", "", "0.9 * n", ""});
    return net;
}

TEST(AmountSearches, ABeamFirstTriesAFewOfManyAmounts) {
    const Net net = twoStages(300);
    const Unfolding unfolding(net);
    const std::vector<TransitionId> kept = coarseAmounts(FlatNet(unfolding.net));
    EXPECT_LT(kept.size(), 80);
    EXPECT_THAT(kept, testing::IsSupersetOf({unfolding.family(TransitionId{0}).back(),
                                             unfolding.family(TransitionId{1}).back()}));
    const Result result = runWith(Model(net), "dterg-fbs", {{"global-width", "1"}});
    EXPECT_EQ(result.foundBy, "dterg-fbs");
    EXPECT_EQ(replayFailure(net, result.firings), std::nullopt);
}

TEST(PrunedTree, ItsPlansLeaveNoUnitIdleWithoutCause) {
    const Net net = twoStages(100);
    const Result result = runWith(Model(net), "tree", {{"paths", "2"}, {"depth", "2"}});
    for (const TreePlan& plan : result.plans->plans) {
        const auto first =
            std::ranges::find(plan.result.firings, TransitionId{1}, &Firing::transition);
        ASSERT_NE(first, plan.result.firings.end());
        // Two full charges make enough for any first filtration.
        EXPECT_LE(first->start, Time::units(100));
    }
    EXPECT_TRUE(result.found());
}

TEST(PrunedTree, TheCostIsEquationFourAndHasAValueWhereItsTermsAreZero) {
    const auto cost = [](double work, double initial, double time) {
        return costOfExponent(costExponent(work, initial, time, 0.5));
    };
    EXPECT_NEAR(cost(121, 100, 2), 10, 1e-9);
    EXPECT_EQ(cost(0, 100, 2), -100);
    EXPECT_EQ(cost(0, 0, 0), 0);
    EXPECT_NEAR(cost(3, 0, 2), 100, 1e-9);
    EXPECT_NEAR(cost(50, 100, 0), -75, 1e-9);
}

TEST(PrunedTree, WeightsDecideWhichPathSurvives) {
    Net net = test::netOf("raw = 1\ndone = 0 goal 1\n"
                          "a 1: raw -> quick\nb 1: raw -> slow\n"
                          "c 1: quick -> done\nd 5: slow -> done");
    net.places[test::placeNamed(net, "slow")].weight = 1;
    net.policies = {{"Avoid quick", {{test::placeNamed(net, "quick"), 1}}}};
    const auto makespan = [&](OptionValues values) {
        values.insert(values.begin(), {{"paths", "1"}, {"depth", "1"}});
        return runWith(Model(net), "tree", values).value;
    };
    EXPECT_EQ(makespan({}), 2);
    EXPECT_EQ(makespan({{"policy", "avoid-quick"}}), 6);
    EXPECT_EQ(makespan({{"weights", "quick=3, raw = 1"}}), 6);
    EXPECT_EQ(makespan({{"policy", "1"}, {"paths", "2"}}), 2);
    EXPECT_EQ(makespan({{"policy", "1"}, {"depth", "2"}}), 2);
    for (const char* weights : {"quick", "quick=x", "quik=1", "=", "quick=nan"}) {
        EXPECT_THROW(makespan({{"weights", weights}}), InputError) << weights;
    }
    EXPECT_THROW(makespan({{"policy", "2"}}), InputError);
}

TEST(PrunedTree, ItReturnsUpToTPlansEachWithItsFinalMarking) {
    const Net net = test::stillNet("iv");
    const Result result = runWith(Model(net), "tree", {{"paths", "3"}, {"depth", "6"}});
    ASSERT_EQ(result.plans->plans.size(), 3);
    EXPECT_NEAR(result.value, 12065.6, 0.05);
    double before = 0;
    for (const TreePlan& plan : result.plans->plans) {
        Game game(net, true);
        EXPECT_EQ(replayFailure(net, plan.result.firings), std::nullopt);
        game.fireAll(occurrencesOf(plan.result.firings));
        EXPECT_EQ(plan.marking, game.state().counts);
        EXPECT_GT(plan.result.value, before);
        before = plan.result.value;
    }
}

TEST(PrunedTree, ItSchedulesPlantsAndGoesBackFromDeadlocks) {
    for (const char* name : {"flow-shop-4-nis", "swap-trap", "assembly", "dortmund"}) {
        const Result result =
            runWith(Model(test::casePlant(name)), "tree", {{"paths", "2"}, {"depth", "3"}});
        ASSERT_TRUE(result.checked) << name << ": " << result.reason;
        EXPECT_TRUE(result.plans->plans.back().result.checked);
    }
    const Result dairy = runWith(Model(test::casePlant("dairy")), "tree");
    EXPECT_TRUE(dairy.checked);
    EXPECT_THAT(dairy.search->note, testing::HasSubstr("started again"));

    const Net trap = test::netOf("s = 1\nkey = 1\ndone = 0 goal 1\n"
                                 "a 1: s -> x\nb 9: s -> z\nc 1: x key -> y\nd 1: y key -> done\n"
                                 "e 1: z -> done");
    const Result result =
        runWith(Model(trap), "tree", {{"paths", "1"}, {"depth", "1"}, {"weights", "z=1"}});
    EXPECT_EQ(result.value, 10);
    EXPECT_THAT(result.search->note, testing::HasSubstr("went back to pruned ones once"));
}

} // namespace
} // namespace batchnet
