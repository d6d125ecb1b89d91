#include "core/automata/captions.hpp"

#include "core/base/text.hpp"

#include <fmt/core.h>

#include <array>
#include <cstdlib>

namespace batchnet::automata {

std::string_view nameOf(AutomatonKind kind) {
    constexpr std::array<std::string_view, 5> names{"resource", "place", "batch", "downtime",
                                                    "order"};
    return names.at(indexOf(kind));
}

LocationCaption captionOf(const System& system, AutomatonId automaton, LocationId location) {
    const Location& shown = system.automata[automaton].locations[location];
    LocationCaption caption;
    if (shown.isUrgent) {
        caption.invariant = "urgent";
    } else if (shown.invariant) {
        caption.invariant =
            fmt::format("{} ≤ {}", system.automata[automaton].clock, shown.invariant->toString());
    }
    if (shown.rate > 0) {
        caption.rate = fmt::format("rate {:g}", shown.rate);
        caption.rate += shown.rateFrom != Time() ? " from " + shown.rateFrom.toString() : "";
    }
    return caption;
}

EdgeCaption captionOf(const System& system, AutomatonId automaton, const Edge& edge) {
    const std::string& clock = system.automata[automaton].clock;
    const Label& label = system.labels[edge.label];
    std::vector<std::string> guards;
    std::vector<std::string> updates;
    if (edge.guard > Time()) {
        guards.push_back(fmt::format("{} ≥ {}", clock, edge.guard.toString()));
    }
    if (edge.resets) {
        updates.push_back(clock + " := 0");
    }
    if (label.owner == automaton) {
        for (const Effect& effect : label.effects) {
            const Variable& variable = system.variables[effect.variable];
            if (effect.exactly || effect.least > 0) {
                guards.push_back(fmt::format("{} {} {}", variable.name, effect.exactly ? "=" : "≥",
                                             (variable.unit * Rational(effect.least)).toString()));
            }
            if (effect.change != 0) {
                const Rational amount = variable.unit * Rational(std::abs(effect.change));
                updates.push_back(fmt::format("{} {}= {}", variable.name,
                                              effect.change > 0 ? '+' : '-', amount.toString()));
            }
        }
        if (label.cost > 0) {
            updates.push_back(fmt::format("cost += {:g}", label.cost));
        }
    }
    return {label.name, join(guards, ", "), join(updates, ", ")};
}

std::string amountText(const Variable& variable, std::int64_t value) {
    return (variable.offset + variable.unit * Rational(value)).toString();
}

} // namespace batchnet::automata
