#include "ui/common/key_entries.hpp"

#include <algorithm>

namespace batchnet::ui {
namespace {

constexpr int sampleWidth = 22;
constexpr int gap = 5;
constexpr int widestCaption = 200;

} // namespace

std::vector<QRect> flowKey(const std::vector<KeyEntry>& entries, const QFontMetrics& metrics,
                           int width, int mostLines) {
    const int line = metrics.height() + 4;
    std::vector<QRect> boxes;
    QPoint at(2 * gap, 2);
    for (const KeyEntry& entry : entries) {
        const int needed = sampleWidth + gap + 1 +
                           std::min(metrics.horizontalAdvance(entry.caption), widestCaption);
        if (at.x() + needed > width) {
            at = {2 * gap, at.y() + line};
        }
        if (at.y() > mostLines * line) {
            break;
        }
        boxes.emplace_back(at, QSize(needed, line));
        at.rx() += needed + 3 * gap;
    }
    return boxes;
}

void paintKey(QPainter& painter, const std::vector<KeyEntry>& entries,
              const std::vector<QRect>& boxes, const QPalette& palette) {
    const QFontMetrics metrics(painter.font());
    for (std::size_t i = 0; i < boxes.size(); ++i) {
        painter.save();
        entries[i].paintSample(
            painter, QRectF(boxes[i].left(), boxes[i].center().y() - 5, sampleWidth, 12), palette);
        painter.restore();
        const QRect text = boxes[i].adjusted(sampleWidth + gap, 0, 0, 0);
        painter.setPen(palette.windowText().color());
        painter.drawText(text, Qt::AlignVCenter | Qt::TextSingleLine | Qt::TextDontClip,
                         metrics.elidedText(entries[i].caption, Qt::ElideRight, text.width()));
    }
}

} // namespace batchnet::ui
