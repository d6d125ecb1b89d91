#include "core/diagram/network_glyphs.hpp"

#include "core/plant/network_validation.hpp"

#include <algorithm>
#include <cmath>

namespace batchnet::diagram {
namespace {

constexpr double stateDiameter = 30;
constexpr double placeDiameter = 22;
constexpr double resourceHeight = 18;
constexpr double narrowestTask = 56;

/// Some texts side by side.
using Phrase = std::vector<std::pair<std::string, Field>>;

class Lettering {
public:
    Lettering(const NetworkGraph& graph, PartId node) : graph_(graph), glyph_{node} {}

    /// A resource above a task has only its name, so that the row of them is short.
    Glyph finish(bool isAboveTask = false) {
        const Part& part = graph_[glyph_.part];
        Phrase name{
            {part.name.empty() ? "?" : part.name, {glyph_.part, std::string(nameOf(part.kind))}}};
        if (part.kind == Part::Kind::Task) {
            letterTask(name);
        } else if (part.kind == Part::Kind::Resource) {
            if (!isAboveTask) {
                addIfSet(name, glyph_.part, "rate", "· rate ");
            }
            glyph_.body = Box::around({}, std::max(write(name, 0) + 16, 34.0), resourceHeight);
        } else {
            const double diameter = part.kind == Part::Kind::Place ? placeDiameter : stateDiameter;
            glyph_.body = Box::around({}, diameter, diameter);
            double y = diameter / 2 + 2 + labelHeight / 2;
            write(name, -y);
            for (const Phrase& line : linesBelow(part.kind)) {
                write(line, y);
                y += labelHeight;
            }
        }
        glyph_.room = glyph_.body;
        for (const Caption& caption : glyph_.captions) {
            glyph_.room = glyph_.room.united(caption.label.box);
        }
        return std::move(glyph_);
    }

private:
    /// Gives its width.
    double write(const Phrase& phrase, double y) {
        constexpr double space = 4;
        const std::size_t first = glyph_.captions.size();
        double width = -space;
        for (const auto& [text, field] : phrase) {
            glyph_.captions.push_back({labelAt({}, text), field});
            width += space + glyph_.captions.back().label.box.width();
        }
        double x = -width / 2;
        for (Caption& caption : std::span(glyph_.captions).subspan(first)) {
            Box& box = caption.label.box;
            box = Box::around({x + box.width() / 2, y}, box.width(), labelHeight);
            x = box.high.x + space;
        }
        return width;
    }

    std::string valueOr(PartId part, const char* column, const char* fallback) const {
        const std::string value = graph_.value(part, column);
        return value.empty() ? fallback : value;
    }

    void addIfSet(Phrase& phrase, PartId part, const char* column, const char* word) const {
        if (const std::string value = valueOr(part, column, "0"); value != "0") {
            phrase.push_back({word + value, {part, column}});
        }
    }

    std::vector<Phrase> linesBelow(Part::Kind kind) const {
        const PartId id = glyph_.part;
        std::vector<Phrase> lines(3);
        if (kind == Part::Kind::Place) {
            lines[0] = {{"[" + valueOr(id, "min_wait", "0") + ",", {id, "min_wait"}},
                        {valueOr(id, "max_wait", "∞") + "]", {id, "max_wait"}}};
        } else if (kind == Part::Kind::State) {
            addIfSet(lines[0], id, "stock", "stock ");
            if (saysUnlimited(graph_.value(id, "stock"))) {
                lines[0].front().first = "stock ∞";
            }
            if (const std::string most = graph_.value(id, "capacity");
                !most.empty() && !saysUnlimited(most)) {
                lines[1] = {{"capacity " + most, {id, "capacity"}}};
            }
            addIfSet(lines[2], id, "demand", "demand ");
        }
        std::erase(lines, Phrase());
        return lines;
    }

    void letterTask(const Phrase& name) {
        const std::vector<PartId>& modes = graph_[glyph_.part].modes;
        const double height = labelHeight * static_cast<double>(modes.size() + 1);
        const std::string unit = graph_.timeUnit().empty() ? "" : " " + graph_.timeUnit();
        double y = (labelHeight - height) / 2;
        double width = write(name, y - 1);
        for (const PartId mode : modes) {
            Phrase line;
            if (modes.size() > 1) {
                line.push_back({valueOr(mode, "resource", "?") + ":", {mode, "resource"}});
            }
            line.push_back({valueOr(mode, "batch_size", "?") + ",", {mode, "batch_size"}});
            line.push_back({valueOr(mode, "duration", "?") + unit, {mode, "duration"}});
            addIfSet(line, mode, "cost", "· cost ");
            y += labelHeight;
            width = std::max(width, write(line, y));
        }
        glyph_.body =
            Box::around({}, std::max(2 * std::ceil(width / 2) + 14, narrowestTask), height + 10);
    }

    const NetworkGraph& graph_;
    Glyph glyph_;
};

} // namespace

void Glyph::moveBy(Point offset) {
    centre = centre + offset;
    body = body.moved(offset);
    room = room.moved(offset);
    for (Caption& caption : captions) {
        caption.label.box = caption.label.box.moved(offset);
    }
}

Glyph glyphOf(const NetworkGraph& graph, PartId node) {
    return Lettering(graph, node).finish();
}

std::vector<Glyph> resourcesAbove(const NetworkGraph& graph, Glyph& task,
                                  const std::vector<PartId>& modes) {
    constexpr double gap = 6;
    constexpr double lineLength = 14;
    std::vector<Glyph> row;
    double width = -gap;
    for (const PartId mode : modes) {
        Glyph& glyph = row.emplace_back(Lettering(graph, *graph[mode].from).finish(true));
        glyph.mode = mode;
        glyph.moveBy({width + gap + glyph.body.width() / 2, 0});
        width = glyph.body.high.x;
    }
    for (Glyph& glyph : row) {
        glyph.moveBy(
            {task.centre.x - width / 2, task.body.low.y - lineLength - resourceHeight / 2});
        task.room = task.room.united(glyph.room);
    }
    return row;
}

bool isRound(Part::Kind kind) {
    return kind != Part::Kind::Task && kind != Part::Kind::Resource;
}

} // namespace batchnet::diagram
