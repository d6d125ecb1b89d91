#include "core/net/place_weights.hpp"

#include "core/base/problem.hpp"
#include "core/base/text.hpp"
#include "core/net/reals.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace batchnet {
namespace {

const Policy& policyNamed(const Net& net, std::string_view name) {
    std::vector<std::string_view> names(net.policies.size());
    std::ranges::transform(net.policies, names.begin(), &Policy::name);
    auto found = std::ranges::find(names, name);
    found = found != names.end() ? found : std::ranges::find(names, keywordOf(name), keywordOf);
    if (found != names.end()) {
        return net.policies[found - names.begin()];
    }
    for (std::size_t i = 0; i < names.size(); ++i) {
        if (name == std::to_string(i + 1)) {
            return net.policies[i];
        }
    }
    throw InputError(Problem{
        .cause = fmt::format("The net has no policy called {}.", inQuotes(name)),
        .remedy = names.empty() ? "It has none at all: leave --policy out, or give --weights."
                                : fmt::format("Use one of {}.", join(names, ", "))});
}

/// Reads up to the comma after the weight, since a name may have commas of its own.
void readWeight(const Net& net, std::string_view& text, PlaceWeights& weights) {
    const std::size_t equals = text.find('=');
    const std::string_view entry = text.substr(0, text.find(',', equals));
    text = trim(text.substr(std::min(text.size(), entry.size() + 1)));
    const std::string_view name = trim(entry.substr(0, equals));
    const std::string_view number = trim(entry.substr(std::min(equals, entry.size() - 1) + 1));
    const std::optional<double> weight = readReal(number, Sign::Any);
    if (!weight) {
        throw InputError(
            Problem{.cause = fmt::format("In the weights, {} gives no number.", inQuotes(entry)),
                    .remedy = "Write them as stock=1, boiler=2.5, each of at most 10^12."});
    }
    std::vector<std::string_view> names(net.places.size());
    std::ranges::transform(net.places, names.begin(), &Place::name);
    if (std::ranges::count(names, name) == 0) {
        throw InputError(Problem{
            .cause = fmt::format("The weights name {}, which is not a place.", inQuotes(name)),
            .remedy =
                fmt::format("Did you mean {}?", inQuotes(nearestName(name, names).value_or("")))});
    }
    for (const PlaceId place : net.places.ids()) {
        weights[place] = net.places[place].name == name ? *weight : weights[place];
    }
}

} // namespace

PlaceWeights weightsOf(const Net& net, std::string_view policy, std::string_view changes) {
    PlaceWeights weights;
    for (const Place& place : net.places) {
        weights.add(policy.empty() ? place.weight : 0);
    }
    if (!policy.empty()) {
        for (const auto& [place, weight] : policyNamed(net, policy).weights) {
            weights[place] = weight;
        }
    }
    for (changes = trim(changes); !changes.empty();) {
        readWeight(net, changes, weights);
    }
    return weights;
}

double workInProcess(const PlaceWeights& weights, const Counts& counts) {
    double sum = 0;
    for (const PlaceId place : counts.ids()) {
        sum += weights[place] * static_cast<double>(counts[place]);
    }
    return std::max(0.0, sum);
}

double costExponent(double work, double initialWork, double time, double instant) {
    const double growth = initialWork > 0 ? std::log(work / initialWork) : std::log1p(work);
    return growth / std::max(time, instant);
}

double costOfExponent(double exponent) {
    return 100 * std::expm1(exponent);
}

} // namespace batchnet
