#include "core/schedulers/optimiser/portfolio.hpp"

#include "core/schedulers/optimiser/batch_beam.hpp"
#include "core/schedulers/optimiser/exact_search.hpp"
#include "core/schedulers/optimiser/neighbourhood_search.hpp"
#include "core/schedulers/optimiser/plant_landscape.hpp"

#include <array>
#include <limits>

namespace batchnet::optimiser {
namespace {

/// The engines' shares of the time on plants up to a size.
struct Mix {
    bool isShop = false;
    std::size_t mostRuns = std::numeric_limits<std::size_t>::max();
    double exact = 0;
    double tabu = 0;
    double anneal = 0;
    double annealSpan = 1; ///< Annealing ends early, so that the others can polish what it found.
    double neighbourhoods = 0;
    double windows = 0;
    double beam = 0; ///< For the makespan. It stops by itself.
};

constexpr std::array mixes{
    Mix{.isShop = true, .mostRuns = 120, .exact = 0.45, .tabu = 0.55},
    Mix{.isShop = true, .mostRuns = 250, .exact = 0.1, .tabu = 0.9},
    Mix{.isShop = true, .tabu = 1},
    Mix{.mostRuns = 70, .exact = 0.45, .anneal = 0.15, .annealSpan = 0.7, .neighbourhoods = 0.4},
    Mix{.mostRuns = 140, .exact = 0.25, .anneal = 0.2, .annealSpan = 0.5, .neighbourhoods = 0.55},
    Mix{.mostRuns = 260,
        .exact = 0.05,
        .anneal = 0.35,
        .annealSpan = 0.5,
        .neighbourhoods = 0.5,
        .windows = 0.1,
        .beam = 0.3},
    Mix{.mostRuns = 700,
        .anneal = 0.55,
        .annealSpan = 0.4,
        .neighbourhoods = 0.1,
        .windows = 0.35,
        .beam = 0.6},
    Mix{.anneal = 0.5, .annealSpan = 0.3, .windows = 0.5, .beam = 4},
};

constexpr std::size_t mostRunsToSearch = 2000;

} // namespace

void Crew::add(std::unique_ptr<Engine> engine, std::string_view name, double share) {
    members_.push_back({std::move(engine), name, share});
}

bool Crew::work(Pace& pace) {
    if (members_.empty()) {
        return false;
    }
    constexpr double slice = 0.01;
    const auto next = std::ranges::min_element(
        members_, {}, [&](const Member& member) { return (member.used + slice) / member.share; });
    const double start = pace.now();
    const Cost before = incumbent_->cost();
    if (next->engine->work(pace, start + slice)) {
        constexpr double discount = 0.25;
        const bool improved =
            incumbent_->cost() < before && incumbent_->standing().finder == next->name;
        next->used += std::max(slice, pace.now() - start) * (improved ? discount : 1);
    } else {
        members_.erase(next);
    }
    return true;
}

Portfolio::Portfolio(const FlatPlant& flat, Incumbent& incumbent)
    : flat_(flat), incumbent_(incumbent),
      blocks_(flat, flat.hasFixedRuns ? *incumbent.standing().solution : Solution()) {
    if (std::optional<Shop> shop = flat.hasFixedRuns ? std::nullopt : Shop::of(flat)) {
        shop_.emplace(std::move(*shop));
    }
}

void Portfolio::begin(const Budget& budget) {
    PlantLandscape landscape(flat_, blocks_, incumbent_, "list");
    for (const Genome& genome : landscape.seeds()) {
        if (!budget.spent() && !blocks_.all.empty()) {
            landscape.evaluate(genome, hopeless);
        }
    }
}

std::unique_ptr<Engine> Portfolio::listSearch(LocalSearch search, std::string_view name,
                                              Random& random, double span) {
    return engineFor(search, std::make_unique<PlantLandscape>(flat_, blocks_, incumbent_, name),
                     Random(random.next()), span);
}

Crew Portfolio::crewFor(LocalSearch search, std::string_view name, Random& random) {
    Crew crew(incumbent_);
    crew.add(search == LocalSearch::Tabu && shop_
                 ? std::make_unique<ShopSearch>(flat_, *shop_, incumbent_, Random(random.next()))
                 : listSearch(search, name, random),
             name, 1);
    return crew;
}

Crew Portfolio::crewFor(int thread, int threads, Random& random) {
    const auto row = std::ranges::find_if(mixes, [&](const Mix& mix) {
        return mix.isShop == shop_.has_value() && flat_.runs.size() <= mix.mostRuns;
    });
    // The first thread has all of the exact search, and the others more of everything else.
    const bool isFirst = thread == 0;
    double exact = isFirst ? row->exact * std::min(threads, 2) : 0;
    if (isFirst && incumbent_.cost() == unreached && flat_.runs.size() <= mostRunsToSearch) {
        exact = 1; // Nothing else has found a schedule, or ruled one out.
    }
    const double others = std::max(0.02, 1 - exact) / (1 - row->exact);

    Crew crew(incumbent_);
    const auto add = [&](double share, std::string_view name, const auto& make) {
        if (share > 0) {
            crew.add(make(Random(random.next())), name, share);
        }
    };
    add(exact, "exact", [&](Random own) { return exactSearch(flat_, incumbent_, own); });
    add(others * row->tabu, "tabu",
        [&](Random own) { return std::make_unique<ShopSearch>(flat_, *shop_, incumbent_, own); });
    add(blocks_.all.empty() ? 0 : others * row->anneal, "anneal", [&](Random own) {
        return listSearch(LocalSearch::Anneal, "anneal", own, row->annealSpan);
    });
    add(others * row->neighbourhoods, "neighbourhoods",
        [&](Random own) { return neighbourhoodSearch(flat_, incumbent_, own); });
    add(others * row->windows, "windows",
        [&](Random own) { return windowSearch(flat_, incumbent_, own); });
    add(flat_.goals.size() == 1 && !flat_.hasFixedRuns ? others * row->beam : 0, "beam",
        [&](Random own) { return batchBeam(flat_, blocks_, incumbent_, own); });
    return crew;
}

} // namespace batchnet::optimiser
