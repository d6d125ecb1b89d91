#include "core/continuous/integration.hpp"

#include <boost/numeric/ublas/storage.hpp>
#include <boost/version.hpp>

#if BOOST_VERSION < 107800
// This uBLAS calls members that C++20 has taken from `std::allocator`, so it gets one with them.
namespace boost::numeric::ublas {

template <typename T>
struct ConstructingAllocator : std::allocator<T> {
    void construct(T* at, const T& value) { std::construct_at(at, value); }
    void destroy(T* at) { std::destroy_at(at); }
};

template <typename T>
class unbounded_array<T, std::allocator<T>> : public unbounded_array<T, ConstructingAllocator<T>> {
public:
    using unbounded_array<T, ConstructingAllocator<T>>::unbounded_array;
};

} // namespace boost::numeric::ublas
#endif

#include <boost/numeric/odeint/stepper/controlled_runge_kutta.hpp>
#include <boost/numeric/odeint/stepper/dense_output_runge_kutta.hpp>
#include <boost/numeric/odeint/stepper/rosenbrock4_dense_output.hpp>
#include <boost/numeric/odeint/stepper/runge_kutta_dopri5.hpp>

#include <algorithm>
#include <cmath>
#include <vector>

namespace batchnet {
namespace {

namespace odeint = boost::numeric::odeint;

constexpr double absoluteTolerance = 1e-14;
constexpr double relativeTolerance = 1e-10;

template <typename Stepper, typename System>
double stepOnce(Stepper& stepper, System system) {
    try {
        stepper.do_step(system);
    } catch (const odeint::odeint_error&) {
        return stepper.previous_time();
    }
    return stepper.current_time();
}

class DormandPrince final : public Integrator {
public:
    explicit DormandPrince(RateFunction rates) : rates_(std::move(rates)) {}

    void restart(double time, std::span<const double> states, double stepSize) override {
        states_.assign(states.begin(), states.end());
        stepper_.initialize(states_, time, stepSize);
    }

    double step() override {
        return stepOnce(stepper_, [this](const Vector& states, Vector& rates, double time) {
            rates_(time, states, rates);
        });
    }

    void interpolate(double time, std::span<double> states) override {
        stepper_.calc_state(time, states_);
        std::ranges::copy(states_, states.begin());
    }

private:
    using Vector = std::vector<double>;
    using Controlled = odeint::controlled_runge_kutta<odeint::runge_kutta_dopri5<Vector>>;

    RateFunction rates_;
    Vector states_;
    odeint::dense_output_runge_kutta<Controlled> stepper_{
        Controlled(Controlled::error_checker_type(absoluteTolerance, relativeTolerance))};
};

/// The time is its last state, so that one Jacobian has all the derivatives.
class Rosenbrock final : public Integrator {
public:
    explicit Rosenbrock(RateFunction rates) : rates_(std::move(rates)) {}

    void restart(double time, std::span<const double> states, double stepSize) override {
        states_ = Vector(states.size() + 1, time);
        std::ranges::copy(states, states_.data().begin());
        stepper_.initialize(states_, time, stepSize);
    }

    double step() override {
        return stepOnce(
            stepper_,
            std::pair([this](const Vector& states, Vector& rates, double) { rate(states, rates); },
                      [this](const Vector& states, Matrix& jacobian, double, Vector& byTime) {
                          differentiate(states, jacobian);
                          byTime.clear();
                      }));
    }

    void interpolate(double time, std::span<double> states) override {
        stepper_.calc_state(time, states_);
        std::copy_n(states_.data().begin(), states.size(), states.begin());
    }

private:
    using Method = odeint::rosenbrock4<double>;
    using Controlled = odeint::rosenbrock4_controller<Method>;
    using Vector = Method::state_type;
    using Matrix = Method::matrix_type;

    void rate(const Vector& states, Vector& rates) const {
        const std::size_t count = states.size() - 1;
        rates_(states[count], {states.data().begin(), count}, {rates.data().begin(), count});
        rates[count] = 1;
    }

    /// By one-sided differences of second order, since many models have no value below 0.
    void differentiate(Vector states, Matrix& jacobian) const {
        Vector here(states.size());
        Vector near(states.size());
        Vector far(states.size());
        rate(states, here);
        for (std::size_t column = 0; column < states.size(); ++column) {
            const double value = states[column];
            const double nudge = 1e-6 * std::max(std::abs(value), 1e-4);
            states[column] = value + nudge;
            rate(states, near);
            states[column] = value + 2 * nudge;
            rate(states, far);
            states[column] = value;
            for (std::size_t row = 0; row < states.size(); ++row) {
                jacobian(row, column) =
                    (4 * (near[row] - here[row]) - (far[row] - here[row])) / (2 * nudge);
            }
        }
    }

    RateFunction rates_;
    Vector states_;
    odeint::rosenbrock4_dense_output<Controlled> stepper_{
        Controlled(10 * absoluteTolerance, 10 * relativeTolerance)};
};

} // namespace

std::unique_ptr<Integrator> explicitIntegrator(RateFunction rates) {
    return std::make_unique<DormandPrince>(std::move(rates));
}

std::unique_ptr<Integrator> stiffIntegrator(RateFunction rates) {
    return std::make_unique<Rosenbrock>(std::move(rates));
}

} // namespace batchnet
