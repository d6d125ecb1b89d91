#include "core/continuous/hybrid/foresight.hpp"

namespace batchnet::hybrid {
namespace {

/// Batches that may pile up between two units, beyond those that the next takes at once.
constexpr TokenCount mostQueued = 6;

/// How much later a claim must come, if it and the others within some period take more than the
/// store can hold and gain in that period. The others are by deadline.
double delayOf(const Claim& own, std::span<const Claim> others, double capacity, double fill) {
    constexpr double noise = 1e-9;
    double delay = 0;
    for (const Claim& first : others) {
        const double from = std::min(first.ready, own.ready);
        double excess = own.amount - capacity;
        for (const Claim& claim : others) {
            if (claim.ready < from) {
                continue;
            }
            excess += claim.amount;
            if (excess - fill * (std::max(claim.deadline, own.deadline) - from) >
                noise * capacity) {
                delay = std::max(delay, from + excess / fill - own.deadline);
            }
        }
    }
    return delay;
}

} // namespace

Worths worthsOf(const SearchNet& net, double discount) {
    const std::size_t count = net.stores.size();
    Worths worths{std::vector<double>(count + 1), IdVector<PlaceId, TokenWorth>(net.sites.size())};
    worths.levels.back() = 1;
    const auto spread = [&](std::span<const double> changes, double value,
                            std::span<const Need> inputs) {
        double sources = 0;
        for (std::size_t at = 0; at < count; ++at) {
            value += std::max(changes[at], 0.0) * worths.levels[at];
            sources += changes[at] < 0 && !net.stores[at].isSpace ? 1 : 0;
        }
        for (const Need& need : inputs) {
            sources += net.initial.count(need.place) == 0 ? 1 : 0;
        }
        const double share = sources > 0 ? discount * value / sources : 0;
        for (std::size_t at = 0; at < count; ++at) {
            if (changes[at] < 0 && !net.stores[at].isSpace) {
                worths.levels[at] = std::max(worths.levels[at], share / -changes[at]);
            }
        }
        for (const Need& need : inputs) {
            TokenWorth& worth = worths.tokens[need.place];
            const auto weight = static_cast<double>(need.weight);
            const double fresh = net.initial.count(need.place) == 0 ? share / weight : 0;
            const double growth = need.wait > Time() ? (value - share * sources) / weight : 0;
            if (fresh + growth > worth.ripe) {
                worth = {fresh, fresh + growth, need.wait.toDouble()};
            }
        }
    };
    constexpr int mostStages = 24;
    for (int pass = 0; pass < mostStages; ++pass) {
        for (std::size_t stream = 0; stream < net.streams.size(); ++stream) {
            std::vector<double> changes(count);
            for (std::size_t at = 0; at < count; ++at) {
                for (const Share& share : net.stores[at].streams) {
                    changes[at] += share.at == stream ? share.amount : 0;
                }
            }
            spread(changes, net.streams[stream].gain, {});
        }
        for (const Step& step : net.steps) {
            double value = step.gain;
            for (const auto& [place, weight] : step.outputs) {
                value += worths.tokens[place].fresh * static_cast<double>(weight);
            }
            spread(step.changes, value, step.inputs);
        }
    }
    return worths;
}

double worthOf(const SearchNet& net, const Worths& worths, const Marking& marking, double time,
               std::span<const double> levels, std::span<const double> fills) {
    double sum = 0;
    for (const Lot& lot : marking.lots()) {
        const TokenWorth& worth = worths.tokens[lot.place];
        double rest = lot.stamp + worth.wait - time;
        if (const auto& takers = net.sites[lot.place].takers;
            worth.wait > 0 && takers.size() == 1) {
            const std::vector<double>& takes = net.steps[takers.front()].takes;
            for (std::size_t at = 0; at < takes.size(); ++at) {
                if (takes[at] > levels[at] && fills[at] > 0) {
                    rest = std::max(rest, (takes[at] - levels[at]) / fills[at]);
                }
            }
        }
        const double age = worth.wait > 0 ? std::clamp(1 - rest / worth.wait, 0.0, 1.0) : 1;
        sum += static_cast<double>(lot.count) * (worth.fresh + (worth.ripe - worth.fresh) * age);
    }
    return sum;
}

bool overproduces(const SearchNet& net, const Marking& marking, const Step& step) {
    return step.gain <= 0 && std::ranges::any_of(step.outputs, [&](const Weighted& output) {
               const std::vector<std::size_t>& takers = net.sites[output.place].takers;
               const TokenCount spare = marking.count(output.place) - mostQueued;
               if (spare <= 0 || takers.empty()) {
                   return false;
               }
               TokenCount wanted = net.initial.count(output.place);
               for (const std::size_t taker : takers) {
                   const Step& next = net.steps[taker];
                   wanted += std::ranges::find(next.inputs, output.place, &Need::place)->weight;
               }
               return spare > wanted && net.sites[output.place].mostWait == std::nullopt &&
                      std::ranges::none_of(net.pools, [&](const Pool& pool) {
                          return pool.weights[output.place] > 0;
                      });
           });
}

bool isForced(const SearchNet& net, const Step& step) {
    return std::ranges::any_of(
        step.inputs, [&](const Need& need) { return net.sites[need.place].mostWait.has_value(); });
}

const Step* forcedBy(const SearchNet& net, PlaceId place) {
    const Site& site = net.sites[place];
    return site.mostWait && site.takers.size() == 1 ? &net.steps[site.takers.front()] : nullptr;
}

std::vector<Claim> claimsOn(const SearchNet& net, const Marking& marking, std::size_t store) {
    std::vector<Claim> claims;
    for (const Lot& lot : marking.lots()) {
        if (const Step* taker = forcedBy(net, lot.place);
            taker != nullptr && taker->takes[store] > 0) {
            const Need& need = *std::ranges::find(taker->inputs, lot.place, &Need::place);
            const double deadline = lot.stamp + net.sites[lot.place].mostWait->toDouble();
            if (deadline < net.end) {
                claims.push_back({lot.stamp + need.wait.toDouble(), deadline,
                                  taker->takes[store] * static_cast<double>(lot.count) /
                                      static_cast<double>(need.weight)});
            }
        }
    }
    return claims;
}

double carefulStart(const SearchNet& net, const Marking& marking, const Step& step,
                    std::span<const double> fills, double start) {
    for (const Weighted& output : step.outputs) {
        const Step* taker = forcedBy(net, output.place);
        for (std::size_t at = 0; taker != nullptr && at < net.stores.size(); ++at) {
            if (taker->takes[at] == 0 || fills[at] == 0) {
                continue;
            }
            std::vector<Claim> claims = claimsOn(net, marking, at);
            std::ranges::sort(claims, {}, &Claim::deadline);
            const Need& need = *std::ranges::find(taker->inputs, output.place, &Need::place);
            const double wait = (step.duration + need.wait).toDouble();
            const double span = (step.duration + *net.sites[output.place].mostWait).toDouble();
            for (std::size_t turn = 0; turn <= claims.size(); ++turn) {
                const double delay = delayOf({start + wait, start + span, taker->takes[at]}, claims,
                                             net.stores[at].capacity, fills[at]);
                if (delay == 0) {
                    break;
                }
                start += delay;
            }
        }
    }
    return start;
}

} // namespace batchnet::hybrid
