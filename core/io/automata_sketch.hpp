// The picture of timed automata.
#pragma once

#include "core/automata/history.hpp"
#include "core/diagram/automata_sheet.hpp"
#include "core/io/sketch_pad.hpp"

namespace batchnet {

/// What a window adds to the plain picture.
struct AutomataLook {
    Inks inks;
    std::optional<automata::Snapshot> snapshot;
    Time time; ///< Of the snapshot.
};

/// Of what lies in the area, from back to front.
std::vector<Shape> shapesOf(const automata::System& system, const diagram::AutomataSheet& sheet,
                            const AutomataLook& look, const diagram::Box& area);

/// `c1 = 2.5`, with two decimals at most. Empty for an automaton without a clock.
std::string clockText(const automata::Automaton& automaton, const automata::AutomatonState& state);

} // namespace batchnet
