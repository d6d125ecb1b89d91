#include "core/io/state_drawing.hpp"

#include "core/io/graphviz.hpp"

#include <QString>
#include <QStringList>
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace batchnet {
namespace {

constexpr double pixelsPerInch = 72;
constexpr double arrowLength = 9;

using Ends = std::pair<std::size_t, std::size_t>;

/// The names of the transitions from one state to another.
std::map<Ends, std::string> labelsOf(const Net& net, const StateGraph& graph) {
    std::map<Ends, std::string> labels;
    for (const auto& [from, transition, to] : graph.edges) {
        std::string& label = labels[{from, to}];
        label += (label.empty() ? "" : "\n") + net.transitions[transition].name;
    }
    return labels;
}

std::string boxTextOf(const Net& net, const StateGraph& graph, std::size_t state) {
    constexpr qsizetype longestLine = 20;
    constexpr qsizetype mostLines = 4;
    QStringList lines;
    for (const QString& entry :
         QString::fromStdString(describe(net, graph.markings[state])).split(", ")) {
        if (lines.empty() || lines.back().size() + entry.size() > longestLine) {
            lines << entry;
        } else {
            lines.back() += ", " + entry;
        }
    }
    return lines.size() > mostLines ? fmt::format("M{}", state) : lines.join(",\n").toStdString();
}

Point sizeOf(const std::string& text, double margin) {
    const QStringList lines = QString::fromStdString(text).split('\n');
    const qsizetype letters =
        std::ranges::max(lines, {}, [](const QString& line) { return line.size(); }).size();
    return {static_cast<double>(letters) * stateLetterWidth + 2 * margin,
            static_cast<double>(lines.size()) * stateLineHeight + margin};
}

/// The distance of each state from the initial one.
std::vector<std::size_t> depthsOf(const StateGraph& graph) {
    std::vector<std::size_t> depths(graph.markings.size());
    for (const auto& [from, transition, to] : graph.edges) {
        depths[to] = to != 0 && depths[to] == 0 ? depths[from] + 1 : depths[to];
    }
    return depths;
}

/// Without the users' text, so that the answer is only numbers.
std::string skeletonOf(const StateGraph& graph, const StateDrawing& drawing,
                       const std::map<Ends, std::string>& labels) {
    std::string text = "digraph {\nrankdir=LR; nodesep=0.2; ranksep=0.25; edge [arrowsize=0.8];\n"
                       "node [shape=box, fixedsize=true, label=\"\"];\n";
    for (std::size_t i = 0; i < drawing.states.size(); ++i) {
        const Point size = drawing.states[i].size;
        text += fmt::format("{} [width={}, height={}];\n", i, size.x / pixelsPerInch,
                            size.y / pixelsPerInch);
    }
    const std::vector<std::size_t> depths = depthsOf(graph);
    for (const auto& [ends, label] : labels) {
        text += fmt::format("edge [constraint={}];\n", depths[ends.first] < depths[ends.second]);
        const Point size = sizeOf(label, 0);
        text += fmt::format("{} -> {} [label=<<table border=\"0\" width=\"{:.0f}\" "
                            "height=\"{:.0f}\"><tr><td></td></tr></table>>];\n",
                            ends.first, ends.second, size.x, size.y);
    }
    return text + "}\n";
}

/// A node's line is `node name x y ...`, and an edge's `edge from to n x y ... label x y style
/// colour`.
bool readLayout(const std::string& plain, const std::map<Ends, std::string>& labels,
                StateDrawing& drawing) {
    for (const QString& line : QString::fromStdString(plain).split('\n')) {
        const QStringList words = line.split(' ', Qt::SkipEmptyParts);
        const auto pointAt = [&](qsizetype at) {
            return Point{words.value(at).toDouble() * pixelsPerInch,
                         -words.value(at + 1).toDouble() * pixelsPerInch};
        };
        const Ends ends(words.value(1).toUInt(), words.value(2).toUInt());
        if (words.value(0) == "node" && ends.first < drawing.states.size()) {
            drawing.states[ends.first].centre = pointAt(2);
        } else if (words.value(0) == "edge" && labels.contains(ends) &&
                   words.value(3).toInt() >= 4) {
            StateDrawing::Curve curve{labels.at(ends), pointAt(words.size() - 4)};
            for (int i = 0; i < words[3].toInt(); ++i) {
                curve.points.push_back(pointAt(4 + 2 * i));
            }
            drawing.edges.push_back(std::move(curve));
        }
    }
    return drawing.edges.size() == labels.size();
}

void placeInColumns(const StateGraph& graph, const std::map<Ends, std::string>& labels,
                    StateDrawing& drawing) {
    const std::vector<std::size_t> depths = depthsOf(graph);
    Point pitch;
    for (const StateDrawing::Box& box : drawing.states) {
        pitch = {std::max(pitch.x, box.size.x + 150), std::max(pitch.y, box.size.y + 50)};
    }
    for (std::size_t state = 0; state < depths.size(); ++state) {
        const auto column = std::ranges::equal_range(depths, depths[state]);
        const auto row = static_cast<std::ptrdiff_t>(state) - (column.begin() - depths.begin());
        drawing.states[state].centre = {pitch.x * static_cast<double>(depths[state]),
                                        pitch.y *
                                            static_cast<double>(2 * row - std::ssize(column)) / 2};
    }
    drawing.edges.clear();
    for (const auto& [ends, label] : labels) {
        const StateDrawing::Box& from = drawing.states[ends.first];
        const StateDrawing::Box& to = drawing.states[ends.second];
        // Forward edges join the sides, and the others arch over the tops.
        const bool forward = depths[ends.first] < depths[ends.second];
        const Point start = forward ? Point{from.centre.x + from.size.x / 2, from.centre.y}
                                    : Point{from.centre.x - 10, from.centre.y - from.size.y / 2};
        const Point end = forward
                              ? Point{to.centre.x - to.size.x / 2 - arrowLength, to.centre.y}
                              : Point{to.centre.x + 10, to.centre.y - to.size.y / 2 - arrowLength};
        const Point pull = forward ? Point{50, 0} : Point{0, -30 - std::abs(end.x - start.x) / 10};
        drawing.edges.push_back(
            {label,
             {(2 * start.x + end.x) / 3, (2 * start.y + end.y) / 3 + 0.7 * pull.y - 8},
             {start, {start.x + pull.x, start.y + pull.y}, {end.x - pull.x, end.y + pull.y}, end}});
    }
}

} // namespace

StateDrawing drawingOf(const Net& net, const StateGraph& graph, const Budget& budget) {
    StateDrawing drawing;
    for (std::size_t state = 0; state < graph.markings.size(); ++state) {
        std::string text = boxTextOf(net, graph, state);
        const Point size = sizeOf(text, 8);
        drawing.states.push_back({std::move(text), {}, size});
    }
    const std::map<Ends, std::string> labels = labelsOf(net, graph);
    const std::optional<std::string> plain = runDot(skeletonOf(graph, drawing, labels), budget);
    if (!plain || !readLayout(*plain, labels, drawing)) {
        placeInColumns(graph, labels, drawing);
    }
    return drawing;
}

std::string stateGraphDot(const Net& net, const StateGraph& graph) {
    std::string text = "digraph states {\n  rankdir=LR;\n  node [shape=box, style=rounded];\n";
    for (std::size_t state = 0; state < graph.markings.size(); ++state) {
        text +=
            fmt::format("  m{} [{}{}];\n", state, dotLabel(describe(net, graph.markings[state])),
                        state == 0 ? ", penwidth=2" : "");
    }
    for (const auto& [ends, label] : labelsOf(net, graph)) {
        text += fmt::format("  m{} -> m{} [{}];\n", ends.first, ends.second, dotLabel(label));
    }
    return text + "}\n";
}

} // namespace batchnet
