#include "core/automata/translation.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace batchnet::automata {

std::vector<std::string> doubtsAbout(const Reductions& reductions, const Hazards& hazards) {
    std::vector<std::string> doubts;
    const auto doubt = [&](std::string_view sentence, const std::string& hazard) {
        if (!hazard.empty()) {
            doubts.push_back(fmt::format("{}, since {}.", sentence, hazard));
        }
    };
    doubt("The automata may lack some schedules", hazards.omission);
    if (reductions.immediate) {
        doubt(reductions.nonLaziness == Strength::Off
                  ? "Immediate traces can lose the optimum here"
                  : "Immediate traces and non-laziness can lose the optimum here",
              hazards.earliness);
    }
    if (reductions.nonLaziness == Strength::Strict) {
        doubts.emplace_back("Strict non-laziness never leaves a unit idle, which may be needed.");
    }
    if (reductions.sleepSets == Strength::Strict) {
        doubts.emplace_back("Strict sleep sets drop orders of events that may be needed.");
    }
    return doubts;
}

void nameClocks(System& system) {
    int count = 0;
    for (Automaton& automaton : system.automata) {
        const auto isTimed = [](const Location& each) { return each.invariant.has_value(); };
        const auto isGuarded = [](const Edge& each) { return each.guard > Time(); };
        if (std::ranges::any_of(automaton.locations, isTimed) ||
            std::ranges::any_of(automaton.edges, isGuarded)) {
            automaton.clock = fmt::format("c{}", ++count);
            continue;
        }
        for (Edge& edge : automaton.edges) {
            edge.resets = false;
        }
    }
}

std::string rowText(std::string_view table, int row) {
    return row > 0 ? fmt::format(" ({}, row {})", table, row) : fmt::format(" ({})", table);
}

} // namespace batchnet::automata
