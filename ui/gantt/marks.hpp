// How each kind of bar and milestone looks, in the chart, its legend and the start page's pictures.
#pragma once

#include "core/schedule/statistics.hpp"

#include <QPainter>
#include <QPalette>

namespace batchnet::ui {

/// `productColour`, or grey for a number below 0.
QColor barColour(int product);

/// The kinds differ in shape and pattern, so that none is told from another by colour alone.
void paintBar(QPainter& painter, const QRectF& box, Activity activity, const QColor& product,
              const QPalette& palette);

/// A diamond, for an operation that takes no time.
void paintInstant(QPainter& painter, QPointF centre, const QColor& product,
                  const QPalette& palette);

/// A filled triangle that points down for a due date; a hollow one that points right for a release.
void paintMilestone(QPainter& painter, QPointF centre, bool isDue, const QColor& product,
                    const QPalette& palette);

/// How much of their colour the schedule's bars keep below those of a game.
inline constexpr double baselineStrength = 0.35;

/// How far a diamond or a triangle reaches from its centre.
inline constexpr double markRadius = 5;

} // namespace batchnet::ui
