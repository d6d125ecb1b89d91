// Lays out and paints the samples and captions of a key, on the screen or on paper.
#pragma once

#include <QPainter>
#include <QPalette>

#include <functional>
#include <vector>

namespace batchnet::ui {

struct KeyEntry {
    QString caption;
    std::function<void(QPainter&, const QRectF&, const QPalette&)> paintSample;
};

/// Flows the entries into lines, and leaves out those past the last.
std::vector<QRect> flowKey(const std::vector<KeyEntry>& entries, const QFontMetrics& metrics,
                           int width, int mostLines);
void paintKey(QPainter& painter, const std::vector<KeyEntry>& entries,
              const std::vector<QRect>& boxes, const QPalette& palette);

} // namespace batchnet::ui
