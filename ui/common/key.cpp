#include "ui/common/key.hpp"

namespace batchnet::ui {
namespace {

constexpr int linesInView = 2;

} // namespace

Key::Key() {
    QSizePolicy policy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    policy.setHeightForWidth(true);
    setSizePolicy(policy);
}

void Key::setEntries(std::vector<KeyEntry> entries) {
    entries_ = std::move(entries);
    QStringList captions;
    for (const KeyEntry& entry : entries_) {
        captions << entry.caption;
    }
    setAccessibleDescription(captions.join(", "));
    updateGeometry();
    update();
}

int Key::heightForWidth(int width) const {
    const std::vector<QRect> boxes = flowKey(entries_, fontMetrics(), width, linesInView);
    return boxes.empty() ? 0 : boxes.back().bottom() + 2;
}

void Key::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    paintKey(painter, entries_, flowKey(entries_, fontMetrics(), width(), linesInView), palette());
}

} // namespace batchnet::ui
