// The one registry of methods. Menus, flags, help and the comparison come from it.
#pragma once

#include "core/methods/model.hpp"
#include "core/methods/result.hpp"
#include "core/schedulers/graph/heuristic.hpp"

#include <cstdint>
#include <functional>
#include <map>
#include <span>
#include <stop_token>
#include <string>
#include <string_view>
#include <vector>

namespace batchnet {

struct RunOptions {
    Objective objective = Objective::Makespan;
    Seconds timeLimit{10};
    int threads = 0; ///< 0 for as many as the machine has.
    std::uint64_t seed = 1;
    /// Ends the optimiser after so many steps on one thread, so that a seed repeats it exactly
    /// unless the time limit comes first.
    std::optional<std::uint64_t> iterations;
    int memoryLimit = 1000; ///< Megabytes for the states of a search.
    int globalWidth = 20;   ///< The states that a beam keeps at each depth.
    int localWidth = 20;    ///< The successors that it keeps of each state.
    Heuristic heuristic = Heuristic::Workload;
    /// The other options of single methods, where they are given: see `method_options.hpp`.
    std::map<std::string, std::string, std::less<>> settings;
    std::stop_token stop; ///< Stopping keeps the best result so far.
    /// Gets results with a better value or bound than before: one call at a time, from any thread.
    std::function<void(const Result&)> progress;
};

/// What `run` hands to a method.
struct Request {
    const Model& model;
    const RunOptions& options;
    Budget budget;
    double lowerBound = 0; ///< A result of this value is optimal.
    std::function<void(const Result&)> improved;
};

struct Method {
    std::string name;
    std::string summary; ///< One sentence, for help and tooltips.
    bool isRule = false;
    std::function<Result(const Request&)> solve; ///< Only `run` calls this.
    bool isBeam = false;                         ///< Whether it is a filtered beam search.
    bool isRandom = false;                       ///< Whether the seed changes its result.
    std::vector<std::string_view> options;       ///< Which of `methodOptions()` it reads.
    /// A sentence on why it is not meant for a model of that kind, or nothing. Without this
    /// function, it suits all but hybrid nets.
    std::function<std::optional<std::string>(const Model&)> misfit;
};

std::optional<std::string> misfitOf(const Method& method, const Model& model);
/// The objectives that the model has, the default first.
std::span<const Objective> objectivesOf(const Model& model);

/// The default, `best`, comes first.
std::span<const Method> methods();
/// Null for an unknown name.
const Method* findMethod(std::string_view name);

/// Every schedule returned has passed the checker and replayed on the net. Throws `InputError`
/// where the request makes no sense: a net without a goal, or an objective that needs orders.
Result run(const Model& model, const Method& method, const RunOptions& options);

/// Runs every rule, then the `others`, each with the whole time limit.
std::vector<Result> compare(const Model& model, std::span<const Method* const> others,
                            const RunOptions& options);

} // namespace batchnet
