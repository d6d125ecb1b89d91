// A flexible job shop, and a schedule of it as an order of work on each machine, with the heads
// and tails that let a move be weighed without making it.
#pragma once

#include "core/schedulers/optimiser/solution.hpp"

namespace batchnet::optimiser {

/// Operations are numbered as the plant's runs. The number `size()` stands for none: it takes no
/// time and has no head or tail, which spares the inner loops their tests.
struct Shop {
    struct Way {
        int machine = 0;
        Grains duration = 0;
    };
    struct Operation {
        int previous = 0; ///< In its job.
        int next = 0;
        Grains release = 0;
        std::vector<Way> ways;
    };

    /// Empty unless every run is in a chain, takes one unit for just its own duration, and may wait
    /// for ever, with no changeovers or downtime, and the objective is the makespan.
    static std::optional<Shop> of(const FlatPlant& flat);

    int size() const { return static_cast<int>(operations.size()); }

    std::vector<Operation> operations;
    int machines = 0;
    int jobs = 0;
};

struct ShopSchedule {
    std::vector<int> order; ///< All the operations, each after its predecessors.
    std::vector<int> ways;
    Grains makespan = forever;
};

ShopSchedule shopScheduleOf(const FlatPlant& flat, const Solution& solution);

class ShopGraph {
public:
    struct Node {
        Grains end = 0;  ///< Its head and its duration.
        Grains rest = 0; ///< Its duration and its tail.
        Grains duration = 0;
        Grains release = 0;
        int jobPrevious = 0;
        int jobNext = 0;
        int previous = 0; ///< On its machine.
        int next = 0;
        int machine = 0;
        int rank = 0; ///< Its position in the order of all.

        Grains head() const { return end - duration; }
        Grains tail() const { return rest - duration; }
    };

    explicit ShopGraph(const Shop& shop);

    void load(const ShopSchedule& schedule);
    /// Puts an operation on the machine of `way`, after `after` or, if that is none, first. The
    /// move must not close a cycle.
    void move(int operation, int way, int after);

    const Node& operator[](int operation) const { return nodes_[operation]; }
    int none() const { return shop_.size(); }
    int firstOn(int machine) const { return firsts_[machine]; }
    const std::vector<int>& jobEnds() const { return jobEnds_; }
    const ShopSchedule& schedule() const { return schedule_; }
    Solution solution(const FlatPlant& flat) const;

private:
    void link(int operation, int way, int after);
    void reorder(int operation, int beyond, bool forwards);
    void retime(int firstRank, int lastRank);

    const Shop& shop_;
    std::vector<Node> nodes_;
    std::vector<int> firsts_;
    std::vector<int> jobEnds_;
    ShopSchedule schedule_;
    std::vector<std::uint8_t> carried_;
    std::vector<int> train_;
};

} // namespace batchnet::optimiser
