#include "core/schedulers/optimiser/batch_beam.hpp"

#include "core/schedulers/optimiser/placed_list.hpp"

#include <array>
#include <cmath>

namespace batchnet::optimiser {
namespace {

constexpr double span = 0.4; ///< Of the whole time.
constexpr double stiffnessPerPeriod = 0.05;
/// The periods by which a resource may lag. Narrow passes try each, and the wide ones use the best.
constexpr std::array lags{5.0, 2.5, 10.0};
constexpr std::size_t mostChildren = 24;

class BatchBeam final : public Engine {
public:
    BatchBeam(const FlatPlant& flat, const Blocks& blocks, Incumbent& incumbent, Random random)
        : flat_(flat), blocks_(blocks), incumbent_(incumbent), random_(random), list_(flat, blocks),
          modes_(flat.runs.size(), Placer::anyMode), weights_(flat.resources.size()),
          offsets_(flat.resources.size()), queues_(flat.plant.orders.size()) {
        std::vector<std::vector<BlockId>> ofBatch;
        for (const BlockId id : blocks.all.ids()) {
            ofBatch.resize(std::max(ofBatch.size(), blocks.all[id].batch + 1));
            ofBatch[blocks.all[id].batch].push_back(id);
        }
        for (std::vector<BlockId>& batch : ofBatch) {
            if (!batch.empty()) {
                const OrderId order = flat.runs[blocks.all[batch.front()].runs.front()].order;
                queues_[order].batches.push_back(std::move(batch));
                ++depth_;
            }
        }
        weigh();
    }

    bool work(Pace& pace, double until) override {
        while (!pace.passed(until)) {
            if (levels_.empty()) {
                begin(pace);
            }
            expand(pace);
            if (beam_.empty() || levels_.size() == depth_) {
                const double took = pace.now() - begun_;
                if (beam_.empty() || !finish(took, span * pace.end() - pace.now())) {
                    return false;
                }
            }
        }
        return true;
    }

private:
    struct Queue {
        std::vector<std::vector<BlockId>> batches;
        double price = 0; ///< How far one of its batches may be expected to move the front.
    };

    struct Step {
        std::size_t parent = 0; ///< In the level before.
        OrderId order{};
        int batch = 0;
        std::int16_t mode = Placer::anyMode; ///< Of the batch's first run that has a choice.
    };

    struct State {
        Step step;
        double score = 0;
        double paid = 0;
        IdVector<OrderId, int> counts;
        IdVector<ResourceId, Grains> fronts; ///< When each resource is last freed.
    };

    /// A resource counts by its load, and a batch's first price is its work on those that count.
    void weigh() {
        const auto forEachDemand = [&](const auto& action) {
            for (const Tenancy& tenancy : flat_.tenancies) {
                for (std::size_t i = 0; i < tenancy.alternatives.size(); ++i) {
                    for (const Demand demand : tenancy.alternatives[i]) {
                        action(tenancy, demand.resource,
                               static_cast<double>(tenancy.tenures[i]) * demand.amount /
                                   flat_.resources[demand.resource].capacity /
                                   static_cast<double>(tenancy.alternatives.size()));
                    }
                }
            }
        };
        double most = 1;
        forEachDemand([&](const Tenancy& tenancy, ResourceId resource, double load) {
            const Run& closer = flat_.runs[tenancy.closer];
            const Grains head =
                closer.earliest - flat_.grainsOf(flat_.plant.orders[closer.order].release);
            offsets_[resource] +=
                load * static_cast<double>(head + (tenancy.closesAtStart ? 0 : closer.shortest));
            most = std::max(most, weights_[resource] += load);
        });
        for (const ResourceId resource : weights_.ids()) {
            offsets_[resource] /= std::max(weights_[resource], 1e-9);
        }
        double sum = 1e-9;
        for (double& weight : weights_) {
            sum += weight = std::pow(weight / most, 2);
        }
        for (double& weight : weights_) {
            weight /= sum;
        }
        forEachDemand([&](const Tenancy& tenancy, ResourceId resource, double load) {
            const OrderId order = flat_.runs[tenancy.opener].order;
            queues_[order].price +=
                weights_[resource] * load / static_cast<double>(queues_[order].batches.size());
        });
        period_ = most / static_cast<double>(depth_);
        stiffness_ = stiffnessPerPeriod * period_;
    }

    void begin(const Pace& pace) {
        begun_ = pace.now();
        list_.popTo(0);
        path_.clear();
        beam_.assign(1, {.counts = IdVector<OrderId, int>(queues_.size()),
                         .fronts = IdVector<ResourceId, Grains>(weights_.size())});
    }

    std::optional<RunId> firstChoiceOf(const Step& step) const {
        for (const BlockId block : queues_[step.order].batches[step.batch]) {
            for (const RunId run : blocks_.all[block].runs) {
                if (blocks_.modesOf[run]->size() > 1) {
                    return run;
                }
            }
        }
        return std::nullopt;
    }

    bool push(const Step& step) {
        if (const std::optional<RunId> run = firstChoiceOf(step)) {
            modes_[indexOf(*run)] = step.mode;
        }
        return std::ranges::all_of(queues_[step.order].batches[step.batch],
                                   [&](BlockId block) { return list_.push(block, modes_); });
    }

    /// Places the batches of a state of the last level, keeping what it shares with the one before.
    void moveTo(std::size_t state) {
        std::vector<std::size_t> missing;
        std::size_t level = levels_.size();
        for (; level > 0 && (level > path_.size() || path_[level - 1].first != state); --level) {
            missing.push_back(std::exchange(state, levels_[level - 1][state].parent));
        }
        path_.resize(level);
        list_.popTo(level == 0 ? 0 : path_.back().second);
        for (; !missing.empty(); missing.pop_back()) {
            push(levels_[path_.size()][missing.back()]);
            path_.emplace_back(missing.back(), list_.size());
        }
    }

    /// By how many batches an order is ahead of an even pace.
    double leadOf(OrderId order, int count, std::size_t level) const {
        return count - static_cast<double>(queues_[order].batches.size() * level) /
                           static_cast<double>(depth_);
    }

    /// The score is the idle time so far, and a penalty for leaving some orders to the end.
    State childOf(const State& parent, const Step& step) const {
        State child{step, 0, parent.paid + queues_[step.order].price, parent.counts, parent.fronts};
        ++child.counts[step.order];
        const Placer& placer = list_.placer();
        for (const BlockId block : queues_[step.order].batches[step.batch]) {
            for (const RunId run : blocks_.all[block].runs) {
                for (const TenancyId id : flat_.runs[run].closes) {
                    const Tenancy& tenancy = flat_.tenancies[id];
                    const Grains end =
                        timeOf(tenancy.closesAtStart ? placer.starts()[run] : placer.endOf(run));
                    for (const Demand demand : tenancy.alternatives[placer.choices()[id]]) {
                        child.fronts[demand.resource] =
                            std::max(child.fronts[demand.resource], end);
                    }
                }
            }
        }
        // A resource that lags far behind the others has lost that time, though it is still free.
        double lead = 0;
        for (const ResourceId resource : weights_.ids()) {
            lead = std::max(lead, static_cast<double>(child.fronts[resource]) - offsets_[resource]);
        }
        child.score = -child.paid;
        for (const ResourceId resource : weights_.ids()) {
            child.score +=
                weights_[resource] *
                std::max(lead - lag_ * period_,
                         static_cast<double>(child.fronts[resource]) - offsets_[resource]);
        }
        for (const OrderId order : queues_.ids()) {
            const double ahead = leadOf(order, child.counts[order], levels_.size() + 1);
            child.score += stiffness_ * ahead * ahead;
        }
        return child;
    }

    std::vector<OrderId> candidatesFor(const State& state) {
        std::vector<OrderId> orders;
        for (const OrderId order : queues_.ids()) {
            if (state.counts[order] < std::ssize(queues_[order].batches)) {
                orders.push_back(order);
            }
        }
        // An order waits for its release, unless all of them must.
        const auto releaseOf = [&](OrderId order) {
            return flat_.grainsOf(flat_.plant.orders[order].release);
        };
        const Grains now = std::max(std::ranges::max(state.fronts),
                                    releaseOf(std::ranges::min(orders, {}, releaseOf)));
        std::erase_if(orders, [&](OrderId order) { return releaseOf(order) > now; });
        for (std::size_t i = 0; orders.size() > mostChildren && i < mostChildren; ++i) {
            std::swap(orders[i], orders[i + random_.next() % (orders.size() - i)]);
        }
        orders.resize(std::min(orders.size(), mostChildren));
        return orders;
    }

    void tryStep(const Step& step, std::vector<State>& children) {
        const std::size_t size = list_.size();
        if (push(step)) {
            children.push_back(childOf(beam_[step.parent], step));
            if (levels_.size() + 1 == depth_) {
                passCost_ = std::min(passCost_, list_.cost());
            }
            if (levels_.size() + 1 == depth_ && list_.cost() < incumbent_.cost()) {
                incumbent_.offer(
                    solutionOf(flat_, list_.placer().starts(), list_.placer().choices()), "beam");
            }
        }
        list_.popTo(size);
    }

    void expand(Pace& pace) {
        std::vector<State> children;
        for (std::size_t parent = 0; parent < beam_.size() && !pace.done(); ++parent) {
            moveTo(parent);
            const std::vector<OrderId> orders = candidatesFor(beam_[parent]);
            for (const OrderId order : orders) {
                Step step{parent, order, beam_[parent].counts[order]};
                // With few orders, there is room to branch on a choice of unit too.
                const std::optional<RunId> run = firstChoiceOf(step);
                const std::size_t modes = run ? blocks_.modesOf[*run]->size() : 0;
                if (modes == 0 || modes * queues_.size() > mostChildren) {
                    tryStep(step, children);
                    continue;
                }
                for (step.mode = 0; std::cmp_less(step.mode, modes); ++step.mode) {
                    tryStep(step, children);
                }
            }
            pace.count(orders.size());
        }
        std::ranges::stable_sort(children, {}, &State::score);
        const auto twins = std::ranges::unique(children, [](const State& one, const State& other) {
            return one.counts == other.counts && one.fronts == other.fronts;
        });
        children.resize(std::min<std::size_t>(twins.begin() - children.begin(), width_));
        // Neighbours then share most of their batches.
        std::ranges::stable_sort(children, {},
                                 [](const State& state) { return state.step.parent; });
        beam_ = std::move(children);
        levels_.emplace_back();
        for (const State& state : beam_) {
            levels_.back().push_back(state.step);
        }
    }

    /// An order that ran ahead looked cheaper than it is, so the next pass pays less for it.
    /// Returns false if there is no time for that pass.
    bool finish(double took, double left) {
        std::size_t state = 0;
        IdVector<OrderId, int> counts = beam_.front().counts;
        for (std::size_t level = depth_; level > 0; --level) {
            for (const OrderId order : queues_.ids()) {
                queues_[order].price -= 2 * stiffness_ * leadOf(order, counts[order], level) /
                                        static_cast<double>(depth_);
            }
            const Step& step = levels_[level - 1][state];
            --counts[step.order];
            state = step.parent;
        }
        levels_.clear();
        const double room = left / std::max(took, 1e-3);
        if (passes_ < lags.size()) {
            bestTrial_ = std::min(bestTrial_, {std::exchange(passCost_, unreached), lag_});
            if (++passes_ < lags.size()) {
                lag_ = lags.at(passes_);
                return room > 1;
            }
            lag_ = bestTrial_.second;
        }
        constexpr double growth = 4;
        constexpr std::size_t widest = 1000;
        const double factor = room > growth * (growth + 1) ? growth : 0.9 * room;
        width_ = static_cast<std::size_t>(static_cast<double>(width_) * std::max(factor, 0.0));
        return factor > 1.5 && width_ <= widest;
    }

    const FlatPlant& flat_;
    const Blocks& blocks_;
    Incumbent& incumbent_;
    Random random_;
    PlacedList list_;
    std::vector<std::int16_t> modes_;
    IdVector<ResourceId, double> weights_;
    IdVector<ResourceId, double>
        offsets_; ///< How long after its start a batch frees it, on average.
    IdVector<OrderId, Queue> queues_;
    std::size_t depth_ = 0;
    double period_ = 0; ///< The busiest resource's time for each batch.
    double lag_ = lags.front();
    double stiffness_ = 0;

    std::size_t width_ = 2;
    std::size_t passes_ = 0;
    Cost passCost_ = unreached;
    std::pair<Cost, double> bestTrial_{unreached, lags.front()};
    double begun_ = 0;
    std::vector<std::vector<Step>> levels_;
    std::vector<State> beam_;
    /// For each level that is placed, its state and the size of the list after it.
    std::vector<std::pair<std::size_t, std::size_t>> path_;
};

} // namespace

std::unique_ptr<Engine> batchBeam(const FlatPlant& flat, const Blocks& blocks, Incumbent& incumbent,
                                  Random random) {
    return std::make_unique<BatchBeam>(flat, blocks, incumbent, random);
}

} // namespace batchnet::optimiser
