#include "core/schedulers/optimiser/shop_search.hpp"

#include <cmath>
#include <limits>
#include <numeric>

namespace batchnet::optimiser {
namespace {

constexpr std::size_t poolSize = 8;

std::vector<int> ranksOf(const ShopSchedule& schedule) {
    std::vector<int> ranks(schedule.order.size());
    for (int rank = 0; rank < std::ssize(ranks); ++rank) {
        ranks[schedule.order[rank]] = rank;
    }
    return ranks;
}

} // namespace

ShopSchedule ShopPool::randomSchedule(Random& random) const {
    ShopSchedule schedule;
    std::vector<int> ready;
    for (int i = 0; i < shop_.size(); ++i) {
        const std::vector<Shop::Way>& ways = shop_.operations[i].ways;
        const int one = random.between(0, static_cast<int>(ways.size()) - 1);
        const int other = random.between(0, static_cast<int>(ways.size()) - 1);
        schedule.ways.push_back(ways[one].duration <= ways[other].duration ? one : other);
        if (shop_.operations[i].previous == shop_.size()) {
            ready.push_back(i);
        }
    }
    while (!ready.empty()) {
        int& next = ready[random.between(0, static_cast<int>(ready.size()) - 1)];
        schedule.order.push_back(std::exchange(next, shop_.operations[next].next));
        if (next == shop_.size()) {
            next = ready.back();
            ready.pop_back();
        }
    }
    return schedule;
}

/// Blending the ranks keeps every precedence that the two share, and so closes no cycle.
ShopSchedule ShopPool::between(const ShopSchedule& one, const ShopSchedule& other,
                               Random& random) const {
    const double share = 0.3 + 0.4 * random.fraction();
    const std::vector<int> ranks = ranksOf(one);
    const std::vector<int> otherRanks = ranksOf(other);
    ShopSchedule blend = one;
    std::ranges::stable_sort(blend.order, {},
                             [&](int i) { return (1 - share) * ranks[i] + share * otherRanks[i]; });
    for (int i = 0; i < shop_.size(); ++i) {
        blend.ways[i] = random.chance(share) ? other.ways[i] : one.ways[i];
    }
    return blend;
}

/// How far the operations stand from their places on the machines of the other schedule.
double ShopPool::distance(const ShopSchedule& one, const ShopSchedule& other) const {
    std::vector<int> places(shop_.size());
    for (const auto& [schedule, sign] : {std::pair(&one, 1), std::pair(&other, -1)}) {
        std::vector<int> counts(shop_.machines);
        for (const int i : schedule->order) {
            places[i] += one.ways[i] == other.ways[i]
                             ? sign * counts[shop_.operations[i].ways[one.ways[i]].machine]++
                             : 2;
        }
    }
    return std::accumulate(places.begin(), places.end(), 0.0,
                           [](double sum, int by) { return sum + std::abs(by); });
}

ShopSchedule ShopPool::nextStart(Random& random) {
    const std::scoped_lock lock(mutex_);
    if (members_.size() < poolSize) {
        return randomSchedule(random);
    }
    const int count = static_cast<int>(members_.size());
    const int one = random.between(0, count - 1);
    return between(members_[one], members_[(one + random.between(1, count - 1)) % count], random);
}

void ShopPool::add(ShopSchedule schedule, double progress) {
    const std::scoped_lock lock(mutex_);
    members_.insert(members_.begin(), std::move(schedule));
    if (members_.size() <= poolSize) {
        return;
    }
    std::ranges::stable_sort(members_, {}, &ShopSchedule::makespan);
    // The worse of the closest pair goes if they are too close, and otherwise the worst of all.
    std::pair<double, std::size_t> closest{std::numeric_limits<double>::max(), 0};
    double sum = 0;
    for (std::size_t worse = 1; worse < members_.size(); ++worse) {
        for (std::size_t better = 0; better < worse; ++better) {
            const double apart = distance(members_[better], members_[worse]);
            closest = std::min(closest, {apart, worse});
            sum += apart;
        }
    }
    firstSpread_ =
        firstSpread_ > 0 ? firstSpread_ : 2 * sum / static_cast<double>(poolSize * (poolSize + 1));
    constexpr double firstShare = 0.4;
    const bool tooClose = closest.first <= firstShare * firstSpread_ * std::max(0.02, 1 - progress);
    members_.erase(members_.begin() +
                   static_cast<std::ptrdiff_t>(tooClose ? closest.second : poolSize));
}

ShopSearch::ShopSearch(const FlatPlant& flat, ShopPool& pool, Incumbent& incumbent, Random random)
    : flat_(flat), pool_(pool), incumbent_(incumbent), random_(random), tabu_(pool.shop(), random_),
      reported_(pool.shop()) {}

void ShopSearch::report() {
    if (tabu_.best().makespan < incumbent_.cost()) {
        reported_.load(tabu_.best());
        incumbent_.offer(reported_.solution(flat_), "tabu");
    }
}

bool ShopSearch::work(Pace& pace, double until) {
    if (!std::exchange(started_, true)) {
        const auto solution = incumbent_.standing().solution;
        tabu_.start(solution ? shopScheduleOf(flat_, *solution) : pool_.nextStart(random_));
    }
    constexpr std::int64_t patiencePerOperation = 30;
    const std::int64_t patience = patiencePerOperation * pool_.shop().size();
    const int stepsPerLookAtClock = std::clamp(100'000 / pool_.shop().size(), 1, 200);
    while (!pace.passed(until)) {
        bool stuck = false;
        for (int i = 0; i < stepsPerLookAtClock && !stuck; ++i) {
            const int weighed = tabu_.step();
            pace.count();
            pace.weigh(weighed);
            stuck = weighed == 0 || tabu_.stepsSinceBest() > patience;
        }
        report();
        if (stuck) {
            // A search without an end goes through a round of this length again and again.
            constexpr double longestRound = 300;
            pool_.add(tabu_.best(),
                      std::fmod(pace.now() / std::min(pace.end(), longestRound), 1.0));
            tabu_.start(pool_.nextStart(random_));
        }
    }
    return true;
}

} // namespace batchnet::optimiser
