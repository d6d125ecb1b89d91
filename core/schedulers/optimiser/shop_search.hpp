// Path relinking for shops: tabu search from points between good schedules, which all the threads
// keep in one pool (after Peng, Lü and Cheng). The pool is kept diverse, ever less so as time runs
// out (after Constantino and Segura).
#pragma once

#include "core/schedulers/optimiser/incumbent.hpp"
#include "core/schedulers/optimiser/pace.hpp"
#include "core/schedulers/optimiser/shop_tabu.hpp"

namespace batchnet::optimiser {

class ShopPool {
public:
    explicit ShopPool(Shop shop) : shop_(std::move(shop)) {}

    const Shop& shop() const { return shop_; }
    /// A random schedule until the pool is full, and then one between two of its members.
    ShopSchedule nextStart(Random& random);
    /// `progress` goes from 0 to 1 over the whole search.
    void add(ShopSchedule schedule, double progress);

private:
    ShopSchedule randomSchedule(Random& random) const;
    ShopSchedule between(const ShopSchedule& one, const ShopSchedule& other, Random& random) const;
    double distance(const ShopSchedule& one, const ShopSchedule& other) const;

    Shop shop_;
    std::mutex mutex_;
    std::vector<ShopSchedule> members_;
    double firstSpread_ = 0; ///< The mean distance between the first members.
};

class ShopSearch final : public Engine {
public:
    ShopSearch(const FlatPlant& flat, ShopPool& pool, Incumbent& incumbent, Random random);
    bool work(Pace& pace, double until) override;

private:
    void report();

    const FlatPlant& flat_;
    ShopPool& pool_;
    Incumbent& incumbent_;
    Random random_;
    ShopTabu tabu_;
    ShopGraph reported_;
    bool started_ = false;
};

} // namespace batchnet::optimiser
