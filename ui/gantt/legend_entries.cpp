#include "ui/gantt/legend_entries.hpp"

#include "ui/common/theme.hpp"
#include "ui/document/conflict_text.hpp"
#include "ui/document/text.hpp"
#include "ui/gantt/curve_drawing.hpp"
#include "ui/gantt/marks.hpp"

#include <algorithm>

namespace batchnet::ui {
namespace {

bool hasBar(const Chart& chart, const std::function<bool(const Bar&)>& matches) {
    const auto inTrack = [&](const Track& track) { return std::ranges::any_of(track, matches); };
    return std::ranges::any_of(chart.rows, [&](const Row& row) {
        return inTrack(row.downtime) || std::ranges::any_of(row.tracks, inTrack);
    });
}

KeyEntry barEntry(std::string_view caption, Activity activity, const QColor& colour) {
    return {qt(caption), [=](auto& painter, const auto& box, const auto& palette) {
                paintBar(painter, box, activity, colour, palette);
            }};
}

void addMarks(const Chart& chart, std::vector<KeyEntry>& entries) {
    if (hasBar(chart, [](const Bar& bar) { return bar.batch && bar.activity == Activity::Busy; })) {
        entries.push_back(barEntry("Batch", Activity::Busy, productColour(0)));
    }
    for (const Activity activity : {Activity::Blocked, Activity::Changeover, Activity::Down}) {
        if (hasBar(chart, [=](const Bar& bar) {
                return bar.activity == activity && !std::holds_alternative<CliqueId>(bar.subject);
            })) {
            entries.push_back(barEntry(chart.hybrid ? heldCaption : captionOf(activity), activity,
                                       productColour(0)));
        }
    }
    if (hasBar(chart,
               [](const Bar& bar) { return std::holds_alternative<CliqueId>(bar.subject); })) {
        entries.push_back(barEntry("Holding a monitor", Activity::Blocked, productColour(0)));
    }
    if (hasBar(chart, [](const Bar& bar) { return bar.start == bar.end; })) {
        entries.push_back(
            {"Takes no time", [](auto& painter, const auto& box, const auto& palette) {
                 paintInstant(painter, box.center(), ink(palette, 0.5), palette);
             }});
    }
    for (const bool isDue : {false, true}) {
        if (std::ranges::count(chart.milestones, isDue, &Milestone::isDue) > 0) {
            entries.push_back({isDue ? "Due" : "Release",
                               [=](auto& painter, const auto& box, const auto& palette) {
                                   paintMilestone(painter, box.center(), isDue, ink(palette, 0.6),
                                                  palette);
                               }});
        }
    }
}

void addProducts(const Contents& contents, std::vector<KeyEntry>& entries) {
    int next = 0;
    for (const OrderId order : contents.products.ids()) {
        if (contents.products[order] == next) {
            const Plant& plant = *contents.plant();
            entries.push_back(barEntry(plant.items[plant.orders[order].item].name, Activity::Busy,
                                       productColour(next++)));
        }
    }
}

/// Those that the chart uses.
void addColours(const Chart& chart, std::vector<KeyEntry>& entries) {
    std::set<int> used;
    for (const Row& row : chart.rows) {
        for (const Track& track : row.tracks) {
            for (const Bar& bar : track) {
                used.insert(bar.product);
            }
        }
    }
    for (int product = 0; product < chart.colourNames.size(); ++product) {
        if (used.contains(product)) {
            entries.push_back(barEntry(chart.colourNames[product].toStdString(), Activity::Busy,
                                       productColour(product)));
        }
    }
}

void addCurveMarks(const Chart& chart, std::vector<KeyEntry>& entries) {
    const auto add = [&](std::string_view caption, const auto& matches, const auto& penOf) {
        if (std::ranges::any_of(chart.rows,
                                [&](const Row& row) { return row.curve && matches(*row.curve); })) {
            entries.push_back(
                {qt(caption), [=](QPainter& painter, const QRectF& box, const QPalette& palette) {
                     painter.setPen(penOf(palette));
                     painter.drawLine(
                         QLineF(box.left(), box.center().y(), box.right(), box.center().y()));
                 }});
        }
    };
    using enum Curve::Kind;
    for (const Curve::Kind kind : {Stock, Drawn, Rate, Level}) {
        add(
            captionOf(kind), [=](const Curve& curve) { return curve.kind == kind; },
            [=](const QPalette&) { return QPen(colourOf(kind), 2); });
    }
    add(
        chart.hybrid ? "Limit" : "Capacity",
        [](const Curve& curve) { return curve.most.has_value(); }, &limitPen);
    add(
        "Demand", [](const Curve& curve) { return curve.demand.has_value(); },
        [](const QPalette&) { return demandPen(); });
}

} // namespace

std::vector<KeyEntry> legendOf(const Contents& contents, const Chart& chart) {
    std::vector<KeyEntry> entries;
    if (chart.baseline) {
        const auto addLine = [&](const QString& caption, double strength) {
            entries.push_back({caption, [=](auto& painter, const auto& box, const auto& palette) {
                                   painter.fillRect(box, ink(palette, 0.75 * strength));
                               }});
        };
        addLine("This game, to " + qt(chart.makespan.toString()), 1);
        addLine("The schedule, to " + qt(chart.baseline->toString()), baselineStrength);
    }
    addMarks(chart, entries);
    if (chart.grouping == Grouping::ByState) {
        for (const auto& [state, names] : stateNamesOf(*contents.plant())) {
            entries.push_back(barEntry("Needed " + names, Activity::Busy, stateColour(state)));
        }
    } else if (contents.plant() == nullptr) {
        addColours(chart, entries);
    } else {
        addProducts(contents, entries);
    }
    addCurveMarks(chart, entries);
    return entries;
}

} // namespace batchnet::ui
