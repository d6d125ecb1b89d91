// Lays out the operation-resource diagram in five rows, so that every line joins two neighbouring
// rows and none has to cross a third.
#include "core/modelling/layout/block.hpp"
#include "core/modelling/layout/figure.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

namespace batchnet {
namespace {

using namespace layout;

constexpr double spacing = 12;
constexpr double boxHeight = 2 * Figure::lineHeight + 3;

enum Level : std::size_t { Above, Upper, Between, Lower, Below, LevelCount };

/// An operation or a resource.
struct Member {
    Level level = Between;
    double width = 0;
    double height = 0;
    double x = 0;
    Indices neighbours;
};

double boxWidth(const Resource& resource) {
    double width = std::max(nameWidth(resource.name), nameWidth("in use"));
    if (resource.capacity > 1) {
        width = std::max(width, nameWidth(std::to_string(resource.capacity)) * 2 + 20);
    }
    for (const std::string& state : resource.states) {
        width = std::max(width, nameWidth(state));
    }
    return width + 6;
}

/// How many operations go in the upper row: whole recipes, and as near to half as can be.
std::size_t upperCount(const OperationDiagram& diagram) {
    const auto count = std::ssize(diagram.operations);
    const auto operations = diagram.operations.begin();
    auto best = count;
    for (std::ptrdiff_t i = 1; i < count; ++i) {
        if (operations[i].row.item != operations[i - 1].row.item &&
            std::abs(count - 2 * i) < std::abs(count - 2 * best)) {
            best = i;
        }
    }
    return best;
}

class Rows {
public:
    Rows(const Plant& plant, const OperationDiagram& diagram)
        : diagram_(diagram), figure_{.operations = trianglesOf(plant, diagram)} {
        const std::size_t upper = upperCount(diagram);
        for (const Figure::Triangle& triangle : figure_.operations) {
            const Figure::Box box = triangle.bounds();
            members_.push_back({members_.size() < upper ? Upper : Lower, box.width, box.height});
        }
        for (const Resource& resource : plant.resources) {
            members_.push_back({Between, boxWidth(resource), boxHeight});
        }
        for (const OperationDiagram::Need& need : diagram.needs) {
            members_[indexOf(need.operation)].neighbours.push_back(memberOf(need.resource));
            members_[memberOf(need.resource)].neighbours.push_back(indexOf(need.operation));
        }
        for (std::size_t i = 0; i < members_.size(); ++i) {
            if (i >= diagram.operations.size()) {
                members_[i].level = levelOfResource(members_[i], upper < diagram.operations.size());
            }
            rows_[members_[i].level].push_back(i);
        }
    }

    Figure arrange() && {
        constexpr double roomy = 1.2;
        constexpr double leastWidth = 600;
        constexpr int sweeps = 6;
        for (const Indices& row : rows_) {
            figure_.width = std::max(
                {figure_.width, roomy * lengthOf(row), std::min(2 * lengthOf(row), leastWidth)});
        }
        for (int sweep = 0; sweep < sweeps; ++sweep) {
            for (const Level level : {Upper, Lower}) {
                spread(rows_[level], sweep > 0 && !isOneRecipe(rows_[level]));
            }
            for (const Level level : {Above, Between, Below}) {
                gather(rows_[level]);
            }
        }
        placeRows();
        addLines();
        return std::move(figure_);
    }

private:
    std::size_t memberOf(ResourceId id) const { return diagram_.operations.size() + indexOf(id); }

    Level levelOfResource(const Member& resource, bool hasLower) const {
        const auto usedFrom = [&](Level level) {
            return std::ranges::any_of(resource.neighbours, [&](std::size_t user) {
                return members_[user].level == level;
            });
        };
        if (!hasLower) {
            return rows_[Above].size() < rows_[Between].size() ? Above : Between;
        }
        if (usedFrom(Upper) == usedFrom(Lower)) {
            return Between;
        }
        return usedFrom(Upper) ? Above : Below;
    }

    bool isOneRecipe(const Indices& row) const {
        const auto operations = diagram_.operations.begin();
        return row.empty() || std::ranges::all_of(row, [&](std::size_t member) {
                   return operations[static_cast<std::ptrdiff_t>(member)].row.item ==
                          operations[static_cast<std::ptrdiff_t>(row.front())].row.item;
               });
    }

    double lengthOf(const Indices& row) const {
        double length = 0;
        for (const std::size_t member : row) {
            length += members_[member].width + spacing;
        }
        return length;
    }

    void sortByNeighbours(Indices& row) {
        for (const std::size_t member : row) {
            members_[member].x = meanOf(members_[member].neighbours, figure_.width,
                                        [&](std::size_t other) { return members_[other].x; });
        }
        std::ranges::stable_sort(row, {}, [&](std::size_t member) { return members_[member].x; });
    }

    /// Operations share the width evenly.
    void spread(Indices& row, bool reorder) {
        if (reorder) {
            sortByNeighbours(row);
        }
        const double stretch = figure_.width / std::max(lengthOf(row), 1.0);
        double left = 0;
        for (const std::size_t member : row) {
            const double room = (members_[member].width + spacing) * stretch;
            members_[member].x = left + room / 2;
            left += room;
        }
    }

    /// Resources go as near to the middle of their users as they can.
    void gather(Indices& row) {
        sortByNeighbours(row);
        std::vector<Wish> wishes;
        for (const std::size_t member : row) {
            wishes.push_back({members_[member].x, members_[member].width + spacing});
        }
        const std::vector<double> centres = lineUp(wishes, figure_.width);
        for (std::size_t i = 0; i < row.size(); ++i) {
            members_[row[i]].x = centres[i];
        }
    }

    /// Lines that run far sideways need a higher gap to be told apart.
    double gapAbove(std::size_t level) const {
        double reach = 0;
        for (const std::size_t member : rows_[level]) {
            for (const std::size_t other : members_[member].neighbours) {
                if (members_[other].level < level) {
                    reach = std::max(reach, std::abs(members_[member].x - members_[other].x));
                }
            }
        }
        return std::clamp(reach / 5, 42.0, 400.0);
    }

    void placeRows() {
        figure_.resources =
            IdVector<ResourceId, Figure::Box>(members_.size() - diagram_.operations.size());
        for (std::size_t level = 0; level < LevelCount; ++level) {
            if (rows_[level].empty()) {
                continue;
            }
            const double top = figure_.height > 0 ? figure_.height + gapAbove(level) : 0;
            for (const std::size_t member : rows_[level]) {
                figure_.height = std::max(figure_.height, top + members_[member].height);
            }
            for (const std::size_t member : rows_[level]) {
                place(member, top, figure_.height);
            }
        }
    }

    void place(std::size_t index, double top, double bottom) {
        const Member& member = members_[index];
        if (index >= diagram_.operations.size()) {
            figure_.resources[static_cast<ResourceId>(index - diagram_.operations.size())] = {
                {member.x, (top + bottom) / 2}, member.width, member.height};
            return;
        }
        Figure::Triangle& triangle = figure_.operations[static_cast<TriangleId>(index)];
        const double half = triangle.shape.height / 2;
        // Labels face away from the middle, where most lines run.
        if (member.level == Upper && triangle.label.centre.y > half) {
            triangle.label.centre.y = -triangle.label.centre.y;
        }
        triangle.moveBy({member.x, member.level == Upper ? bottom - half : top + half});
    }

    /// Where the lines on one side of a member end, from left to right.
    std::vector<Point> portsOf(std::size_t index, bool onTop, const Indices& others) const {
        const bool isOperation = index < diagram_.operations.size();
        const Figure::Triangle* triangle =
            isOperation ? &figure_.operations[static_cast<TriangleId>(index)] : nullptr;
        const Figure::Box box =
            isOperation
                ? triangle->bounds()
                : figure_.resources[static_cast<ResourceId>(index - diagram_.operations.size())];
        const bool onSlopes =
            isOperation && onTop && triangle->label.centre.y > triangle->shape.centre.y;
        const double width = isOperation ? triangle->shape.width : box.width;
        const auto count = static_cast<double>(others.size());
        const auto fromLeft = static_cast<double>(std::ranges::count_if(
            others, [&](std::size_t other) { return members_[other].x < box.centre.x; }));
        std::vector<Point> ports;
        for (std::size_t i = 0; i < others.size(); ++i) {
            const double rank = static_cast<double>(i) + 0.5;
            // From -1 to 1. On a triangle, each line ends on the slope that faces it.
            const double across =
                onSlopes ? 0.7 * (rank - fromLeft) / std::max({fromLeft, count - fromLeft, 2.0})
                         : 0.9 * (2 * rank / count - 1);
            const double drop = onSlopes ? std::abs(across) * triangle->shape.height : 0;
            ports.push_back({box.centre.x + across * width / 2,
                             box.centre.y + (onTop ? drop - box.height / 2 : box.height / 2)});
        }
        return ports;
    }

    void addLines() {
        using End = std::pair<std::size_t, Point*>; ///< The member at the far end, and this end.
        std::map<std::pair<std::size_t, bool>, std::vector<End>> sides;
        figure_.lines.resize(diagram_.needs.size());
        for (const NeedId id : diagram_.needs.ids()) {
            const std::size_t operation = indexOf(diagram_.needs[id].operation);
            const std::size_t resource = memberOf(diagram_.needs[id].resource);
            const bool rises = members_[resource].level < members_[operation].level;
            sides[{operation, rises}].emplace_back(resource, &figure_.lines[indexOf(id)].from);
            sides[{resource, !rises}].emplace_back(operation, &figure_.lines[indexOf(id)].to);
        }
        for (auto& [side, ends] : sides) {
            std::ranges::stable_sort(ends, {},
                                     [&](const End& end) { return members_[end.first].x; });
            Indices others;
            for (const End& end : ends) {
                others.push_back(end.first);
            }
            const std::vector<Point> ports = portsOf(side.first, side.second, others);
            for (std::size_t i = 0; i < ends.size(); ++i) {
                *ends[i].second = ports[i];
            }
        }
    }

    const OperationDiagram& diagram_;
    Figure figure_;
    std::vector<Member> members_; ///< The operations, then the resources.
    std::array<Indices, LevelCount> rows_;
};

} // namespace

Figure layOutDiagram(const Plant& plant, const OperationDiagram& diagram) {
    return Rows(plant, diagram).arrange();
}

} // namespace batchnet
