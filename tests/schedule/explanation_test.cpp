#include "core/base/problem.hpp"
#include "core/base/random.hpp"
#include "core/methods/infeasibility.hpp"
#include "core/schedule/narrator.hpp"
#include "tests/schedule/written_schedule.hpp"
#include "tests/support/plants.hpp"
#include "tests/support/random_plant.hpp"

#include <gmock/gmock.h>

#include <cstdlib>
#include <map>

namespace batchnet {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// A is mixed and then heated, and B only heated. `rule` is A's storage and longest wait between.
Plant heatingPlant(const std::string& rule = ",", const std::string& changeovers = "",
                   const std::string& downtime = "") {
    return test::plantOf(test::tablesOf(
        {{"resources", "resource\nM\nH\n"},
         {"recipes", "item,operation,duration,resources,storage,max_wait\nA,Mix,2,M," + rule +
                         "\nA,Heat,3,H,,\nB,Boil,5,H,,\n"},
         {"orders", "order,item,quantity,release,due\na,A,1,0,6\nb,B,1,1,\n"},
         {"changeovers", "resource,from,to,duration\n" + changeovers},
         {"downtime", "resource,start,end\n" + downtime}}));
}

/// A schedule of that plant, by the starts of its operations.
struct Heating {
    Heating(Plant tables, double mix, double heat, double boil, std::optional<Time> now = {})
        : plant(std::move(tables)),
          schedule(test::scheduleOf(plant, {{"a", "A", "Mix", mix, mix + 2, {"M"}},
                                            {"a", "A", "Heat", heat, heat + 3, {"H"}},
                                            {"b", "B", "Boil", boil, boil + 5, {"H"}}})),
          explanation(explain(plant, schedule, MonitorRule::Held, now)) {}

    Narrator told() const { return {plant, schedule, explanation}; }
    std::string why(std::size_t operation) const { return told().wait(operation).text; }

    Plant plant;
    Schedule schedule;
    Explanation explanation;
};

TEST(Explaining, ALateOrderIsTracedBackThroughAChangeoverToARelease) {
    const Heating heating(heatingPlant(",", "H,B,A,2\n"), 0, 8, 1);
    EXPECT_THAT(heating.explanation.critical.operations, ElementsAre(2, 1));
    EXPECT_EQ(heating.why(0), "It starts at the very beginning.");
    EXPECT_THAT(heating.told().lateOrders(), ElementsAre(OrderId{0}));
    const Passage why = heating.told().order(OrderId{0});
    EXPECT_EQ(why.text,
              "Order a is 5 late: it is due at 6 and ends at 11. Its end is set by a chain of 2 "
              "operations, with 3 of its own work, 5 of work for order b and 2 of changeovers. The "
              "first of them, Boil of B (order b, batch 1), waits for the release of order b at 1. "
              "H holds up the chain longest, for 7. Of its own operations there, Heat of A (order "
              "a, batch 1) is delayed most, by 6. It waits 2 for H to change over from B to A, "
              "after Boil of B (order b, batch 1) frees it at 6.");
    ASSERT_EQ(why.mentions.size(), 3);
    for (const auto& [offset, length, operation] : why.mentions) {
        EXPECT_EQ(why.text.substr(offset, length), heating.told().name(operation).text);
    }
    EXPECT_EQ(heating.told().bottleneck().text,
              "The bottleneck is H: it holds up the critical chain for 7 of the 11. It is also the "
              "busiest resource, in use for 91% of its time.");
}

TEST(Explaining, AWaitingLimitHandsOnWhatALaterStepWaitsFor) {
    EXPECT_EQ(Heating(heatingPlant(",1"), 3, 6, 1).why(0),
              "It is held back, since its batch may wait at most 1 for Heat of A (order a, batch "
              "1). That waits for H, which Boil of B (order b, batch 1) holds until 6.");
}

TEST(Explaining, StepsThatOnlyHoldEachOtherInPlaceWaitForNothing) {
    const Heating heating(heatingPlant("ZW,"), 7, 9, 1);
    EXPECT_EQ(heating.why(0), "It waits for nothing: it could start at 4, which is 3 earlier, if "
                              "Heat of A (order a, batch 1) moved with it.");
    EXPECT_EQ(heating.why(1), "It follows Mix of A (order a, batch 1), which ends at 9.");
    EXPECT_EQ(heating.explanation.bottleneck(), std::nullopt);
}

TEST(Explaining, TheChainGoesOnThroughDowntimeThatWorkDoesNotFitInBefore) {
    const Heating tight(heatingPlant("ZW,", "", "H,8,20\n"), 18, 20, 1);
    EXPECT_EQ(tight.why(1), "It waits for H, which is down from 8 to 20. Moved along with Mix of A "
                            "(order a, batch 1), it does not fit in before.");
    EXPECT_THAT(tight.explanation.critical.operations, ElementsAre(2, 1));
    EXPECT_EQ(tight.explanation.critical.downtime, Time::units(14));
    EXPECT_THAT(
        Heating(heatingPlant(",4", "", "H,8,20\n"), 14, 20, 2).explanation.critical.operations,
        ElementsAre(2, 1));
    EXPECT_THAT(Heating(heatingPlant(",", "", "H,8,20\n"), 0, 20, 1).why(1),
                HasSubstr("All else lets it start at 6, but"));
    EXPECT_EQ(Heating(heatingPlant(",", "", "H,9,20\n"), 0, 20, 1).why(1),
              "It waits for nothing: it could start at 6, which is 14 earlier.");
}

TEST(Explaining, NowPinsAndActualTimesAreCauses) {
    Heating heating(heatingPlant(), 1, 10, 15, Time::units(10));
    EXPECT_THAT(heating.why(0), HasSubstr("nothing: it could have started at 0"));
    EXPECT_EQ(heating.why(1), "It starts at 10, which is now.");
    heating.schedule.operations[0].actual = true;
    heating.schedule.operations[2].pinned = true;
    heating.explanation = explain(heating.plant, heating.schedule);
    EXPECT_THAT(heating.why(0), HasSubstr("has an actual start of 1."));
    EXPECT_EQ(heating.why(2),
              "It is pinned at 15. Otherwise it could start at 13, which is 2 earlier.");
}

TEST(Explaining, AScheduleThatFailsTheCheckerIsRefused) {
    EXPECT_THROW(Heating(heatingPlant(), 0, 2, 1), InputError);
}

Schedule shiftedBack(Schedule schedule, std::vector<std::size_t> along, std::size_t operation,
                     Time by) {
    along.push_back(operation);
    for (const std::size_t i : along) {
        schedule.operations[i].start -= by;
        schedule.operations[i].end -= by;
    }
    return schedule;
}

/// Delays single operations, or all from some time on, wherever the checker allows.
Schedule loosened(const Plant& plant, Schedule schedule, Random& random) {
    for (int attempt = 0; attempt < 8; ++attempt) {
        const std::size_t one = random.next() % schedule.operations.size();
        std::vector<std::size_t> along;
        for (std::size_t i = 0; attempt % 2 == 0 && i < schedule.operations.size(); ++i) {
            if (i != one && schedule.operations[i].start >= schedule.operations[one].start) {
                along.push_back(i);
            }
        }
        const Schedule later = shiftedBack(schedule, along, one, -Time::units(1 + attempt % 3));
        schedule = check(plant, later).passed() ? later : schedule;
    }
    return schedule;
}

/// Whether the checker complains of just what the wait names.
bool isWitness(const Plant& plant, const Violation& violation, std::size_t operation,
               const Wait& wait) {
    using enum ViolationKind;
    static const std::multimap<Cause, ViolationKind> kinds{
        {Cause::Predecessor, Sequence}, {Cause::Predecessor, Precedence},
        {Cause::Beginning, Release},    {Cause::Release, Release},
        {Cause::Unit, Capacity},        {Cause::Changeover, Changeover},
        {Cause::Valve, State},          {Cause::Monitor, Monitor},
        {Cause::Monitor, State},        {Cause::WaitLimit, MaxWait},
        {Cause::Downtime, Downtime},    {Cause::Swap, Swap}};
    const auto [first, last] = kinds.equal_range(wait.cause);
    return std::any_of(first, last, [&](auto entry) { return entry.second == violation.kind; }) &&
           (wait.resource && wait.cause != Cause::Valve
                ? violation.message.find(plant.resources[*wait.resource].name) != std::string::npos
                : wait.cause == Cause::Swap ||
                      std::ranges::count(violation.operations, operation) > 0);
}

void expectBinding(const Plant& plant, const Schedule& schedule, std::size_t operation,
                   const Wait& wait) {
    const Time little = Time::fromTicks(Time::ticksPerUnit / 4);
    const ScheduledOperation& own = schedule.operations[operation];
    const auto earlierBy = [&](Time by) {
        return check(plant, shiftedBack(schedule, wait.along, operation, by));
    };
    if (wait.cause == Cause::Nothing) {
        EXPECT_LT(wait.since, own.start);
        for (const Violation& violation : earlierBy(own.start - wait.since).violations) {
            ADD_FAILURE() << violation.message;
        }
        // Short of a swap, there is no earliest start.
        const Time slack = own.start - wait.since;
        EXPECT_TRUE(own.start == own.end || !earlierBy(slack + little).passed() ||
                    earlierBy(slack * 2).violations.at(0).kind == ViolationKind::Swap);
        return;
    }
    if (wait.operation && wait.cause != Cause::Downtime) {
        const ScheduledOperation& other = schedule.operations[*wait.operation];
        EXPECT_EQ(wait.since,
                  wait.stayer || wait.cause == Cause::WaitLimit ? other.start : other.end);
        // A batch that may stay in either of two units lets the checker read the schedule anew.
        const ScheduledOperation& stayer = schedule.operations[wait.stayer.value_or(operation)];
        const std::vector<Term>& terms = plant.items[stayer.item].steps[stayer.step].terms;
        if (wait.stayer && terms.size() > 1 && terms.front().alternatives.size() > 1) {
            return;
        }
        // Two that take no time may just change places.
        if (own.start == own.end && other.start == own.start && wait.cause >= Cause::Unit) {
            return;
        }
    }
    EXPECT_TRUE(std::ranges::any_of(earlierBy(little).violations, [&](const Violation& violation) {
        return isWitness(plant, violation, operation, wait);
    }));
    for (Time start = wait.since; wait.cause == Cause::Downtime && start < own.start;
         start += Time::units(1)) {
        EXPECT_FALSE(earlierBy(own.start - start).passed());
    }
}

void expectWhole(const Schedule& schedule, const Explanation& explanation, const Chain& chain,
                 Time end) {
    EXPECT_EQ(chain.lead + chain.ownWork + chain.otherWork + chain.changeovers + chain.downtime,
              end);
    for (std::size_t i = 1; i < chain.operations.size(); ++i) {
        EXPECT_EQ(explanation.waits[chain.operations[i]].operation, chain.operations[i - 1]);
    }
    if (!chain.operations.empty()) {
        EXPECT_LE(chain.lead, schedule.operations[chain.operations.front()].start);
        EXPECT_LE(chain.shares.empty() ? Time() : chain.shares.front().time, end);
    }
}

TEST(Explaining, OnRandomPlantsEveryCauseIsBindingAndEveryFreedomReal) {
    const char* factor = std::getenv("RANDOM_PLANTS");
    const std::uint64_t count = 250 * (factor != nullptr ? std::stoul(factor) : 1);
    const Method& rule = *std::ranges::find_if(methods(), &Method::isRule);
    std::map<Cause, int> met;
    for (std::uint64_t seed = 1; seed <= count; ++seed) {
        const test::PlantSize size{4, 3, 3, 1, 2, 4, seed % 2 == 0};
        const std::optional<Plant> plant = test::randomPlant(seed, size);
        const Result result = plant ? run(Model(*plant), rule, {}) : Result();
        if (!result.found() || result.checked->schedule.operations.empty()) {
            continue;
        }
        Random random(seed);
        const Schedule& tight = result.checked->schedule;
        for (const Schedule& schedule : {tight, loosened(*plant, tight, random)}) {
            const Explanation explanation = explain(*plant, schedule);
            const Narrator narrator(*plant, schedule, explanation);
            for (std::size_t i = 0; i < schedule.operations.size(); ++i) {
                SCOPED_TRACE(testing::Message() << "Seed " << seed << ", " << narrator.name(i).text
                                                << ": " << narrator.wait(i).text);
                expectBinding(*plant, schedule, i, explanation.waits[i]);
                ++met[explanation.waits[i].cause];
            }
            const Completions completions = completionsOf(*plant, schedule);
            expectWhole(schedule, explanation, explanation.critical, std::ranges::max(completions));
            for (const OrderId id : plant->orders.ids()) {
                expectWhole(schedule, explanation, chainOf(schedule, explanation, id),
                            completions[id]);
            }
        }
    }
    using enum Cause;
    for (const Cause cause : {Predecessor, Beginning, Release, Unit, Changeover, Valve, Monitor,
                              WaitLimit, Downtime, Nothing}) {
        EXPECT_GT(met[cause], 5) << nameOf(cause);
    }
}

TEST(Explaining, TheReasonOfAnInfeasiblePlantNamesOnlyWhatConflicts) {
    const Model model(test::plantOf(test::tablesOf(
        {{"resources", "resource\nM\nH\n"},
         {"recipes",
          "item,operation,duration,resources,lot,max_wait\nA,Mix,2,M,1,1\nA,Heat,3,H,2,\n"},
         {"orders", "order,item,quantity,release\na,A,2,4\n"},
         {"downtime", "resource,start,end\nH,1,2\n"}})));
    const RunOptions options{.timeLimit = Seconds(600), .iterations = 1000};
    const Result result = run(model, methods().front(), options);
    EXPECT_THAT(
        conflictBehind(model, result, options),
        testing::UnorderedElementsAre(HasSubstr("may wait at most 1"), "M has a capacity of 1."));
    EXPECT_THAT(withConflict(model, result, options).reason, HasSubstr("M has a capacity of 1."));
}

} // namespace
} // namespace batchnet
