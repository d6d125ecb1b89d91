#include "core/diagram/shapes.hpp"

#include <algorithm>
#include <cmath>

namespace batchnet::diagram {
namespace {

constexpr int piecesOfCurve = 14;
/// A point must be further ahead than this, or the line turns round.
constexpr double turnSlack = 1;

bool crosses(const Box& box, Point from, Point to) {
    double first = 0;
    double last = 1;
    for (const auto axis : {&Point::x, &Point::y}) {
        const double step = to.*axis - from.*axis;
        const double low = box.low.*axis - from.*axis;
        const double high = box.high.*axis - from.*axis;
        if (step != 0) {
            first = std::max(first, std::min(low / step, high / step));
            last = std::min(last, std::max(low / step, high / step));
        } else if (low > 0 || high < 0) {
            return false;
        }
    }
    return first <= last;
}

void addCurve(std::vector<Point>& line, Point to, double firstPull, double secondPull) {
    const Point from = line.back();
    for (int piece = 1; piece <= piecesOfCurve; ++piece) {
        const double t = static_cast<double>(piece) / piecesOfCurve;
        const double s = 1 - t;
        line.push_back(from * (s * s * s) + Point{firstPull, from.y} * (3 * s * s * t) +
                       Point{secondPull, to.y} * (3 * s * t * t) + to * (t * t * t));
    }
    line.back() = to;
}

} // namespace

Box Box::around(Point centre, double width, double height) {
    const Point half{width / 2, height / 2};
    return {centre - half, centre + half};
}

Box Box::around(std::span<const Point> points) {
    Box box{points.front(), points.front()};
    for (const Point point : points) {
        box = box.united({point, point});
    }
    return box;
}

Box Box::grown(double margin) const {
    return {low - Point{margin, margin}, high + Point{margin, margin}};
}

Box Box::united(const Box& other) const {
    return {{std::min(low.x, other.low.x), std::min(low.y, other.low.y)},
            {std::max(high.x, other.high.x), std::max(high.y, other.high.y)}};
}

bool Box::meets(const Box& other) const {
    return low.x <= other.high.x && other.low.x <= high.x && low.y <= other.high.y &&
           other.low.y <= high.y;
}

bool Box::meets(std::span<const Point> line) const {
    return std::ranges::adjacent_find(line, [this](Point from, Point to) {
               return crosses(*this, from, to);
           }) != line.end();
}

Point Box::exit(Point from, Point towards) const {
    double share = 1;
    for (const auto axis : {&Point::x, &Point::y}) {
        if (const double step = towards.*axis - from.*axis; step != 0) {
            share = std::min(share, ((step > 0 ? high : low).*axis - from.*axis) / step);
        }
    }
    return from + (towards - from) * share;
}

Label labelAt(Point centre, std::string_view text, double widest) {
    std::string shown(text);
    if (widthOfText(text) > widest) {
        std::size_t end = 0;
        for (std::size_t next = 1; widthOfText(text.substr(0, next)) < widest - 12; ++next) {
            end = (static_cast<unsigned char>(text[next]) & 0xC0U) == 0x80 ? end : next;
        }
        shown = std::string(text.substr(0, end)) + "…";
    }
    const Box box = Box::around(centre, widthOfText(shown), labelHeight);
    return {std::move(shown), box};
}

std::vector<Point> flowThrough(std::span<const Point> points) {
    std::vector<Point> line{points.front()};
    double heading = 1;
    for (const Point to : points.subspan(1)) {
        const Point from = line.back();
        const double rise = std::abs(to.y - from.y);
        if (rise < 0.01) {
            if (std::abs(to.x - from.x) > 0.01) {
                line.push_back(to);
            }
        } else if ((to.x - from.x) * heading > turnSlack) {
            addCurve(line, to, std::lerp(from.x, to.x, 0.45), std::lerp(from.x, to.x, 0.55));
        } else {
            const double pull = from.x + heading * std::min(12 + rise / 5, 36.0);
            addCurve(line, to, pull, pull);
            heading = -heading;
        }
    }
    if (line.size() == 1) {
        line.push_back(points.back());
    }
    return line;
}

void joinSide(const Box& body, bool leave, double spread, std::vector<std::vector<Point>*> lines) {
    constexpr double levelForArrow = 7;
    std::ranges::stable_sort(lines, {}, [&](const std::vector<Point>* line) {
        return (*line)[leave ? 1 : line->size() - 2].y;
    });
    const auto count = static_cast<double>(lines.size());
    const double step = std::min(spread, body.height() / std::max(count, 1.0));
    double y = body.centre().y - step * (count - 1) / 2;
    for (std::vector<Point>* line : lines) {
        if (leave) {
            line->front() = {std::max(line->front().x, body.high.x + levelForArrow), y};
            line->insert(line->begin(), {body.high.x, y});
        } else {
            line->back() = {std::min(line->back().x, body.low.x - levelForArrow), y};
            line->push_back({body.low.x, y});
        }
        y += step;
    }
}

double lengthAlong(std::span<const Point> line) {
    double length = 0;
    for (std::size_t i = 1; i < line.size(); ++i) {
        length += lengthOf(line[i] - line[i - 1]);
    }
    return length;
}

Point pointAlong(std::span<const Point> line, double share) {
    double left = lengthAlong(line) * share;
    for (std::size_t i = 1; i < line.size(); ++i) {
        const Point step = line[i] - line[i - 1];
        if (left <= lengthOf(step)) {
            return line[i - 1] + directionOf(step) * left;
        }
        left -= lengthOf(step);
    }
    return line.back();
}

} // namespace batchnet::diagram
