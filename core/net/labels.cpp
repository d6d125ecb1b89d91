#include "core/net/labels.hpp"

#include "core/net/geometry.hpp"
#include "core/net/reals.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace batchnet {
namespace {

constexpr std::size_t longestArcLabel = 14;
/// Beyond this many labels times nodes and arcs, placing them would hold up every edit.
constexpr std::size_t mostLabelWork = 200'000;

struct LabelBox {
    Point centre;
    Point half;

    double overlap(const LabelBox& other) const {
        const auto along = [](double gap, double a, double b) {
            return std::clamp(a + b - std::abs(gap), 0.0, 2 * std::min(a, b));
        };
        return along(centre.x - other.centre.x, half.x, other.half.x) *
               along(centre.y - other.centre.y, half.y, other.half.y);
    }

    bool meets(Point from, Point to) const {
        const Point middle = (from + to) * 0.5 - centre;
        const Point way = (to - from) * 0.5;
        return std::abs(middle.x) < half.x + std::abs(way.x) &&
               std::abs(middle.y) < half.y + std::abs(way.y) &&
               std::abs(middle.x * way.y - middle.y * way.x) <
                   half.x * std::abs(way.y) + half.y * std::abs(way.x);
    }
};

LabelBox boxOfText(Point centre, std::string_view text) {
    return {centre, {text.empty() ? 0 : widthOfText(text) / 2 + 2, labelHeight / 2}};
}

bool isWordy(const Arc& arc) {
    return (arc.quantity || !arc.expression.empty()) && !labelOf(arc).empty();
}

/// Puts each label beside its arc, where it covers least.
class LabelPlacer {
public:
    LabelPlacer(const Net& net, const std::vector<std::vector<Point>>& courses)
        : courses_(courses) {
        const auto cover = [this](const auto& node) {
            constexpr Point below{0, nodeRadius + 1 + labelHeight / 2};
            taken_.push_back({*node.position, {nodeRadius, nodeRadius}});
            taken_.push_back(boxOfText(*node.position + below, node.name));
            taken_.push_back(boxOfText(*node.position - below, remarkOf(node)));
        };
        std::ranges::for_each(net.places, cover);
        std::ranges::for_each(net.transitions, cover);
    }

    void take(const LabelBox& box) { taken_.push_back(box); }

    Point place(const std::vector<Point>& course, double shift, const std::string& text) {
        const std::size_t middle = (course.size() - 1) / 2;
        const Point way = course[middle + 1] - course[middle];
        const Point aside = leftOf(directionOf(way)) * (shift < 0 ? -1 : 1);
        LabelBox box = boxOfText({}, text);
        const double gap = 2 + std::abs(aside.x) * box.half.x + std::abs(aside.y) * box.half.y;
        LabelBox best = box;
        double least = HUGE_VAL;
        for (const double share : {0.5, 0.38, 0.62, 0.26, 0.74, 0.14, 0.86}) {
            for (const double side : {1, -1}) {
                box.centre = course[middle] + way * share + aside * (side * gap);
                if (const double cost = least > 0 ? costOf(box) : least; cost < least) {
                    least = cost;
                    best = box;
                }
            }
        }
        take(best);
        return best.centre;
    }

private:
    double costOf(const LabelBox& box) const {
        constexpr double crossing = 12;
        double cost = 0;
        for (const LabelBox& other : taken_) {
            cost += box.overlap(other);
        }
        for (const std::vector<Point>& course : courses_) {
            for (std::size_t i = 1; i < course.size(); ++i) {
                cost += box.meets(course[i - 1], course[i]) ? crossing : 0;
            }
        }
        return cost;
    }

    const std::vector<std::vector<Point>>& courses_;
    std::vector<LabelBox> taken_;
};

} // namespace

std::string shortened(std::string_view expression, std::size_t longest) {
    std::string text(expression);
    std::erase_if(text, [](char each) { return static_cast<unsigned char>(each) <= ' '; });
    if (text.size() <= longest) {
        return text;
    }
    std::size_t end = longest - 1;
    while (end > 0 && (static_cast<unsigned char>(text[end]) & 0xC0U) == 0x80U) {
        --end;
    }
    return text.substr(0, end) + "…";
}

std::string inscriptionOf(const Arc& arc) {
    if (!arc.expression.empty()) {
        return arc.expression;
    }
    return arc.quantity ? exactReal(*arc.quantity) : std::to_string(arc.weight);
}

std::string labelOf(const Arc& arc) {
    const std::string text = arc.quantity && arc.expression.empty()
                                 ? briefReal(*arc.quantity)
                                 : shortened(inscriptionOf(arc), longestArcLabel);
    return text == "1" ? "" : text;
}

std::vector<Point> labelCentres(const Net& net, std::span<const double> shifts) {
    const auto wordy = static_cast<std::size_t>(std::ranges::count_if(net.arcs, isWordy));
    const bool places =
        wordy > 0 &&
        wordy * (net.places.size() + net.transitions.size() + net.arcs.size()) <= mostLabelWork;
    std::vector<Point> centres(net.arcs.size());
    std::vector<std::vector<Point>> courses(net.arcs.size());
    for (std::size_t i = 0; i < net.arcs.size(); ++i) {
        courses[i] = courseOf(net, net.arcs[i], shifts[i]);
        centres[i] = weightCentreOf(courses[i], shifts[i]);
    }
    if (!places) {
        return centres;
    }
    LabelPlacer placer(net, courses);
    for (std::size_t i = 0; i < net.arcs.size(); ++i) {
        if (!isWordy(net.arcs[i])) {
            placer.take(boxOfText(centres[i], labelOf(net.arcs[i])));
        }
    }
    for (std::size_t i = 0; i < net.arcs.size(); ++i) {
        if (isWordy(net.arcs[i])) {
            centres[i] = placer.place(courses[i], shifts[i], labelOf(net.arcs[i]));
        }
    }
    return centres;
}

std::string goalText(const Place& place) {
    return place.goal ? (place.goalIsMinimum ? "≥ " : "") + std::to_string(*place.goal) : "";
}

bool takesTime(const Transition& transition) {
    return transition.duration > Time() ||
           (transition.amount && !transition.amount->duration.empty());
}

std::string levelFigure(double level) {
    const char* prefix = "kMGT";
    std::string suffix;
    for (; level >= (suffix.empty() ? 9999.5 : 999.5) && *prefix != 0; level /= 1000) {
        suffix = *prefix++;
    }
    return briefReal(std::round(std::max(level, 0.0) * 100) / 100, suffix.empty() ? 3 : 2) + suffix;
}

IdVector<PlaceId, double> fullLevels(const Net& net) {
    IdVector<PlaceId, double> full(net.places.size());
    std::map<PlaceId, std::map<TransitionId, double>> changes;
    for (const Arc& arc : net.arcs) {
        if (!net.places[arc.place].level || arc.kind == ArcKind::Inhibitor) {
            continue;
        }
        const double quantity = arc.quantity.value_or(static_cast<double>(arc.weight));
        changes[arc.place][arc.transition] += arc.kind == ArcKind::Output ? quantity : -quantity;
        if (const auto& rates = net.transitions[arc.transition].rates;
            arc.kind == ArcKind::Output) {
            constexpr std::int64_t usualHorizon = 20;
            const Time horizon = net.horizon.value_or(Time::units(usualHorizon));
            full[arc.place] += quantity * (rates ? rates->most * horizon.toDouble() : 2);
        }
    }
    std::map<std::map<TransitionId, double>, PlaceId> byChanges;
    for (const auto& [place, change] : changes) {
        byChanges.emplace(change, place);
    }
    for (auto& [place, change] : changes) {
        std::ranges::for_each(change, [](auto& entry) { entry.second = -entry.second; });
        if (const auto other = byChanges.find(change);
            other != byChanges.end() && other->second != place) {
            full[place] = *net.places[other->second].level;
        }
    }
    for (const PlaceId id : net.places.ids()) {
        full[id] += net.places[id].level.value_or(0);
    }
    return full;
}

std::vector<Point> liquidOf(double level, double full) {
    constexpr int corners = 24;
    std::vector<Point> outline;
    if (level <= 0) {
        return outline;
    }
    const double reach = std::acos(1 - 2 * level / std::max(full, level));
    outline.reserve(corners + 1);
    for (int i = 0; i <= corners; ++i) {
        const double angle = reach * (2.0 * i / corners - 1);
        outline.push_back(Point{std::sin(angle), std::cos(angle)} * innerRadius);
    }
    return outline;
}

} // namespace batchnet
