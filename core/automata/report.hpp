// How a search of the automata is reduced, and what it did.
#pragma once

#include "core/search/budget.hpp"
#include "core/search/search_order.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace batchnet {
namespace automata {

enum class Strength { Off, Normal, Strict };

struct Reductions {
    bool immediate = false;               ///< Whether each label is taken as early as it can be.
    Strength nonLaziness = Strength::Off; ///< Needs immediate traces.
    Strength sleepSets = Strength::Off;
    bool bound = true; ///< Whether a node's cost includes a lower bound on the remaining work.
    bool operator==(const Reductions&) const = default;
};

/// `immediate traces, normal sleep sets and a lower bound`
std::string describe(const Reductions& reductions);
/// `off`, `ordinary` or `strict`.
std::string_view nonLazinessName(Strength strength);
/// `off`, `normal` or `strict`.
std::string_view sleepSetsName(Strength strength);

struct Find {
    double value = 0;
    std::uint64_t nodes = 0; ///< Explored until then.
    Seconds elapsed{};
};

/// `139, after 52 nodes and 0.001 s`
std::string describe(const Find& find);

} // namespace automata

struct AutomataReport {
    std::size_t automata = 0;
    std::size_t clocks = 0; ///< With the global one.
    std::size_t variables = 0;
    automata::Reductions reductions;
    SearchOrder order = SearchOrder::Mixed;
    /// Sentences on why the search may have lost the optimum. Without any, it is exact.
    std::vector<std::string> doubts;
    bool finished = false;   ///< Whether it explored all that the reductions leave.
    std::uint64_t nodes = 0; ///< Explored.
    std::uint64_t stored = 0;
    Seconds elapsed{};
    std::optional<automata::Find> first;
    std::optional<automata::Find> best;
    std::string note; ///< A sentence, where it met a limit or its own schedule is not the result.
};

/// The report as sentences.
std::vector<std::string> describe(const AutomataReport& report);

} // namespace batchnet
