#include "core/continuous/hybrid/smoothing.hpp"

#include "core/continuous/hybrid/foresight.hpp"
#include "core/continuous/hybrid/timing.hpp"

#include <cmath>

namespace batchnet::hybrid {
namespace {

constexpr std::size_t windowSteps = 48;

/// A rate for each stream, and each interval of a window.
using Targets = std::vector<std::vector<double>>;

/// The rate is a quotient of two unknowns, so times and rates take turns: the times move towards
/// given rates, and then the rates change as little as those times allow.
class Smoother {
public:
    Smoother(const SearchNet& net, const Outline& outline, Window window, const Budget& budget)
        : net_(net), outline_(outline), window_(window), budget_(budget) {}

    double roughnessOf(const Course& course) const {
        double roughness = 0;
        for (std::size_t stream = 0; stream < net_.streams.size(); ++stream) {
            const std::vector<Run> runs = runsAround(course, stream);
            for (std::size_t at = 1; at < runs.size(); ++at) {
                roughness += 1 + std::abs(runs[at].rate - runs[at - 1].rate) / scaleOf(stream);
            }
        }
        return roughness;
    }

    /// Times that suit the mean rates, the greatest rates, and the rates as they are.
    void level(Course& course) const {
        if (roughnessOf(course) == 0) {
            return;
        }
        offer(steadied(course), course);
        for (const bool atMost : {false, true}) {
            Targets targets;
            for (std::size_t stream = 0; stream < net_.streams.size(); ++stream) {
                targets.emplace_back(window_.last - window_.first + 1,
                                     atMost ? net_.streams[stream].rates.most
                                            : meanOf(course, stream, window_.first, window_.last));
            }
            if (roughnessOf(course) > 0) {
                offer(steadied(timedFor(course, targets)), course);
            }
        }
    }

    /// Tries to give two runs in a row one rate. Returns whether that helped.
    bool join(Course& course) const {
        for (std::size_t stream = 0; stream < net_.streams.size(); ++stream) {
            const std::vector<Run> runs = runsIn(course, stream);
            for (std::size_t at = 1; at < runs.size() && !budget_.spent(); ++at) {
                const Run& left = runs[at - 1];
                const Run& right = runs[at];
                for (const double rate :
                     {meanOf(course, stream, left.first, right.last), left.rate, right.rate}) {
                    Targets targets = ratesOf(course);
                    std::ranges::fill(
                        std::span(targets[stream])
                            .subspan(left.first - window_.first, right.last - left.first + 1),
                        rate);
                    if (offer(steadied(timedFor(course, targets)), course)) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

private:
    double scaleOf(std::size_t stream) const {
        return net_.streams[stream].rates.most > 0 ? net_.streams[stream].rates.most : 1;
    }

    double lengthOf(const Course& course, std::size_t first, std::size_t last) const {
        return endOf(net_, course, static_cast<std::ptrdiff_t>(last)) -
               endOf(net_, course, static_cast<std::ptrdiff_t>(first) - 1);
    }

    bool hasLength(const Course& course, std::size_t at) const {
        return lengthOf(course, at, at) > 1e-7 * net_.timeScale;
    }

    double meanOf(const Course& course, std::size_t stream, std::size_t first,
                  std::size_t last) const {
        double amount = 0;
        for (std::size_t at = first; at <= last; ++at) {
            amount += course.amounts[at][stream];
        }
        return amount / std::max(lengthOf(course, first, last), 1e-7 * net_.timeScale);
    }

    /// The window, widened to the nearest interval with a length on each side.
    std::pair<std::size_t, std::size_t> surroundings(const Course& course) const {
        std::size_t first = window_.first;
        while (first > 0 && (first == window_.first || !hasLength(course, first))) {
            --first;
        }
        std::size_t last = window_.last;
        while (last < course.steps.size() && (last == window_.last || !hasLength(course, last))) {
            ++last;
        }
        return {first, last};
    }

    std::vector<Run> runsIn(const Course& course, std::size_t stream) const {
        return runsOf(net_, course, outline_, stream, window_.first, window_.last);
    }

    std::vector<Run> runsAround(const Course& course, std::size_t stream) const {
        const auto [first, last] = surroundings(course);
        return runsOf(net_, course, outline_, stream, first, last);
    }

    Targets ratesOf(const Course& course) const {
        Targets targets(net_.streams.size());
        for (std::size_t stream = 0; stream < targets.size(); ++stream) {
            for (const Run& run : runsIn(course, stream)) {
                targets[stream].resize(run.last - window_.first + 1, run.rate);
            }
        }
        return targets;
    }

    bool offer(Course other, Course& course) const {
        const bool isSmoother = roughnessOf(other) < roughnessOf(course) - 1e-3;
        if (isSmoother) {
            course = std::move(other);
        }
        return isSmoother;
    }

    Course cheapest(const Course& course, Timing& timing, const Sum& cost) const {
        timing.program().require(timing.gain(), course.gain);
        const Solution solution = timing.program().maximise(Sum() - cost, budget_);
        return solution.found() ? timing.courseOf(solution) : course;
    }

    Course timedFor(const Course& course, const Targets& targets) const {
        Timing timing(net_, course, outline_, window_);
        Sum cost;
        for (std::size_t stream = 0; stream < targets.size(); ++stream) {
            for (std::size_t at = window_.first; at <= window_.last; ++at) {
                const Range range = outline_.rates[at][stream];
                if (range.least < range.most) {
                    Sum miss = timing.amount(at, stream);
                    miss.add(timing.length(at), -targets[stream][at - window_.first]);
                    cost.add(timing.program().magnitudeOf(std::move(miss)), 1 / scaleOf(stream));
                }
            }
        }
        return cheapest(course, timing, cost);
    }

    /// The least total change, and then again with small changes made dear, so that they vanish.
    Course steadied(Course course) const {
        for (const bool weighs : {false, true}) {
            Timing timing(net_, course, outline_, {window_.first, window_.last, true});
            const auto [first, last] = surroundings(course);
            Sum cost;
            for (std::size_t stream = 0; stream < net_.streams.size(); ++stream) {
                std::optional<std::pair<Sum, double>> previous;
                for (std::size_t at = first; at <= last; ++at) {
                    if (!hasLength(course, at)) {
                        continue;
                    }
                    const double scale = 1 / (lengthOf(course, at, at) * scaleOf(stream));
                    const double now = course.amounts[at][stream] * scale;
                    const bool isFree = at >= window_.first && at <= window_.last;
                    Sum rate = isFree ? Sum().add(timing.amount(at, stream), scale) : Sum{now};
                    if (previous) {
                        cost.add(timing.program().magnitudeOf(rate - previous->first),
                                 weighs ? 1 / (0.02 + std::abs(now - previous->second)) : 1);
                    }
                    previous = {std::move(rate), now};
                }
            }
            course = cheapest(course, timing, cost);
        }
        return course;
    }

    const SearchNet& net_;
    const Outline& outline_;
    Window window_;
    const Budget& budget_;
};

void settle(const SearchNet& net, Course& course, const Budget& budget) {
    const Outline outline = outlineOf(net, course);
    const Smoother smoother(net, outline, {.last = course.steps.size()}, budget);
    smoother.level(course);
    while (smoother.join(course)) {
    }
}

/// Tries each two steps in a row the other way round. Returns whether that helped.
bool reorder(const SearchNet& net, Course& course, const Budget& budget) {
    bool helped = false;
    for (std::size_t at = 1; at < course.steps.size() && !budget.spent(); ++at) {
        const double roughness = roughnessOf(net, course);
        Course swapped = course;
        std::swap(swapped.steps[at - 1], swapped.steps[at]);
        if (roughness == 0 || swapped.steps == course.steps || !isPlayable(net, swapped.steps)) {
            continue;
        }
        std::optional<Course> other = retimed(net, swapped, budget);
        if (other && !exceeds(course.gain, other->gain)) {
            const Outline outline = outlineOf(net, *other);
            Smoother(net, outline, {.last = course.steps.size()}, budget).level(*other);
            // Joining runs is the dear part, and saves a change or two at most.
            if (roughnessOf(net, *other) < roughness + 1.5) {
                settle(net, *other, budget);
            }
            if (roughnessOf(net, *other) < roughness - 0.01) {
                course = std::move(*other);
                helped = true;
            }
        }
    }
    return helped;
}

/// Takes out a step that moves no material, if the others can keep their times and rates.
bool drop(const SearchNet& net, Course& course, std::ptrdiff_t at) {
    Course rest = course;
    rest.steps.erase(rest.steps.begin() + at);
    if (!isPlayable(net, rest.steps)) {
        return false;
    }
    rest.times.erase(rest.times.begin() + at);
    std::ranges::transform(rest.amounts[at], rest.amounts[at + 1], rest.amounts[at + 1].begin(),
                           std::plus());
    rest.amounts.erase(rest.amounts.begin() + at);
    const Outline outline = outlineOf(net, rest);
    std::vector<std::vector<Range>> rates = outlineOf(net, course).rates;
    const bool switchesFlow = rates[at] != rates[at + 1];
    rates.erase(rates.begin() + at);
    const auto holds = [&](const Link& link) {
        const double time =
            endOf(net, rest, static_cast<std::ptrdiff_t>(link.to)) - endOf(net, rest, link.from);
        const double noise = 1e-12 * net.end;
        return time >= link.least.toDouble() - noise &&
               (!link.most || time <= link.most->toDouble() + noise);
    };
    if (switchesFlow || rates != outline.rates || !std::ranges::all_of(outline.links, holds)) {
        return false;
    }
    course = std::move(rest);
    return true;
}

} // namespace

double roughnessOf(const SearchNet& net, const Course& course) {
    return Smoother(net, outlineOf(net, course), {.last = course.steps.size()}, Budget())
        .roughnessOf(course);
}

Course withoutWaste(const SearchNet& net, Course course, const Budget& budget) {
    while (!course.steps.empty() && course.times.back() >= net.end * (1 - 1e-13) &&
           net.steps[course.steps.back()].gain == 0 &&
           !isForced(net, net.steps[course.steps.back()])) {
        course.steps.pop_back();
        course.times.pop_back();
        course.amounts.pop_back();
    }
    const auto isZero = [](double value) { return value == 0; };
    for (bool dropped = true; std::exchange(dropped, false) && !budget.spent();) {
        for (std::size_t at = 0; at < net.steps.size(); ++at) {
            const auto last = std::find(course.steps.rbegin(), course.steps.rend(), at);
            if (last != course.steps.rend() && net.steps[at].gain == 0 &&
                std::ranges::all_of(net.steps[at].changes, isZero)) {
                dropped |= drop(net, course, course.steps.rend() - last - 1);
            }
        }
    }
    return course;
}

Course smoothed(const SearchNet& net, Course course, const Budget& budget) {
    const std::size_t count = course.steps.size();
    if (count <= windowSteps) {
        settle(net, course, budget);
        while (reorder(net, course, budget)) {
        }
        return course;
    }
    const Outline outline = outlineOf(net, course);
    for (std::size_t first = 0; first + windowSteps / 4 < count && !budget.spent();
         first += windowSteps * 3 / 4) {
        Smoother(net, outline, {first, std::min(count, first + windowSteps)}, budget).level(course);
    }
    return course;
}

} // namespace batchnet::hybrid
