#include "core/automata/networks/prices.hpp"

#include <cmath>
#include <limits>
#include <map>

namespace batchnet::automata {
namespace {

constexpr std::size_t mostModes = 300;
constexpr double rounding = 1e-10;

/// Has a variable for each store's price, and a row for what each mode gains, at most 0.
LinearProgram gainsProgram(const rtn::Stores& stores, std::size_t modes) {
    std::vector<std::map<std::size_t, double>> gains(modes);
    LinearProgram program;
    for (const rtn::StoreId id : stores.ids()) {
        program.variables.push_back(
            {static_cast<double>(stores[id].initial - stores[id].leastAtEnd)});
        for (const auto& [mode, amount] : stores[id].givers) {
            gains[indexOf(mode)][indexOf(id)] += static_cast<double>(amount);
        }
        for (const auto& [mode, amount] : stores[id].takers) {
            gains[indexOf(mode)][indexOf(id)] -= static_cast<double>(amount);
        }
    }
    for (const auto& gain : gains) {
        program.rows.push_back({.terms = {gain.begin(), gain.end()}, .most = 0});
    }
    return program;
}

/// The solver's tolerance is wider than a proof can bear, so its values are checked.
std::optional<std::vector<double>> solutionOf(const LinearProgram& program) {
    if (program.variables.empty() || program.rows.size() > mostModes) {
        return std::nullopt;
    }
    std::optional<std::vector<double>> values = program.solve(0).values;
    if (!values) {
        return std::nullopt;
    }
    for (double& value : *values) {
        value = std::max(value, 0.0);
    }
    for (const LinearProgram::Row& row : program.rows) {
        double sum = 0;
        double size = 0;
        for (const auto& [variable, factor] : row.terms) {
            sum += factor * (*values)[variable];
            size += std::abs(factor * (*values)[variable]);
        }
        if (row.most && sum > *row.most + rounding * size) {
            return std::nullopt;
        }
    }
    return values;
}

std::optional<Prices> pricesFrom(const LinearProgram& program) {
    const std::optional<std::vector<double>> values = solutionOf(program);
    if (!values) {
        return std::nullopt;
    }
    Prices prices;
    for (const double value : *values) {
        prices.add(value);
    }
    return prices;
}

} // namespace

std::optional<Prices> conservedPrices(const Network& network, const rtn::Stores& stores,
                                      rtn::StoreId store) {
    if (network.modes.size() >= mostModes) {
        return std::nullopt;
    }
    LinearProgram program = gainsProgram(stores, network.modes.size());
    for (const rtn::StoreId id : stores.ids()) {
        program.variables[indexOf(id)].cost = static_cast<double>(stores[id].initial);
    }
    program.rows.push_back({{{indexOf(store), 1}}, 1, 1});
    return pricesFrom(program);
}

double mostHeldBy(const Network& network, const rtn::Stores& stores, rtn::StoreId store) {
    const std::optional<Prices> prices = conservedPrices(network, stores, store);
    if (!prices) {
        return std::numeric_limits<double>::infinity();
    }
    double worth = 0;
    for (const rtn::StoreId id : stores.ids()) {
        worth += (*prices)[id] * static_cast<double>(stores[id].initial);
    }
    constexpr double margin = 1e-7;
    return std::floor(worth * (1 + margin));
}

std::optional<Prices> pricesWithin(const rtn::Stores& stores, const ModeWeights& weights) {
    LinearProgram program = gainsProgram(stores, weights.size());
    for (const rtn::ModeId mode : weights.ids()) {
        program.rows[indexOf(mode)].most = weights[mode];
    }
    // Of prices that are as good at first, the lowest stay good as the stocks grow.
    constexpr double thrift = 1e-4;
    for (LinearProgram::Variable& price : program.variables) {
        price.cost += thrift;
    }
    return pricesFrom(program);
}

std::optional<ModeWeights> bottleneckOf(const Network& network, const rtn::Stores& stores) {
    LinearProgram program = gainsProgram(stores, network.modes.size());
    const auto shareOf = [&](rtn::ModeId mode) {
        return stores.size() + indexOf(network.modes[mode].resource);
    };
    for (const rtn::ModeId mode : network.modes.ids()) {
        program.rows[indexOf(mode)].terms.emplace_back(shareOf(mode),
                                                       -network.modes[mode].duration.toDouble());
    }
    LinearProgram::Row all{.most = 1};
    while (all.terms.size() < network.resources.size()) {
        all.terms.emplace_back(program.variables.size(), 1);
        program.variables.emplace_back();
    }
    program.rows.push_back(std::move(all));
    const std::optional<std::vector<double>> values = solutionOf(program);
    if (!values) {
        return std::nullopt;
    }
    ModeWeights shares;
    for (const rtn::ModeId mode : network.modes.ids()) {
        shares.add((*values)[shareOf(mode)]);
    }
    return shares;
}

} // namespace batchnet::automata
