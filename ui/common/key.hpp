// A line or two of samples with captions, which say what the marks of a drawing mean.
#pragma once

#include <QWidget>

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

class Key : public QWidget {
public:
    Key();

    void setEntries(std::vector<KeyEntry> entries);

    int heightForWidth(int width) const override;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    std::vector<KeyEntry> entries_;
};

} // namespace batchnet::ui
