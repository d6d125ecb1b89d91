#include "core/base/linear_program.hpp"

#include <gtest/gtest.h>

#include <thread>

namespace batchnet {
namespace {

using End = LinearProgram::Solution::End;

/// The fewest batches of that size which make that much.
LinearProgram batchesFor(double amount, double size) {
    return {{{.cost = 1, .isWhole = true}}, {{.terms = {{0, size}}, .least = amount}}};
}

TEST(LinearPrograms, AreCutInSilenceWhereGlpkWouldEndTheProgram) {
    testing::internal::CaptureStdout();
    const End end = batchesFor(1, 1e300).solve(10).end;
    const LinearProgram::Solution next = batchesFor(7, 2).solve(10);
    EXPECT_EQ(testing::internal::GetCapturedStdout(), "");
    EXPECT_EQ(end, End::Cut);
    EXPECT_EQ(next.bound, 4);
}

TEST(LinearPrograms, AreSolvedInSeveralThreadsAtOnce) {
    std::vector<std::jthread> threads(4);
    for (std::jthread& thread : threads) {
        thread = std::jthread([] {
            for (int amount = 1; amount <= 200; ++amount) {
                EXPECT_EQ(batchesFor(amount, 3).solve(10).bound, (amount + 2) / 3);
            }
        });
    }
}

} // namespace
} // namespace batchnet
