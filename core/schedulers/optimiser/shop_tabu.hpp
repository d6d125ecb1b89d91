// Tabu search on a shop's critical blocks: moves to and from the ends of a block, estimated from
// heads and tails (Balas and Vazacopoulos; Zhang et al.), and moves to other machines, each
// estimated in constant time (Mastrolilli and Gambardella).
#pragma once

#include "core/base/random.hpp"
#include "core/schedulers/optimiser/shop.hpp"

namespace batchnet::optimiser {

class ShopTabu {
public:
    ShopTabu(const Shop& shop, Random& random);

    void start(const ShopSchedule& schedule);
    /// Makes one move, and returns the number that it weighed: 0 if there is none to make.
    int step();

    const ShopGraph& graph() const { return graph_; }
    const ShopSchedule& best() const { return best_; }
    std::int64_t stepsSinceBest() const { return clock_ - bestAt_; }

private:
    struct Move {
        int operation = 0;
        int way = 0;
        int after = 0;
        int from = 0; ///< Positions on the critical path, for a move within a block.
        int to = 0;
    };

    void findCriticalPath();
    void weighBlock(int first, int last);
    void weighShift(int from, int to);
    void weighOtherMachines(int position);
    template <typename IsTabu>
    void consider(const Move& move, Grains estimate, Grains extraWork, IsTabu isTabu);
    bool mayPrecede(int earlier, int later) const;
    void forbidReturn(const Move& move);
    /// Until when `operation` may not go before another one, or onto the machine `-1 - other`.
    std::int64_t& ban(int operation, int other);

    const Shop& shop_;
    Random& random_;
    ShopGraph graph_;
    ShopSchedule best_;
    std::vector<std::int64_t> bans_;
    std::int64_t clock_ = 0;
    std::int64_t bestAt_ = 0;
    int tenure_ = 0;

    std::vector<int> path_;
    Move chosen_;
    std::pair<Grains, Grains> chosenScore_;
    int ties_ = 0;
    Move fallback_;
    int banned_ = 0;
    int weighed_ = 0;
};

} // namespace batchnet::optimiser
