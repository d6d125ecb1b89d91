#include "core/io/network_sketch.hpp"

#include <algorithm>
#include <cmath>

namespace batchnet {
namespace {

using diagram::Box;
using diagram::Glyph;
using diagram::Part;
using diagram::PartId;

constexpr double boldWidth = 2.2;

class NetworkSketcher {
public:
    NetworkSketcher(const diagram::NetworkGraph& graph, const NetworkLook& look)
        : graph_(graph), look_(look), inks_(look.inks) {}

    SketchPad pad;

    /// A chosen node brings out its lines.
    bool isLit(const diagram::Wire& wire) const {
        const Part& part = graph_[wire.part];
        return isChosen(wire.part) || isChosen(*part.from) || isChosen(*part.to);
    }

    void add(const diagram::Wire& wire) {
        Stroke stroke = strokeOf(wire.part, isLit(wire) ? inks_.accent : inks_.grey(0.68));
        if (graph_[wire.part].kind == Part::Kind::Mode) {
            stroke.dashed = true;
            pad.line(wire.line, stroke);
        } else {
            pad.arrow(wire.line, stroke);
        }
    }

    void addFraction(const diagram::Wire& wire) {
        if (wire.label) {
            pad.box(wire.label->box, 4, {}, inks_.paper);
            pad.text(*wire.label, isChosen(wire.part) ? inks_.accent : inks_.text);
        }
    }

    void add(const Glyph& glyph) {
        const Part& part = graph_[glyph.part];
        const Stroke outline = strokeOf(glyph.part, inks_.text);
        const unsigned fill =
            isChosen(glyph.part) ? inks_.thinned(inks_.accent, 0.16) : inks_.paper;
        if (part.kind == Part::Kind::Task) {
            addTask(glyph, outline, fill);
        } else if (part.kind == Part::Kind::Resource) {
            const bool isBusy = progressOf(glyph.mode.value_or(glyph.part)).has_value();
            pad.box(glyph.body, 9, strokeOf(glyph.part, inks_.grey(0.68)),
                    isBusy                 ? inks_.thinned(inks_.running, 0.35)
                    : isChosen(glyph.part) ? fill
                                           : inks_.grey(0.07));
        } else {
            addCircle(glyph, outline, fill);
        }
        for (const diagram::Caption& caption : glyph.captions) {
            const bool isOwn = caption.field.part != glyph.part && isChosen(caption.field.part);
            pad.text(caption.label, isOwn                           ? inks_.accent
                                    : isName(graph_, caption.field) ? inks_.text
                                                                    : inks_.grey(0.75));
        }
        if (const Ink ink = faultInk(glyph.part)) {
            const Point corner{glyph.body.high.x + 2, glyph.body.low.y + 4};
            pad.circle(corner, 6.5, {}, ink);
            pad.text(diagram::labelAt(corner, "!"), ink == inks_.error ? 0xFFFFFF : 0);
        }
    }

private:
    bool isChosen(PartId id) const { return look_.chosen.contains(graph_[id].key); }

    Ink faultInk(PartId id) const {
        const auto faults = look_.faults.find(graph_[id].key);
        if (faults == look_.faults.end()) {
            return {};
        }
        return hasErrors(faults->second) ? inks_.error : inks_.warning;
    }

    Stroke strokeOf(PartId id, unsigned plain) const {
        const Ink special = isChosen(id) ? inks_.accent : faultInk(id);
        return special ? Stroke{special, boldWidth} : Stroke{plain};
    }

    std::optional<double> progressOf(PartId id) const {
        if (!look_.moment || !look_.moment->running.contains(graph_[id].key)) {
            return std::nullopt;
        }
        return look_.moment->running.at(graph_[id].key);
    }

    void addTask(const Glyph& glyph, const Stroke& outline, unsigned fill) {
        if (const std::optional<double> done = progressOf(glyph.part)) {
            const auto [low, high] = glyph.body;
            pad.box(glyph.body, 0, {}, inks_.thinned(inks_.running, 0.22));
            pad.box({low, {std::lerp(low.x, high.x, *done), high.y}}, 0, {},
                    inks_.thinned(inks_.running, 0.45));
            pad.box(glyph.body, 0, outline, {});
        } else {
            pad.box(glyph.body, 0, outline, fill);
        }
    }

    void addCircle(const Glyph& glyph, Stroke outline, unsigned fill) {
        const Part& part = graph_[glyph.part];
        const double radius = glyph.body.width() / 2;
        outline.dashed = part.kind == Part::Kind::Unknown;
        pad.circle(glyph.centre, radius, outline, fill);
        if (part.kind == Part::Kind::Unknown) {
            pad.text(diagram::labelAt(glyph.centre, "?"), inks_.text);
        } else if (part.kind == Part::Kind::State) {
            addDiagonals(glyph.centre, radius);
            if (look_.moment && look_.moment->stocks.contains(part.key)) {
                addStock(glyph.centre, look_.moment->stocks.at(part.key));
            }
        } else if (look_.moment ? look_.moment->tokens.contains(part.key)
                                : graph_.value(glyph.part, "tokens") == "1") {
            pad.circle(glyph.centre, 4.5, {}, inks_.text);
        }
    }

    void addDiagonals(Point centre, double radius) {
        const Point along = directionOf({1, -1});
        for (const double share : {-0.66, -0.22, 0.22, 0.66}) {
            const Point middle = centre + leftOf(along) * (share * radius);
            const Point half = along * (radius * std::sqrt(1 - share * share));
            pad.line({middle - half, middle + half}, {inks_.grey(0.68), 1});
        }
    }

    void addStock(Point centre, const std::string& amount) {
        const diagram::Label label = diagram::labelAt(centre, amount, 64);
        pad.box(Box::around(centre, std::max(label.box.width() + 6, 15.0), 15), 7, {},
                amount == "0" ? inks_.paper : inks_.thinned(inks_.running, 0.35));
        pad.text(label, inks_.text);
    }

    const diagram::NetworkGraph& graph_;
    const NetworkLook& look_;
    const Inks& inks_;
};

} // namespace

std::vector<Shape> shapesOf(const diagram::NetworkGraph& graph,
                            const diagram::NetworkLayout& layout, const NetworkLook& look,
                            const diagram::Box& area) {
    NetworkSketcher sketcher(graph, look);
    const Box reach = area.grown(40);
    std::vector<const diagram::Wire*> wires;
    for (const diagram::Wire& wire : layout.wires) {
        if (reach.meets(Box::around(wire.line))) {
            wires.push_back(&wire);
        }
    }
    std::ranges::stable_partition(wires, [&](const auto* wire) { return !sketcher.isLit(*wire); });
    std::ranges::for_each(wires, [&](const auto* wire) { sketcher.add(*wire); });
    std::ranges::for_each(wires, [&](const auto* wire) { sketcher.addFraction(*wire); });
    for (const Glyph& glyph : layout.glyphs) {
        if (reach.meets(glyph.room)) {
            sketcher.add(glyph);
        }
    }
    return std::move(sketcher.pad.shapes);
}

} // namespace batchnet
