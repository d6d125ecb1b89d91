#include "ui/gantt/chart_painter.hpp"

#include "ui/common/theme.hpp"
#include "ui/document/text.hpp"
#include "ui/gantt/date_axis.hpp"
#include "ui/gantt/marks.hpp"

#include <algorithm>
#include <cmath>

namespace batchnet::ui {
namespace {

constexpr double leastTickGap = 72;
constexpr double narrowestCaption = 14;
/// With more milestones than this, lines through the whole chart would hide its bars.
constexpr std::size_t mostMilestoneLines = 16;

class ChartPainter {
public:
    ChartPainter(QPainter& painter, const ChartScene& scene, const Chart& chart,
                 const ChartFrame& frame, const QPalette& palette)
        : painter_(painter), scene_(scene), chart_(chart), frame_(frame), palette_(palette),
          plot_(frame.plot), font_(painter.font()),
          dims_(!chart.ofGame && (!scene.highlight.operations.empty() ||
                                  ((scene.result == nullptr || !scene.result->checked) &&
                                   !scene.highlight.transitions.empty()))) {}

    void paint() {
        const auto [first, last] = frame_.visibleRows();
        painter_.setClipRect(QRectF(0, plot_.top(), plot_.right(), plot_.height()));
        for (std::size_t row = first; row < last; ++row) {
            paintBand(row);
        }
        painter_.setClipRect(QRectF(plot_.left(), 0, plot_.width(), plot_.bottom()));
        paintAxis();
        painter_.setClipRect(plot_);
        for (std::size_t row = first; row < last; ++row) {
            paintRow(row);
        }
        painter_.setClipping(false);
        painter_.setFont(font_);
        painter_.setPen(ink(palette_, 0.3));
        painter_.drawLine(QPointF(0, plot_.top()), plot_.topRight());
        painter_.drawLine(QPointF(plot_.left(), 0), plot_.bottomLeft());
        painter_.setPen(ink(palette_, 0.65));
        painter_.drawText(QRectF(8, 0, plot_.left() - 10, plot_.top()), Qt::AlignVCenter,
                          cornerText());
        paintCursor();
    }

private:
    /// With dates, the day at the left edge, since the marks may show only hours.
    QString cornerText() const {
        if (chart_.calendar) {
            return qt(dayText(chart_.calendar->dateOf(roundedTime(frame_.timeAt(plot_.left())))));
        }
        return chart_.unit.isEmpty() ? "Time" : "Time (" + chart_.unit + ")";
    }

    void paintCursor() {
        const double x = std::round(frame_.xOf(scene_.clock));
        if (x < plot_.left() || x > plot_.right()) {
            return;
        }
        const QString text = chart_.calendar ? qt(shortText(chart_.calendar->dateOf(scene_.clock)))
                                             : qt(scene_.clock.toString());
        const double width = painter_.fontMetrics().horizontalAdvance(text) + 10;
        const QRectF handle(std::max(std::min(x - width / 2, plot_.right() - width), plot_.left()),
                            1, width, painter_.fontMetrics().height() + 2);
        // The margin keeps the line in sight on a bar of its own colour.
        paintLine(x, plot_.top(), plot_.bottom(),
                  QPen(palette_.base(), 4, Qt::SolidLine, Qt::FlatCap));
        paintLine(x, handle.bottom(), plot_.bottom(), QPen(palette_.text(), 2));
        painter_.setRenderHint(QPainter::Antialiasing);
        painter_.setPen(Qt::NoPen);
        painter_.setBrush(palette_.text());
        painter_.drawRoundedRect(handle, 4, 4);
        painter_.setPen(palette_.base().color());
        painter_.drawText(handle, Qt::AlignCenter, text);
    }

    bool isChosen(const Row& row) const {
        const auto& clique = scene_.highlight.clique;
        return row.subject != Selection() &&
               row.subject == (clique ? Selection(*clique) : scene_.selection);
    }

    void paintBand(std::size_t index) {
        const Row& row = chart_.rows[index];
        QRectF box = frame_.rowBox(index);
        box.setLeft(0);
        if (isChosen(row)) {
            painter_.fillRect(box,
                              mix(palette_.base().color(), palette_.highlight().color(), 0.18));
        } else if (index % 2 == 1) {
            painter_.fillRect(box, ink(palette_, 0.04));
        }
        // The name of a tall row stays in the part that shows.
        const QRectF shown = box.intersected({8, plot_.top(), plot_.left() - 12, plot_.height()});
        const QRectF name = box.height() > plot_.height() / 2
                                ? shown
                                : QRectF(shown.left(), box.top(), shown.width(), box.height());
        painter_.setPen(palette_.text().color());
        painter_.drawText(name, Qt::AlignVCenter | Qt::TextSingleLine,
                          painter_.fontMetrics().elidedText(row.name, Qt::ElideMiddle,
                                                            static_cast<int>(name.width())));
    }

    void paintTick(double time, const QString& text, bool isStrong = false) {
        const double x = frame_.xOf(time);
        paintLine(x, plot_.top() - 3, plot_.bottom(), ink(palette_, isStrong ? 0.3 : 0.12));
        const double half = painter_.fontMetrics().horizontalAdvance(text) / 2.0;
        if (x - half >= plot_.left() && x + half <= plot_.right()) {
            painter_.setPen(ink(palette_, isStrong ? 1 : 0.75));
            painter_.drawText(QPointF(x - half, painter_.fontMetrics().ascent() + 2), text);
        }
    }

    void paintDates() {
        const double gap = painter_.fontMetrics().horizontalAdvance("Wed 28 May") + 8;
        for (const DateTick& tick : dateTicks(*chart_.calendar, frame_.timeAt(plot_.left()),
                                              frame_.timeAt(plot_.right()), gap / frame_.scale)) {
            paintTick(tick.time, tick.text, tick.isMidnight);
        }
    }

    void paintNumbers() {
        const double widest = painter_.fontMetrics().horizontalAdvance(
            QString::number(frame_.timeAt(plot_.right()), 'f', 3));
        const double step = roundStep(std::max(leastTickGap, widest + 12) / frame_.scale);
        const int decimals = std::max(0, -static_cast<int>(std::floor(std::log10(step) + 1e-9)));
        auto tick = static_cast<std::int64_t>(std::max(0.0, frame_.timeAt(plot_.left()) / step));
        for (; frame_.xOf(static_cast<double>(tick) * step) < plot_.right(); ++tick) {
            const double time = static_cast<double>(tick) * step;
            paintTick(time, QString::number(time, 'f', decimals));
        }
    }

    void paintAxis() {
        chart_.calendar ? paintDates() : paintNumbers();
        paintLine(frame_.xOf(chart_.makespan), plot_.top(), plot_.bottom(), ink(palette_, 0.5));
        if (chart_.baseline) {
            paintLine(frame_.xOf(*chart_.baseline), plot_.top(), plot_.bottom(),
                      QPen(ink(palette_, 0.5), 1, Qt::DotLine));
        }
        for (const Milestone& milestone : chart_.milestones) {
            const QColor colour = productColour(milestone.product);
            const QPointF centre = frame_.centreOf(milestone);
            if (scene_.selection == Selection(milestone.order) ||
                (chart_.grouping == Grouping::ByResource && milestone.isDue &&
                 chart_.milestones.size() <= mostMilestoneLines)) {
                paintLine(centre.x(), plot_.top(), plot_.bottom(), QPen(colour, 1, Qt::DashLine));
            }
            paintMilestone(painter_, centre, milestone.isDue, colour, palette_);
        }
    }

    void paintLine(double x, double top, double bottom, const QPen& pen) {
        if (x >= plot_.left() && x <= plot_.right()) {
            painter_.setPen(pen);
            painter_.drawLine(QPointF(x, top), QPointF(x, bottom));
        }
    }

    void paintRow(std::size_t index) {
        const Row& row = chart_.rows[index];
        const QRectF box = frame_.rowBox(index);
        paintTrack(row.downtime, box);
        for (std::size_t track = 0; track < row.tracks.size(); ++track) {
            if (const QRectF band = frame_.trackBox(chart_, index, track); band.intersects(plot_)) {
                paintTrack(row.tracks[track], band);
            }
        }
        for (const Milestone& milestone : row.milestones) {
            const double x = frame_.xOf(milestone.time);
            paintLine(x, box.top(), box.bottom(), ink(palette_, 0.8));
            paintMilestone(painter_, {x, box.top() + markRadius + 1}, milestone.isDue,
                           productColour(milestone.product), palette_);
        }
    }

    void paintTrack(const Track& track, const QRectF& band) {
        QFont font = font_;
        font.setPixelSize(std::min(QFontInfo(font_).pixelSize() - 1,
                                   std::max(static_cast<int>(band.height()) - 1, 8)));
        painter_.setFont(font);

        std::vector<const Bar*> onTop;
        double painted = -ChartFrame::margin;
        for (const Bar& bar : barsWithin(track, frame_.timeAt(plot_.left() - markRadius),
                                         frame_.timeAt(plot_.right() + markRadius))) {
            const QRectF box = frame_.barBox(bar, band);
            if (bar.start == bar.end || isSelected(bar)) {
                onTop.push_back(&bar);
            } else if (box.right() > painted || (dims_ && isLit(scene_, bar))) {
                // Of the many bars that may share a pixel, one is enough.
                painted = box.right();
                paintLasting(bar, box);
            }
        }
        paintOnTop(onTop, band);
    }

    void paintOnTop(const std::vector<const Bar*>& bars, const QRectF& band) {
        double painted = -ChartFrame::margin;
        for (const Bar* bar : bars) {
            QRectF box = frame_.barBox(*bar, band);
            const bool selected = isSelected(*bar);
            if (bar->start != bar->end) {
                paintLasting(*bar, box);
            } else if (selected || box.left() > painted + 2) {
                painted = box.left();
                paintInstant(painter_, box.center(), colourOf(*bar), palette_);
                box.adjust(-markRadius, 0, markRadius, 0);
            }
            if (selected) {
                painter_.setPen(
                    QPen(palette_.text(), 2, Qt::SolidLine, Qt::SquareCap, Qt::MiterJoin));
                painter_.setBrush(Qt::NoBrush);
                painter_.drawRect(box);
            }
        }
    }

    void paintLasting(const Bar& bar, const QRectF& box) {
        const QColor colour = colourOf(bar);
        paintBar(painter_, box, bar.activity, colour, palette_);
        const QRectF room = box.intersected(plot_);
        if (bar.activity != Activity::Busy || (!bar.operation && !bar.firing) ||
            room.width() < narrowestCaption) {
            return;
        }
        for (const QString& caption : captionsOn(bar)) {
            if (painter_.fontMetrics().horizontalAdvance(caption) + 4 <= room.width()) {
                painter_.setPen(isDim(bar) ? ink(palette_, 0.7) : textOn(colour));
                painter_.drawText(QRectF(room.left(), box.top(), room.width(), box.height()),
                                  Qt::AlignCenter | Qt::TextSingleLine | Qt::TextDontClip, caption);
                return;
            }
        }
    }

    QStringList captionsOn(const Bar& bar) const {
        if (bar.firing) {
            const PlantNet* roles = scene_.contents->plantNet();
            if (roles == nullptr) {
                return {};
            }
            const NodeRole& role = roles->transitions[std::get<TransitionId>(bar.subject)];
            const QString order = qt(scene_.contents->plant()->orders[*role.order].name);
            return {order + " · " + qt(role.label), qt(role.label)};
        }
        const Plant& plant = *scene_.contents->plant();
        const auto& operation =
            scene_.result->checked->schedule.operations[indexOf(*bar.operation)];
        if (!bar.need) {
            return captionsOf(plant, operation, chart_.grouping);
        }
        const QString state = qt(plant.resources[bar.need->resource].states[bar.need->state]);
        return {state + " · " + qt(stepAt(plant, {operation.item, operation.step}).name), state};
    }

    bool isSelected(const Bar& bar) const {
        // A game's chart dims nothing, since paleness there marks the schedule.
        if (chart_.ofGame) {
            return !bar.isBaseline && bar.selection() == scene_.selection;
        }
        return isBar(scene_.selection) && bar.selection() == scene_.selection;
    }

    bool isDim(const Bar& bar) const { return dims_ && !isLit(scene_, bar); }

    QColor colourOf(const Bar& bar) const {
        const QColor colour = bar.need ? stateColour(bar.need->state) : productColour(bar.product);
        const double strength = (isDim(bar) ? 0.3 : 1) * (bar.isBaseline ? baselineStrength : 1);
        return mix(palette_.base().color(), colour, strength);
    }

    QPainter& painter_;
    const ChartScene& scene_;
    const Chart& chart_;
    const ChartFrame& frame_;
    const QPalette& palette_;
    QRectF plot_;
    QFont font_;
    bool dims_; ///< Whether some bars are lit, so that the others step back.
};

} // namespace

ChartScene sceneOf(const Document& document) {
    return {document.contents().get(), document.found(), document.selection(), document.highlight(),
            document.clock()};
}

bool isLit(const ChartScene& scene, const Bar& bar) {
    if (const TransitionId* transition = std::get_if<TransitionId>(&bar.subject)) {
        return scene.highlight.transitions.contains(*transition);
    }
    if (const FiringId* firing = std::get_if<FiringId>(&bar.subject)) {
        return scene.result != nullptr && scene.highlight.transitions.contains(
                                              scene.result->firings[indexOf(*firing)].transition);
    }
    return bar.operation && scene.highlight.operations.contains(*bar.operation);
}

void paintChart(QPainter& painter, const ChartScene& scene, const Chart& chart,
                const ChartFrame& frame, const QPalette& palette) {
    ChartPainter(painter, scene, chart, frame, palette).paint();
}

} // namespace batchnet::ui
