#include "core/schedulers/graph/price_bound.hpp"

#include <cmath>

namespace batchnet {
namespace {

constexpr std::size_t mostPrices = 24;
constexpr std::uint64_t longestPause = 20'000;
/// The share of a sum that is put down to rounding, which is far more than the prices' own error.
constexpr double margin = 1e-8;

} // namespace

PriceBound::PriceBound(const TimedRule& rule, const NetFacts& facts, const Budget& budget)
    : rule_(rule), workload_(rule, facts), equation_(rule, facts, budget) {}

/// The least time by which the tokens that are available by then, and the time for which they have
/// been, are worth what is needed.
Estimate PriceBound::byPrices(const Prices& prices) const {
    double lacking = prices.needed;
    double size = std::abs(prices.needed);
    for (const auto& [place, count] : marked_) {
        lacking -= prices.token[place] * count;
        size += std::abs(prices.token[place]) * count;
    }
    lacking -= margin * size;
    const double unbegun = prices.allTime > 0 ? std::max(0.0, lacking) : 0;
    double rate = prices.allTime;
    for (const Pending& tokens : pending_) {
        lacking += std::max(0.0, prices.token[tokens.place]) * tokens.count;
        rate -= prices.time[tokens.place] * tokens.count;
    }
    double time = 0;
    for (const Pending& tokens : pending_) {
        const double earned = std::max(0.0, rate) * (tokens.left - time);
        if (lacking <= earned) {
            break;
        }
        lacking -= earned + std::max(0.0, prices.token[tokens.place]) * tokens.count;
        rate += prices.time[tokens.place] * tokens.count;
        time = tokens.left;
    }
    if (lacking > 0) {
        time = rate > 0 ? time + lacking / rate : infiniteCost;
    }
    return {time, unbegun};
}

/// Solves the program for this state. The less that helps, the longer until the next time.
void PriceBound::learn(const TimedState& state, Estimate& estimate) {
    std::optional<Prices> prices = equation_.pricesFor(state);
    const Estimate better = prices ? byPrices(*prices) : Estimate();
    const bool helps = better.cost > estimate.cost * (1 + 1e-4);
    pause_ = std::min(helps ? 1 + pause_ * 9 / 10 : 1 + pause_ * 5 / 4, longestPause);
    pause_ = std::max(pause_, std::min(calls_ / 200, longestPause));
    nextLesson_ = calls_ + pause_;
    if (!helps) {
        return;
    }
    estimate = {better.cost, std::max(estimate.tie, better.tie)};
    if (known_.size() == mostPrices) {
        known_.erase(std::ranges::min_element(known_.begin() + 1, known_.end(), {}, &Known::wins));
        for (Known& each : known_) {
            each.wins /= 2;
        }
    }
    known_.push_back({std::move(*prices), pause_});
}

Estimate PriceBound::remaining(const TimedState& state, std::span<const PlaceId> places) {
    const double workload = workload_.remaining(state, places).cost;
    if (workload == infiniteCost) {
        return {infiniteCost};
    }
    marked_.clear();
    for (const PlaceId place : places) {
        if (state.counts[place] > 0) {
            marked_.emplace_back(place, static_cast<double>(state.counts[place]));
        }
    }
    pending_.clear();
    for (const Residual& residual : state.residuals) {
        if (rule_.holds() && residual.left > Time()) {
            pending_.push_back({grainsIn(residual.left, rule_), static_cast<PlaceId>(residual.node),
                                static_cast<double>(residual.count)});
        }
    }
    std::ranges::sort(pending_);

    Estimate estimate;
    Known* winner = nullptr;
    for (Known& each : known_) {
        const Estimate own = byPrices(each.prices);
        winner = own.cost > estimate.cost ? &each : winner;
        estimate = {std::max(estimate.cost, own.cost), std::max(estimate.tie, own.tie)};
    }
    if (winner != nullptr) {
        ++winner->wins;
    }
    if (++calls_ >= nextLesson_ && estimate.cost < infiniteCost) {
        learn(state, estimate);
    }
    // Every schedule ends on a whole grain.
    estimate.cost = std::max(workload, std::ceil(estimate.cost * (1 - 1e-12)));
    return estimate;
}

} // namespace batchnet
