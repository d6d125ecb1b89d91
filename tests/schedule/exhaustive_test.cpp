// Compares the checker's searches with trying every split, and every order at every instant.
#include "core/base/random.hpp"
#include "core/schedule/checker.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>

namespace batchnet {
namespace {

constexpr int resourceCount = 3;
constexpr int horizon = 12;

/// An operation on one resource or two. With two, either may be its first term.
struct Job {
    int start = 0;
    int end = 0;
    std::vector<int> units;
    bool stays = false;
    bool follows = false; ///< Whether the job before it is of the same batch.
};

struct Case {
    std::array<int, resourceCount> capacity{};
    std::vector<Job> jobs;
};

Case randomCase(Random& random) {
    Case sample;
    std::ranges::generate(sample.capacity, [&] { return random.between(1, 2); });
    for (int batch = 0; batch < 3; ++batch) {
        int time = random.between(0, 1);
        for (int step = 0, steps = random.between(2, 3); step < steps; ++step) {
            Job job{time, time + random.between(0, 1), {}, random.chance(0.8), step > 0};
            job.stays = job.stays && step + 1 < steps;
            job.units.resize(random.chance(0.25) ? 2 : 1);
            std::ranges::generate(job.units, [&] { return random.between(0, resourceCount - 1); });
            time = job.end + (random.chance(0.3) ? 1 : 0);
            sample.jobs.push_back(job);
        }
    }
    return sample;
}

bool checkerPasses(const Case& sample) {
    Plant plant;
    Term anyUnit;
    for (const int capacity : sample.capacity) {
        anyUnit.alternatives.push_back({{plant.resources.add({.capacity = capacity})}});
    }
    Schedule schedule;
    ScheduledOperation entry{.batches = {1}};
    for (const Job& job : sample.jobs) {
        if (!job.follows) {
            entry.item = plant.items.add({});
            entry.order = plant.orders.add({.item = entry.item});
        }
        entry.start = Time::units(job.start);
        entry.end = Time::units(job.end);
        entry.step =
            plant.items[entry.item].steps.add({.terms = std::vector(job.units.size(), anyUnit),
                                               .durations = {entry.end - entry.start},
                                               .staysInUnit = job.stays});
        entry.resources.clear();
        for (const int unit : job.units) {
            addDemand(entry.resources, {ResourceId{unit}});
        }
        schedule.operations.push_back(entry);
    }
    return check(plant, schedule).passed();
}

using Room = std::array<int, resourceCount>;

void finish(const Job& job, Room& room) {
    for (std::size_t term = job.stays ? 1 : 0; term < job.units.size(); ++term) {
        ++room[job.units[term]];
    }
}

/// Whether some order of starts plays the jobs through from `now`.
bool plays(const std::vector<Job>& jobs, Room room, unsigned started, int now) {
    bool due = false;
    for (std::size_t i = 0; i < jobs.size(); ++i) {
        const Job& job = jobs[i];
        if (job.start != now || (started >> i & 1U) != 0) {
            continue;
        }
        due = true;
        Room after = room;
        if (job.follows && jobs[i - 1].stays) {
            ++after[jobs[i - 1].units[0]];
        }
        const bool fits =
            std::ranges::all_of(job.units, [&](int unit) { return --after[unit] >= 0; });
        if (job.end == now) {
            finish(job, after);
        }
        const bool inTurn = !job.follows || (started >> (i - 1) & 1U) != 0;
        if (fits && inTurn && plays(jobs, after, started | 1U << i, now)) {
            return true;
        }
    }
    for (const Job& job : jobs) {
        if (job.end == now + 1 && job.start <= now) {
            finish(job, room);
        }
    }
    return !due && (now == horizon || plays(jobs, room, started, now + 1));
}

bool someSplitPlays(Case sample, std::size_t first = 0) {
    for (std::size_t i = first; i < sample.jobs.size(); ++i) {
        if (std::vector<int>& units = sample.jobs[i].units; units.size() == 2) {
            std::ranges::reverse(units);
            if (someSplitPlays(sample, i + 1)) {
                return true;
            }
            std::ranges::reverse(units);
        }
    }
    return plays(sample.jobs, sample.capacity, 0, 0);
}

TEST(CheckerOnRandomSchedules, AgreesWithTryingEverySplitAndOrder) {
    constexpr int trials = 5000;
    Random random(1);
    int right = 0;
    for (int trial = 0; trial < trials; ++trial) {
        const Case sample = randomCase(random);
        const bool expected = someSplitPlays(sample);
        ASSERT_EQ(checkerPasses(sample), expected) << "trial " << trial;
        right += expected ? 1 : 0;
    }
    EXPECT_GT(right, trials / 10);
    EXPECT_LT(right, trials - trials / 10);
}

} // namespace
} // namespace batchnet
