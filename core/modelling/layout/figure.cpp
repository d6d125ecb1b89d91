#include "core/modelling/layout/figure.hpp"

#include "core/modelling/layout/block.hpp"

#include <algorithm>

namespace batchnet {

Figure::Box Figure::Triangle::bounds() const {
    const double top =
        std::min(shape.centre.y - shape.height / 2, label.centre.y - label.height / 2);
    const double bottom =
        std::max(shape.centre.y + shape.height / 2, label.centre.y + label.height / 2);
    return {{shape.centre.x, (top + bottom) / 2}, std::max(shape.width, label.width), bottom - top};
}

void Figure::Triangle::moveBy(Point offset) {
    for (Box* box : {&shape, &label}) {
        box->centre = {box->centre.x + offset.x, box->centre.y + offset.y};
    }
}

namespace layout {

double nameWidth(std::string_view name) {
    constexpr double widest = 130;
    // Names tend to have capitals and digits, which are wider than the average letter.
    return std::min(1.1 * textWidth(name) + 2, widest);
}

IdVector<TriangleId, Figure::Triangle> trianglesOf(const Plant& plant,
                                                   const OperationDiagram& diagram) {
    constexpr Figure::Box large{{}, 54, 42};
    constexpr Figure::Box small{{}, 30, 25};
    constexpr double roomInside = 32;
    const bool inside = std::ranges::all_of(diagram.operations, [](const auto& operation) {
        return nameWidth(operation.name) <= roomInside;
    });
    IdVector<TriangleId, Figure::Triangle> triangles;
    for (const OperationDiagram::Operation& operation : diagram.operations) {
        if (inside) {
            const Point centre{0, (large.height - Figure::lineHeight) / 2 - 1};
            triangles.add({large, {centre, roomInside, Figure::lineHeight}, {operation.name}});
            continue;
        }
        Figure::Triangle triangle{.shape = small, .lines = {stepAt(plant, operation.row).name}};
        if (triangle.lines.front() != operation.name) {
            triangle.lines.insert(triangle.lines.begin(), plant.items[operation.row.item].name);
        }
        for (const std::string& line : triangle.lines) {
            triangle.label.width = std::max(triangle.label.width, nameWidth(line));
            triangle.label.height += Figure::lineHeight;
        }
        triangle.label.centre.y = (small.height + triangle.label.height) / 2 + 2;
        triangles.add(std::move(triangle));
    }
    return triangles;
}

} // namespace layout
} // namespace batchnet
