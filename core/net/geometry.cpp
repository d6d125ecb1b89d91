#include "core/net/geometry.hpp"

#include "core/base/text.hpp"
#include "core/net/labels.hpp"
#include "core/net/reals.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <numbers>
#include <unordered_map>

namespace batchnet {
namespace {

constexpr double arcSpacing = 10;
constexpr double widestNote = 420;
constexpr std::size_t longestDuration = 12;

double dot(Point a, Point b) {
    return a.x * b.x + a.y * b.y;
}

/// Where a line that starts `shift` to the left of a node's centre leaves the node. `bar` is
/// null for a place.
Point edgeOf(Point centre, const Transition* bar, Point way, double shift) {
    constexpr double reach = nodeRadius + 1;
    if (bar == nullptr) {
        return centre + leftOf(way) * shift + way * std::sqrt(reach * reach - shift * shift);
    }
    const double halfWidth = halfWidthOf(*bar) + 1;
    Point start = leftOf(way) * shift;
    start.x = std::clamp(start.x, -halfWidth, halfWidth);
    const auto until = [](double from, double step, double side) {
        return step == 0 ? 2 * reach : (std::copysign(side, step) - from) / step;
    };
    return centre + start +
           way * std::min(until(start.x, way.x, halfWidth), until(start.y, way.y, reach));
}

} // namespace

double lengthOf(Point vector) {
    return std::sqrt(dot(vector, vector));
}

Point directionOf(Point vector) {
    const double length = lengthOf(vector);
    return length > 0 ? vector * (1 / length) : Point{1, 0};
}

Point leftOf(Point direction) {
    return {direction.y, -direction.x};
}

Point onGrid(Point point) {
    return Point{std::round(point.x / gridStep), std::round(point.y / gridStep)} * gridStep;
}

Nearest nearestOn(std::span<const Point> line, Point point) {
    Nearest best{0, lengthOf(point - line.front())};
    for (std::size_t i = 0; i + 1 < line.size(); ++i) {
        const Point way = directionOf(line[i + 1] - line[i]);
        const double along =
            std::clamp(dot(point - line[i], way), 0.0, lengthOf(line[i + 1] - line[i]));
        if (const double gap = lengthOf(point - line[i] - way * along); gap < best.distance) {
            best = {i, gap};
        }
    }
    return best;
}

double halfWidthOf(const Transition& transition) {
    return transition.rates ? boxHalfWidth : transitionHalfWidth;
}

std::optional<Element> nodeNear(const Net& net, Point point, double reach) {
    std::optional<Element> found;
    const auto look = [&](const auto& nodes) {
        for (const auto id : nodes.ids()) {
            if (const double gap = lengthOf(*nodes[id].position - point); gap <= reach) {
                reach = gap;
                found = id;
            }
        }
    };
    look(net.places);
    look(net.transitions);
    return found;
}

std::vector<double> arcShifts(const Net& net) {
    // The kinds of straight arc between each two nodes, as bits.
    std::unordered_map<std::size_t, unsigned> kinds(net.arcs.size());
    const auto keyOf = [&](const Arc& arc) {
        return indexOf(arc.place) * net.transitions.size() + indexOf(arc.transition);
    };
    const auto bitOf = [](ArcKind kind) { return 1U << static_cast<unsigned>(kind); };
    for (const Arc& arc : net.arcs) {
        kinds[keyOf(arc)] |= arc.bends.empty() ? bitOf(arc.kind) : 0;
    }
    std::vector<double> shifts;
    for (const Arc& arc : net.arcs) {
        const unsigned present = kinds[keyOf(arc)];
        const int rank = std::popcount(present & (bitOf(arc.kind) - 1));
        const double shift = ((std::popcount(present) - 1) / 2.0 - rank) * arcSpacing;
        shifts.push_back(arc.bends.empty() ? (arc.kind == ArcKind::Output ? -shift : shift) : 0);
    }
    return shifts;
}

std::vector<Point> courseOf(const Net& net, const Arc& arc, double shift) {
    const bool fromPlace = arc.kind != ArcKind::Output;
    const Point place = *net.places[arc.place].position;
    const Transition* bar = &net.transitions[arc.transition];
    const Point transition = *bar->position;
    const Point source = fromPlace ? place : transition;
    const Point target = fromPlace ? transition : place;
    const Point first = arc.bends.empty() ? target : arc.bends.front();
    const Point last = arc.bends.empty() ? source : arc.bends.back();
    std::vector<Point> course{
        edgeOf(source, fromPlace ? nullptr : bar, directionOf(first - source), shift)};
    course.insert(course.end(), arc.bends.begin(), arc.bends.end());
    course.push_back(edgeOf(target, fromPlace ? bar : nullptr, directionOf(last - target), -shift));
    return course;
}

Point weightCentreOf(std::span<const Point> course, double shift) {
    const std::size_t middle = (course.size() - 1) / 2;
    const Point aside = leftOf(directionOf(course[middle + 1] - course[middle]));
    return (course[middle] + course[middle + 1]) * 0.5 + aside * (shift < 0 ? -9 : 9);
}

std::vector<Point> dotCentres(int count) {
    const double orbit = count == 1 ? 0 : 3 + 0.6 * count;
    std::vector<Point> centres;
    for (int i = 0; i < count; ++i) {
        const double angle = 2 * std::numbers::pi * i / count;
        centres.push_back(Point{std::sin(angle), -std::cos(angle)} * orbit);
    }
    return centres;
}

double dotRadius(int count) {
    return count == 1 ? 4 : 2.8;
}

std::string remarkOf(const Place& place) {
    std::vector<std::string> parts;
    const auto groups = place.tokens.groups();
    if (std::ranges::any_of(groups, [](const auto& group) { return group.stamp != Time(); })) {
        parts.push_back(place.tokens.toString());
    }
    if (place.level && levelFigure(*place.level) != briefReal(*place.level)) {
        parts.push_back(briefReal(*place.level));
    }
    if (place.minWait > Time()) {
        parts.push_back(fmt::format("[{}, {}]", place.minWait.toString(),
                                    place.maxWait ? place.maxWait->toString() : "∞"));
    } else if (place.maxWait) {
        parts.push_back("≤ " + place.maxWait->toString());
    }
    if (place.goal.value_or(0) > 0) {
        parts.push_back("goal " + goalText(place));
    }
    if (place.capacity) {
        parts.push_back("max " + std::to_string(*place.capacity));
    }
    if (place.weight != 0) {
        parts.push_back("w " + briefReal(place.weight, 3));
    }
    if (place.delivered) {
        parts.emplace_back("delivered");
    }
    return join(parts, ", ");
}

std::string remarkOf(const Transition& transition) {
    if (transition.rates) {
        return briefRange(*transition.rates);
    }
    std::string duration = transition.duration > Time() ? transition.duration.toString() : "";
    const std::optional<Amount>& amount = transition.amount;
    if (!amount) {
        return duration;
    }
    duration = amount->duration.empty() ? duration : shortened(amount->duration, longestDuration);
    return fmt::format("n {}..{}{}{}", amount->least, amount->most, duration.empty() ? "" : ", ",
                       duration);
}

std::vector<std::string> linesOf(const Note& note) {
    std::vector<std::string> lines;
    for (const std::string_view paragraph : split(note.text, '\n')) {
        lines.emplace_back();
        for (const std::string_view word : split(paragraph, ' ')) {
            if (lines.back().empty()) {
                lines.back() = word;
            } else if (widthOfText(lines.back()) + widthOfText(word) > widestNote) {
                lines.emplace_back(word);
            } else {
                lines.back().append(" ").append(word);
            }
        }
    }
    return lines;
}

double widthOfText(std::string_view text) {
    double width = 0;
    for (const char each : text) {
        const auto byte = static_cast<unsigned char>(each);
        if (byte >= 0xE3 || std::string_view("mwMW@%").find(each) != std::string_view::npos) {
            width += 12; // From U+3000 on, most scripts are square.
        } else if (std::string_view(" fijlrtI.,:;!'()-").find(each) != std::string_view::npos) {
            width += 4.2;
        } else if (byte < 0x80 || byte >= 0xC0) {
            width += byte >= 'a' && byte <= 'z' ? 7.3 : 8.2;
        }
    }
    return width;
}

} // namespace batchnet
