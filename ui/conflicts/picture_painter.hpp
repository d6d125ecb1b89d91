// Paints the operation-resource diagram and the conflict graph, and says what their marks mean.
#pragma once

#include "ui/common/key.hpp"
#include "ui/conflicts/picture.hpp"

namespace batchnet::ui {

/// Leaves out what lies outside `exposed`.
void paintPicture(QPainter& painter, const Picture& picture, const QRectF& exposed,
                  const QPalette& palette);

/// Only the marks that the picture can have.
std::vector<KeyEntry> keyOf(const Picture& picture);

} // namespace batchnet::ui
