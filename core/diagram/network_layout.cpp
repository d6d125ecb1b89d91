#include "core/diagram/network_layout.hpp"

#include "core/diagram/columns.hpp"
#include "core/diagram/network_glyphs.hpp"
#include "core/diagram/network_wires.hpp"

#include <algorithm>
#include <cmath>

namespace batchnet::diagram {
namespace {

constexpr double rowGap = 14;
constexpr double neighbourGap = 56;

std::optional<Point> positionIn(const Arrangement& arrangement, const Part& node) {
    for (const auto* nodes : {&arrangement.places, &arrangement.transitions}) {
        if (const auto entry = nodes->find(node.key); entry != nodes->end()) {
            return entry->second;
        }
    }
    return std::nullopt;
}

Arrangement::ArcKey bendsKeyOf(const NetworkGraph& graph, const Part& arc) {
    const Part& from = graph[*arc.from];
    const Part& to = graph[*arc.to];
    return from.kind == Part::Kind::Task ? Arrangement::ArcKey{to.key, from.key, ArcKind::Output}
                                         : Arrangement::ArcKey{from.key, to.key, ArcKind::Input};
}

/// The nodes in the order in which material reaches them from the feeds. A task waits for all of
/// its inputs, for as long as anything else can go on.
std::vector<PartId> inOrderOfFlow(const NetworkGraph& graph, const std::vector<PartId>& nodes) {
    IdVector<PartId, std::ptrdiff_t> waiting(graph.parts().size());
    std::vector<PartId> order;
    const auto reach = [&](PartId node) {
        waiting[node] = -1;
        order.push_back(node);
    };
    for (const PartId node : nodes) {
        waiting[node] = std::ranges::count_if(graph[node].arcs,
                                              [&](PartId arc) { return graph[arc].to == node; });
        if (waiting[node] == 0) {
            reach(node);
        }
    }
    const auto isStocked = [&](PartId node) {
        const std::string held = graph.value(node, "stock") + graph.value(node, "tokens");
        return waiting[node] > 0 && !held.empty() && held != "0";
    };
    for (std::size_t done = 0; done < nodes.size(); ++done) {
        if (done == order.size()) {
            const auto stocked = std::ranges::find_if(nodes, isStocked);
            reach(stocked != nodes.end() ? *stocked : *std::ranges::find_if(nodes, [&](PartId n) {
                return waiting[n] > 0;
            }));
        }
        for (const PartId arc : graph[order[done]].arcs) {
            const PartId next = *graph[arc].to;
            if (waiting[next] > 1 && graph[next].kind == Part::Kind::Task) {
                --waiting[next];
            } else if (waiting[next] > 0) {
                reach(next);
            }
        }
    }
    return order;
}

class Arranger {
public:
    Arranger(const NetworkGraph& graph, const Arrangement& arrangement)
        : graph_(graph), arrangement_(arrangement), index_(graph.parts().size()),
          ways_(graph.parts().size()) {
        const auto staysAbove = [&](PartId node) {
            return graph[node].kind == Part::Kind::Resource && !graph[node].modes.empty() &&
                   !positionIn(arrangement, graph[node]);
        };
        for (const PartId id : graph.parts().ids()) {
            if (graph[id].isNode() && !staysAbove(id)) {
                std::vector<PartId> modes = graph[id].modes;
                std::erase_if(modes, [&](PartId mode) {
                    return !graph[mode].from || !staysAbove(*graph[mode].from);
                });
                index_[id] = nodes_.size();
                nodes_.push_back(id);
                layout_.glyphs.push_back(glyphOf(graph, id));
                above_.push_back(resourcesAbove(graph, layout_.glyphs.back(), modes));
            }
        }
    }

    NetworkLayout finish() {
        const bool isOneRenamed = nodes_.size() == 1 && vacated().size() == 1;
        if (isOneRenamed || std::ranges::any_of(nodes_, [&](PartId id) {
                return positionIn(arrangement_, graph_[id]).has_value();
            })) {
            keepPositions();
        } else {
            putInColumns();
        }
        for (std::size_t i = 0; i < nodes_.size(); ++i) {
            for (Glyph& glyph : above_[i]) {
                glyph.moveBy(layout_.glyphs[i].centre);
                layout_.glyphs.push_back(std::move(glyph));
            }
        }
        addWires(graph_, layout_, std::move(ways_));
        layout_.bounds = layout_.glyphs.empty() ? Box() : layout_.glyphs.front().room;
        for (const Glyph& glyph : layout_.glyphs) {
            layout_.bounds = layout_.bounds.united(glyph.room);
        }
        for (const Wire& wire : layout_.wires) {
            layout_.bounds = layout_.bounds.united(Box::around(wire.line));
        }
        return std::move(layout_);
    }

private:
    void putInColumns() {
        std::vector<Block> blocks;
        blocks.reserve(nodes_.size());
        for (const Glyph& glyph : layout_.glyphs) {
            blocks.push_back({glyph.room, graph_[glyph.part].kind != Part::Kind::Task});
        }
        // What a task gives comes last, so that it is a recycle's last arc that runs back.
        const std::vector<PartId> flow = inOrderOfFlow(graph_, nodes_);
        std::vector<PartId> arcs;
        std::vector<Joint> joints;
        double gap = 30;
        for (const bool ofTasks : {false, true}) {
            for (const PartId node : flow) {
                for (const PartId arc : graph_[node].arcs) {
                    if (graph_[arc].from == node &&
                        (graph_[node].kind == Part::Kind::Task) == ofTasks) {
                        arcs.push_back(arc);
                        joints.push_back({index_[node], index_[*graph_[arc].to]});
                        const std::string fraction = graph_.value(arc, "fraction");
                        gap = std::max(gap, labelAt({}, fraction, 70).box.width() + 18);
                    }
                }
            }
        }
        Columns columns = layOutInColumns(blocks, joints, {gap, rowGap});
        for (std::size_t i = 0; i < nodes_.size(); ++i) {
            layout_.glyphs[i].moveBy(columns.centres[i]);
        }
        for (std::size_t i = 0; i < arcs.size(); ++i) {
            ways_[arcs[i]] = std::move(columns.ways[i]);
        }
    }

    void keepPositions() {
        isPlaced_.resize(nodes_.size());
        std::vector<PartId> loose;
        for (const PartId node : nodes_) {
            if (const auto position = positionIn(arrangement_, graph_[node])) {
                put(node, *position);
            } else {
                loose.push_back(node);
            }
        }
        if (const std::vector<Point> left = vacated(); loose.size() == 1 && left.size() == 1) {
            // It was renamed in the tables.
            put(loose.front(), left.front());
            loose.clear();
        }
        while (!loose.empty()) {
            auto next =
                std::ranges::find_if(loose, [&](PartId n) { return beside(n).has_value(); });
            next = next == loose.end() ? loose.begin() : next;
            const std::optional<Point> wish = beside(*next);
            put(*next, freeSpot(*next, wish ? *wish : belowAll(*next)));
            loose.erase(next);
        }
        for (const PartId id : graph_.parts().ids()) {
            if (graph_[id].kind == Part::Kind::Arc) {
                const auto bends = arrangement_.bends.find(bendsKeyOf(graph_, graph_[id]));
                ways_[id] = bends == arrangement_.bends.end() ? ways_[id] : bends->second;
            }
        }
    }

    void put(PartId node, Point position) {
        Glyph& glyph = layout_.glyphs[index_[node]];
        glyph.moveBy(position);
        isPlaced_[index_[node]] = true;
        taken_.push_back(glyph.room.grown(rowGap));
    }

    std::vector<Point> vacated() const {
        std::vector<Point> positions;
        for (const auto* nodes : {&arrangement_.places, &arrangement_.transitions}) {
            for (const auto& [key, position] : *nodes) {
                if (!graph_.find(key)) {
                    positions.push_back(position);
                }
            }
        }
        return positions;
    }

    const Box& roomOf(PartId node) const { return layout_.glyphs[index_[node]].room; }

    std::optional<Point> beside(PartId node) const {
        for (const PartId arc : graph_[node].arcs) {
            const bool follows = graph_[arc].to == node;
            const std::size_t other = index_[*(follows ? graph_[arc].from : graph_[arc].to)];
            if (isPlaced_[other]) {
                const Glyph& glyph = layout_.glyphs[other];
                const double reach = (glyph.room.width() + roomOf(node).width()) / 2 + neighbourGap;
                return glyph.centre + Point{std::round(follows ? reach : -reach), 0};
            }
        }
        return std::nullopt;
    }

    Point belowAll(PartId node) const {
        Box all = taken_.front();
        for (const Box& box : taken_) {
            all = all.united(box);
        }
        return onGrid(Point{all.low.x + rowGap, all.high.y + gridStep} - roomOf(node).low);
    }

    /// Straight below or above the wish.
    Point freeSpot(PartId node, Point wish) const {
        const Box& room = roomOf(node);
        std::vector<Box> near = taken_;
        std::erase_if(near, [&](const Box& box) {
            return box.high.x < wish.x + room.low.x || box.low.x > wish.x + room.high.x;
        });
        for (int step = 0;; step = step > 0 ? -step : 1 - step) {
            const Point spot = wish + Point{0, gridStep * step};
            const Box there = room.moved(spot);
            if (std::ranges::none_of(near, [&](const Box& box) { return box.meets(there); })) {
                return spot;
            }
        }
    }

    const NetworkGraph& graph_;
    const Arrangement& arrangement_;
    NetworkLayout layout_;
    std::vector<PartId> nodes_; ///< Those with a position of their own, like the first glyphs.
    IdVector<PartId, std::size_t> index_;
    std::vector<std::vector<Glyph>> above_;
    IdVector<PartId, std::vector<Point>> ways_;
    std::vector<bool> isPlaced_;
    std::vector<Box> taken_;
};

} // namespace

NetworkLayout layOut(const NetworkGraph& graph, const Arrangement& arrangement) {
    return Arranger(graph, arrangement).finish();
}

void setPosition(Arrangement& arrangement, const Part& node, Point position) {
    (node.kind == Part::Kind::Task ? arrangement.transitions : arrangement.places)[node.key] =
        position;
}

Arrangement pinned(const NetworkGraph& graph, const NetworkLayout& layout) {
    return moved(graph, layout, {}, {});
}

Arrangement moved(const NetworkGraph& graph, const NetworkLayout& layout, const Keys& keys,
                  Point offset, const Glyph* grabbed) {
    const auto moves = [&](PartId id) { return keys.contains(graph[id].key); };
    Arrangement result;
    for (const Glyph& glyph : layout.glyphs) {
        const Part& node = graph[glyph.part];
        if (!glyph.mode) {
            setPosition(result, node, glyph.centre + (moves(glyph.part) ? offset : Point()));
        } else if (moves(glyph.part) && (&glyph == grabbed || !positionIn(result, node)) &&
                   std::ranges::none_of(node.modes,
                                        [&](PartId m) { return moves(*graph[m].to); })) {
            setPosition(result, node, glyph.centre + offset);
        }
    }
    for (const Wire& wire : layout.wires) {
        const Part& arc = graph[wire.part];
        if (!wire.way.empty() && moves(*arc.from) == moves(*arc.to)) {
            for (Point& bend : result.bends[bendsKeyOf(graph, arc)] = wire.way) {
                bend = bend + (moves(*arc.from) ? offset : Point());
            }
        }
    }
    return result;
}

} // namespace batchnet::diagram
