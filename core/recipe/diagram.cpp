#include "core/recipe/diagram.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace batchnet::recipe {
namespace {

bool touches(const Mark& mark, Spot spot) {
    constexpr double slack = 4;
    for (std::size_t i = 1; i < mark.path.size(); ++i) {
        const Spot from = mark.path[i - 1];
        const Spot to = mark.path[i];
        const Area segment{std::min(from.x, to.x), std::min(from.y, to.y), std::abs(to.x - from.x),
                           std::abs(to.y - from.y)};
        if (segment.grown(slack).contains(spot)) {
            return true;
        }
    }
    return mark.path.empty() && mark.area.contains(spot);
}

} // namespace

std::size_t ItemLane::positionAt(double x) const {
    return std::ranges::count_if(boxes, [x](const Area& box) { return box.centre().x < x; });
}

Area ItemLane::gapAt(std::size_t position) const {
    const double x = position < boxes.size() ? boxes[position].x - 7
                     : boxes.empty()         ? frame.x + 3
                                             : boxes.back().right() + 3;
    return {x, frame.y + 26, 4, frame.height - 30};
}

const ItemLane* Diagram::laneAt(Spot spot) const {
    const auto found = std::ranges::find_if(
        lanes, [&](const ItemLane& lane) { return lane.frame.grown(4).contains(spot); });
    return found == lanes.end() ? nullptr : &*found;
}

const Mark* Diagram::boxAt(Spot spot) const {
    const auto found = std::ranges::find_if(
        marks, [&](const Mark& mark) { return mark.isBox() && mark.area.contains(spot); });
    return found == marks.end() ? nullptr : &*found;
}

const Mark* Diagram::markAt(Spot spot) const {
    const auto found = std::find_if(marks.rbegin(), marks.rend(),
                                    [&](const Mark& mark) { return touches(mark, spot); });
    return found == marks.rend() ? nullptr : &*found;
}

const Mark* Diagram::markOf(const Piece& piece, std::size_t lane) const {
    // A line stands for a piece only where no tag does.
    const auto rank = [&](const Mark& mark) {
        return std::pair(mark.lane == lane, mark.path.empty());
    };
    const Mark* best = nullptr;
    for (const Mark& mark : marks) {
        if (mark.piece == piece && (best == nullptr || rank(mark) > rank(*best))) {
            best = &mark;
        }
    }
    return best;
}

const Mark* Diagram::neighbourOf(const Mark& mark, Spot step) const {
    const Mark* nearest = nullptr;
    double least = std::numeric_limits<double>::max();
    for (const Mark& other : marks) {
        const double dx = other.area.x - mark.area.x;
        const double dy = other.area.y - mark.area.y;
        const double ahead = dx * step.x + dy * step.y;
        const double aside = std::abs(dx * step.y + dy * step.x);
        const bool isTitle = other.look == Mark::Look::Title;
        const bool isStop = other.isBox() || (isTitle && (step.y != 0 || other.lane != mark.lane));
        // Sideways, the same row counts most; up and down, the next row does.
        const double distance = step.y == 0 ? ahead + 100 * aside : 100 * ahead + aside;
        const bool isSelf = other.piece == mark.piece && other.lane == mark.lane;
        if (isStop && !isSelf && ahead > 1 && distance < least) {
            least = distance;
            nearest = &other;
        }
    }
    return nearest;
}

const Mark* Diagram::nextTo(const Mark& mark, bool forwards) const {
    const std::ptrdiff_t step = forwards ? 1 : -1;
    for (auto at = &mark - marks.data() + step; at >= 0 && at < std::ssize(marks); at += step) {
        const Mark& other = marks[at];
        if (other.piece.kind != Piece::Kind::NextOperation &&
            markOf(other.piece, other.lane) == &other) {
            return &other;
        }
    }
    return nullptr;
}

} // namespace batchnet::recipe
