#include "core/continuous/batch_simulation.hpp"

#include "core/base/text.hpp"
#include "core/continuous/integration.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace batchnet {
namespace {

constexpr double firstStep = 1e-6;
constexpr double lastTime = 1e10;
constexpr double largestState = 1e100;
/// A small model that needs more of the explicit method is taken to be stiff.
constexpr int mostExplicitSteps = 4000;
constexpr int mostSteps = 100'000;
/// A stop may be met and left again within a step.
constexpr int looksPerStep = 8;

/// Where nothing bends, steps would grow until they leap over a late dose or a brief stop.
double longestStepAt(double time) {
    return std::max(0.01, time / 32);
}

/// Thrown for a term without a finite value.
struct NoValue {
    const Equations::Term* term;
    const char* reason;
};

class BatchSimulator {
public:
    BatchSimulator(const Equations& equations, double amount, const Budget& budget)
        : equations_(equations), amount_(amount), budget_(budget),
          values_(2 * equations.names.size()), states_(equations.rates.size()),
          sample_(states_.size()) {}

    SimulatedBatch run() {
        try {
            begin();
            integrate();
            requireRealCrossing();
            warnOfOverdraft();
            for (const Equations::Term& output : equations_.outputs) {
                batch_.outputs.push_back(checked(output));
            }
        } catch (const NoValue& fault) {
            refuse(*fault.term,
                   fmt::format("{} {} at time {:.6g}", fault.term->subject, fault.reason, time_),
                   "Check this line, and the values that it reads.");
        }
        return batch_;
    }

private:
    /// Puts the states at a time into `sample_`.
    using Path = std::function<void(double time)>;

    [[noreturn]] void refuse(const Equations::Term& term, std::string_view what,
                             std::string remedy) const {
        constexpr std::size_t mostShown = 6;
        std::vector<std::string> shown;
        for (std::size_t i = 0; time_ > 0 && i < std::min(states_.size(), mostShown); ++i) {
            shown.push_back(
                fmt::format("{} = {:.6g}", equations_.names[equations_.rates[i].slot], states_[i]));
        }
        Problem fault = term.place;
        fault.cause = fmt::format("For the amount {:.6g}, {}{}{}.", amount_, what,
                                  shown.empty() ? "" : ", where ", join(shown, ", "));
        fault.remedy = std::move(remedy);
        throw InputError(std::move(fault));
    }

    std::span<const double> inputsOf(const Equations::Term& term) {
        inputs_.resize(term.inputs.size());
        std::ranges::transform(term.inputs, inputs_.begin(),
                               [this](std::size_t slot) { return values_[slot]; });
        return inputs_;
    }

    double unchecked(const Equations::Term& term) {
        return term.expression.evaluate(inputsOf(term));
    }

    double checked(const Equations::Term& term) {
        const std::optional<double> value = term.expression.evaluateStrictly(inputsOf(term));
        if (!value || !std::isfinite(*value)) {
            throw NoValue{&term, !value               ? "divides by zero"
                                 : std::isnan(*value) ? "has no value, like the root of -1,"
                                                      : "is infinite"};
        }
        return *value;
    }

    void setStates(double time, std::span<const double> states, bool checks) {
        values_[Equations::timeSlot] = time;
        for (std::size_t i = 0; i < states.size(); ++i) {
            values_[equations_.rates[i].slot] = states[i];
        }
        for (const auto& [slot, term] : equations_.relations) {
            values_[slot] = checks ? checked(term) : unchecked(term);
        }
    }

    void rate(double time, std::span<const double> states, std::span<double> rates) {
        setStates(time, states, true);
        for (std::size_t i = 0; i < rates.size(); ++i) {
            rates[i] = checked(equations_.rates[i].term);
        }
    }

    void begin() {
        const std::size_t count = equations_.names.size();
        values_[Equations::amountSlot] = values_[Equations::amountSlot + count] = amount_;
        for (const auto& [slot, term] : equations_.start) {
            values_[slot] = values_[slot + count] = checked(term);
        }
        for (std::size_t i = 0; i < states_.size(); ++i) {
            states_[i] = values_[equations_.rates[i].slot];
        }
        rate(0, states_, sample_);
        for (const Equations::Stop& stop : equations_.stops) {
            origins_.emplace_back(checked(stop.subject), stop.target ? checked(*stop.target) : 0);
            if (isMet(origins_.size() - 1)) {
                refuse(stop.subject, "the stop condition is met before anything has happened",
                       "Check the condition, the initial values and the range of amounts.");
            }
        }
    }

    bool isMet(std::size_t position) {
        const Equations::Stop& stop = equations_.stops[position];
        const auto [origin, firstTarget] = origins_[position];
        const double value = unchecked(stop.subject);
        const double target = stop.target ? unchecked(*stop.target) : 0;
        switch (stop.kind) {
        case StopKind::FallsBy:
            return origin - value >= target;
        case StopKind::RisesBy:
            return value - origin >= target;
        case StopKind::ChangesBy:
            return std::abs(value - origin) >= target;
        case StopKind::FallsTo:
            return value <= target;
        case StopKind::RisesTo:
            return value >= target;
        case StopKind::Reaches:
            return origin < firstTarget ? value >= target : value <= target;
        default:
            return std::abs(value) > 0;
        }
    }

    bool stopsAt(double time, const Path& path) {
        path(time);
        setStates(time, sample_, false);
        for (std::size_t i = 0; i < equations_.stops.size(); ++i) {
            if (isMet(i)) {
                return true;
            }
        }
        return false;
    }

    /// Follows the path to `end`, or to the first time that meets a stop, which bisection finds to
    /// the last bit.
    bool stopsOnWayTo(double end, const Path& path) {
        double before = time_;
        double after = time_;
        bool stops = false;
        for (int look = 1; look <= looksPerStep && !stops; ++look) {
            before = std::exchange(after, std::lerp(time_, end, 1.0 * look / looksPerStep));
            stops = stopsAt(after, path);
        }
        for (double middle = (before + after) / 2; stops && before < middle && middle < after;
             middle = (before + after) / 2) {
            (stopsAt(middle, path) ? after : before) = middle;
        }
        stopsAt(after, path);
        time_ = after;
        states_ = sample_;
        return stops;
    }

    /// A stop may lie on the edge of what has a value, as for a tank that drains by `sqrt(level)`.
    /// No step crosses that edge, but the tangent does.
    bool stopsJustAhead() {
        const auto [time, states] = std::pair(time_, states_);
        std::vector<double> rates(states.size());
        rate(time, states, rates);
        const bool stops = stopsOnWayTo(time * (1 + 1e-7), [&, from = time](double at) {
            for (std::size_t i = 0; i < rates.size(); ++i) {
                sample_[i] = states_[i] + rates[i] * (at - from);
            }
        });
        if (!stops) {
            time_ = time;
            states_ = states;
        }
        return stops;
    }

    [[noreturn]] void refuseDivergence() {
        rate(time_, states_, sample_);
        const auto pace = [&](std::size_t i) {
            return std::abs(sample_[i]) + (std::abs(states_[i]) > largestState ? INFINITY : 0);
        };
        std::size_t wildest = 0;
        for (std::size_t i = 1; i < states_.size(); ++i) {
            wildest = pace(i) > pace(wildest) ? i : wildest;
        }
        refuse(equations_.rates[wildest].term,
               fmt::format("the model diverges at time {:.6g}, before it stops", time_),
               "Check the signs, and whether something that is divided by runs out.");
    }

    /// Keeps the states of a little while ago.
    void remember() {
        if (time_ >= 1.03 * recentTime_) {
            earlier_ = std::exchange(recent_, states_);
            recentTime_ = time_;
        }
    }

    /// A state that only tends to its stop gets there by rounding, at a time that means nothing. So
    /// the stop must still be met if the states that have come to rest are set back a little.
    void requireRealCrossing() {
        const Path setBack = [&](double /*time*/) {
            sample_ = states_;
            for (std::size_t i = 0; i < earlier_.size(); ++i) {
                const double initial = values_[equations_.rates[i].slot + equations_.names.size()];
                const double noise = std::min(1e-11 + 1e-9 * std::abs(states_[i]),
                                              1e-6 * std::abs(states_[i] - initial));
                sample_[i] = std::abs(states_[i] - earlier_[i]) < noise ? earlier_[i] : states_[i];
            }
        };
        const bool isReal = stopsAt(time_, setBack);
        setStates(time_, states_, false);
        for (std::size_t i = 0; !isReal && i < equations_.stops.size(); ++i) {
            if (isMet(i)) {
                refuse(equations_.stops[i].subject,
                       "the model never stops: it only comes ever closer to this condition",
                       "Stop a little short of where the model comes to rest.");
            }
        }
    }

    /// Steps can leap over the instant at which a vessel runs dry, and meet the stop beyond it.
    void warnOfOverdraft() {
        for (const auto& [slot, term] : equations_.rates) {
            const bool isCharge = amount_ > 0 && values_[slot + equations_.names.size()] == amount_;
            if (isCharge && values_[slot] < -1e-6 * amount_) {
                batch_.warning = term.place;
                batch_.warning->cause = fmt::format(
                    "For the amount {:.6g}, {} runs out before the stop, and ends at {:.6g}.",
                    amount_, equations_.names[slot], values_[slot]);
                batch_.warning->remedy = "Check that the stop can be met sooner.";
                batch_.warning->severity = Severity::Warning;
                return;
            }
        }
    }

    void requireProgress() {
        const Equations::Term& stop = equations_.stops.front().subject;
        if (std::ranges::any_of(states_, [](double x) { return std::abs(x) > largestState; })) {
            refuseDivergence();
        }
        if (time_ > lastTime || batch_.steps >= mostSteps) {
            refuse(
                stop,
                fmt::format("the model never stops: it was followed for {} steps, to time {:.6g}",
                            batch_.steps, time_),
                "Check that the condition can be met, or add a second: stop when t > 1000");
        }
        if (budget_.spent()) {
            refuse(stop,
                   fmt::format("{} at time {:.6g} of the model",
                               budget_.stopped() ? "the simulation was stopped"
                                                 : "the time limit ended the simulation",
                               time_),
                   "Allow more time, or ask for fewer points.");
        }
    }

    void integrate() {
        const RateFunction rates = std::bind_front(&BatchSimulator::rate, this);
        std::unique_ptr<Integrator> integrator = explicitIntegrator(rates);
        const Path dense = [&](double time) { integrator->interpolate(time, sample_); };
        double size = firstStep;
        bool hasAimed = false;
        integrator->restart(time_, states_, size);
        while (true) {
            requireProgress();
            remember();
            if (++batch_.steps == mostExplicitSteps) {
                batch_.stiff = true;
                integrator = stiffIntegrator(rates);
                integrator->restart(time_, states_, size);
            }
            std::optional<NoValue> fault;
            try {
                const double end = integrator->step();
                size = end - time_;
                const auto [start, states] = std::pair(time_, states_);
                if (size > 0 && stopsOnWayTo(end, dense)) {
                    if (std::exchange(hasAimed, true)) {
                        return;
                    }
                    // Values within a step are less exact than at its ends, so aim one at the stop.
                    size = std::min(size, 1.0001 * (time_ - start) + 1e-9 * size);
                    time_ = start;
                    states_ = states;
                    integrator->restart(time_, states_, size);
                    continue;
                }
                // No integrator lengthens its step more than that.
                if (constexpr double growth = 6; growth * size > longestStepAt(time_)) {
                    integrator->restart(time_, states_, std::min(2 * size, longestStepAt(time_)));
                }
            } catch (const NoValue& thrown) {
                // A shorter step may stay where the model has a value.
                fault = thrown;
                size /= 4;
                integrator->restart(time_, states_, size);
            }
            if (size > 1e-15 * time_ + 1e-30) {
                continue;
            }
            if (stopsJustAhead()) {
                return;
            }
            if (fault) {
                throw NoValue(*fault);
            }
            refuseDivergence();
        }
    }

    const Equations& equations_;
    double amount_;
    const Budget& budget_;
    std::vector<double> values_; ///< By slot, at the time last looked at.
    std::vector<double> inputs_;
    double time_ = 0;
    std::vector<double> states_; ///< At `time_`.
    std::vector<double> sample_;
    double recentTime_ = 0;
    std::vector<double> recent_;
    std::vector<double> earlier_;                    ///< The states before `recent_`.
    std::vector<std::pair<double, double>> origins_; ///< Each stop's subject and target at time 0.
    SimulatedBatch batch_;
};

} // namespace

SimulatedBatch simulateBatch(const Equations& equations, double amount, const Budget& budget) {
    return BatchSimulator(equations, amount, budget).run();
}

} // namespace batchnet
