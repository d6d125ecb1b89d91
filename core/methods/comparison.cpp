#include "core/methods/comparison.hpp"

#include "core/automata/report.hpp"

#include "core/base/text.hpp"
#include "core/methods/certify.hpp"
#include "core/methods/parallel.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <mutex>
#include <thread>
#include <tuple>

namespace batchnet {
namespace {

class Tournament {
public:
    Tournament(const Model& model, const Lineup& lineup, RunOptions options,
               const std::function<void(const Compared&)>& arrived)
        : model_(model), lineup_(lineup), options_(std::move(options)), arrived_(arrived),
          rows_(lineup.size()) {
        options_.progress = nullptr;
        if (options_.threads == 0) {
            options_.threads = std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
        }
    }

    /// Every method has its first seed before any has its second.
    void runAll(bool ofRules, int seeds) {
        std::vector<std::pair<std::size_t, int>> runs;
        for (int turn = 0; turn < seeds; ++turn) {
            for (std::size_t row = 0; row < lineup_.size(); ++row) {
                if (lineup_[row]->isRule == ofRules && (turn == 0 || lineup_[row]->isRandom)) {
                    runs.emplace_back(row, turn);
                }
            }
        }
        inParallel(runs.size(), options_.threads, [&](std::size_t i) {
            const auto [row, turn] = runs[i];
            RunOptions options = options_;
            options.seed += turn;
            options.threads = std::max(1, options_.threads / static_cast<int>(runs.size()));
            if (!options.stop.stop_requested()) {
                enter(row, options.seed, run(model_, *lineup_[row], options));
            } else if (turn == 0) {
                Result none = certify(model_, options.objective,
                                      outOfBudget(Budget(options.timeLimit, options.stop)));
                none.method = lineup_[row]->name;
                enter(row, options.seed, std::move(none));
            }
        });
    }

    Comparison rows() && { return std::move(rows_); }

private:
    void enter(std::size_t position, std::uint64_t seed, Result result) {
        const bool isWhole = !options_.stop.stop_requested();
        Compared fresh = comparedOf(model_, lineup_[position]->name, std::move(result));
        fresh.method = lineup_[position];
        fresh.seed = seed;

        const std::scoped_lock lock(mutex_);
        Compared& row = rows_[position];
        std::vector<SeedValue> seeds = std::move(row.seeds);
        if (fresh.method->isRandom && fresh.result->found() && isWhole) {
            seeds.insert(std::ranges::upper_bound(seeds, seed, {}, &SeedValue::seed),
                         {seed, fresh.result->value});
        }
        const auto standing = [](const Compared& each) {
            return std::tuple(rankOf(*each.result), each.result->status, each.seed);
        };
        if (!row.result || standing(fresh) < standing(row)) {
            row = std::move(fresh);
        }
        row.seeds = std::move(seeds);
        if (arrived_) {
            arrived_(row);
        }
    }

    const Model& model_;
    const Lineup& lineup_;
    RunOptions options_;
    const std::function<void(const Compared&)>& arrived_;
    std::mutex mutex_;
    Comparison rows_;
};

} // namespace

std::optional<Spread> Compared::spread() const {
    std::vector<double> values(seeds.size());
    std::ranges::transform(seeds, values.begin(), &SeedValue::value);
    return values.size() > 1 ? std::optional(spreadOf(std::move(values))) : std::nullopt;
}

std::string Compared::note() const {
    if (!outOfDate.empty()) {
        return "Out of date. " + outOfDate;
    }
    std::vector<std::string> parts;
    if (isKept()) {
        parts.push_back(fmt::format("Kept, from {}.", result->method));
    }
    if (seeds.size() > 1) {
        parts.push_back(fmt::format("The best of {} seeds, with seed {}.", seeds.size(), seed));
    }
    if (!result->found()) {
        parts.push_back(result->reason);
    } else if (result->search && !result->search->note.empty()) {
        parts.push_back(result->search->note);
    } else if (const auto& report = result->automata) {
        parts.insert(parts.end(), report->doubts.begin(), report->doubts.end());
        if (!report->note.empty()) {
            parts.push_back(report->note);
        }
    }
    parts.insert(parts.end(), result->warnings.begin(), result->warnings.end());
    return join(parts, " ");
}

Compared comparedOf(const Model& model, std::string name, Result result) {
    Compared row{.name = std::move(name),
                 .scores = scoresOf(model, result),
                 .workInProgress = workInProgressOf(model, result)};
    row.result = std::make_shared<const Result>(std::move(result));
    return row;
}

Lineup lineupOf(const Lineup& userRules, std::span<const Method* const> others) {
    Lineup lineup;
    for (const Method& method : methods()) {
        if (method.isRule) {
            lineup.push_back(std::make_shared<const Method>(method));
        }
    }
    lineup.insert(lineup.end(), userRules.begin(), userRules.end());
    for (const Method* method : others) {
        if (!method->isRule) {
            lineup.push_back(std::make_shared<const Method>(*method));
        }
    }
    return lineup;
}

Lineup suitedTo(const Model& model, Lineup lineup) {
    std::erase_if(lineup,
                  [&](const auto& method) { return method->isRule && misfitOf(*method, model); });
    if (lineup.empty()) {
        for (const Method& method : methods()) {
            if (!misfitOf(method, model)) {
                lineup.push_back(std::make_shared<const Method>(method));
            }
        }
    }
    return lineup;
}

Comparison compareMethods(const Model& model, const Lineup& lineup, int seeds,
                          const RunOptions& options,
                          const std::function<void(const Compared&)>& arrived) {
    Tournament tournament(model, lineup, options, arrived);
    tournament.runAll(true, seeds);
    tournament.runAll(false, seeds);
    Comparison rows = std::move(tournament).rows();
    shareBound(rows);
    return rows;
}

std::vector<Result> compare(const Model& model, std::span<const Method* const> others,
                            const RunOptions& options) {
    std::vector<Result> results;
    std::ranges::transform(compareMethods(model, suitedTo(model, lineupOf({}, others)), 1, options),
                           std::back_inserter(results),
                           [](const Compared& row) { return *row.result; });
    return results;
}

std::optional<double> boundOf(std::span<const Compared> rows) {
    std::optional<double> tightest;
    for (const Compared& row : rows) {
        const std::optional<double> bound = boundOf(*row.result);
        if (row.result->found() && bound &&
            (!tightest || isBetter(row.result->objective, *tightest, *bound))) {
            tightest = bound;
        }
    }
    return tightest;
}

void shareBound(std::span<Compared> rows) {
    const std::optional<double> bound = boundOf(rows);
    for (Compared& row : rows) {
        if (row.result->found()) {
            setGap(row.scores, *row.result, bound);
        }
    }
}

const Compared* bestOf(std::span<const Compared> rows) {
    // On a tie, a method that needs no luck is the better one to name.
    const auto best = std::ranges::min_element(rows, {}, [](const Compared& row) {
        return std::pair(rankOf(*row.result), !row.seeds.empty());
    });
    return best != rows.end() && best->result->found() ? &*best : nullptr;
}

} // namespace batchnet
