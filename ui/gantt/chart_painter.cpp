#include "ui/gantt/chart_painter.hpp"

#include "ui/common/theme.hpp"
#include "ui/document/text.hpp"
#include "ui/document/timing.hpp"
#include "ui/gantt/curve_painter.hpp"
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

bool hasLitBar(const ChartScene& scene, const Chart& chart) {
    const auto lit = [&](const Bar& bar) { return bar.transition && isLit(scene, bar); };
    const auto inTrack = [&](const Track& track) { return std::ranges::any_of(track, lit); };
    return !scene.highlight.transitions.empty() &&
           std::ranges::any_of(chart.rows, [&](const Row& row) {
               return std::ranges::any_of(row.tracks, inTrack);
           });
}

class ChartPainter {
public:
    ChartPainter(QPainter& painter, const ChartScene& scene, const Chart& chart,
                 const ChartFrame& frame, const QPalette& palette)
        : painter_(painter), scene_(scene), chart_(chart), frame_(frame), palette_(palette),
          plot_(frame.plot), font_(painter.font()),
          dims_(!chart.ofGame &&
                (!scene.highlight.operations.empty() ||
                 (scene.contents->plant() == nullptr && hasLitBar(scene, chart)))) {}

    void paint() {
        const auto [first, last] = frame_.visibleRows();
        painter_.setClipRect(QRectF(0, plot_.top(), plot_.right(), plot_.height()));
        for (std::size_t row = first; row < last; ++row) {
            paintBand(row);
        }
        painter_.setClipRect(QRectF(plot_.left(), 0, plot_.width(), plot_.bottom()));
        paintAxis();
        painter_.setClipRect(QRectF(0, plot_.top(), plot_.right(), plot_.height()));
        for (std::size_t row = first; row < last; ++row) {
            if (chart_.rows[row].curve) {
                paintCurveRow(painter_, *scene_.plots, chart_, frame_, row, palette_);
            }
        }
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
            const double first = frame_.timeAt(plot_.left() + ChartFrame::margin);
            return qt(dayText(chart_.calendar->dateOf(roundedTime(first))));
        }
        return chart_.unit.isEmpty() ? "Time" : "Time (" + chart_.unit + ")";
    }

    void paintCursor() {
        const double x = std::round(frame_.xOf(scene_.clock));
        if (x < plot_.left() || x > plot_.right()) {
            return;
        }
        const QString text = chart_.calendar ? qt(shortText(chart_.calendar->dateOf(scene_.clock)))
                                             : qt(timeText(scene_.clock));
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
        painter_.setClipRect(plot_);
        const auto [first, last] = frame_.visibleRows();
        for (std::size_t row = first; row < last; ++row) {
            if (chart_.rows[row].curve) {
                paintValueAt(painter_, scene_.clock, chart_, frame_, row, palette_);
            }
        }
        painter_.setClipping(false);
    }

    bool isChosen(const Row& row) const {
        if (row.curve && isLit(scene_, row)) {
            return true;
        }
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
        } else if (index % 2 == 1 && !row.curve) {
            painter_.fillRect(box, ink(palette_, 0.04));
        }
        if (row.curve) {
            return;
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
            if (centre.x() < plot_.left() || centre.x() > plot_.right()) {
                continue;
            }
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
        // Cut here, since Qt's SVG files do not clip.
        const double left = std::max(box.left(), plot_.left());
        const QRectF room(left, box.top(), std::min(box.right(), plot_.right()) - left,
                          box.height());
        if (room.width() <= 0) {
            return;
        }
        paintBar(painter_, room, bar.activity, colour, palette_);
        if (bar.activity != Activity::Busy || room.width() < narrowestCaption ||
            (!bar.operation && !bar.firing && !bar.transition)) {
            return;
        }
        painter_.setPen(isDim(bar) ? ink(palette_, 0.7) : textOn(colour));
        const QStringList captions = captionsOn(bar);
        // A caption with its amount is better upright than cut short.
        const QStringList full = chart_.hasAmounts ? captions.mid(0, 2) : QStringList();
        for (const auto& [texts, upright] :
             {std::pair(full, false), std::pair(full, true), std::pair(captions, false)}) {
            for (const QString& text : texts) {
                if (paintCaption(text, room, bar.transition.has_value(), upright)) {
                    return;
                }
            }
        }
    }

    /// Says whether it fits.
    bool paintCaption(const QString& text, const QRectF& room, bool breaksLines, bool upright) {
        const QFontMetrics metrics = painter_.fontMetrics();
        const int flags = breaksLines && text.contains('\n') ? 0 : Qt::TextSingleLine;
        const QSize size =
            flags == 0 ? metrics.size(flags, text) : QSize(metrics.horizontalAdvance(text), 0);
        QRectF box(QPointF(), upright ? room.size().transposed() : room.size());
        if (size.width() + 4 > box.width() || size.height() > box.height() + 2) {
            return false;
        }
        box.moveCenter({});
        const QTransform before = painter_.transform();
        painter_.translate(room.center());
        painter_.rotate(upright ? -90 : 0);
        painter_.drawText(box, Qt::AlignCenter | Qt::TextDontClip | flags, text);
        painter_.setTransform(before);
        return true;
    }

    QStringList captionsOn(const Bar& bar) const {
        if (bar.transition) {
            return bar.captions;
        }
        if (bar.firing) {
            const PlantNet* roles = scene_.contents->plantNet();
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
        const QColor colour = bar.need ? stateColour(bar.need->state) : barColour(bar.product);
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

bool isLit(const ChartScene& scene, const Bar& bar) {
    if (bar.transition) {
        return scene.highlight.transitions.contains(*bar.transition);
    }
    if (const TransitionId* transition = std::get_if<TransitionId>(&bar.subject)) {
        return scene.highlight.transitions.contains(*transition);
    }
    return bar.operation && scene.highlight.operations.contains(*bar.operation);
}

bool isLit(const ChartScene& scene, const Row& row) {
    if (const auto* place = std::get_if<PlaceId>(&row.subject)) {
        return scene.highlight.places.contains(*place);
    }
    if (const auto* transition = std::get_if<TransitionId>(&row.subject)) {
        return scene.highlight.transitions.contains(*transition);
    }
    const auto* cell = std::get_if<CellRef>(&row.subject);
    const std::optional<CellRef>& lit = scene.highlight.cell;
    return cell != nullptr && lit && cell->table == lit->table && cell->row == lit->row;
}

void paintChart(QPainter& painter, const ChartScene& scene, const Chart& chart,
                const ChartFrame& frame, const QPalette& palette) {
    ChartPainter(painter, scene, chart, frame, palette).paint();
}

} // namespace batchnet::ui
