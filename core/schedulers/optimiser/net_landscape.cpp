#include "core/schedulers/optimiser/net_landscape.hpp"

#include "core/net/replay.hpp"
#include "core/schedulers/enabling_order.hpp"
#include "core/schedulers/firing_order.hpp"

#include <algorithm>
#include <cmath>
#include <ranges>

namespace batchnet::optimiser {
namespace {

/// An entry of a list is a transition, and whether it is patient. Any transition gives way to an
/// enabled rival that comes earlier in the list and would be ready before its own end. A patient
/// one also waits for those that are not enabled yet. So a unit can stay idle on purpose.
int entryOf(TransitionId transition, bool patient) {
    return 2 * static_cast<int>(transition) + (patient ? 1 : 0);
}
TransitionId transitionOf(int entry) {
    return TransitionId{entry / 2};
}

template <typename Order>
class NetLandscape final : public Landscape {
public:
    NetLandscape(const Net& net, const std::vector<Firing>& firings,
                 std::function<void(std::vector<Firing>, Time)> found, const auto&... start)
        : net_(net), flat_(net), order_(net, flat_, start...), first_(firings),
          found_(std::move(found)), record_(makespanOf(net, firings)), takers_(flat_.placeCount()),
          listedTakers_(flat_.placeCount()), positions_(net.transitions.size()),
          ready_(net.transitions.size()) {
        for (const TransitionId transition : flat_.transitions()) {
            for (const Weighted input : flat_.inputs(transition)) {
                takers_[input.place].push_back(transition);
            }
        }
        double timed = 0;
        for (const Firing& firing : firings) {
            scale_ += (firing.end - firing.start).toDouble();
            timed += firing.end > firing.start ? 1 : 0;
        }
        scale_ = timed > 0 ? scale_ / timed : 1;
    }

    /// The second list is strict: it fires in its own order, whatever the times. So it repeats the
    /// rule even under waiting limits.
    std::vector<Genome> seeds() override {
        std::vector<Genome> seeds{{{}, {0}}, {{}, {1}}};
        for (const Firing& firing : first_) {
            seeds[0].order.push_back(entryOf(firing.transition, false));
            seeds[1].order.push_back(entryOf(firing.transition, true));
        }
        return seeds;
    }

    int mutate(Genome& genome, Random& random) override {
        std::vector<int>& order = genome.order;
        const int size = static_cast<int>(order.size());
        const int from = random.between(0, size - 1);
        const TransitionId moved = transitionOf(order[from]);
        const auto inputs = flat_.inputs(moved);
        if (random.chance(0.2)) {
            order[from] ^= 1;
        } else if (random.chance(0.2) && !inputs.empty()) {
            const auto& rivals = takers_[inputs[random.next() % inputs.size()].place];
            order[from] = entryOf(rivals[random.next() % rivals.size()], false);
        } else if (random.chance(0.01)) {
            genome.modes.front() ^= 1;
        } else {
            const auto distance =
                static_cast<int>(std::pow(size + 1, std::sqrt(random.fraction())));
            const int to =
                std::clamp(random.chance(0.5) ? from - distance : from + distance, 0, size - 1);
            const auto at = [&](int position) { return order.begin() + position; };
            std::rotate(at(std::min(from, to)), at(from < to ? from + 1 : from),
                        at(std::max(from, to) + 1));
        }
        return static_cast<int>(moved);
    }

    void repair(Genome& /*genome*/) override {}
    double scale() const override { return scale_; }

    double evaluate(const Genome& genome, double ceiling) override {
        while (order_.size() > 0) {
            order_.pop();
        }
        for (std::vector<int>& positions : positions_) {
            positions.clear();
        }
        for (std::vector<TransitionId>& takers : listedTakers_) {
            takers.clear();
        }
        for (int position = static_cast<int>(genome.order.size()) - 1; position >= 0; --position) {
            const TransitionId transition = transitionOf(genome.order[position]);
            if (positions_[transition].empty()) {
                for (const Weighted input : flat_.inputs(transition)) {
                    listedTakers_[input.place].push_back(transition);
                }
            }
            positions_[transition].push_back(position);
        }
        constexpr std::size_t spareFirings = 20;
        while (!order_.reachesGoal()) {
            if (order_.size() > 2 * genome.order.size() + spareFirings ||
                order_.clock().toDouble() > ceiling || !fireNext(genome)) {
                return hopeless;
            }
        }
        std::vector<Firing> firings = order_.firings();
        const Time makespan = makespanOf(net_, firings);
        double meanEnd = 0;
        for (const Firing& firing : firings) {
            meanEnd += firing.end.toDouble() / static_cast<double>(firings.size());
        }
        if (makespan < record_) {
            record_ = makespan;
            found_(std::move(firings), makespan);
        }
        constexpr double tieBreak = 0.2;
        return makespan.toDouble() + tieBreak * meanEnd;
    }

private:
    static constexpr int unlisted = std::numeric_limits<int>::max();

    int priorityOf(TransitionId transition) const {
        return positions_[transition].empty() ? unlisted : positions_[transition].back();
    }

    bool givesWay(TransitionId transition, const Genome& genome) const {
        const int priority = priorityOf(transition);
        if (genome.modes.front() != 0) {
            return true;
        }
        const bool patient = priority != unlisted && genome.order[priority] % 2 != 0;
        const Time end = ready_[transition] + flat_.duration(transition);
        return std::ranges::any_of(flat_.inputs(transition), [&](Weighted input) {
            return order_.counts()[input.place] < 2 * input.weight &&
                   std::ranges::any_of(
                       listedTakers_[input.place],
                       [&](TransitionId rival) {
                           return priorityOf(rival) < priority && (patient || ready_[rival] < end);
                       });
        });
    }

    bool fireNext(const Genome& genome) {
        candidates_.clear();
        for (const TransitionId transition : flat_.transitions()) {
            ready_[transition] =
                order_.isEnabled(transition) ? order_.readiness(transition).first : Time::never();
        }
        for (const TransitionId transition : flat_.transitions()) {
            if (ready_[transition] != Time::never()) {
                const bool waits = givesWay(transition, genome);
                const Time fires =
                    ready_[transition] +
                    (std::is_same_v<Order, EnablingOrder> ? flat_.duration(transition) : Time());
                candidates_.emplace_back(waits ? Time::never() : fires, priorityOf(transition),
                                         transition);
            }
        }
        std::ranges::sort(candidates_);
        for (const auto& [time, priority, transition] : candidates_) {
            if (order_.push(transition)) {
                if (priority != unlisted) {
                    positions_[transition].pop_back();
                }
                return true;
            }
        }
        return false;
    }

    const Net& net_;
    FlatNet flat_;
    Order order_;
    std::vector<Firing> first_;
    std::function<void(std::vector<Firing>, Time)> found_;
    Time record_;
    double scale_ = 0;
    IdVector<PlaceId, std::vector<TransitionId>> takers_;
    /// Only these can go first, and an unfolding has thousands of others.
    IdVector<PlaceId, std::vector<TransitionId>> listedTakers_;
    IdVector<TransitionId, std::vector<int>> positions_; ///< In the list, the next one last.
    IdVector<TransitionId, Time> ready_;
    std::vector<std::tuple<Time, int, TransitionId>> candidates_;
};

} // namespace

std::unique_ptr<Landscape> landscapeOf(const Net& net, const std::vector<Firing>& firings,
                                       std::function<void(std::vector<Firing>, Time)> found) {
    if (net.durations == DurationRule::Holding) {
        return std::make_unique<NetLandscape<FiringOrder>>(net, firings, std::move(found));
    }
    return std::make_unique<NetLandscape<EnablingOrder>>(net, firings, std::move(found),
                                                         std::nullopt);
}

} // namespace batchnet::optimiser
