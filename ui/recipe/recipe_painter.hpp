// Paints the drawing of the recipes, in the colours of the theme.
#pragma once

#include "core/recipe/diagram.hpp"

#include <QRectF>

class QPainter;
class QPalette;
class QTransform;

namespace batchnet::ui {

class RecipeEditor;

QRectF rectOf(const recipe::Area& area);
/// Measures in the fonts that the drawing is painted in.
recipe::TextWidth recipeTextWidths();

/// Handles show only in the lane that is `hovered`, and in the chosen one.
void paintRecipes(QPainter& painter, const QRectF& exposed, const QPalette& palette,
                  const RecipeEditor& editor, std::optional<std::size_t> hovered);

/// Names the items whose titles are out of sight at the left, or too small to read. `painter` has
/// the coordinates of `viewport`, to which `view` maps the drawing.
void paintItemNames(QPainter& painter, const QRect& viewport, const QTransform& view,
                    const QPalette& palette, const recipe::Diagram& diagram);

} // namespace batchnet::ui
