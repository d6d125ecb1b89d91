#include "core/schedulers/optimiser/exact_search.hpp"

#include "core/modelling/recovery.hpp"
#include "core/schedulers/optimiser/clause_search.hpp"

namespace batchnet::optimiser {
namespace {

class ExactSearch final : public Engine {
public:
    ExactSearch(const FlatPlant& flat, Incumbent& incumbent, Random random)
        : flat_(flat), incumbent_(incumbent), random_(random) {}

    bool work(Pace& pace, double until) override {
        while (!pace.passed(until)) {
            follow();
            constexpr std::uint64_t conflictsPerLook = 100;
            const ClauseSearch::End end = search_->run(conflictsPerLook, pace, until);
            if (end == ClauseSearch::End::Found) {
                incumbent_.offer(search_->solution(), "exact");
            } else if (end == ClauseSearch::End::Refuted) {
                if (coversEverySchedule(flat_)) {
                    incumbent_.raiseBound(beaten_);
                }
                return false;
            }
        }
        return true;
    }

private:
    void follow() {
        if (search_ && incumbent_.cost() == beaten_) {
            return;
        }
        const auto solution = incumbent_.standing().solution;
        beaten_ = solution ? solution->cost : unreached;
        if (search_) {
            search_->lowerLimit(beaten_ - 1);
        } else {
            search_.emplace(flat_, beaten_ - 1, nullptr, random_);
        }
        if (solution) {
            search_->guideBy(inBatchOrder(flat_, *solution));
        }
    }

    const FlatPlant& flat_;
    Incumbent& incumbent_;
    Random random_;
    std::optional<ClauseSearch> search_;
    Cost beaten_ = unreached;
};

} // namespace

bool coversEverySchedule(const FlatPlant& flat) {
    return netHasEverySchedule(flat.plant, flat.routes) &&
           std::ranges::all_of(flat.plant.orders, [&](const Order& order) {
               return order.quantity == 0 ||
                      std::ranges::count_if(flat.routes.of(order).tasks, [&](const Task& task) {
                          return task.kind == TaskKind::Operation && task.lot > 1 &&
                                 task.lot < order.quantity;
                      }) <= (flat.hasFixedRuns ? 0 : 1);
           });
}

std::unique_ptr<Engine> exactSearch(const FlatPlant& flat, Incumbent& incumbent, Random random) {
    return std::make_unique<ExactSearch>(flat, incumbent, random);
}

} // namespace batchnet::optimiser
