// Lays one automaton out: its locations in columns, with a level stretch for each edge's texts.
#include "core/diagram/automata_sheet.hpp"

#include "core/automata/captions.hpp"
#include "core/diagram/columns.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

namespace batchnet::diagram {
namespace {

using automata::LocationId;
using Role = Inscription::Role;

constexpr std::size_t mostEdges = 1500;
constexpr double widestText = 250;
constexpr double widestRow = 1000;
/// With so many branches from the first location, half of them go to its left.
constexpr std::size_t fewestForTwoSides = 4;

/// Broken after commas.
std::vector<std::string> linesIn(const std::string& text) {
    std::vector<std::string> lines;
    for (std::size_t start = 0; start < text.size();) {
        const std::size_t end = std::min(text.find(", ", start), text.size() - 1) + 1;
        const std::string term = text.substr(start, end - start);
        if (lines.empty() || widthOfText(lines.back()) + widthOfText(term) > widestText) {
            lines.push_back(term);
        } else {
            lines.back().append(" ").append(term);
        }
        start = end + 1;
    }
    return lines;
}

Inscription inscribe(Role role, const std::string& text, double y) {
    return {role, labelAt({0, y}, text, 2 * widestText)};
}

/// About the middle of its level stretch: the label and the guard above, the update below.
std::vector<Inscription> textsOf(const automata::EdgeCaption& caption) {
    constexpr double first = labelHeight / 2 + 2;
    constexpr double space = 10;
    std::vector<std::string> guards = linesIn(caption.guard);
    std::vector<Inscription> texts;
    if (guards.size() == 1 && widthOfText(caption.label + guards[0]) < widestText) {
        texts = {inscribe(Role::Label, caption.label, -first),
                 inscribe(Role::Guard, guards[0], -first)};
        Box& left = texts[0].label.box;
        Box& right = texts[1].label.box;
        left = left.moved({-(right.width() + space) / 2, 0});
        right = right.moved({(left.width() + space) / 2, 0});
    } else {
        double y = -first - labelHeight * static_cast<double>(guards.size());
        texts.push_back(inscribe(Role::Label, caption.label, y));
        for (const std::string& line : guards) {
            texts.push_back(inscribe(Role::Guard, line, y += labelHeight));
        }
    }
    double y = first - labelHeight;
    for (const std::string& line : linesIn(caption.update)) {
        texts.push_back(inscribe(Role::Update, line, y += labelHeight));
    }
    return texts;
}

Box roomFor(const std::vector<Inscription>& texts, Box room) {
    for (const Inscription& text : texts) {
        room = room.united(text.label.box);
    }
    return room;
}

/// A location with a lower rank is further left, and the first has rank 0.
IdVector<LocationId, int> ranksOf(const automata::Automaton& automaton) {
    const std::size_t count = automaton.locations.size();
    std::vector<std::vector<std::size_t>> successors(count);
    std::vector<std::size_t> branches(count);
    std::iota(branches.begin(), branches.end(), 0);
    for (const automata::Edge& edge : automaton.edges) {
        const std::size_t from = indexOf(edge.from);
        const std::size_t to = indexOf(edge.to);
        successors[from].push_back(to);
        if (from != 0 && to != 0) {
            const std::size_t kept = std::min(branches[from], branches[to]);
            const std::size_t lost = std::max(branches[from], branches[to]);
            std::ranges::replace(branches, lost, kept);
        }
    }
    // The reverse of the order in which a depth-first search leaves them.
    IdVector<LocationId, int> ranks(count, static_cast<int>(count));
    std::vector<bool> seen(count);
    int next = static_cast<int>(count);
    seen[0] = true;
    for (std::vector<std::size_t> path{0}; !path.empty();) {
        std::vector<std::size_t>& open = successors[path.back()];
        std::erase_if(open, [&](std::size_t location) { return seen[location]; });
        if (open.empty()) {
            ranks[static_cast<LocationId>(path.back())] = --next;
            path.pop_back();
        } else {
            seen[open.back()] = true;
            path.push_back(open.back());
        }
    }
    ranks[LocationId{}] = 0;

    std::vector<std::size_t> roots;
    for (std::size_t location = 1; location < count; ++location) {
        if (branches[location] == location) {
            roots.push_back(location);
        }
    }
    for (std::size_t location = 1; location < count; ++location) {
        if (roots.size() >= fewestForTwoSides && branches[location] < roots[roots.size() / 2]) {
            ranks[static_cast<LocationId>(location)] *= -1;
        }
    }
    return ranks;
}

class Draughtsman {
public:
    Draughtsman(const automata::System& system, AutomatonFigure& figure)
        : system_(system), automaton_(system.automata[figure.id]), figure_(figure),
          ranks_(ranksOf(automaton_)), count_(automaton_.locations.size()) {}

    /// Gives what it covers.
    Box draw() {
        for (const LocationId id : automaton_.locations.ids()) {
            addLocation(id);
        }
        std::ranges::for_each(automaton_.edges, [this](const auto& edge) { addEdge(edge); });
        columns_ = layOutInColumns(blocks_, joints_, {26, 7});
        wrap();
        Box bounds = blocks_.front().room.moved(columns_.centres.front());
        for (std::size_t i = 0; i < blocks_.size(); ++i) {
            const Point centre = columns_.centres[i];
            bounds = bounds.united(blocks_[i].room.moved(centre));
            if (i < count_) {
                Box& body = figure_.locations[static_cast<LocationId>(i)].body;
                body = body.moved(centre);
            }
            for (Inscription& text : i < count_
                                         ? figure_.locations[static_cast<LocationId>(i)].texts
                                         : figure_.edges[i - count_].texts) {
                text.label.box = text.label.box.moved(centre);
            }
        }
        drawLines();
        for (const EdgeFigure& edge : figure_.edges) {
            bounds = bounds.united(Box::around(edge.line));
        }
        return bounds;
    }

private:
    /// The left one first.
    std::pair<LocationId, LocationId> endsOf(const automata::Edge& edge) const {
        const bool forwards =
            std::pair(ranks_[edge.from], edge.from) <= std::pair(ranks_[edge.to], edge.to);
        return forwards ? std::pair(edge.from, edge.to) : std::pair(edge.to, edge.from);
    }

    void addLocation(LocationId id) {
        std::array<double, 2> ports{};
        for (const automata::Edge& edge : automaton_.edges) {
            const auto [left, right] = endsOf(edge);
            ports[0] += left == id ? (right == id ? 2 : 1) : 0;
            ports[1] += right == id && left != id ? 1 : 0;
        }
        LocationFigure location{.texts = {inscribe(Role::Name, automaton_.locations[id].name, 0)}};
        location.body = Box::around({}, std::max(location.texts[0].label.box.width() + 22, 44.0),
                                    std::max(10 * std::ranges::max(ports) + 8, 28.0));
        const automata::LocationCaption caption = captionOf(system_, figure_.id, id);
        double y = location.body.high.y + 2 - labelHeight / 2;
        for (const auto& [role, text] : {std::pair(Role::Invariant, caption.invariant),
                                         std::pair(Role::Update, caption.rate)}) {
            if (!text.empty()) {
                location.texts.push_back(inscribe(role, text, y += labelHeight));
            }
        }
        Box room = roomFor(location.texts, location.body);
        // For the arrow that marks the first.
        room.low.y -= id == LocationId{} ? 18 : 0;
        blocks_.push_back({room});
        figure_.locations.add(std::move(location));
    }

    void addEdge(const automata::Edge& edge) {
        const auto [left, right] = endsOf(edge);
        figure_.edges.push_back({.texts = textsOf(captionOf(system_, figure_.id, edge))});
        Box room = roomFor(figure_.edges.back().texts, Box::around({}, 20, 4));
        joints_.push_back({indexOf(left), blocks_.size()});
        if (left == right) {
            room.high.y += 8;
        } else {
            joints_.push_back({blocks_.size(), indexOf(right)});
        }
        blocks_.push_back({room});
    }

    /// Breaks a long chain into rows, before locations that every way leads through.
    void wrap() {
        std::vector<std::size_t> order(count_);
        std::iota(order.begin(), order.end(), 0);
        std::ranges::sort(order, {}, [this](std::size_t i) { return columns_.centres[i].x; });
        const std::vector<Point> centres = columns_.centres;
        std::vector<std::size_t> cuts;
        double start = centres[order.front()].x;
        std::optional<std::size_t> last;
        for (const std::size_t location : std::span(order).subspan(1)) {
            if (last && centres[location].x - start > widestRow) {
                start = centres[cuts.emplace_back(*std::exchange(last, std::nullopt))].x;
            }
            last = location != 0 && isNarrows(location) ? location : last;
        }
        // From the right, so that what is already broken off moves as one.
        std::ranges::reverse(cuts);
        std::vector<bool> follows(blocks_.size());
        for (std::size_t i = 0; i < cuts.size(); ++i) {
            for (std::size_t block = 0; block < blocks_.size(); ++block) {
                follows[block] = centres[block].x >= centres[cuts[i]].x;
            }
            breakBefore(cuts[i], follows, centres[i + 1 < cuts.size() ? cuts[i + 1] : order[0]].x);
        }
    }

    bool isNarrows(std::size_t location) const {
        const auto follows = [&](std::size_t block) {
            return columns_.centres[block].x >= columns_.centres[location].x;
        };
        return std::ranges::all_of(joints_, [&](Joint joint) {
            return joint.to == location || follows(joint.from) == follows(joint.to);
        });
    }

    void breakBefore(std::size_t location, const std::vector<bool>& follows, double margin) {
        double bottom = columns_.centres[location].y;
        double top = bottom;
        for (std::size_t i = 0; i < blocks_.size(); ++i) {
            const Box room = blocks_[i].room.moved(columns_.centres[i]);
            top = follows[i] ? std::min(top, room.low.y) : top;
            bottom = !follows[i] && room.high.x > margin ? std::max(bottom, room.high.y) : bottom;
        }
        const Point offset{margin - columns_.centres[location].x, bottom + 32 - top};
        for (std::size_t i = 0; i < blocks_.size(); ++i) {
            columns_.centres[i] = columns_.centres[i] + (follows[i] ? offset : Point());
        }
        for (std::size_t i = 0; i < joints_.size(); ++i) {
            std::vector<Point>& way = columns_.ways[i];
            if (follows[joints_[i].from]) {
                std::ranges::for_each(way, [&](Point& point) { point = point + offset; });
            } else if (joints_[i].to == location) {
                const Point end = way.back() + offset - Point{8, 0};
                way.back() = {way[way.size() - 2].x, bottom + 16};
                way.insert(way.end(), {{end.x, bottom + 16}, end});
            }
        }
    }

    void drawLines() {
        IdVector<LocationId, std::array<std::vector<std::vector<Point>*>, 2>> sides(count_);
        std::vector<std::vector<Point>> returns(figure_.edges.size());
        auto way = columns_.ways.begin();
        for (std::size_t i = 0; i < figure_.edges.size(); ++i) {
            const auto [left, right] = endsOf(automaton_.edges[i]);
            std::vector<Point>& line = figure_.edges[i].line = *way++;
            sides[left][0].push_back(&line);
            if (left == right) {
                const Box room = blocks_[count_ + i].room.moved(columns_.centres[count_ + i]);
                returns[i] = {line.front(), {line.back().x, room.high.y - 2}};
                line.insert(line.end(),
                            {{room.high.x, line.back().y}, {room.high.x, room.high.y - 2}});
                sides[left][0].push_back(&returns[i]);
            } else {
                line.insert(line.end(), way->begin(), way->end());
                sides[right][1].push_back(&line);
                ++way;
            }
        }
        for (const LocationId id : automaton_.locations.ids()) {
            joinSide(figure_.locations[id].body, true, 10, sides[id][0]);
            joinSide(figure_.locations[id].body, false, 10, sides[id][1]);
        }
        for (std::size_t i = 0; i < figure_.edges.size(); ++i) {
            std::vector<Point>& line = figure_.edges[i].line;
            line.insert(line.end(), returns[i].rbegin(), returns[i].rend());
            line = flowThrough(line);
            if (endsOf(automaton_.edges[i]).first != automaton_.edges[i].from) {
                std::ranges::reverse(line);
            }
        }
    }

    const automata::System& system_;
    const automata::Automaton& automaton_;
    AutomatonFigure& figure_;
    IdVector<LocationId, int> ranks_;
    std::size_t count_;
    std::vector<Block> blocks_; ///< The locations, and then the texts of the edges.
    std::vector<Joint> joints_;
    Columns columns_;
};

} // namespace

AutomatonFigure figureOf(const automata::System& system, automata::AutomatonId id) {
    const automata::Automaton& automaton = system.automata[id];
    AutomatonFigure figure{id};
    Box body;
    if (automaton.edges.size() > mostEdges || automaton.locations.size() > mostEdges) {
        figure.texts.push_back(
            inscribe(Role::Name,
                     fmt::format("{} locations and {} edges are too many to draw.",
                                 automaton.locations.size(), automaton.edges.size()),
                     0));
        body = figure.texts.back().label.box;
    } else {
        body = Draughtsman(system, figure).draw();
    }
    Inscription title =
        inscribe(Role::Title, fmt::format("{} ({})", automaton.name, nameOf(automaton.kind)), 0);
    Box& heading = title.label.box;
    heading = heading.moved(body.low - Point{heading.low.x, 12});
    figure.status = {heading.high.x + 16, heading.centre().y};
    const Point statusEnd = figure.status + Point{widthOfText(automaton.clock) + 70, 0};
    figure.frame = body.united(heading).united({statusEnd, statusEnd}).grown(9);
    figure.texts.push_back(std::move(title));
    return figure;
}

} // namespace batchnet::diagram
