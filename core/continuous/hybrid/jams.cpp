#include "core/continuous/hybrid/jams.hpp"

#include <cmath>
#include <map>

namespace batchnet::hybrid {
namespace {

/// Goes depth first through the levels that a store can have.
class LevelWalk {
public:
    LevelWalk(const SearchNet& net, std::size_t at) : at_(at), store_(net.stores[at]) {
        for (const Step& step : net.steps) {
            if (step.changes[at] != 0 && !net.misfitOf(step)) {
                movers_.push_back(&step);
            }
        }
    }

    std::optional<Jam> jam() {
        // A tank that is only drawn or only filled has a plain limit, and no jam.
        const auto fillers = std::ranges::count_if(
            movers_, [&](const Step* step) { return step->changes[at_] > 0; });
        if (fillers == 0 || fillers == std::ssize(movers_)) {
            return std::nullopt;
        }
        const double most = mostDrawnFrom(store_.initial);
        return most < infinity ? std::optional(Jam{at_, most, stuck_}) : std::nullopt;
    }

private:
    static constexpr std::size_t mostLevels = 1000;
    static constexpr double noise = 1e-9;

    /// Infinite where a level can recur, or there are too many to tell.
    double mostDrawnFrom(double level) {
        const auto [entry, isNew] =
            known_.try_emplace(std::llround(level / store_.capacity * 1e12), infinity);
        if (!isNew || known_.size() > mostLevels) {
            return entry->second;
        }
        double most = -infinity;
        for (const Step* step : movers_) {
            const double change = step->changes[at_];
            const double excess =
                std::max(step->takes[at_] - level, level + change - store_.capacity);
            if (most < infinity && excess <= noise * store_.capacity) {
                most = std::max(most, std::max(0.0, -change) + mostDrawnFrom(level + change));
            }
        }
        stuck_ = most < 0 ? level : stuck_;
        entry->second = std::max(most, 0.0);
        return entry->second;
    }

    std::size_t at_;
    const Store& store_;
    std::vector<const Step*> movers_;
    std::map<std::int64_t, double> known_; ///< Infinite while a level is on the path.
    double stuck_ = 0;
};

} // namespace

std::vector<Jam> jamsOf(const SearchNet& net) {
    std::vector<Jam> jams;
    for (std::size_t at = 0; at < net.stores.size(); ++at) {
        const Store& store = net.stores[at];
        if (store.opposite && !store.isSpace && store.streams.empty()) {
            if (const std::optional<Jam> jam = LevelWalk(net, at).jam()) {
                jams.push_back(*jam);
            }
        }
    }
    return jams;
}

} // namespace batchnet::hybrid
