#include "core/analysis/timed_states.hpp"
#include "core/base/problem.hpp"
#include "core/methods/model.hpp"
#include "core/net/replay.hpp"
#include "core/net/state_packing.hpp"
#include "core/plant/overrides.hpp"
#include "tests/support/nets.hpp"
#include "tests/support/plants.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

namespace batchnet {
namespace {

using testing::HasSubstr;
using testing::Optional;

Net enablingNet(std::string_view text) {
    Net net = test::netOf(text);
    net.durations = DurationRule::Enabling;
    return net;
}

/// The residual times after each transition has fired as early as it can.
std::string residualsAfter(std::string_view text, std::initializer_list<const char*> sequence) {
    Net net = enablingNet(text);
    const TimedRule rule(net, net.durations);
    TimedState state = rule.initial();
    for (const char* name : sequence) {
        const TransitionId transition = test::transitionNamed(net, name);
        rule.advance(state, rule.delay(state, transition));
        rule.fire(state, transition);
    }
    std::string result;
    for (const auto& [node, left, count] : state.residuals) {
        result += fmt::format("{}({},{})", count, net.transitions[TransitionId{node}].name,
                              left.toString());
    }
    return result;
}

TEST(EnablingDurations, ServeEveryTokenAtOnce) {
    const char* net = "a = 3\n b = 1\n slow 5: a -> c\n feed 2: b -> a";
    EXPECT_EQ(residualsAfter(net, {}), "3(slow,5)1(feed,2)");
    EXPECT_EQ(residualsAfter(net, {"feed"}), "3(slow,3)1(slow,5)");
    EXPECT_EQ(residualsAfter(net, {"feed", "slow"}), "1(slow,2)");
}

TEST(EnablingDurations, ForgetWhatASelfLoopInterrupts) {
    const char* net = "a = 1\n b = 1\n m = 1\n x 5: a m -> m\n y 2: b m -> m";
    EXPECT_EQ(residualsAfter(net, {"y"}), "1(x,5)");
}

TEST(EnablingDurations, ForgetTheLatestWhenTheDegreeFalls) {
    const char* net = "a = 1\n b = 1\n c = 1\n slow 9: a ->\n feed 2: b -> a\n steal 3: a c ->";
    EXPECT_EQ(residualsAfter(net, {"feed", "steal"}), "1(slow,6)");
}

TEST(EnablingDurations, StartAgainWhenAnInhibitorLetsGo) {
    const char* net = "a = 1\n b = 1\n work 5: a !stop ->\n halt 1: b -> stop\n go 1: stop ->";
    EXPECT_EQ(residualsAfter(net, {"halt"}), "1(go,1)");
    EXPECT_EQ(residualsAfter(net, {"halt", "go"}), "1(work,5)");
}

TEST(EnablingDurations, ReplayOnlyFiringsThatStayedEnabled) {
    const Net net =
        enablingNet("a = 1\n b = 1\n m = 1\n c = 0 goal 2\n x 5: a m -> m c\n y 2: b m -> m c");
    const auto failure = [&](int start) {
        const std::vector<Firing> firings{
            {TransitionId{1}, Time(), Time::units(2)},
            {TransitionId{0}, Time::units(start), Time::units(start + 5)}};
        return replayFailure(net, firings);
    };
    EXPECT_FALSE(failure(2));
    EXPECT_FALSE(failure(3));
    EXPECT_THAT(failure(1), Optional(HasSubstr("must stay enabled until 7")));
}

TEST(EnablingDurations, HaveNoStampsOrLimits) {
    EXPECT_THAT(beyondEnabling(test::netOf("a = 1@3")), Optional(HasSubstr("'a' has time stamps")));
    EXPECT_THROW(Model(enablingNet("a = 1 wait 2")), InputError);
}

TEST(PackedStates, ComeBackWholeAndCompareByWhatRunsOutLater) {
    const Time grain = *Time::parse("0.5");
    const auto packed = [&](const std::vector<Residual>& residuals) {
        TimedState state{Counts(300), residuals};
        state.counts[PlaceId{1}] = 2;
        state.counts[PlaceId{299}] = maxTokenCount;
        std::string bytes;
        packCounts(state.counts, bytes);
        packResiduals(state.residuals, grain, bytes);
        TimedState back;
        unpackState(bytes, 300, grain, back);
        EXPECT_TRUE(back == state);
        return bytes;
    };
    const std::string two = packed({{1, grain * 3, 2}});
    const std::string one = packed({{1, grain * 4, 1}, {299, grain * -70, 128}});
    EXPECT_FALSE(runsOutNoLater(two, one, 0));
    EXPECT_TRUE(runsOutNoLater(two, one, 3));
    EXPECT_FALSE(runsOutNoLater(one, two, 0));
    EXPECT_TRUE(runsOutNoLater(one, two, 1));
}

using Size = std::pair<std::uint64_t, std::uint64_t>;

Size sizeOf(const Tables& tables, MonitorRule monitors = MonitorRule::Held) {
    const Model model(test::plantOf(tables),
                      {.monitors = monitors, .durations = DurationRule::Enabling});
    const TimedGraphSize size = countTimedStates(*model.net(), {}, 1000);
    return {size.markings, size.states};
}

TEST(TimedGraph, HasTheReferenceCounts) {
    const auto chemical = [](const char* batches) {
        Tables tables = test::caseTables("chemical");
        setOrderQuantity(tables, "A", batches);
        setOrderQuantity(tables, "B", batches);
        return tables;
    };
    EXPECT_EQ(sizeOf(chemical("1")), Size(36, 86));
    EXPECT_EQ(sizeOf(chemical("2")), Size(225, 1551));
    EXPECT_EQ(sizeOf(chemical("3")), Size(576, 5007));
    EXPECT_EQ(sizeOf(chemical("2"), MonitorRule::SelfLoops), Size(441, 4689));

    Tables shop = test::caseTables("flow-shop-5");
    for (const auto& [size, last] : {std::pair{Size(1024, 31079), "O5"},
                                     {Size(256, 2422), "O4"},
                                     {Size(64, 157), "O3"},
                                     {Size(16, 20), "O2"}}) {
        EXPECT_EQ(sizeOf(shop), size);
        setOrderQuantity(shop, last, "0");
    }
}

TEST(TimedGraph, KeepsStampsUnderHoldingDurationsAndIsCutWhereUnbounded) {
    // Both orders reach one marking, but with the unit free at different times.
    const TimedGraphSize size = countTimedStates(
        test::netOf("a = 1\n b = 1\n m = 1\n x 5: a m -> m\n y 2: b m -> m"), {}, 10);
    EXPECT_EQ(Size(size.markings, size.states), Size(4, 5));
    EXPECT_THAT(countTimedStates(enablingNet("t 1: -> a"), {}, 2).cutBecause, HasSubstr("2 MB"));
}

} // namespace
} // namespace batchnet
