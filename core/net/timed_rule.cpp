#include "core/net/timed_rule.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

namespace batchnet {
namespace {

using Residuals = std::vector<Residual>;

void insert(Residuals& residuals, const Residual& added) {
    const auto at = std::ranges::lower_bound(residuals, Residual{added.node, added.left});
    if (at != residuals.end() && at->node == added.node && at->left == added.left) {
        at->count += added.count;
    } else {
        residuals.insert(at, added);
    }
}

TokenCount countOf(std::span<const Residual> residuals) {
    TokenCount count = 0;
    for (const Residual& residual : residuals) {
        count += residual.count;
    }
    return count;
}

/// Removes up to `count` from the front of a range of residuals, and leaves the empty ones in
/// place.
template <typename Iterator>
void useUp(Iterator from, TokenCount count) {
    for (; count > 0; ++from) {
        const TokenCount taken = std::min(count, from->count);
        from->count -= taken;
        count -= taken;
    }
}

void dropEmpty(Residuals& residuals) {
    std::erase_if(residuals, [](const Residual& residual) { return residual.count == 0; });
}

} // namespace

TimedRule::TimedRule(const Net& net, DurationRule durations)
    : net_(&net), flat_(net), durations_(durations), readers_(net.places.size()) {
    std::int64_t ticks = 0;
    for (const TransitionId transition : flat_.transitions()) {
        ticks = std::gcd(ticks, flat_.duration(transition).ticks());
        for (const auto list : {flat_.inputs(transition), flat_.ceilings(transition)}) {
            for (const Weighted& read : list) {
                readers_[read.place].push_back(transition);
            }
        }
    }
    for (const PlaceId id : flat_.places()) {
        const Place& place = net.places[id];
        hasLimits_ |= place.maxWait.has_value();
        ticks = std::gcd(ticks, place.maxWait.value_or(Time()).ticks());
        for (const Tokens::Group& group : place.tokens.groups()) {
            ticks = std::gcd(ticks, group.stamp.ticks());
        }
        if (place.goal) {
            goal_.push_back(id);
        }
    }
    grain_ = ticks == 0 ? Time::units(1) : Time::fromTicks(ticks);
}

std::span<const Residual> TimedRule::residualsAt(const TimedState& state, std::int32_t node) {
    const auto first = std::ranges::lower_bound(state.residuals, node, {}, &Residual::node);
    return {first, std::find_if(first, state.residuals.end(),
                                [&](const Residual& next) { return next.node != node; })};
}

bool TimedRule::isLimited(std::int32_t node) const {
    return hasLimits_ && net_->places[static_cast<PlaceId>(node)].maxWait;
}

TimedState TimedRule::initial() const {
    TimedState state;
    for (const Place& place : net_->places) {
        const auto node = static_cast<std::int32_t>(state.counts.add(place.tokens.count()));
        for (const Tokens::Group& group : place.tokens.groups()) {
            if (group.stamp > Time() || place.maxWait) {
                state.residuals.push_back({node, group.stamp, group.count});
            }
        }
    }
    for (const TransitionId id : flat_.transitions()) {
        if (const TokenCount count = degree(state.counts, id);
            !holds() && count > 0 && flat_.duration(id) > Time()) {
            state.residuals.push_back({static_cast<std::int32_t>(id), flat_.duration(id), count});
        }
    }
    return state;
}

TokenCount TimedRule::degree(const Counts& counts, TransitionId transition) const {
    // A transition without inputs is a single server.
    TokenCount degree = flat_.inputs(transition).empty() ? 1 : maxTokenCount;
    for (const auto& [place, weight] : flat_.inputs(transition)) {
        if (counts[place] < weight) {
            return 0;
        }
        degree = std::min(degree, weight == 1 ? counts[place] : counts[place] / weight);
    }
    for (const auto& [place, ceiling] : flat_.ceilings(transition)) {
        if (counts[place] >= ceiling) {
            return 0;
        }
    }
    return degree;
}

Time TimedRule::delay(const TimedState& state, PlaceId place, TokenCount count) const {
    const std::span<const Residual> residuals = residualsOf(state, place);
    count -= state.counts[place] - countOf(residuals);
    Time time;
    for (auto residual = residuals.begin(); count > 0; count -= residual++->count) {
        time = std::max(time, residual->left);
    }
    return time;
}

Time TimedRule::delay(const TimedState& state, TransitionId transition) const {
    const TokenCount count = degree(state.counts, transition);
    if (count == 0) {
        return Time::never();
    }
    if (!holds()) {
        const std::span<const Residual> residuals = residualsOf(state, transition);
        return countOf(residuals) < count ? Time() : residuals.front().left;
    }
    Time time;
    for (const auto& [place, weight] : flat_.inputs(transition)) {
        time = std::max(time, delay(state, place, weight));
    }
    return time;
}

Time TimedRule::deadline(const TimedState& state) const {
    Time first = Time::never();
    for (const Residual& residual : state.residuals) {
        if (isLimited(residual.node)) {
            const Time limit = *net_->places[static_cast<PlaceId>(residual.node)].maxWait;
            first = std::min(first, residual.left + limit);
        }
    }
    return first;
}

std::optional<Time> TimedRule::untilGoal(const TimedState& state) const {
    if (!std::ranges::all_of(goal_, [&](PlaceId place) {
            return meetsGoal(net_->places[place], state.counts[place]);
        })) {
        return std::nullopt;
    }
    Time last;
    for (const Residual& residual : state.residuals) {
        if (holds() && net_->places[static_cast<PlaceId>(residual.node)].goal) {
            last = std::max(last, residual.left);
        }
    }
    return last <= deadline(state) ? std::optional(last) : std::nullopt;
}

void TimedRule::advance(TimedState& state, Time time) const {
    if (time == Time()) {
        return;
    }
    for (Residual& residual : state.residuals) {
        residual.left -= time;
    }
    std::erase_if(state.residuals, [&](const Residual& residual) {
        return residual.left <= Time() && !isLimited(residual.node);
    });
}

void TimedRule::fire(TimedState& state, TransitionId transition) const {
    if (holds()) {
        fireHolding(state, transition);
    } else {
        fireEnabling(state, transition);
    }
}

void TimedRule::fireHolding(TimedState& state, TransitionId transition) const {
    for (const auto& [place, weight] : flat_.inputs(transition)) {
        state.counts[place] -= weight;
        if (const auto node = static_cast<std::int32_t>(place); isLimited(node)) {
            useUp(std::ranges::lower_bound(state.residuals, node, {}, &Residual::node), weight);
            dropEmpty(state.residuals);
        }
    }
    const Time duration = flat_.duration(transition);
    for (const auto& [place, weight] : flat_.outputs(transition)) {
        state.counts[place] += weight;
        if (const auto node = static_cast<std::int32_t>(place);
            duration > Time() || isLimited(node)) {
            insert(state.residuals, {node, duration, weight});
        }
    }
}

/// An enabling is remembered if it lasts through the moment when the inputs are taken and the
/// outputs not yet given. Where only some do, the latest are forgotten.
void TimedRule::fireEnabling(TimedState& state, TransitionId transition) const {
    struct Reader {
        TransitionId id{};
        TokenCount before = 0;
        TokenCount kept = 0;
    };
    thread_local std::vector<Reader> readers;
    readers.assign({{transition}});
    for (const auto list : {flat_.inputs(transition), flat_.outputs(transition)}) {
        for (const Weighted& touched : list) {
            for (const TransitionId reader : readers_[touched.place]) {
                readers.push_back({reader});
            }
        }
    }
    std::ranges::sort(readers, {}, &Reader::id);
    readers.erase(std::ranges::unique(readers, {}, &Reader::id).begin(), readers.end());

    for (Reader& reader : readers) {
        reader.before = degree(state.counts, reader.id) - (reader.id == transition ? 1 : 0);
    }
    for (const auto& [place, weight] : flat_.inputs(transition)) {
        state.counts[place] -= weight;
    }
    for (Reader& reader : readers) {
        reader.kept = std::min(reader.before, degree(state.counts, reader.id));
    }
    for (const auto& [place, weight] : flat_.outputs(transition)) {
        state.counts[place] += weight;
    }
    for (const auto& [id, before, lasting] : readers) {
        const auto node = static_cast<std::int32_t>(id);
        const TokenCount after = degree(state.counts, id);
        const TokenCount kept = std::min(lasting, after);
        if (kept < before) {
            const auto end = std::ranges::upper_bound(state.residuals, node, {}, &Residual::node);
            useUp(std::make_reverse_iterator(end),
                  std::min(before - kept, countOf(residualsOf(state, id))));
            dropEmpty(state.residuals);
        }
        if (kept < after && flat_.duration(id) > Time()) {
            insert(state.residuals, {node, flat_.duration(id), after - kept});
        }
    }
}

std::optional<std::string> beyondEnabling(const Net& net) {
    for (const Place& place : net.places) {
        if (place.maxWait || place.tokens.availableAt(place.tokens.count()) > Time()) {
            return fmt::format("The place '{}' has {}, which enabling durations cannot express.",
                               place.name, place.maxWait ? "a waiting limit" : "time stamps");
        }
    }
    return std::nullopt;
}

} // namespace batchnet
