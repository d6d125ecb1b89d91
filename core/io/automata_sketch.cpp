#include "core/io/automata_sketch.hpp"

#include <fmt/core.h>

#include <cmath>

namespace batchnet {
namespace {

using diagram::Inscription;

class AutomataSketcher {
public:
    AutomataSketcher(const AutomataLook& look, const diagram::Box& area)
        : look_(look), inks_(look.inks), area_(area) {}

    SketchPad pad;

    void add(const automata::Automaton& automaton, const diagram::AutomatonFigure& figure) {
        const automata::AutomatonState* state =
            look_.snapshot ? &look_.snapshot->automata[figure.id] : nullptr;
        pad.box(figure.frame, 6, {inks_.grey(0.16)}, inks_.grey(0.025));
        write(figure.texts);
        if (state != nullptr) {
            diagram::Label clock = diagram::labelAt(figure.status, clockText(automaton, *state));
            clock.box = clock.box.moved({clock.box.width() / 2, 0});
            pad.text(clock, inks_.text);
        }
        for (std::size_t i = 0; i < figure.edges.size(); ++i) {
            const diagram::EdgeFigure& edge = figure.edges[i];
            if (area_.meets(diagram::Box::around(edge.line).grown(80))) {
                const bool isTaken =
                    state != nullptr && state->edge == i && state->since == look_.time;
                pad.arrow(edge.line,
                          isTaken ? Stroke{inks_.running, 2.2} : Stroke{inks_.grey(0.6)});
                write(edge.texts);
            }
        }
        for (const automata::LocationId id : figure.locations.ids()) {
            const diagram::Box& body = figure.locations[id].body;
            const bool isLit = state != nullptr && state->location == id;
            pad.box(body, 10, isLit ? Stroke{inks_.running, 2.2} : Stroke{inks_.text},
                    isLit ? inks_.thinned(inks_.running, 0.35) : inks_.paper);
            if (automaton.locations[id].isFinal) {
                pad.box(body.grown(-3.5), 7, {inks_.text, 1}, {});
            }
            if (id == automata::LocationId{}) {
                const Point top{body.centre().x, body.low.y};
                pad.circle(top - Point{0, 15}, 2.5, {}, inks_.text);
                pad.arrow({top - Point{0, 15}, top}, {inks_.text});
            }
            write(figure.locations[id].texts);
        }
    }

private:
    /// Drawn towards the text's colour, so that each reads on light and on dark paper.
    unsigned tinted(unsigned hue) const { return Inks{.paper = inks_.text}.thinned(hue, 0.7); }

    unsigned inkOf(Inscription::Role role) const {
        switch (role) {
        case Inscription::Role::Invariant:
            return tinted(0xB44FC8);
        case Inscription::Role::Guard:
            return tinted(0xD9690B);
        case Inscription::Role::Update:
            return tinted(0x2F86E0);
        case Inscription::Role::Title:
            return inks_.grey(0.75);
        default:
            return inks_.text;
        }
    }

    void write(const std::vector<Inscription>& texts) {
        for (const Inscription& text : texts) {
            pad.text(text.label, inkOf(text.role));
        }
    }

    const AutomataLook& look_;
    const Inks& inks_;
    diagram::Box area_;
};

} // namespace

std::vector<Shape> shapesOf(const automata::System& system, const diagram::AutomataSheet& sheet,
                            const AutomataLook& look, const diagram::Box& area) {
    AutomataSketcher sketcher(look, area);
    for (const diagram::AutomatonFigure& figure : sheet.figures) {
        if (area.meets(figure.frame.grown(2))) {
            sketcher.add(system.automata[figure.id], figure);
        }
    }
    if (sheet.remark) {
        sketcher.pad.text(*sheet.remark, look.inks.text);
    }
    return std::move(sketcher.pad.shapes);
}

std::string clockText(const automata::Automaton& automaton, const automata::AutomatonState& state) {
    return automaton.clock.empty() ? std::string()
                                   : fmt::format("{} = {}", automaton.clock,
                                                 std::round(state.clock.toDouble() * 100) / 100);
}

} // namespace batchnet
