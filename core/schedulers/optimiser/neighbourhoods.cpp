#include "core/schedulers/optimiser/neighbourhoods.hpp"

#include "core/schedulers/optimiser/clause_search.hpp"

namespace batchnet::optimiser {
namespace {

/// Whether a run takes a resource that the tenancy could.
bool rivals(const FlatPlant& flat, const Solution& solution, RunId run, const Tenancy& tenancy) {
    return std::ranges::any_of(flat.runs[run].opens, [&](TenancyId id) {
        const ResourceId taken =
            flat.tenancies[id].alternatives[solution.choices[id]].front().resource;
        return std::ranges::any_of(tenancy.alternatives, [&](const Demands& demands) {
            return demands.front().resource == taken;
        });
    });
}

} // namespace

Neighbourhood Neighbourhoods::choose(const FlatPlant& flat, const Solution& current,
                                     const Kind& kind) {
    std::vector<RunId> order = current.byStart();
    std::erase_if(order, [&](RunId run) {
        return flat.runs[run].pin != Pin::None || flat.runs[run].fixedStart;
    });
    const int count = static_cast<int>(order.size());
    const int size = std::min(count, static_cast<int>(kind.size));
    // A window frees all of its runs. The others pick theirs from a wider one.
    constexpr int widest = 8;
    const int width =
        kind.shape == Shape::Window ? size : std::min(count, size * random_.between(2, widest));
    const int first = std::clamp(random_.between(-width / 2, count - width / 2), 0, count - width);
    const auto window = std::span(order).subspan(first, width);

    Neighbourhood around{&current, IdVector<RunId, std::uint8_t>(flat.runs.size()),
                         first == 0 ? 0 : timeOf(current.starts[window.front()])};
    int freed = 0;
    const auto release = [&](RunId run) {
        freed += std::exchange(around.isFree[run], 1) == 0 ? 1 : 0;
        around.floor = std::min(around.floor, timeOf(current.starts[run]));
    };
    for (int tries = 0; freed < size && tries < width; ++tries) {
        const RunId id =
            window[kind.shape == Shape::Window ? tries : random_.between(0, width - 1)];
        const Run& picked = flat.runs[id];
        release(id);
        if (kind.shape == Shape::Batches) {
            for (const RunId run : order) {
                if (freed < 4 * size && flat.runs[run].order == picked.order &&
                    flat.runs[run].batch == picked.batch) {
                    release(run);
                }
            }
        } else if (kind.shape == Shape::Resources && !picked.opens.empty()) {
            const Tenancy& tenancy =
                flat.tenancies[picked.opens[random_.next() % picked.opens.size()]];
            for (const RunId run : window) {
                if (freed < 2 * size && rivals(flat, current, run, tenancy)) {
                    release(run);
                }
            }
        }
    }
    return around;
}

/// Mostly it takes any solution within the limit, so as to cross plateaus, and then looks for
/// better.
void Neighbourhoods::step(const FlatPlant& flat, Solution& current, Cost limit, Pace& pace) {
    constexpr std::uint64_t allowance = 100; // Of conflicts.
    constexpr double guidedShare = 0.3;
    Kind& kind = kinds_.at(random_.next() % kinds_.size());
    const Neighbourhood around = choose(flat, current, kind);
    const bool guided = random_.chance(guidedShare);
    ClauseSearch search(flat, guided ? current.cost - 1 : limit, &around, random_);
    if (guided) {
        search.guideBy(current);
    }
    pace.count(flat.runs.size() / 8 + 1);
    std::optional<Solution> found;
    ClauseSearch::End end = ClauseSearch::End::Found;
    for (std::uint64_t most = allowance; end == ClauseSearch::End::Found;) {
        end = search.run(most - std::min(most, search.conflicts()), pace, pace.end());
        if (end == ClauseSearch::End::Found) {
            found = search.solution();
            search.lowerLimit(found->cost - 1);
            search.guideBy(found);
            most += found->cost < current.cost && most < 4 * allowance ? allowance / 4 : 0;
        }
    }
    constexpr double change = 1.05;
    kind.size = std::clamp(kind.size * (end == ClauseSearch::End::Refuted ? change : 1 / change),
                           2.0, static_cast<double>(flat.runs.size() + 2));
    if (found) {
        current = std::move(*found);
    }
}

} // namespace batchnet::optimiser
