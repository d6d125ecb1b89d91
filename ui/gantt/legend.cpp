#include "ui/gantt/legend.hpp"

#include "ui/common/theme.hpp"
#include "ui/document/description.hpp"
#include "ui/document/text.hpp"
#include "ui/gantt/marks.hpp"

#include <algorithm>

namespace batchnet::ui {
namespace {

constexpr int sampleWidth = 18;
constexpr int gap = 5;
constexpr int widestCaption = 160;

bool hasBar(const Chart& chart, const std::function<bool(const Bar&)>& matches) {
    const auto inTrack = [&](const Track& track) { return std::ranges::any_of(track, matches); };
    return std::ranges::any_of(chart.rows, [&](const Row& row) {
        return inTrack(row.downtime) || std::ranges::any_of(row.tracks, inTrack);
    });
}

} // namespace

Legend::Legend() {
    QSizePolicy policy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    policy.setHeightForWidth(true);
    setSizePolicy(policy);
}

void Legend::explain(const Contents& contents, const Chart& chart) {
    entries_.clear();
    addMarks(chart);
    addProducts(contents);
    QStringList captions;
    for (const Entry& entry : entries_) {
        captions << entry.caption;
    }
    setAccessibleDescription(captions.join(", "));
    updateGeometry();
    update();
}

void Legend::addMarks(const Chart& chart) {
    for (const Activity activity : {Activity::Blocked, Activity::Changeover, Activity::Down}) {
        if (hasBar(chart, [=](const Bar& bar) { return bar.activity == activity; })) {
            entries_.push_back({qt(captionOf(activity)), [=, this](auto& painter, const auto& box) {
                                    paintBar(painter, box, activity, productColour(0), palette());
                                }});
        }
    }
    if (hasBar(chart, [](const Bar& bar) { return bar.start == bar.end; })) {
        entries_.push_back({"Takes no time", [this](auto& painter, const auto& box) {
                                paintInstant(painter, box.center(), ink(palette(), 0.5), palette());
                            }});
    }
    for (const bool isDue : {false, true}) {
        if (std::ranges::count(chart.milestones, isDue, &Milestone::isDue) > 0) {
            entries_.push_back(
                {isDue ? "Due" : "Release", [=, this](auto& painter, const auto& box) {
                     paintMilestone(painter, box.center(), isDue, ink(palette(), 0.6), palette());
                 }});
        }
    }
}

void Legend::addProducts(const Contents& contents) {
    int next = 0;
    for (const OrderId order : contents.products.ids()) {
        if (contents.products[order] == next) {
            const Plant& plant = *contents.plant();
            entries_.push_back({qt(plant.items[plant.orders[order].item].name),
                                [colour = productColour(next++)](auto& painter, const auto& box) {
                                    painter.fillRect(box, colour);
                                }});
        }
    }
}

std::vector<QRect> Legend::boxesWithin(int width) const {
    const int line = fontMetrics().height() + 4;
    std::vector<QRect> boxes;
    QPoint at(2 * gap, 2);
    for (const Entry& entry : entries_) {
        const int needed = sampleWidth + gap + 1 +
                           std::min(fontMetrics().horizontalAdvance(entry.caption), widestCaption);
        if (at.x() + needed > width) {
            at = {2 * gap, at.y() + line};
        }
        if (at.y() > 2 * line) {
            break;
        }
        boxes.emplace_back(at, QSize(needed, line));
        at.rx() += needed + 3 * gap;
    }
    return boxes;
}

int Legend::heightForWidth(int width) const {
    const std::vector<QRect> boxes = boxesWithin(width);
    return boxes.empty() ? 0 : boxes.back().bottom() + 2;
}

void Legend::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    const std::vector<QRect> boxes = boxesWithin(width());
    for (std::size_t i = 0; i < boxes.size(); ++i) {
        entries_[i].paintSample(
            painter, QRectF(boxes[i].left(), boxes[i].center().y() - 5, sampleWidth, 12));
        const QRect text = boxes[i].adjusted(sampleWidth + gap, 0, 0, 0);
        painter.setPen(palette().windowText().color());
        painter.drawText(
            text, Qt::AlignVCenter | Qt::TextSingleLine,
            fontMetrics().elidedText(entries_[i].caption, Qt::ElideRight, text.width()));
    }
}

} // namespace batchnet::ui
