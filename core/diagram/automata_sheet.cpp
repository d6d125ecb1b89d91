#include "core/diagram/automata_sheet.hpp"

#include "core/automata/captions.hpp"
#include "core/base/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace batchnet::diagram {
namespace {

constexpr std::size_t mostEdgesOnSheet = 6000;
constexpr double frameGap = 10;
constexpr double narrowestSheet = 1100;

void moveTexts(std::vector<Inscription>& texts, Point offset) {
    for (Inscription& text : texts) {
        text.label.box = text.label.box.moved(offset);
    }
}

} // namespace

void AutomatonFigure::moveBy(Point offset) {
    frame = frame.moved(offset);
    status = status + offset;
    moveTexts(texts, offset);
    for (LocationFigure& location : locations) {
        location.body = location.body.moved(offset);
        moveTexts(location.texts, offset);
    }
    for (EdgeFigure& edge : edges) {
        for (Point& point : edge.line) {
            point = point + offset;
        }
        moveTexts(edge.texts, offset);
    }
}

AutomataSheet sheetOf(const automata::System& system, std::span<const automata::AutomatonId> ids,
                      std::optional<double> rowWidth, const std::stop_token& stop) {
    AutomataSheet sheet;
    std::size_t edges = 0;
    double area = 0;
    for (const automata::AutomatonId id : ids) {
        if (edges > mostEdgesOnSheet || stop.stop_requested()) {
            break;
        }
        const AutomatonFigure& figure = sheet.figures.emplace_back(figureOf(system, id));
        edges += figure.edges.size() + 1;
        area += figure.frame.width() * figure.frame.height();
    }
    const double width = rowWidth.value_or(std::max(narrowestSheet, std::sqrt(2 * area)));
    Point corner;
    for (AutomatonFigure& figure : sheet.figures) {
        if (corner.x > 0 && corner.x + figure.frame.width() > width) {
            corner = {0, sheet.bounds.high.y + frameGap};
        }
        figure.moveBy(corner - figure.frame.low);
        corner.x = figure.frame.high.x + frameGap;
        sheet.bounds = sheet.bounds.united(figure.frame);
    }
    if (const std::size_t left = ids.size() - sheet.figures.size(); left > 0) {
        sheet.remark = labelAt(
            {220, sheet.bounds.high.y + 20},
            fmt::format("There is no room for the other {}. Choose them by name.", left), 440);
        sheet.bounds = sheet.bounds.united(sheet.remark->box);
    }
    return sheet;
}

std::vector<automata::AutomatonId> automataMatching(const automata::System& system,
                                                    std::string_view text) {
    const std::string wanted = foldCase(tidy(text));
    std::vector<automata::AutomatonId> ids;
    for (const automata::AutomatonId id : system.automata.ids()) {
        const automata::Automaton& automaton = system.automata[id];
        if (foldCase(automaton.name).find(wanted) != std::string::npos ||
            nameOf(automaton.kind) == wanted) {
            ids.push_back(id);
        }
    }
    return ids;
}

} // namespace batchnet::diagram
