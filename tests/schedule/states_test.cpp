#include "tests/schedule/written_schedule.hpp"
#include "tests/support/plants.hpp"

#include <gmock/gmock.h>

namespace batchnet::test {
namespace {

/// Fill and Drain are a run with a monitor of its own; Wash conflicts with Drain alone.
Plant valves(std::string_view downtime = "") {
    return plantOf(
        tablesOf({{"resources", "resource,states\nin,open/closed\nout,a/b/c"},
                  {"recipes", "item,operation,duration,states\n"
                              "P,Fill,2,in=open\nP,Drain,1,\"in=closed, out=a\"\nQ,Wash,3,out=c"},
                  {"orders", "order,item,quantity\nP,P,2\nQ,Q,1"},
                  {"downtime", "resource,start,end\n" + std::string(downtime)}}));
}

const Rows right{{"P", "P", "Fill", 0, 2},
                 {"P", "P", "Drain", 3, 4},
                 {"P", "P", "Fill", 4, 6, {}, {2}},
                 {"P", "P", "Drain", 6, 7, {}, {2}},
                 {"Q", "Q", "Wash", 0, 3}};

TEST(StateCheck, NamesTheValveThatTwoOperationsDisagreeOn) {
    EXPECT_EQ(faultsOf(valves(), right), "");
    const Rows rows = shifted(right, 4, 0.5);
    EXPECT_EQ(faultsOf(valves(), rows), "state");
    EXPECT_THAT(firstMessage(valves(), rows),
                testing::ContainsRegex("needs out a, while Wash.*it c"));
}

TEST(StateCheck, HoldsAMonitorThroughARunUnlessItIsASelfLoop) {
    const Rows rows = shifted(shifted(right, 2, -2), 1, 1);
    EXPECT_EQ(faultsOf(valves(), rows), "monitor");
    EXPECT_TRUE(check(valves(), scheduleOf(valves(), rows), MonitorRule::SelfLoops).passed());
}

TEST(StateCheck, KeepsAnOperationWithAMonitorFromOverlappingItself) {
    const Schedule schedule = scheduleOf(valves(), shifted(right, 2, -3));
    const Verdict verdict = check(valves(), schedule, MonitorRule::SelfLoops);
    ASSERT_EQ(verdict.violations.size(), 1);
    EXPECT_EQ(verdict.violations.front().kind, ViolationKind::Monitor);
}

TEST(StateCheck, NeedsNoStateOfAValveThatIsDown) {
    EXPECT_EQ(faultsOf(valves("in,2,3"), right), "");
    EXPECT_EQ(faultsOf(valves("in,1,3"), right), "downtime");
}

} // namespace
} // namespace batchnet::test
