// The automata of a plant's jobs, and which of their parts stands for what.
//
// Each chain of a batch's operations is an automaton, and its clock times them. A resource of
// capacity 1 is one too, whose clock times its changeovers; a larger one is a variable. Chains wait
// for each other by counters, or through a place where the wait is limited.
#pragma once

#include "core/automata/recipes/jobs.hpp"
#include "core/automata/system.hpp"
#include "core/schedule/objectives.hpp"

namespace batchnet::automata {

/// One way to run a job.
struct Way {
    std::vector<int> alternatives; ///< For each of `Job::holds`.
    Time duration;
    LabelId start{};
    LabelId end{}; ///< For a gate, the same label.
};

/// A job's place in its chain. The locations between the two are those in which it runs.
struct JobParts {
    AutomatonId chain{};
    LocationId before{};
    LocationId after{};
    std::vector<Way> ways;
};

struct RecipeParts {
    IdVector<JobId, JobParts> jobs;
    Trace calendar; ///< Releases and downtime.
    /// The label that stops an order's cost, where the objective has one.
    IdVector<OrderId, std::optional<LabelId>> completions;
};

/// Fills an empty system. Throws `InputError` with the row of what has too many ways or edges.
RecipeParts addAutomata(const Jobs& jobs, Objective objective, System& system);

} // namespace batchnet::automata
