// What valves, tanks and units are doing as a schedule runs.
#include "core/schedule/history.hpp"
#include "tests/support/plants.hpp"

#include <gmock/gmock.h>

namespace batchnet {
namespace {

using testing::ElementsAre;

constexpr ResourceId unit{0};
constexpr ResourceId header{1};

/// `fill` runs from 1 to 3, `top` from 2 to 4 and `wash` from 5 to 6. U is down from 4 to 5.
class History : public testing::Test {
protected:
    History() {
        const auto add = [this](int index, int start, int end, Demands resources) {
            schedule.operations.push_back({OrderId{index},
                                           plant.orders[OrderId{index}].item,
                                           StepId{0},
                                           {1},
                                           1,
                                           Time::units(start),
                                           Time::units(end),
                                           std::move(resources)});
        };
        add(0, 1, 3, {{unit, 1}});
        add(2, 2, 4, {{unit, 1}});
        add(1, 5, 6, {});
        const Verdict verdict = check(plant, schedule);
        EXPECT_TRUE(verdict.passed());
        usages = usagesOf(plant, schedule, verdict);
    }

    Moment at(int time) const { return momentAt(plant, schedule, usages, Time::units(time)); }

    Plant plant = test::plantOf(test::tablesOf(
        {{"resources", "resource,capacity,states\nU,2,\nH,1,feed/drain/flush\n"},
         {"recipes",
          "item,operation,duration,resources,states\nA,fill,2,U,H=feed\nB,wash,1,,H=flush\n"
          "C,top,2,U,H=feed\n"},
         {"downtime", "resource,start,end\nU,4,5\n"},
         {"orders", "order,item,quantity\nO,A,1\nP,B,1\nQ,C,1\n"}}));
    Schedule schedule;
    Usages usages;
};

TEST_F(History, AStateIsUnknownThenNeededThenLastSet) {
    EXPECT_EQ(at(0).resources[header], ResourceStatus());
    EXPECT_EQ(at(1).resources[header], (ResourceStatus{.state = 0, .needed = true}));
    EXPECT_EQ(at(3).resources[header], (ResourceStatus{.state = 0, .needed = true}));
    EXPECT_EQ(at(4).resources[header], (ResourceStatus{.state = 0}));
    EXPECT_EQ(at(5).resources[header], (ResourceStatus{.state = 2, .needed = true}));
    EXPECT_EQ(at(6).resources[header], (ResourceStatus{.state = 2}));
}

TEST_F(History, WhatStartsAtAMomentCountsAndWhatEndsDoesNot) {
    EXPECT_THAT(at(2).running, ElementsAre(0, 1));
    EXPECT_EQ(at(2).resources[unit].inUse, 2);
    EXPECT_THAT(at(3).running, ElementsAre(1));
    EXPECT_EQ(at(3).resources[unit].inUse, 1);
    EXPECT_EQ(at(4).resources[unit], (ResourceStatus{.down = true}));
    EXPECT_EQ(at(5).resources[unit], ResourceStatus());
    EXPECT_EQ(eventsOf(schedule, usages).size(), 7);
}

TEST_F(History, OverlappingNeedsCountOnce) {
    const StateUsage usage = stateUsagesOf(plant, schedule)[header];
    EXPECT_THAT(usage.needed, ElementsAre(Time::units(3), Time(), Time::units(1)));
    EXPECT_EQ(usage.switches, 1);
}

} // namespace
} // namespace batchnet
