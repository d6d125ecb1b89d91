// A packed state has the length of its configuration, the configuration, and its clocks with their
// preferences. That much is its key. The cost, the zone and the sleepers follow.
#include "core/automata/zone_graph.hpp"

#include "core/base/varint.hpp"

#include <bit>

namespace batchnet::automata {
namespace {

constexpr std::size_t globalClock = 1;
constexpr std::size_t firstClock = 2;
/// In place of a clock's number: it shows more than any guard that is still to come.
constexpr std::size_t ripe = ~std::size_t{0};
constexpr std::int64_t preferenceCount = 4;

/// With its bytes the other way round, a round number is short.
void putCost(double cost, std::string& bytes) {
    putVarint(__builtin_bswap64(std::bit_cast<std::uint64_t>(cost)), bytes);
}

double takeCost(const char*& at) {
    return std::bit_cast<double>(__builtin_bswap64(takeVarint(at)));
}

Sleeper takeSleeper(const char*& at) {
    const auto label = static_cast<LabelId>(takeVarint(at));
    return {label, takeVarint(at)};
}

/// Whether each of the first sleepers is among the second, and no older.
bool sleepsNoDeeper(const char* first, const char* second) {
    std::int64_t others = takeVarint(second);
    for (std::int64_t left = takeVarint(first); left > 0; --left) {
        const Sleeper own = takeSleeper(first);
        Sleeper other;
        do {
            if (others-- < left) {
                return false;
            }
            other = takeSleeper(second);
        } while (other.label < own.label);
        if (other.label != own.label || other.age < own.age) {
            return false;
        }
    }
    return true;
}

} // namespace

ZoneGraph::ZoneGraph(const FlatSystem& flat, const SearchProblem& problem,
                     const Reductions& reductions)
    : flat_(flat), reductions_(reductions), remaining_(problem.remaining),
      reducer_(flat, reductions, problem.leeways),
      rate_(flat.system.rate * flat.system.grain.toDouble()), meters_(flat.locations.size()),
      latest_(std::min(flat.grainsOf(Time::limit()), unbounded / 4)), slots_(flat.locations.size()),
      origins_(flat.locations.size()), resets_(flat.locations.size()) {
    for (const Meter& meter : flat.meters) {
        meters_[meter.automaton] = &meter;
    }
}

ZoneGraph::State ZoneGraph::initial() {
    next_ = {flat_.initial()};
    zone_ = Zone(firstClock);
    std::ranges::fill(origins_, 0);
    settle();
    return next_;
}

/// In a zone, the time at which a meter stopped is not settled yet, so its clock keeps track.
bool ZoneGraph::isStopwatch(const Configuration& where, AutomatonId automaton) const {
    return !reductions_.immediate && meters_[automaton] != nullptr &&
           where.locations[automaton] != LocationId{};
}

std::optional<Grains> ZoneGraph::delayOf(const State& state, LabelId label, Grains slack) const {
    const std::optional<Position>& after = flat_.system.labels[label].after;
    if ((after && state.where.locations[after->automaton] <= after->location) ||
        !flat_.allows(state.where, label)) {
        return std::nullopt;
    }
    Grains delay = 0;
    for (const Party& party : flat_.labels[label].parties) {
        if (const std::size_t clock = slots_[party.automaton]; clock != ripe) {
            const Grains guard = party.edgeFrom(state.where.locations[party.automaton])->guard;
            if (guard > state.zone.most(clock) + slack) {
                return std::nullopt;
            }
            delay = std::max(delay, guard - state.zone.least(clock));
        }
    }
    return delay;
}

void ZoneGraph::findOptions(const State& state) {
    std::ranges::fill(slots_, ripe);
    Grains slack = reductions_.immediate && !flat_.isUrgent(state.where) ? unbounded : 0;
    std::optional<AutomatonId> stopper;
    for (std::size_t i = 0; i < state.timed.size(); ++i) {
        const AutomatonId id = state.timed[i];
        slots_[id] = firstClock + i;
        const Grains left =
            flat_.locationOf(state.where, id).invariant - state.zone.least(slots_[id]);
        slack = std::min(slack, left);
        stopper = left == 0 && !stopper ? id : stopper;
    }
    options_.clear();
    for (const AutomatonId id : slots_.ids()) {
        const FlatLocation& location = flat_.locationOf(state.where, id);
        stopper = location.isUrgent && !stopper ? id : stopper;
        for (const LabelId label : location.owned) {
            if (const std::optional<Grains> delay = delayOf(state, label, slack)) {
                options_.push_back({label, *delay});
            }
        }
    }
    reducer_.narrow(state.where, state.sleepers, stopper, options_);
}

bool ZoneGraph::follow(const State& state, Option option) {
    zone_ = state.zone;
    if (reductions_.immediate) {
        zone_.delay(option.delay);
    }
    origins_ = slots_;
    next_.spent = state.spent + flat_.system.labels[option.label].cost;
    for (const Party& party : flat_.labels[option.label].parties) {
        const AutomatonId id = party.automaton;
        const FlatEdge& edge = *party.edgeFrom(state.where.locations[id]);
        if (slots_[id] != ripe && !zone_.keepAtLeast(slots_[id], edge.guard)) {
            return false;
        }
        const bool stopsMeter = meters_[id] != nullptr && edge.from == LocationId{};
        if (stopsMeter && reductions_.immediate) {
            next_.spent += meters_[id]->costUntil(zone_.least(globalClock));
        }
        next_.spent += flat_.locations[id][edge.to].cost;
        origins_[id] = edge.resets || stopsMeter ? 0 : origins_[id];
    }
    if (zone_.least(globalClock) > latest_) {
        metLimit_ = true;
        return false;
    }
    next_.where = state.where;
    flat_.take(next_.where, option.label);
    return settle();
}

bool ZoneGraph::settle() {
    sources_ = {0, globalClock};
    next_.timed.clear();
    for (const AutomatonId id : origins_.ids()) {
        const std::size_t clock = origins_[id];
        if (clock != ripe && (zone_.least(clock) < flat_.locationOf(next_.where, id).horizon ||
                              isStopwatch(next_.where, id))) {
            sources_.push_back(clock);
            next_.timed.push_back(id);
        }
    }
    next_.zone.project(zone_, sources_);
    if (reductions_.immediate) {
        return true;
    }
    if (!flat_.isUrgent(next_.where)) {
        next_.zone.delay();
    }
    next_.zone.relax(globalClock);
    for (std::size_t i = 0; i < next_.timed.size(); ++i) {
        if (!next_.zone.keepAtMost(firstClock + i,
                                   flat_.locationOf(next_.where, next_.timed[i]).invariant)) {
            return false;
        }
    }
    return true;
}

/// The earliest times of all events belong to one run, so each clock can be priced by itself.
double ZoneGraph::costOf(const State& state) const {
    const Grains now = state.zone.least(globalClock);
    double cost = state.spent + rate_ * static_cast<double>(now);
    for (const Meter& meter : flat_.meters) {
        if (state.where.locations[meter.automaton] == LocationId{}) {
            cost += meter.costUntil(now);
        } else if (isStopwatch(state.where, meter.automaton)) {
            const auto position = std::ranges::find(state.timed, meter.automaton);
            const std::size_t clock = firstClock + (position - state.timed.begin());
            cost += meter.costUntil(-state.zone.lead(clock, globalClock));
        }
    }
    return cost;
}

std::optional<double> ZoneGraph::goalCost(const State& state) const {
    return flat_.isGoal(state.where) ? std::optional(costOf(state)) : std::nullopt;
}

Estimate ZoneGraph::estimate(const State& state) {
    const Grains now = state.zone.least(globalClock);
    Estimate estimate{costOf(state), static_cast<double>(now)};
    if (reductions_.bound) {
        for (std::size_t i = 0; i < state.timed.size(); ++i) {
            resets_[state.timed[i]] = -state.zone.lead(firstClock + i, globalClock);
        }
        estimate.cost += remaining_({state.where, now, resets_});
    }
    return estimate;
}

void ZoneGraph::pack(const State& state, Packed& packed) {
    configuration_.clear();
    for (const LocationId location : state.where.locations) {
        putVarint(indexOf(location), configuration_);
    }
    for (const std::int64_t value : state.where.values) {
        putVarint(value, configuration_);
    }
    std::string& bytes = packed.bytes;
    bytes.clear();
    putVarint(configuration_.size(), bytes);
    bytes += configuration_;
    putVarint(state.timed.size(), bytes);
    for (const AutomatonId id : state.timed) {
        // Of two immediate traces, the one that is further on has other successors, not more.
        const FlatLocation& location = flat_.locationOf(state.where, id);
        const bool isMoreBetter =
            !reductions_.immediate && (location.horizon != unbounded || location.mayEndEarly);
        putVarint(indexOf(id) * preferenceCount +
                      indexOf(isMoreBetter ? Preference::More : Preference::Same),
                  bytes);
    }
    packed.keySize = bytes.size();
    putCost(state.spent, bytes);
    state.zone.pack(reductions_.immediate, bytes);
    putVarint(state.sleepers.size(), bytes);
    for (const Sleeper& sleeper : state.sleepers) {
        putVarint(indexOf(sleeper.label), bytes);
        putVarint(sleeper.age, bytes);
    }
}

void ZoneGraph::unpack(std::string_view bytes, State& state) const {
    const char* at = bytes.data();
    takeVarint(at);
    state.where.locations.truncate(flat_.locations.size());
    state.where.values.truncate(flat_.system.variables.size());
    for (LocationId& location : state.where.locations) {
        location = static_cast<LocationId>(takeVarint(at));
    }
    for (std::int64_t& value : state.where.values) {
        value = takeVarint(at);
    }
    state.timed.resize(takeVarint(at));
    for (AutomatonId& id : state.timed) {
        id = static_cast<AutomatonId>(takeVarint(at) / preferenceCount);
    }
    state.spent = takeCost(at);
    state.zone.unpack(reductions_.immediate, firstClock + state.timed.size(), at);
    state.sleepers.resize(takeVarint(at));
    for (Sleeper& sleeper : state.sleepers) {
        sleeper = takeSleeper(at);
    }
}

bool ZoneGraph::covers(std::string_view first, std::string_view second) {
    const char* own = first.data();
    const std::int64_t configurationSize = takeVarint(own);
    own += configurationSize;
    const bool timeCounts = rate_ > 0 || !flat_.meters.empty();
    preferences_ = {Preference::Same, timeCounts ? Preference::Less : Preference::Any};
    for (std::int64_t left = takeVarint(own); left > 0; --left) {
        preferences_.push_back(static_cast<Preference>(takeVarint(own) % preferenceCount));
    }
    const char* other = second.data() + (own - first.data());
    constexpr double rounding = 1e-14;
    return takeCost(own) * (1 - rounding) <= takeCost(other) &&
           Zone::includes(reductions_.immediate, preferences_, own, other) &&
           sleepsNoDeeper(own, other);
}

} // namespace batchnet::automata
