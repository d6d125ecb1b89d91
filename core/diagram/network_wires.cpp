#include "core/diagram/network_wires.hpp"

#include "core/diagram/network_glyphs.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace batchnet::diagram {
namespace {

using Course = std::vector<Point>;

constexpr double laneGap = 12;
constexpr std::size_t mostLanes = 14;
/// With more arcs than this, fractions and detours take the first spot that comes.
constexpr std::size_t mostToUntangle = 600;

class Wirer {
public:
    Wirer(const NetworkGraph& graph, NetworkLayout& layout)
        : graph_(graph), layout_(layout), glyphs_(graph.parts().size(), nullptr),
          isLarge_(std::ranges::count(graph.parts(), Part::Kind::Arc, &Part::kind) >
                   static_cast<std::ptrdiff_t>(mostToUntangle)) {
        for (const Glyph& glyph : layout.glyphs) {
            glyphs_[glyph.mode.value_or(glyph.part)] = &glyph;
        }
    }

    void addMode(PartId id) {
        const Glyph& task = *glyphs_[*graph_[id].to];
        if (const Glyph* above = glyphs_[id]) {
            const double x = std::clamp(above->centre.x, task.body.low.x + 8, task.body.high.x - 8);
            layout_.wires.push_back(
                {.part = id,
                 .line = {{above->centre.x, above->body.high.y}, {x, task.body.low.y}}});
        } else {
            layout_.wires.push_back(
                {.part = id, .line = straight(*glyphs_[*graph_[id].from], task)});
        }
    }

    void addArc(PartId id, Course way) {
        const Glyph& from = *glyphs_[*graph_[id].from];
        const Glyph& to = *glyphs_[*graph_[id].to];
        const bool fits = way.size() >= 2 && std::abs(way.front().y - from.centre.y) < 1 &&
                          std::abs(way.back().y - to.centre.y) < 1 &&
                          way.front().x >= from.body.high.x && way.back().x <= to.body.low.x;
        if (!fits || (!isLarge_ && obstaclesOn(flowThrough(way), from, to) > 0)) {
            way = wayBetween(from, to, id);
        }
        for (std::size_t i = 2; i + 1 < way.size(); i += 2) {
            lanes_.push_back(Box::around(std::span(way).subspan(i - 1, 2)).grown(laneGap / 2));
        }
        layout_.wires.push_back({id, std::move(way)});
    }

    void drawArcs() {
        std::map<std::pair<PartId, bool>, std::vector<Course*>> sides;
        for (Wire& wire : layout_.wires) {
            const Part& part = graph_[wire.part];
            if (!wire.way.empty()) {
                wire.line = wire.way;
                sides[{*part.from, true}].push_back(&wire.line);
                sides[{*part.to, false}].push_back(&wire.line);
            } else if (part.kind == Part::Kind::Arc) {
                wire.line = straight(*glyphs_[*part.from], *glyphs_[*part.to]);
            }
        }
        for (const auto& [side, lines] : sides) {
            // Arcs meet a circle at one point.
            joinSide(glyphs_[side.first]->body, side.second,
                     isRound(graph_[side.first].kind) ? 0 : 14, lines);
        }
        for (Wire& wire : layout_.wires) {
            wire.line = wire.way.empty() ? wire.line : flowThrough(wire.line);
            extents_.push_back(Box::around(wire.line));
        }
    }

    void placeFractions() {
        for (Wire& wire : layout_.wires) {
            const bool isArc = graph_[wire.part].kind == Part::Kind::Arc;
            if (const std::string text = isArc ? graph_.value(wire.part, "fraction") : "";
                !text.empty() && text != "1") {
                wire.label = labelOn(wire, text);
            }
        }
    }

private:
    Point edgeOf(const Glyph& glyph, Point towards) const {
        return isRound(graph_[glyph.part].kind)
                   ? glyph.centre + directionOf(towards - glyph.centre) * (glyph.body.width() / 2)
                   : glyph.body.exit(glyph.centre, towards);
    }

    Course straight(const Glyph& from, const Glyph& to) const {
        return {edgeOf(from, to.centre), edgeOf(to, from.centre)};
    }

    /// The other nodes that a line runs through, and the captions of its own two.
    int obstaclesOn(const Course& line, const Glyph& from, const Glyph& to) const {
        const Box extent = Box::around(line);
        int count = 0;
        for (const Glyph& glyph : layout_.glyphs) {
            if (!glyph.room.meets(extent)) {
                continue;
            }
            const bool isEnd = &glyph == &from || &glyph == &to;
            const auto isMet = [&](const Caption& each) { return each.label.box.meets(line); };
            if (glyph.body.grown(isEnd ? -5 : 3).meets(line) ||
                (isRound(graph_[glyph.part].kind) && std::ranges::any_of(glyph.captions, isMet))) {
                ++count;
            }
        }
        return count;
    }

    Course wayBetween(const Glyph& from, const Glyph& to, PartId arc) const {
        const Point start{from.room.high.x, from.centre.y};
        const Point end{to.room.low.x - 8, to.centre.y};
        const bool runsOn = end.x - start.x >= 12;
        const bool hasOpposite = std::ranges::any_of(graph_[to.part].arcs, [&](PartId other) {
            return graph_[other].from == to.part && graph_[other].to == graph_[arc].from;
        });
        Course best;
        int fewest = std::numeric_limits<int>::max();
        const auto offer = [&](const Course& way) {
            if (fewest > 0) {
                const Course line = way.empty() ? straight(from, to) : flowThrough(way);
                if (const int count = isLarge_ ? 0 : obstaclesOn(line, from, to); count < fewest) {
                    fewest = count;
                    best = way;
                }
            }
        };
        if (runsOn) {
            offer({start, end});
        }
        if (!hasOpposite) {
            offer({});
        }
        constexpr double swerve = 36;
        if (fewest > 0 && (!runsOn || end.x - start.x > 2 * swerve)) {
            const double inset = runsOn ? swerve : 0;
            for (const double y : lanesBetween(start, end)) {
                offer({start, {start.x + inset, y}, {end.x - inset, y}, end});
            }
        }
        return best;
    }

    /// The heights just clear of the nodes and of earlier arcs, the nearest first.
    std::vector<double> lanesBetween(Point start, Point end) const {
        const double left = std::min(start.x, end.x);
        const double right = std::max(start.x, end.x);
        std::vector<double> heights;
        for (const Glyph& glyph : layout_.glyphs) {
            if (glyph.room.high.x >= left && glyph.room.low.x <= right) {
                heights.insert(heights.end(),
                               {glyph.room.high.y + laneGap, glyph.room.low.y - laneGap});
            }
        }
        const double middle = (start.y + end.y) / 2;
        std::ranges::stable_sort(heights, {}, [&](double y) { return std::abs(y - middle); });
        heights.resize(std::min(heights.size(), mostLanes));
        for (double& y : heights) {
            const auto isTaken = [&](const Box& lane) {
                return lane.meets(Box{{left, y}, {right, y}});
            };
            for (int tries = 0; tries < 6 && std::ranges::any_of(lanes_, isTaken); ++tries) {
                y += y < middle ? -laneGap : laneGap;
            }
        }
        return heights;
    }

    /// As near to the task as it can be without covering anything.
    Label labelOn(const Wire& wire, const std::string& text) {
        Course line = wire.line;
        if (graph_[*graph_[wire.part].to].kind == Part::Kind::Task) {
            std::ranges::reverse(line);
        }
        const double length = lengthAlong(line);
        const double first = std::min(length / 2, 34.0);
        Label best;
        double least = std::numeric_limits<double>::max();
        for (int step = 0; step < (isLarge_ ? 1 : 30) && least >= 1; ++step) {
            // To either side of the first spot in turn.
            const double along = first + (step % 2 == 0 ? 3.0 : -3.0) * step;
            if (step > 0 && (along < 10 || along > length - 10)) {
                continue;
            }
            Label label = labelAt(pointAlong(line, along / std::max(length, 1.0)), text, 70);
            if (const double cost = isLarge_ ? 0 : coveredBy(label.box, wire); cost < least) {
                least = cost;
                best = std::move(label);
            }
        }
        labels_.push_back(best.box);
        return best;
    }

    double coveredBy(const Box& box, const Wire& own) const {
        double cost = 0;
        for (const Box& other : labels_) {
            cost += other.meets(box) ? 20 : 0;
        }
        for (const Glyph& glyph : layout_.glyphs) {
            cost += glyph.body.grown(7).meets(box) ? 4 : 0;
            for (const Caption& caption : glyph.captions) {
                cost += caption.label.box.meets(box) ? 20 : 0;
            }
        }
        for (std::size_t i = 0; i < layout_.wires.size(); ++i) {
            const Wire& wire = layout_.wires[i];
            cost += &wire != &own && extents_[i].meets(box) && box.meets(wire.line) ? 1 : 0;
        }
        return cost;
    }

    const NetworkGraph& graph_;
    NetworkLayout& layout_;
    IdVector<PartId, const Glyph*> glyphs_; ///< That of a resource above a task is its mode's.
    bool isLarge_;
    std::vector<Box> lanes_;
    std::vector<Box> extents_; ///< Of the wires.
    std::vector<Box> labels_;
};

} // namespace

void addWires(const NetworkGraph& graph, NetworkLayout& layout,
              IdVector<PartId, std::vector<Point>> proposed) {
    Wirer wirer(graph, layout);
    for (const PartId id : graph.parts().ids()) {
        if (graph[id].kind == Part::Kind::Arc) {
            wirer.addArc(id, std::move(proposed[id]));
        } else if (graph[id].kind == Part::Kind::Mode && graph[id].from) {
            wirer.addMode(id);
        }
    }
    wirer.drawArcs();
    wirer.placeFractions();
}

} // namespace batchnet::diagram
