// Boost.Odeint's adaptive steppers with dense output, behind one small interface.
#pragma once

#include <functional>
#include <memory>
#include <span>

namespace batchnet {

/// Writes the rate of change of each state. What it throws passes through `Integrator::step`,
/// after which only `restart` may follow.
using RateFunction =
    std::function<void(double time, std::span<const double> states, std::span<double> rates)>;

class Integrator {
public:
    virtual ~Integrator() = default;

    virtual void restart(double time, std::span<const double> states, double stepSize) = 0;
    /// Takes a step within the tolerance, and gives the time at its end. Where there is no such
    /// step, the time stays.
    virtual double step() = 0;
    /// The states at a time within the last step.
    virtual void interpolate(double time, std::span<double> states) = 0;
};

/// Dormand and Prince's explicit method of order 5.
std::unique_ptr<Integrator> explicitIntegrator(RateFunction rates);
/// Rosenbrock's method of order 4 with a numerical Jacobian, for stiff equations.
std::unique_ptr<Integrator> stiffIntegrator(RateFunction rates);

} // namespace batchnet
