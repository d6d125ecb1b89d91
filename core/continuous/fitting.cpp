#include "core/continuous/fitting.hpp"

#include "core/base/text.hpp"
#include "core/continuous/batch_simulation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

namespace batchnet {
namespace {

Range amountsOf(const Metamodel& metamodel, const Equations& equations) {
    if (!equations.amounts && (!metamodel.from || !metamodel.to)) {
        throw InputError(Problem{
            .cause = "The range of amounts is not given.",
            .remedy = "Give both its ends, or add a line such as: amount from 500 to 4500"});
    }
    const Range own = equations.amounts.value_or(Range());
    const Range range{metamodel.from.value_or(own.least), metamodel.to.value_or(own.most)};
    if (!std::isfinite(range.most - range.least) || range.least < 0 || range.least >= range.most) {
        throw InputError(Problem{
            .cause = fmt::format("The amounts cannot go from {} to {}.", range.least, range.most),
            .remedy = "Give a least amount that is not negative, and a greater one."});
    }
    return range;
}

void requirePoints(std::size_t count, int degree, std::string_view owner) {
    if (count <= static_cast<std::size_t>(degree)) {
        throw InputError(
            Problem{.cause = fmt::format("There are too few points: degree {} needs {} different "
                                         "amount{}, and {} has {}.",
                                         degree, degree + 1, degree == 0 ? "" : "s", owner, count),
                    .remedy = "Add points, or lower the degree."});
    }
}

FittedOutput fitOutput(const RunTable& runs, const RunTable::Output& output, int degree,
                       Problems& warnings) {
    std::vector<double> amounts;
    std::vector<double> values;
    for (std::size_t run = 0; run < runs.amounts.size(); ++run) {
        if (output.values[run]) {
            amounts.push_back(runs.amounts[run]);
            values.push_back(*output.values[run]);
        }
    }
    requirePoints(std::set(amounts.begin(), amounts.end()).size(), degree, inQuotes(output.name));

    FittedOutput fit{.polynomial = fitPolynomial(amounts, values, degree),
                     .range = {std::ranges::min(amounts), std::ranges::max(amounts)}};
    const auto count = static_cast<double>(values.size());
    const double mean = std::reduce(values.begin(), values.end()) / count;
    double unexplained = 0;
    double total = 0;
    for (std::size_t i = 0; i < values.size(); ++i) {
        const double residual = values[i] - fit.polynomial.at(amounts[i]);
        unexplained += residual * residual;
        total += (values[i] - mean) * (values[i] - mean);
        fit.largestResidual = std::max(fit.largestResidual, std::abs(residual));
    }
    if (!std::isfinite(total + unexplained)) {
        throw InputError(Problem{
            .cause = fmt::format("The values of {} are too large to fit.", inQuotes(output.name)),
            .remedy = "Give them in a larger unit."});
    }
    const auto [least, most] = std::ranges::minmax(values);
    fit.isExact = fit.largestResidual <= 3e-8 * std::max(most, -least);
    fit.rmsResidual = std::sqrt(unexplained / count);
    // Values that differ only by rounding are constant, and any polynomial explains them.
    const bool isConstant = std::sqrt(total / count) <= 1e-7 * std::abs(mean);
    fit.rSquared = isConstant ? 1 : std::max(0.0, 1 - unexplained / total);

    if (std::ssize(values) == degree + 1) {
        warnings.push_back({.cause = fmt::format("The curve of {} must pass through all its "
                                                 "points, so R² says nothing.",
                                                 inQuotes(output.name)),
                            .remedy = "Add points, or lower the degree.",
                            .severity = Severity::Warning});
    }
    return fit;
}

} // namespace

RunTable simulateRuns(const Metamodel& metamodel, const Budget& budget) {
    const Equations equations = equationsOf(metamodel.text);
    const Range range = amountsOf(metamodel, equations);
    requirePoints(metamodel.points, metamodel.degree, "the simulation");
    RunTable runs;
    for (const Equations::Term& output : equations.outputs) {
        runs.outputs.push_back({output.subject});
    }
    for (int point = 0; point < metamodel.points; ++point) {
        const double share = point / std::max(metamodel.points - 1.0, 1.0);
        runs.amounts.push_back(std::lerp(range.least, range.most, share));
        const SimulatedBatch batch = simulateBatch(equations, runs.amounts.back(), budget);
        runs.stiff |= batch.stiff;
        runs.warning = batch.warning ? batch.warning : runs.warning;
        for (std::size_t i = 0; i < batch.outputs.size(); ++i) {
            runs.outputs[i].values.emplace_back(batch.outputs[i]);
        }
    }
    return runs;
}

std::optional<double> Fitting::residual(std::size_t output, std::size_t run) const {
    const std::optional<double> value = runs.outputs[output].values[run];
    return value ? std::optional(*value - fits[output].polynomial.at(runs.amounts[run])) : value;
}

std::optional<std::size_t> Fitting::outputNamed(std::string_view name) const {
    auto found = std::ranges::find(runs.outputs, name, &RunTable::Output::name);
    if (found == runs.outputs.end()) {
        found = std::ranges::find(runs.outputs, quantityOf(name), [](const RunTable::Output& each) {
            return quantityOf(each.name);
        });
    }
    return found != runs.outputs.end() ? std::optional<std::size_t>(found - runs.outputs.begin())
                                       : std::nullopt;
}

std::optional<std::size_t> Fitting::timeOutput() const {
    const std::optional<std::size_t> time = outputNamed("time");
    return time ? time : outputNamed("duration");
}

std::optional<std::size_t> Fitting::yieldOutput() const {
    if (const std::optional<std::size_t> yield = outputNamed("yield")) {
        return yield;
    }
    const std::size_t other = timeOutput() == 0U ? 1 : 0;
    return other < fits.size() ? std::optional(other) : std::nullopt;
}

Fitting fitRuns(RunTable runs, int degree) {
    Fitting fitting{std::move(runs), degree};
    if (fitting.runs.warning) {
        fitting.warnings.push_back(*fitting.runs.warning);
    }
    for (const RunTable::Output& output : fitting.runs.outputs) {
        fitting.fits.push_back(fitOutput(fitting.runs, output, degree, fitting.warnings));
    }
    return fitting;
}

std::string quantityOf(std::string_view heading) {
    return keywordOf(heading.substr(0, heading.find_first_of("([/")));
}

} // namespace batchnet
