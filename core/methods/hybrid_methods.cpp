#include "core/methods/hybrid_methods.hpp"

#include "core/base/random.hpp"
#include "core/continuous/hybrid/diagnosis.hpp"
#include "core/continuous/hybrid/order_search.hpp"
#include "core/continuous/hybrid/region_search.hpp"
#include "core/continuous/hybrid/relaxation.hpp"
#include "core/continuous/hybrid/smoothing.hpp"
#include "core/continuous/hybrid/timing.hpp"
#include "core/methods/certify_hybrid.hpp"
#include "core/plant/numbers.hpp"
#include "core/schedulers/failure.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>

namespace batchnet {
namespace {

using hybrid::Course;
using hybrid::exceeds;
using hybrid::infinity;

/// From the boldest that looks ahead to the most careful, and then not looking ahead at all.
constexpr std::array<std::optional<double>, 4> trusts{1, 0.5, 0, std::nullopt};

/// From this width on, a long horizon gets only the best style.
constexpr std::size_t fewTurnsFrom = 16;

class HybridRun {
public:
    explicit HybridRun(const Request& request)
        : request_(request), drawn_(*request.model.net()),
          net_(hybrid::searchNetOf(drawn_, request.budget.nextPart(0.05))),
          ceiling_(hybrid::ceilingOf(net_, net_.end, request.budget.nextPart(0.25))) {}

    Result regions() {
        if (!ceiling_.isInfeasible) {
            followRegions();
        }
        return result();
    }

    Result best() {
        if (ceiling_.isInfeasible) {
            return result();
        }
        followRegions();
        // The rest of the time is for making the rates steady.
        const Budget budget = request_.budget.firstPart(0.7);
        hybrid::OrderSearch orders(net_, ceiling_.gain);
        Random random(request_.options.seed);
        for (std::size_t width = 1; width > 0 && !isSettled() && !isSpent(budget);
             width = widthAfter(width, budget)) {
            runBeams(width, random, budget);
            if (!isSettled() && !orders.isOver() && (!course_ || course_->steps.size() <= 60)) {
                const std::uint64_t before = orders.expanded();
                offer(orders.advance(gain(), 4 * width, budget), "best");
                evaluations_ += orders.expanded() - before;
                ceiling_.gain = std::min(ceiling_.gain, std::max(orders.ceiling(), gain()));
                publish();
            }
        }
        smooth();
        return result();
    }

private:
    double gain() const { return course_ ? course_->gain : -infinity; }
    bool isSettled() const { return !exceeds(ceiling_.gain, gain()) || tooLong_; }
    bool isSpent(const Budget& budget) const {
        return budget.spent() ||
               (request_.options.iterations && evaluations_ >= *request_.options.iterations);
    }

    /// Only where tokens have deadlines does it matter how far a search trusts the outflow.
    std::span<const std::optional<double>> usefulTrusts() const {
        const bool hasDeadlines = std::ranges::any_of(
            net_.steps, [&](const hybrid::Step& step) { return hybrid::isForced(net_, step); });
        return std::span(trusts).first(hasDeadlines ? trusts.size() : 1);
    }

    std::optional<Course> noted(hybrid::RegionOutcome outcome) {
        evaluations_ += outcome.states;
        tooLong_ |= outcome.tooLong;
        if (outcome.furthest.clock > furthest_.clock || furthest_.corners.empty()) {
            furthest_ = std::move(outcome.furthest);
        }
        return std::move(outcome.course);
    }

    void followRegions() {
        for (const std::uint64_t retreats : {50, 3000}) {
            for (const std::optional<double>& trust : usefulTrusts()) {
                if (!course_ && !tooLong_) {
                    style_.trust = trust;
                    offer(noted(hybrid::followRegions(net_, style_, retreats, request_.budget)),
                          "regions");
                }
            }
        }
    }

    bool isLong() const { return course_ && course_->steps.size() > 400; }

    /// Over a long horizon a beam that is cut short is lost, so it must fit the time that is left.
    /// 0 where none would.
    std::size_t widthAfter(std::size_t width, const Budget& budget) const {
        constexpr double widest = 2048;
        double next = static_cast<double>(width) * (isLong() && width >= fewTurnsFrom / 2 ? 4 : 2);
        if (isLong() && next >= fewTurnsFrom && !request_.options.iterations) {
            const double fitting = 0.85 * static_cast<double>(width) *
                                   ((budget.limit() - budget.elapsed()) / lastBeam_);
            next = fitting < 2.5 * next ? fitting : next;
        }
        return static_cast<std::size_t>(std::clamp(next, 0.0, widest));
    }

    hybrid::Style randomStyle(Random& random) const {
        hybrid::Style style{std::lerp(0.3, 0.99, random.fraction()), 1,
                            random.chance(isLong() ? 0.2 : 0.5)};
        if (usefulTrusts().size() > 1) {
            style.trust = random.chance(0.1)
                              ? std::nullopt
                              : std::optional(std::max(0.0, 1.1 * random.fraction() - 0.1));
        }
        return style;
    }

    /// The style that has done best so far, and others at random: many while they are cheap.
    void runBeams(std::size_t width, Random& random, const Budget& budget) {
        const int turns = isLong() && width >= fewTurnsFrom         ? 1
                          : usefulTrusts().size() > 1 && width <= 8 ? 6
                                                                    : 3;
        double roundsBest = -infinity;
        for (int turn = 0; turn < turns && !isSettled() && !isSpent(budget); ++turn) {
            const hybrid::Style style = turn == 0 ? style_ : randomStyle(random);
            const double pace = course_ ? gain() : ceiling_.gain < infinity ? ceiling_.gain : 0;
            const Seconds begun = budget.elapsed();
            std::optional<Course> course =
                noted(hybrid::beamOfRegions(net_, style, width, pace / net_.end, budget));
            lastBeam_ = std::max(budget.elapsed() - begun, Seconds(1e-6));
            if (course && !isLong() && exceeds(ceiling_.gain, course->gain)) {
                if (std::optional<Course> better = hybrid::retimed(net_, *course, budget);
                    better && exceeds(better->gain, course->gain)) {
                    course = std::move(better);
                }
            }
            if (course && exceeds(course->gain, roundsBest)) {
                roundsBest = course->gain;
                style_ = style;
            }
            offer(std::move(course), "best");
        }
    }

    bool adopt(const Course& course, std::string foundBy) {
        Result checked = certifyHybrid(request_.model, hybrid::planOf(drawn_, net_, course));
        if (!checked.found()) {
            refusal_ = std::move(checked.reason);
            return false;
        }
        course_ = course;
        best_ = std::move(checked);
        best_.foundBy = std::move(foundBy);
        return true;
    }

    void offer(std::optional<Course> course, const char* foundBy) {
        constexpr std::size_t mostEquals = 4;
        if (!course || exceeds(gain(), course->gain)) {
            return;
        }
        if (!exceeds(course->gain, gain())) {
            if (equals_.size() < mostEquals && course->steps != course_->steps &&
                std::ranges::count(equals_, course->steps, &Course::steps) == 0) {
                equals_.push_back(std::move(*course));
            }
            return;
        }
        if (adopt(*course, foundBy)) {
            equals_.clear();
            publish();
        }
    }

    void smooth() {
        if (!course_) {
            return;
        }
        const Budget budget = request_.budget.firstPart(0.92);
        adopt(hybrid::withoutWaste(net_, *course_, budget), best_.foundBy);
        equals_.insert(equals_.begin(), *course_);
        for (Course& course : equals_) {
            const double roughness = hybrid::roughnessOf(net_, *course_);
            if (roughness == 0 || budget.spent()) {
                return;
            }
            course = hybrid::smoothed(net_, hybrid::withoutWaste(net_, std::move(course), budget),
                                      budget);
            if (hybrid::roughnessOf(net_, course) < roughness && !exceeds(gain(), course.gain)) {
                adopt(course, "best");
            }
        }
    }

    void publish() {
        if (course_ &&
            (exceeds(gain(), published_.least) || exceeds(published_.most, ceiling_.gain))) {
            published_ = {gain(), ceiling_.gain};
            request_.improved(result());
        }
    }

    Result failure() const {
        Result none{.objective = Objective::Throughput};
        if (ceiling_.isInfeasible) {
            none.status = Status::Infeasible;
            none.reason = hybrid::whyInfeasible(drawn_, net_, request_.budget);
        } else if (!refusal_.empty()) {
            none.reason = refusal_;
        } else if (ceiling_.gain == -infinity) {
            none.status = Status::Infeasible;
            none.reason = "No order of the batches keeps every limit. " +
                          hybrid::whyStalled(drawn_, net_, furthest_);
        } else if (tooLong_) {
            none.reason =
                fmt::format("A plan would have more than {} firings. Shorten the horizon, "
                            "or give the tokens of each cycle a least wait.",
                            withCommas(hybrid::mostSteps));
        } else if (furthest_.corners.empty() || request_.budget.stopped()) {
            none.reason = outOfBudget(request_.budget).reason;
        } else {
            none.reason = "No plan was found, and none is ruled out. " +
                          hybrid::whyStalled(drawn_, net_, furthest_);
        }
        return none;
    }

    Result result() const {
        Result result = course_ ? best_ : failure();
        result.evaluations = evaluations_;
        if (course_) {
            result.warnings = hybrid::misfitsOf(drawn_, net_);
        }
        if (course_ && !exceeds(ceiling_.gain, gain())) {
            result.upperBound = result.value;
        } else if (result.status != Status::Infeasible && std::isfinite(ceiling_.gain)) {
            result.upperBound = std::ceil(ceiling_.gain * 1e6 - 1e-2) / 1e6 + 0.0;
        }
        return result;
    }

    const Request& request_;
    const Net& drawn_;
    hybrid::SearchNet net_;
    hybrid::Ceiling ceiling_;
    hybrid::Style style_;
    std::optional<Course> course_;
    std::vector<Course> equals_; ///< Other orders with the same gain.
    Result best_;
    Range published_{-infinity, infinity};
    hybrid::Region furthest_;
    std::string refusal_;
    Seconds lastBeam_{1};
    bool tooLong_ = false;
    std::uint64_t evaluations_ = 0;
};

} // namespace

Method regionsMethod() {
    return {.name = "regions",
            .summary = "Goes from one regional state of a hybrid net to the next as early as it "
                       "can, and backs up where a tank would overflow or run dry.",
            .solve =
                [](const Request& request) {
                    requirePlannable(*request.model.net());
                    return HybridRun(request).regions();
                },
            .misfit = [](const Model& model) -> std::optional<std::string> {
                if (isHybrid(model)) {
                    return std::nullopt;
                }
                return "The method \"regions\" plans continuous flow, and there is none here.";
            }};
}

Result optimiseHybrid(const Request& request) {
    requirePlannable(*request.model.net());
    return HybridRun(request).best();
}

} // namespace batchnet
