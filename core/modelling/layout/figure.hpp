// The geometry of the operation-resource diagram and of the conflict graph.
#pragma once

#include "core/modelling/operation_diagram.hpp"
#include "core/net/net.hpp"

#include <string>
#include <vector>

namespace batchnet {

struct Figure {
    static constexpr double lineHeight = 14;

    struct Box {
        Point centre;
        double width = 0;
        double height = 0;
    };

    struct Triangle {
        Box shape; ///< Its apex is up.
        Box label; ///< Within the shape where all names are short.
        std::vector<std::string> lines;

        Box bounds() const;
        void moveBy(Point offset);
    };

    struct Line {
        Point from;
        Point to;
    };

    double width = 0; ///< From the origin, as is the height.
    double height = 0;
    IdVector<TriangleId, Triangle> operations;
    IdVector<ResourceId, Box> resources; ///< With room for a name and a state. None in the graph.
    /// In the diagram one for each need, from its operation; in the graph one for each conflict.
    std::vector<Line> lines;
};

/// Two rows of operations, with the resources that both use between them and the others outside.
Figure layOutDiagram(const Plant& plant, const OperationDiagram& diagram);

/// Distances on the page follow those in the graph.
Figure layOutConflicts(const Plant& plant, const OperationDiagram& diagram);

namespace layout {

/// The room for a name. The view cuts a longer one short.
double nameWidth(std::string_view name);

/// Each with its shape's centre at the origin, and its label inside or below.
IdVector<TriangleId, Figure::Triangle> trianglesOf(const Plant& plant,
                                                   const OperationDiagram& diagram);

} // namespace layout
} // namespace batchnet
