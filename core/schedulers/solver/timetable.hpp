// Keeps jobs off the times at which the parts that other jobs must cover fill a shared resource,
// and explains each step by as short a time as it can (Schutt et al.).
#pragma once

#include "core/schedulers/solver/solver.hpp"

namespace batchnet::solver {

class Timetable final : public Propagator {
public:
    /// Where `present`, it takes `amount` from `start` up to `end` plus `endOffset`.
    struct Job {
        Side start{};
        Side end{};
        Value endOffset = 0;
        Value amount = 1;
        Literal present = always;
        bool takesTime = false; ///< Whether its end is always after its start.
    };

    Timetable(std::vector<Job> jobs, Value capacity)
        : jobs_(std::move(jobs)), capacity_(capacity) {}

    std::vector<Side> watched() const;
    bool propagate(Solver& solver) override;

private:
    struct Part {
        Value from = 0;
        Value to = 0;
        bool covers(Value time) const { return from <= time && time < to; }
    };
    struct Stretch {
        Part part;
        Value load = 0;
    };

    void buildProfile(const Solver& solver);
    void explain(Part part, Value room, std::size_t except);
    bool prune(Solver& solver, std::size_t index);

    std::vector<Job> jobs_;
    Value capacity_;
    std::vector<Part> parts_; ///< What each job must cover.
    std::vector<std::pair<Value, Value>> steps_;
    std::vector<Stretch> profile_; ///< Only where some job has no room.
    std::vector<Literal> premises_;
};

} // namespace batchnet::solver
