#include "core/schedule/network_checker.hpp"

#include "core/base/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>

namespace batchnet {
namespace {

using Kind = NetworkViolation::Kind;

class NetworkChecker {
public:
    NetworkChecker(const Network& network, const NetworkSchedule& schedule)
        : network_(network), batches_(schedule.batches) {}

    std::vector<NetworkViolation> run() {
        IdVector<rtn::ResourceId, std::vector<Event>> starts(network_.resources.size());
        IdVector<rtn::StateId, std::map<Time, Instant>> instants(network_.states.size());
        IdVector<rtn::PlaceId, std::vector<Event>> gives(network_.places.size());
        IdVector<rtn::PlaceId, std::vector<Event>> takes(network_.places.size());
        for (std::size_t i = 0; i < batches_.size(); ++i) {
            const rtn::Batch& batch = batches_[i];
            const rtn::Mode& mode = network_.modes[batch.mode];
            const rtn::Task& task = network_.tasks[mode.task];
            checkTimes(i);
            starts[mode.resource].push_back({batch.start, i});
            for (const rtn::Flow& flow : task.inputs) {
                instants[flow.state][batch.start].taken += mode.batchSize * flow.fraction;
                instants[flow.state][batch.start].takers.push_back(i);
            }
            for (const rtn::Flow& flow : task.outputs) {
                instants[flow.state][batch.end].given += mode.batchSize * flow.fraction;
                instants[flow.state][batch.end].givers.push_back(i);
            }
            for (const rtn::Signal& signal : task.takes) {
                takes[signal.place].push_back({batch.start, i});
            }
            for (const rtn::Signal& signal : task.gives) {
                gives[signal.place].push_back({batch.end, i});
            }
        }
        for (const rtn::ResourceId id : starts.ids()) {
            checkResource(network_.resources[id], starts[id]);
        }
        for (const rtn::StateId id : instants.ids()) {
            if (!network_.states[id].unlimited) {
                checkState(network_.states[id], instants[id]);
            }
        }
        for (const rtn::PlaceId id : gives.ids()) {
            checkPlace(network_.places[id], gives[id], takes[id]);
        }
        return std::move(violations_);
    }

private:
    struct Event {
        Time time;
        std::optional<std::size_t> batch; ///< Empty for the token that a place has at first.
        auto operator<=>(const Event&) const = default;
    };

    struct Instant {
        Rational given;
        Rational taken;
        std::vector<std::size_t> givers;
        std::vector<std::size_t> takers;
    };

    void report(Kind kind, std::string message, std::vector<std::size_t> batches) {
        violations_.push_back({kind, std::move(message), std::move(batches)});
    }

    static std::vector<std::size_t> batchesOf(std::initializer_list<Event> events) {
        std::vector<std::size_t> batches;
        for (const Event& event : events) {
            if (event.batch) {
                batches.push_back(*event.batch);
            }
        }
        return batches;
    }

    std::string called(std::size_t batch) const {
        return fmt::format("{} from {} to {}", inQuotes(nameOf(network_, batches_[batch].mode)),
                           batches_[batch].start.toString(), batches_[batch].end.toString());
    }

    void checkTimes(std::size_t i) {
        const rtn::Batch& batch = batches_[i];
        if (batch.start < Time()) {
            report(Kind::Start, called(i) + " starts before 0.", {i});
        }
        if (const Time due = network_.modes[batch.mode].duration; batch.end - batch.start != due) {
            report(Kind::Duration, fmt::format("{} must last {}.", called(i), due.toString()), {i});
        }
    }

    void checkResource(const rtn::Resource& resource, std::vector<Event>& starts) {
        std::ranges::sort(starts);
        std::optional<std::size_t> latest;
        for (const auto& [start, batch] : starts) {
            if (latest && batches_[*latest].end > start) {
                report(Kind::Overlap,
                       fmt::format("{} runs both {} and {}.", inQuotes(resource.name),
                                   called(*latest), called(*batch)),
                       {*latest, *batch});
            }
            if (!latest || batches_[*batch].end > batches_[*latest].end) {
                latest = batch;
            }
        }
    }

    void checkState(const rtn::State& state, const std::map<Time, Instant>& instants) {
        const std::string name = inQuotes(state.name);
        Rational stock = state.stock;
        for (const auto& [time, instant] : instants) {
            const Rational there = stock + instant.given;
            stock = there - instant.taken;
            if (stock < Rational() && !instant.takers.empty()) {
                report(Kind::Shortage,
                       fmt::format("At {}, {} of {} is taken, but there is only {}.",
                                   time.toString(), instant.taken.toString(), name,
                                   std::max(there, Rational()).toString()),
                       instant.takers);
            }
            if (state.capacity && stock > *state.capacity && !instant.givers.empty()) {
                report(Kind::Overflow,
                       fmt::format("At {}, the stock of {} is {}, above its capacity of {}.",
                                   time.toString(), name, stock.toString(),
                                   state.capacity->toString()),
                       instant.givers);
            }
        }
        if (state.demand > Rational() && stock < state.demand) {
            report(Kind::Demand,
                   fmt::format("The stock of {} ends at {}, below its demand of {}.", name,
                               stock.toString(), state.demand.toString()),
                   {});
        }
    }

    void checkPlace(const rtn::Place& place, std::vector<Event>& gives, std::vector<Event>& takes) {
        const std::string name = inQuotes(place.name);
        if (place.marked) {
            gives.emplace_back();
        }
        std::ranges::sort(gives);
        std::ranges::sort(takes);
        std::vector<Event> served;
        for (const Event& take : takes) {
            if (served.size() < gives.size() && gives[served.size()].time <= take.time) {
                served.push_back(take);
            } else {
                report(Kind::NoToken,
                       fmt::format("{} starts while {} has no token.", called(*take.batch), name),
                       {*take.batch});
            }
        }
        for (std::size_t k = 0; k < gives.size(); ++k) {
            const Event& give = gives[k];
            const Event take = k < served.size() ? served[k] : Event{Time::never()};
            if (k + 1 < gives.size() && take.time > gives[k + 1].time) {
                report(Kind::TwoTokens,
                       fmt::format("At {}, {} is given a token while it holds the one from {}.",
                                   gives[k + 1].time.toString(), name, give.time.toString()),
                       batchesOf({give, gives[k + 1]}));
            }
            const auto reportWait = [&](Kind kind, std::string_view column, Time limit) {
                report(kind,
                       fmt::format("The token that {} is given at {} is {}, but its {} is {}.",
                                   name, give.time.toString(),
                                   take.batch ? "taken at " + take.time.toString() : "never taken",
                                   column, limit.toString()),
                       batchesOf({give, take}));
            };
            if (take.time < give.time + place.minWait) {
                reportWait(Kind::MinWait, "min_wait", place.minWait);
            } else if (place.maxWait && take.time > give.time + *place.maxWait) {
                reportWait(Kind::MaxWait, "max_wait", *place.maxWait);
            }
        }
    }

    const Network& network_;
    const std::vector<rtn::Batch>& batches_;
    std::vector<NetworkViolation> violations_;
};

} // namespace

std::string_view nameOf(NetworkViolation::Kind kind) {
    constexpr std::array names{"start",  "duration", "overlap",    "shortage", "overflow",
                               "demand", "no-token", "two-tokens", "min-wait", "max-wait"};
    return names.at(indexOf(kind));
}

std::vector<NetworkViolation> check(const Network& network, const NetworkSchedule& schedule) {
    return NetworkChecker(network, schedule).run();
}

} // namespace batchnet
