#include "core/continuous/hybrid/order_search.hpp"

#include "core/continuous/hybrid/relaxation.hpp"
#include "core/continuous/hybrid/timing.hpp"

#include <cmath>

namespace batchnet::hybrid {
namespace {

constexpr std::size_t longestOrder = 150;
constexpr std::size_t mostOpenOrders = 500'000;

Course untimed(std::vector<std::size_t> steps) {
    std::vector<double> times(steps.size());
    return {std::move(steps), std::move(times)};
}

/// The firings still to come have only the tokens that there are, and those tokens' time.
void requireTokens(const SearchNet& net, const Marking& marking, std::span<const Sum> counts,
                   Timing& timing) {
    IdVector<PlaceId, Sum> left(net.sites.size());
    for (std::size_t at = 0; at < counts.size(); ++at) {
        for (const Need& need : net.steps[at].inputs) {
            left[need.place].add(counts[at], -static_cast<double>(need.weight));
        }
        for (const auto& [place, weight] : net.steps[at].outputs) {
            left[place].add(counts[at], static_cast<double>(weight));
        }
    }
    for (const PlaceId place : net.sites.ids()) {
        timing.program().require(left[place], -static_cast<double>(marking.count(place)));
    }
    for (const Pool& pool : net.pools) {
        Sum spare;
        for (const Lot& lot : marking.lots()) {
            const Sum birth = lot.origin >= 0 ? timing.end(lot.origin)
                                              : Sum{std::min(birthOf(net, lot), net.end)};
            spare.add(Sum{net.end} - birth,
                      pool.weights[lot.place] * static_cast<double>(lot.count));
        }
        for (std::size_t at = 0; at < counts.size(); ++at) {
            spare.add(counts[at], -pool.loads[at]);
        }
        timing.program().require(spare, 0);
    }
}

} // namespace

OrderSearch::OrderSearch(const SearchNet& net, double ceiling)
    : net_(net), mostFirings_(mostFiringsOf(net)) {
    open_.push({ceiling});
    if (!net.keepsOrder) {
        unexplored_ = ceiling;
    }
}

double OrderSearch::ceiling() const {
    return std::max(unexplored_, open_.empty() ? -infinity : open_.top().ceiling);
}

bool OrderSearch::hasTurn(std::span<const std::size_t> steps, std::size_t step) const {
    const std::vector<std::size_t>& twins = net_.steps[step].twins;
    const auto firings = [&](std::size_t twin) { return std::ranges::count(steps, twin); };
    return static_cast<double>(firings(step)) < mostFirings_[step] &&
           (twins.empty() || std::ranges::min(twins, {}, firings) == step);
}

double OrderSearch::ceilingOf(const Course& course, const Budget& budget) const {
    const Outline outline = outlineOf(net_, course);
    Timing timing(net_, course, outline, {.last = course.steps.size(), .isOpen = true});
    LinearProgram& program = timing.program();
    const Sum rest = Sum{net_.end} - timing.end(std::ssize(course.steps));
    Sum gain = timing.gain();
    std::vector<Sum> counts(net_.steps.size());
    for (std::size_t at = 0; at < counts.size(); ++at) {
        const auto fired = static_cast<double>(std::ranges::count(course.steps, at));
        counts[at] = program.variable(0, mostFirings_[at] - fired);
        gain.add(counts[at], net_.steps[at].gain);
    }
    std::vector<Sum> flows(net_.streams.size());
    for (std::size_t at = 0; at < flows.size(); ++at) {
        const Range rates = net_.streams[at].anyRates();
        flows[at] = program.variable();
        program.require(Sum().add(rest, rates.most) - flows[at], 0);
        program.require(Sum().add(rest, rates.least) - flows[at], -infinity, 0);
        gain.add(flows[at], net_.streams[at].gain);
    }
    for (std::size_t at = 0; at < net_.stores.size(); ++at) {
        Sum level = timing.level(at);
        for (std::size_t step = 0; step < counts.size(); ++step) {
            level.add(counts[step], net_.steps[step].changes[at]);
        }
        for (const auto& [stream, share] : net_.stores[at].streams) {
            level.add(flows[stream], share);
        }
        program.require(level, 0);
    }
    requireTokens(net_, outline.last, counts, timing);
    const Solution solution = program.maximise(gain, budget);
    return solution.found()                              ? solution(gain)
           : solution.kind == Solution::Kind::Infeasible ? -infinity
                                                         : infinity;
}

std::optional<Course> OrderSearch::advance(double toBeat, std::size_t orders,
                                           const Budget& budget) {
    std::optional<Course> best;
    for (; !open_.empty() && orders > 0 && !budget.spent(); --orders) {
        const Node node = open_.top();
        open_.pop();
        if (!exceeds(node.ceiling, toBeat)) {
            open_ = {};
            break;
        }
        if (node.steps.size() > longestOrder || open_.size() > mostOpenOrders) {
            unexplored_ = std::max(unexplored_, node.ceiling);
            open_ = {};
            break;
        }
        ++expanded_;
        const Course course = untimed(node.steps);
        const Outline outline = outlineOf(net_, course);
        Timing timing(net_, course, outline, {.last = course.steps.size()});
        const Solution solution = timing.program().maximise(timing.gain(), budget);
        if (solution.found() && exceeds(solution(timing.gain()), toBeat)) {
            best = timing.courseOf(solution);
            toBeat = best->gain;
        } else if (solution.kind == Solution::Kind::Unknown) {
            unexplored_ = std::max(unexplored_, node.ceiling);
        }
        for (std::size_t step = 0; step < net_.steps.size(); ++step) {
            if (!net_.isEnabled(outline.last, net_.steps[step]) || !hasTurn(node.steps, step)) {
                continue;
            }
            Node next{.steps = node.steps};
            next.steps.push_back(step);
            const double own = budget.spent() ? infinity : ceilingOf(untimed(next.steps), budget);
            // Equal ceilings stay equal, so that the search dives among them.
            next.ceiling = exceeds(node.ceiling, own) ? own : node.ceiling;
            if (exceeds(next.ceiling, toBeat)) {
                open_.push(std::move(next));
            }
        }
    }
    return best;
}

} // namespace batchnet::hybrid
