#include "core/continuous/hybrid/timing.hpp"

namespace batchnet::hybrid {

Timing::Timing(const SearchNet& net, const Course& course, const Outline& outline, Window window)
    : net_(net), course_(course), window_(window), levels_(net.stores.size()) {
    addTimes(outline);
    addFlows(outline);
    for (std::size_t at = 0; at < net.stores.size(); ++at) {
        const Store& store = net.stores[at];
        if (!store.isSpace || !store.opposite) {
            addLevels(at);
            if (store.opposite) {
                levels_[*store.opposite] = Sum{store.capacity} - levels_[at];
            }
        }
    }
}

Sum Timing::end(std::ptrdiff_t interval) const {
    const std::ptrdiff_t at = interval - static_cast<std::ptrdiff_t>(window_.first);
    if (at >= 0 && at < std::ssize(ends_)) {
        return ends_[at];
    }
    const bool isOpenEnd = window_.isOpen && interval == std::ssize(course_.steps);
    return isOpenEnd ? end(interval - 1) : Sum{endOf(net_, course_, interval)};
}

Sum Timing::length(std::size_t interval) const {
    const auto at = static_cast<std::ptrdiff_t>(interval);
    return end(at) - end(at - 1);
}

const Sum& Timing::amount(std::size_t interval, std::size_t stream) const {
    return amounts_[interval - window_.first][stream];
}

void Timing::addTimes(const Outline& outline) {
    if (window_.keepsTimes) {
        return;
    }
    const auto first = static_cast<std::ptrdiff_t>(window_.first);
    const auto last = static_cast<std::ptrdiff_t>(window_.last);
    for (std::ptrdiff_t at = first; at < last; ++at) {
        ends_.push_back(
            program_.variable(endOf(net_, course_, first - 1), endOf(net_, course_, last)));
    }
    for (std::size_t at = window_.first + 1; at < window_.last; ++at) {
        program_.require(length(at), 0);
    }
    const bool isWhole = first == 0 && window_.last == course_.steps.size();
    for (const Link& link : outline.links) {
        const auto to = static_cast<std::ptrdiff_t>(link.to);
        if (isWhole || (to >= first && to < last) || (link.from >= first && link.from < last)) {
            program_.require(end(to) - end(link.from), link.least.toDouble(),
                             link.most ? link.most->toDouble() : infinity);
        }
    }
}

void Timing::addFlows(const Outline& outline) {
    for (const std::size_t step : course_.steps) {
        gain_.constant += net_.steps[step].gain;
    }
    for (std::size_t at = 0; at <= course_.steps.size(); ++at) {
        const bool isFree = at >= window_.first && at <= window_.last;
        if (isFree) {
            amounts_.emplace_back();
        }
        for (std::size_t stream = 0; stream < net_.streams.size(); ++stream) {
            if (!isFree) {
                gain_.constant += net_.streams[stream].gain * course_.amounts[at][stream];
                continue;
            }
            const Range rates = outline.rates[at][stream];
            const Sum time = length(at);
            Sum& moved = amounts_.back().emplace_back();
            moved.add(time, rates.least);
            if (const double range = rates.most - rates.least; range > 0 && time.terms.empty()) {
                moved.add(program_.variable(0, range * std::max(0.0, time.constant)));
            } else if (range > 0) {
                const Sum extra = program_.variable();
                program_.require(Sum().add(time, range) - extra, 0);
                moved.add(extra);
            }
            gain_.add(moved, net_.streams[stream].gain);
        }
    }
}

/// A level is linear between steps, so it is within its limits if it is at each of them.
void Timing::addLevels(std::size_t store) {
    const Store& tank = net_.stores[store];
    const bool reachesEnd = window_.last == course_.steps.size();
    double before = tank.initial;
    Sum level{before};
    for (std::size_t at = 0; at <= window_.last; ++at) {
        if (at < window_.first || !reachesEnd) {
            before += inflowOf(tank, course_.amounts[at]);
        }
        const Step* step = at < course_.steps.size() ? &net_.steps[course_.steps[at]] : nullptr;
        if (at < window_.first) {
            level.constant = before;
        } else {
            for (const auto& [stream, share] : tank.streams) {
                level.add(amount(at, stream), share);
            }
            Range range{0, tank.opposite ? tank.capacity : infinity};
            if (step != nullptr && at == window_.last) {
                range = {before, before};
            } else if (step != nullptr) {
                range.least = step->takes[store];
                range.most -= tank.opposite ? step->takes[*tank.opposite] : 0;
            }
            Sum next = program_.variable(range.least, range.most);
            program_.require(level - next, 0, 0);
            level = std::move(next);
        }
        if (step != nullptr) {
            level.constant += step->changes[store];
            before += step->changes[store];
        }
    }
    levels_[store] = std::move(level);
}

Course Timing::courseOf(const Solution& solution) const {
    Course course = course_;
    course.gain = solution(gain_);
    course.amounts.resize(course.steps.size() + 1, std::vector<double>(net_.streams.size()));
    for (std::size_t at = 0; at < amounts_.size(); ++at) {
        if (at < ends_.size()) {
            course.times[window_.first + at] = solution(ends_[at]);
        }
        std::ranges::transform(amounts_[at], course.amounts[window_.first + at].begin(),
                               std::cref(solution));
    }
    return course;
}

std::optional<Course> retimed(const SearchNet& net, const Course& course, const Budget& budget) {
    Timing timing(net, course, outlineOf(net, course), {.last = course.steps.size()});
    const Solution solution = timing.program().maximise(timing.gain(), budget);
    return solution.found() ? std::optional(timing.courseOf(solution)) : std::nullopt;
}

} // namespace batchnet::hybrid
