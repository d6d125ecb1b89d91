// One method over a grid of settings.
#include "core/io/source.hpp"
#include "core/io/sweep_reports.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/plants.hpp"
#include "tests/support/scratch.hpp"

#include <gmock/gmock.h>

namespace batchnet {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class Sweeping : public testing::Test {
protected:
    SweepAxis axis(std::string_view name, std::string_view values) const {
        return sweepAxisOf(beam, model, name, values);
    }

    Sweep widths() const {
        return plannedSweep(beam, Objective::Makespan,
                            {axis("global-width", "1,5"), axis("local-width", "1,3")});
    }

    Model model{test::casePlant("dortmund")};
    const Method& beam = *findMethod("fbs");
};

TEST_F(Sweeping, ReadsListsAndRanges) {
    EXPECT_THAT(axis("global-width", "1..3, 2, 10..20:5").values,
                ElementsAre("1", "2", "3", "10", "15", "20"));
    EXPECT_THAT(axis("heuristic", "").values, ElementsAre("workload", "paths"));
    EXPECT_THAT(sweepAxisOf(*findMethod("tree"), model, "weights", "a=1; a=2, b=3").values,
                ElementsAre("a=1", "a=2, b=3"));
}

TEST_F(Sweeping, RefusesWhatCannotRun) {
    const auto refusal = [&](std::string_view name, std::string_view values) {
        return test::refusalOf([&] { axis(name, values); });
    };
    EXPECT_THAT(refusal("global-widht", "1"), HasSubstr("global-width"));
    EXPECT_THAT(refusal("global-width", "0"), HasSubstr("cannot be"));
    EXPECT_THAT(refusal("global-width", "5..1"), HasSubstr("not a range"));
    EXPECT_THAT(refusal("global-width", "1..1e300"), HasSubstr("at most 1000"));
    EXPECT_THAT(refusal("time-limit", "nan"), HasSubstr("cannot be"));
    const SweepAxis wide = axis("global-width", "1..100");
    for (const SweepAxis& second : {wide, axis("local-width", "1..11")}) {
        EXPECT_THROW(plannedSweep(beam, Objective::Makespan, {wide, second}), InputError);
    }
}

TEST_F(Sweeping, EachCellIsTheRunWithItsSettings) {
    Sweep sweep = widths();
    runSweep(sweep, model, beam, {});
    std::vector<double> values;
    for (const int global : {1, 5}) {
        for (const int local : {1, 3}) {
            const Result alone = run(model, beam, {.globalWidth = global, .localWidth = local});
            EXPECT_EQ(sweep.cells.at(values.size()).result->firings, alone.firings);
            values.push_back(alone.value);
        }
    }
    EXPECT_EQ(values[*sweep.best()], std::ranges::min(values));
    EXPECT_EQ(sweep.heats()[*sweep.best()], 0);
    EXPECT_EQ(sweep.heats()[std::ranges::max_element(values) - values.begin()], 1);
}

TEST_F(Sweeping, StoppingKeepsTheCellsThatHaveRun) {
    Sweep sweep = widths();
    std::stop_source stop;
    runSweep(sweep, model, beam, {.threads = 1, .stop = stop.get_token()},
             [&](std::size_t, const SweepCell&) { stop.request_stop(); });
    EXPECT_EQ(std::ranges::count_if(sweep.cells, &SweepCell::found), 1);
    EXPECT_THAT(sweepJson(sweep), HasSubstr("not run"));
}

TEST_F(Sweeping, ForAThroughputMoreIsBetter) {
    Sweep sweep = plannedSweep(beam, Objective::Throughput, {axis("global-width", "1..3")});
    for (const int cell : {0, 1, 2}) {
        sweep.cells[cell].result = std::make_shared<const Result>(Result{
            .status = Status::Feasible, .objective = Objective::Throughput, .value = 10.0 + cell});
    }
    EXPECT_THAT(sweep.heats(), ElementsAre(1, 0.5, 0));
}

TEST_F(Sweeping, APrecisionThatLeavesNoAmountFailsOnlyItsCell) {
    const Model still(
        std::get<Net>(readSource(test::sourceDir() / "plants/rayleigh-still.plant").content));
    const Method& astar = *findMethod("astar");
    Sweep sweep = plannedSweep(astar, Objective::Makespan,
                               {sweepAxisOf(astar, still, "precision", "100,1000,9000")});
    runSweep(sweep, still, astar, {});
    ASSERT_TRUE(sweep.cells[0].found() && sweep.cells[1].found());
    EXPECT_LT(sweep.cells[0].result->value, sweep.cells[1].result->value);
    EXPECT_EQ(cellText(sweep.cells[2]), "-");
    EXPECT_NE(sweep.cells[2].note(), "");
}

} // namespace
} // namespace batchnet
