#include "core/continuous/hybrid/course.hpp"

#include <cmath>

namespace batchnet::hybrid {
namespace {

/// Rounding all times alike keeps the differences between them that are whole ticks. The odd
/// threshold is one that halves and thirds of a tick do not sit on.
Time onTick(double units) {
    const double whole = std::floor(units);
    return Time::units(static_cast<std::int64_t>(whole)) +
           Time::fromTicks(
               static_cast<std::int64_t>((units - whole) * Time::ticksPerUnit + 0.4637));
}

/// The times of the steps and the end, moved by the odd tick that a link still needs.
std::vector<Time> exactTimesOf(const SearchNet& net, const Course& course, const Outline& outline) {
    std::vector<Time> times(course.steps.size() + 1, net.horizon);
    std::ranges::transform(course.times, times.begin(), onTick);
    bool moved = true;
    const auto raise = [&](std::size_t at, Time time) {
        time = std::min(time, net.horizon);
        moved |= time > times[at];
        times[at] = std::max(std::min(times[at], net.horizon), time);
    };
    constexpr int mostPasses = 20;
    for (int pass = 0; moved && pass < mostPasses; ++pass) {
        moved = false;
        auto link = outline.links.begin();
        for (std::size_t at = 0; at < times.size(); ++at) {
            raise(at, at > 0 ? times[at - 1] : Time());
            for (; link != outline.links.end() && link->to == at; ++link) {
                raise(at, (link->from >= 0 ? times[link->from] : Time()) + link->least);
                if (link->most && link->from >= 0) {
                    raise(link->from, times[at] - *link->most);
                }
            }
        }
    }
    return times;
}

/// A lead fires as early as its tokens and its step allow.
std::vector<Firing> firingsOf(const Net& drawn, const SearchNet& net, const Course& course,
                              std::span<const Time> times) {
    IdVector<PlaceId, Tokens> tokens(net.sites.size());
    for (const PlaceId place : drawn.places.ids()) {
        tokens[place] = drawn.places[place].tokens;
    }
    std::vector<Firing> firings;
    for (std::size_t at = 0; at < course.steps.size(); ++at) {
        const Step& step = net.steps[course.steps[at]];
        for (const Lead& lead : step.leads) {
            Time time = lead.most ? std::max(Time(), times[at] - *lead.most) : Time();
            for (const Need& need : lead.inputs) {
                time = std::max(time, tokens[need.place].availableAt(need.weight) + need.wait);
                tokens[need.place].take(need.weight);
            }
            firings.push_back({lead.transition, time, time + lead.duration});
        }
        for (const auto& [place, weight] : step.outputs) {
            tokens[place].add(weight, times[at] + step.duration);
        }
        if (step.transition) {
            firings.push_back({*step.transition, times[at], times[at] + step.duration});
        }
    }
    std::ranges::stable_sort(firings, {}, &Firing::start);
    return firings;
}

double withoutNoise(double rate) {
    const double scale = rate > 0 ? std::pow(10, 11 - std::floor(std::log10(rate))) : 1;
    return std::round(rate * scale) / scale + 0.0;
}

void addFlows(const SearchNet& net, const Course& course, const Outline& outline,
              std::span<const Time> times, std::size_t stream, std::vector<FlowPeriod>& flows) {
    const double mostDrift = 2 * net.streams[stream].rates.most / Time::ticksPerUnit;
    // What rounding the times has cost so far, which must not add up over a long horizon.
    double drift = 0;
    for (const Run& run : runsOf(net, course, outline, stream, 0, course.steps.size())) {
        const Time start = run.first > 0 ? times[run.first - 1] : Time();
        const double length = (times[run.last] - start).toDouble();
        std::size_t longest = run.first;
        while (longest < run.last && times[longest] == start) {
            ++longest;
        }
        const Range range = outline.rates[longest][stream];
        const double correction = std::abs(drift) > mostDrift && length > 0 ? drift / length : 0;
        const double rate =
            std::clamp(withoutNoise(run.rate + correction), range.least, range.most);
        drift += run.amount - rate * length;
        flows.push_back({net.streams[stream].transition, start, times[run.last], rate});
    }
}

} // namespace

bool exceeds(double gain, double other) {
    return std::isinf(other) ? gain > other : gain > other + 1e-8 * std::abs(other) + 1e-9;
}

bool isPlayable(const SearchNet& net, std::span<const std::size_t> steps) {
    Marking marking = net.initial;
    for (const std::size_t at : steps) {
        const Step& step = net.steps[at];
        if (!net.isEnabled(marking, step)) {
            return false;
        }
        for (const Need& need : step.inputs) {
            marking.take(need.place, need.weight, [](const Lot&) {});
        }
        for (const auto& [place, weight] : step.outputs) {
            marking.add({.place = place, .count = weight});
        }
    }
    return true;
}

Outline outlineOf(const SearchNet& net, const Course& course) {
    Outline outline{.last = net.initial};
    const auto addLink = [&](const Lot& lot, std::size_t to, std::optional<Time> wait) {
        const Time stamp =
            lot.origin >= 0 ? net.steps[course.steps[lot.origin]].duration : onTick(lot.stamp);
        const std::optional<Time>& most = net.sites[lot.place].mostWait;
        if (wait || most) {
            outline.links.push_back({lot.origin, to, wait ? stamp + *wait : Time(),
                                     most ? std::optional(stamp + *most) : std::nullopt});
        }
    };
    for (std::size_t at = 0;; ++at) {
        std::vector<Range>& rates = outline.rates.emplace_back();
        for (const Stream& stream : net.streams) {
            rates.push_back(net.ratesOf(outline.last, stream));
        }
        if (at == course.steps.size()) {
            break;
        }
        const Step& step = net.steps[course.steps[at]];
        if (step.release > Time()) {
            outline.links.push_back({.to = at, .least = step.release});
        }
        for (const Need& need : step.inputs) {
            outline.last.take(need.place, need.weight,
                              [&](const Lot& lot) { addLink(lot, at, need.wait); });
        }
        for (const auto& [place, weight] : step.outputs) {
            outline.last.add(
                {place, static_cast<int>(at), weight, course.times[at] + step.duration.toDouble()});
        }
    }
    for (const Lot& lot : outline.last.lots()) {
        addLink(lot, course.steps.size(), std::nullopt);
    }
    return outline;
}

double endOf(const SearchNet& net, const Course& course, std::ptrdiff_t interval) {
    return interval < 0                          ? 0
           : interval < std::ssize(course.times) ? course.times[interval]
                                                 : net.end;
}

std::vector<Run> runsOf(const SearchNet& net, const Course& course, const Outline& outline,
                        std::size_t stream, std::size_t first, std::size_t last) {
    const double noise = 1e-9 * net.streams[stream].rates.most * net.timeScale;
    std::vector<Run> runs{{first, first}};
    std::optional<Range> range;
    double length = 0;
    for (std::size_t at = first; at <= last; ++at) {
        const double start = endOf(net, course, static_cast<std::ptrdiff_t>(at) - 1);
        const double end = endOf(net, course, static_cast<std::ptrdiff_t>(at));
        const double amount = course.amounts[at][stream];
        if (onTick(end) > onTick(start)) {
            if (range && (range != outline.rates[at][stream] ||
                          std::abs(amount - runs.back().rate * (end - start)) > noise)) {
                runs.push_back({at, at});
                length = 0;
            }
            range = outline.rates[at][stream];
        }
        Run& run = runs.back();
        run.last = at;
        run.amount += amount;
        length += end - start;
        run.rate = range ? run.amount / length : 0;
    }
    return runs;
}

HybridPlan planOf(const Net& drawn, const SearchNet& net, const Course& course) {
    const Outline outline = outlineOf(net, course);
    const std::vector<Time> times = exactTimesOf(net, course, outline);
    std::vector<FlowPeriod> flows;
    for (std::size_t stream = 0; stream < net.streams.size(); ++stream) {
        addFlows(net, course, outline, times, stream, flows);
    }
    return hybridPlanOf(drawn, net.horizon, firingsOf(drawn, net, course, times), std::move(flows));
}

} // namespace batchnet::hybrid
