// One of the two figures of the Conflicts view with what is lit in it, ready to paint. It owns all
// that it shows, so that a copy can be painted on another thread.
#pragma once

#include "ui/document/document.hpp"

#include <QRectF>

namespace batchnet::ui {

enum class FigureKind { Needs, Conflicts };

struct Picture {
    FigureKind kind = FigureKind::Needs;
    std::shared_ptr<const Contents> contents;
    std::shared_ptr<const Diagrams> diagrams; ///< Null for an empty picture.

    std::set<TriangleId> litOperations;
    std::set<ResourceId> litResources;
    std::vector<bool> litLines; ///< Like `Figure::lines`.
    /// Whether the lines are so many that only the lit ones show.
    bool crowded = false;

    std::optional<Moment> moment; ///< Empty where the clock is not shown.
    std::set<TriangleId> running;

    const Figure& figure() const {
        return kind == FigureKind::Needs ? diagrams->needs : diagrams->conflicts;
    }
    /// With a margin for what is lit.
    QRectF bounds() const;
    bool shows(std::size_t line) const { return !crowded || litLines[line]; }

    void followSelection(const Document& document);
    void followClock(const Document& document, bool shown);

    /// A line counts within `reach` of the point. In the diagram it stands for its operation.
    Selection subjectAt(QPointF point, double reach) const;
};

/// With the document's selection, but not yet its clock.
Picture pictureOf(const Document& document, FigureKind kind);

QPointF pointOf(Point point);
QRectF rectOf(const Figure::Box& box);

} // namespace batchnet::ui
