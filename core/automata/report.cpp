#include "core/automata/report.hpp"

#include "core/base/text.hpp"

#include <fmt/core.h>

#include <array>

namespace batchnet {
namespace automata {

std::string_view nonLazinessName(Strength strength) {
    constexpr std::array<std::string_view, 3> names{"off", "ordinary", "strict"};
    return names.at(static_cast<std::size_t>(strength));
}

std::string_view sleepSetsName(Strength strength) {
    constexpr std::array<std::string_view, 3> names{"off", "normal", "strict"};
    return names.at(static_cast<std::size_t>(strength));
}

std::string describe(const Reductions& reductions) {
    std::vector<std::string> parts{reductions.immediate ? "immediate traces" : "zones"};
    if (reductions.nonLaziness != Strength::Off) {
        parts.push_back(fmt::format("{} non-laziness", nonLazinessName(reductions.nonLaziness)));
    }
    if (reductions.sleepSets != Strength::Off) {
        parts.push_back(fmt::format("{} sleep sets", sleepSetsName(reductions.sleepSets)));
    }
    if (reductions.bound) {
        parts.emplace_back("a lower bound");
    }
    const std::string last = parts.back();
    parts.pop_back();
    return parts.empty() ? last : fmt::format("{} and {}", join(parts, ", "), last);
}

std::string describe(const Find& find) {
    return fmt::format("{:.12g}, after {} node{} and {:.3f} s", find.value, find.nodes,
                       find.nodes == 1 ? "" : "s", find.elapsed.count());
}

} // namespace automata

std::vector<std::string> describe(const AutomataReport& report) {
    std::vector<std::string> sentences{fmt::format(
        "The search explored {} node{} and stored {} in {:.3f} s, in {} order, with {}.",
        report.nodes, report.nodes == 1 ? "" : "s", report.stored, report.elapsed.count(),
        nameOf(report.order), describe(report.reductions))};
    if (report.first && report.best) {
        sentences.push_back(fmt::format("Its first value was {}, and its best {}.",
                                        describe(*report.first), describe(*report.best)));
    }
    sentences.insert(sentences.end(), report.doubts.begin(), report.doubts.end());
    if (!report.note.empty()) {
        sentences.push_back(report.note);
    }
    return sentences;
}

} // namespace batchnet
