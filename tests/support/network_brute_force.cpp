// The shortest path through all that a network can be at whole times.
#include "tests/support/networks.hpp"

#include <algorithm>
#include <map>
#include <queue>

namespace batchnet::test {
namespace {

constexpr Time oneUnit = Time::units(1);

/// A network after the ends of an instant.
struct Situation {
    std::vector<Rational> stocks;
    std::vector<std::pair<Time, rtn::ModeId>> running; ///< By resource, with the time left.
    std::vector<std::vector<Time>> ages;               ///< By place, the oldest token first.
    auto operator<=>(const Situation&) const = default;
};

class NetworkExplorer {
public:
    NetworkExplorer(const Network& network, Objective objective)
        : network_(network), objective_(objective) {}

    std::optional<NetworkOptimum> run(std::size_t most) {
        Situation first;
        first.running.resize(network_.resources.size());
        for (const rtn::State& state : network_.states) {
            first.stocks.push_back(state.stock);
        }
        for (const rtn::Place& place : network_.places) {
            first.ages.emplace_back(place.marked ? 1 : 0);
        }
        reach(std::move(first), {});
        while (!open_.empty() && visits_.size() <= most) {
            const auto [value, order, entry] = open_.top();
            open_.pop();
            const Visit& visit = entry->second;
            if (value > visit.value) {
                continue;
            }
            if (isEnd(entry->first)) {
                return NetworkOptimum{scheduleUpTo(visit), value};
            }
            startFrom(0, entry->first,
                      {value + (objective_ == Objective::Makespan ? 1 : 0), visit.time + oneUnit,
                       &visit});
        }
        return open_.empty() ? std::optional(NetworkOptimum()) : std::nullopt;
    }

private:
    struct Visit {
        double value = 0;
        Time time;
        const Visit* parent = nullptr;
        std::vector<rtn::ModeId> started; ///< At the parent's time.
    };
    using Visits = std::map<Situation, Visit>;
    using Entry = std::tuple<double, std::size_t, const Visits::value_type*>;

    void reach(Situation situation, const Visit& visit) {
        const auto [entry, isNew] = visits_.try_emplace(std::move(situation), visit);
        if (isNew || visit.value < entry->second.value) {
            entry->second = visit;
            open_.emplace(visit.value, pushes_++, &*entry);
        }
    }

    /// Whether the instant may close like this.
    bool mayLast(const Situation& now) const {
        for (const rtn::StateId id : network_.states.ids()) {
            if (const auto capacity = network_.states[id].capacity;
                capacity && now.stocks[indexOf(id)] > *capacity) {
                return false;
            }
        }
        for (const rtn::PlaceId id : network_.places.ids()) {
            const std::vector<Time>& ages = now.ages[indexOf(id)];
            if (ages.size() > 1 || (!ages.empty() && network_.places[id].maxWait == ages[0])) {
                return false;
            }
        }
        return true;
    }

    bool isEnd(const Situation& now) const {
        bool done = mayLast(now) &&
                    std::ranges::all_of(now.running, [](auto run) { return run.first == Time(); });
        for (const rtn::StateId id : network_.states.ids()) {
            done = done && now.stocks[indexOf(id)] >= network_.states[id].demand;
        }
        for (const rtn::PlaceId id : network_.places.ids()) {
            done = done && (!network_.places[id].maxWait || now.ages[indexOf(id)].empty());
        }
        return done;
    }

    bool start(Situation& now, rtn::ModeId id) const {
        const rtn::Mode& mode = network_.modes[id];
        now.running[indexOf(mode.resource)] = {mode.duration, id};
        for (const rtn::Flow& flow : network_.tasks[mode.task].inputs) {
            Rational& stock = now.stocks[indexOf(flow.state)];
            stock -=
                network_.states[flow.state].unlimited ? Rational() : mode.batchSize * flow.fraction;
            if (stock < Rational()) {
                return false;
            }
        }
        for (const rtn::Signal& signal : network_.tasks[mode.task].takes) {
            std::vector<Time>& ages = now.ages[indexOf(signal.place)];
            if (ages.empty() || ages[0] < network_.places[signal.place].minWait) {
                return false;
            }
            ages.erase(ages.begin());
        }
        return true;
    }

    Situation oneLater(Situation now) const {
        for (const rtn::PlaceId id : network_.places.ids()) {
            const rtn::Place& place = network_.places[id];
            for (Time& age : now.ages[indexOf(id)]) {
                age = std::min(age + oneUnit, place.maxWait.value_or(place.minWait));
            }
        }
        for (auto& [left, id] : now.running) {
            const bool ends = left == oneUnit;
            left = std::max(Time(), left - oneUnit);
            if (!ends) {
                continue;
            }
            const rtn::Mode& mode = network_.modes[std::exchange(id, {})];
            for (const rtn::Flow& flow : network_.tasks[mode.task].outputs) {
                if (!network_.states[flow.state].unlimited) {
                    now.stocks[indexOf(flow.state)] += mode.batchSize * flow.fraction;
                }
            }
            for (const rtn::Signal& signal : network_.tasks[mode.task].gives) {
                now.ages[indexOf(signal.place)].emplace_back();
            }
        }
        return now;
    }

    /// Tries each set of the modes from `first` on.
    void startFrom(std::size_t first, const Situation& now, const Visit& visit) {
        if (mayLast(now)) {
            reach(oneLater(now), visit);
        }
        for (std::size_t i = first; i < network_.modes.size(); ++i) {
            const auto id = static_cast<rtn::ModeId>(i);
            if (now.running[indexOf(network_.modes[id].resource)].first > Time()) {
                continue;
            }
            if (Situation next = now; start(next, id)) {
                Visit further = visit;
                further.value += objective_ == Objective::Cost ? costOf(network_, id) : 0;
                further.started.push_back(id);
                startFrom(i + 1, next, further);
            }
        }
    }

    NetworkSchedule scheduleUpTo(const Visit& last) const {
        NetworkSchedule schedule;
        for (const Visit* visit = &last; visit->parent != nullptr; visit = visit->parent) {
            const Time time = visit->parent->time;
            for (const rtn::ModeId mode : visit->started) {
                schedule.batches.push_back({mode, time, time + network_.modes[mode].duration});
            }
        }
        sortByStart(schedule);
        return schedule;
    }

    const Network& network_;
    Objective objective_;
    Visits visits_;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> open_;
    std::size_t pushes_ = 0;
};

} // namespace

std::optional<NetworkOptimum> bruteForce(const Network& network, Objective objective,
                                         std::size_t most) {
    return NetworkExplorer(network, objective).run(most);
}

} // namespace batchnet::test
