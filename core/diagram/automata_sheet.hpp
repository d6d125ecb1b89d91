// Timed automata laid out side by side, each in a frame of its own.
#pragma once

#include "core/automata/system.hpp"
#include "core/diagram/shapes.hpp"

#include <stop_token>

namespace batchnet::diagram {

struct Inscription {
    enum class Role { Title, Name, Invariant, Label, Guard, Update };

    Role role = Role::Name;
    Label label;
};

struct LocationFigure {
    Box body;
    std::vector<Inscription> texts;
};

struct EdgeFigure {
    std::vector<Point> line;
    std::vector<Inscription> texts;
};

struct AutomatonFigure {
    automata::AutomatonId id{};
    Box frame;
    Point status; ///< The left end of the room for its clock's value.
    std::vector<Inscription> texts;
    /// Both are empty for an automaton that is too large to draw, and `texts` then says so.
    IdVector<automata::LocationId, LocationFigure> locations;
    std::vector<EdgeFigure> edges;

    void moveBy(Point offset);
};

AutomatonFigure figureOf(const automata::System& system, automata::AutomatonId id);

struct AutomataSheet {
    std::vector<AutomatonFigure> figures;
    std::optional<Label> remark; ///< On those that there was no room for.
    Box bounds;
};

/// In this order, in rows of that width, or else on a sheet twice as wide as it is high.
AutomataSheet sheetOf(const automata::System& system, std::span<const automata::AutomatonId> ids,
                      std::optional<double> rowWidth = {}, const std::stop_token& stop = {});

/// Those with the text in their name, or of that kind, in any case.
std::vector<automata::AutomatonId> automataMatching(const automata::System& system,
                                                    std::string_view text);

} // namespace batchnet::diagram
