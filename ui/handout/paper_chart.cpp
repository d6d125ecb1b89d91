#include "ui/handout/paper_chart.hpp"

#include "core/modelling/operation_diagram.hpp"
#include "ui/document/products.hpp"
#include "ui/document/text.hpp"
#include "ui/document/timing.hpp"
#include "ui/gantt/chart_figure.hpp"
#include "ui/gantt/date_axis.hpp"
#include "ui/gantt/net_chart.hpp"

#include <QFontMetrics>

#include <fmt/core.h>

namespace batchnet::ui {
namespace {

/// In pixels, for the median bar. Rounding the periods may take away half of it.
constexpr double wantedBar = 90;
constexpr double mostPeriods = 60;
/// A row with more is continued in another, so that any row fits a page.
constexpr std::size_t mostTracks = 16;

/// Of the operations that take time; 0 without any.
double medianLength(const Chart& chart) {
    std::vector<Time> lengths;
    for (const Row& row : chart.rows) {
        for (const Track& track : row.tracks) {
            for (const Bar& bar : track) {
                if (bar.activity == Activity::Busy && bar.end > bar.start) {
                    lengths.push_back(bar.end - bar.start);
                }
            }
        }
    }
    std::ranges::sort(lengths);
    return lengths.empty() ? 0 : lengths[lengths.size() / 2].toDouble();
}

/// Whether a period has no curve, and no bar but those that end as it begins.
bool isBlank(const Chart& chart, Range times) {
    const auto shows = [&](const Bar& bar) {
        return bar.start == bar.end || bar.end.toDouble() > times.least;
    };
    return std::ranges::none_of(chart.rows, [&](const Row& row) {
        return row.curve || std::ranges::any_of(row.tracks, [&](const Track& track) {
                   return std::ranges::any_of(barsWithin(track, times.least, times.most), shows);
               });
    });
}

/// The least at which it is pleasant to read.
int leastHeightOf(const Row& row, const Chart& chart) {
    if (row.curve) {
        return chart.hybrid ? 80 : 44;
    }
    return std::max(chart.hasAmounts ? 60 : 21, 13 * static_cast<int>(row.tracks.size()));
}

std::vector<Row> shortRows(const Chart& chart) {
    std::vector<Row> rows;
    for (Row row : chart.rows) {
        const std::vector<Track> tracks = std::exchange(row.tracks, {});
        for (std::size_t at = 0; at < tracks.size(); ++at) {
            if (at % mostTracks == 0) {
                rows.push_back(row);
            }
            rows.back().tracks.push_back(tracks[at]);
        }
    }
    return rows;
}

/// Copies of `bare`, which has no rows, that share those of `chart` about evenly.
std::vector<std::shared_ptr<Chart>> splitRows(const Chart& chart, const Chart& bare, int room) {
    std::vector<Row> rows = shortRows(chart);
    int total = 0;
    for (const Row& row : rows) {
        total += leastHeightOf(row, chart);
    }
    const int share = total / (total / room + 1);
    std::vector charts{std::make_shared<Chart>(bare)};
    int used = 0;
    for (Row& row : rows) {
        const int height = leastHeightOf(row, chart);
        if (used > 0 && (used + height > room || used > share)) {
            charts.push_back(std::make_shared<Chart>(bare));
            used = 0;
        }
        used += height;
        charts.back()->rows.push_back(std::move(row));
    }
    return charts;
}

} // namespace

QFont paperFont(int pixels) {
    QFont font("DejaVu Sans");
    font.setStyleHint(QFont::SansSerif);
    font.setHintingPreference(QFont::PreferNoHinting);
    font.setPixelSize(pixels);
    return font;
}

PaperChart::PaperChart(const Model& model, const Result& result)
    : contents_{.options = model.options(), .model = model}, result_(result), font_(paperFont(13)) {
    if (const Plant* plant = model.plant()) {
        contents_.products = productsOf(*plant);
        contents_.ordinary = ordinaryResources(*plant);
    }
    chart_ = chartOf(contents_, result, Grouping::ByResource);
    addCurves(chart_, curvesOf(contents_, result));
}

Printable PaperChart::whole() const {
    return figure(chart_, {0, chart_.end().toDouble()}, std::nullopt);
}

std::vector<PaperChart::Part> PaperChart::parts(std::optional<int> height) const {
    std::vector<std::shared_ptr<Chart>> bands;
    if (height) {
        Chart bare = chart_;
        bare.rows.clear();
        // The axis and the products take room, and the marks another line or two.
        const int taken = figure(bare, {0, 1}, height).size.height() + 40;
        bands = splitRows(chart_, bare, std::max(*height - taken, *height / 3));
    } else {
        bands.push_back(std::make_shared<Chart>(chart_));
    }
    std::vector<Part> parts;
    for (const Range times : periods()) {
        const bool isWhole = parts.empty();
        const std::string caption = isWhole ? "Gantt chart" : "Gantt chart: " + periodText(times);
        for (std::size_t at = 0; at < bands.size(); ++at) {
            if (!isWhole && isBlank(*bands[at], times)) {
                continue;
            }
            Printable part = figure(*bands[at], times, height);
            part.paint = [kept = bands[at], paint = part.paint](QPainter& painter) {
                paint(painter);
            };
            parts.push_back({bands.size() == 1
                                 ? caption
                                 : fmt::format("{} (part {} of {})", caption, at + 1, bands.size()),
                             std::move(part)});
        }
    }
    return parts;
}

Printable PaperChart::figure(const Chart& chart, Range times, std::optional<int> height) const {
    return figureOf({&contents_, &result_, nothing_, unlit_, Time()}, chart, times, font_,
                    height.value_or(std::numeric_limits<int>::max()));
}

std::vector<Range> PaperChart::periods() const {
    const double end = chart_.end().toDouble();
    const double width = figureWidth - namesWidthOf(chart_, QFontMetrics(font_));
    const double least = std::max(medianLength(chart_) * width / wantedBar, end / mostPeriods);
    std::vector<Range> periods{{0, end}};
    // Bars with amounts have upright captions, and the plots of a hybrid plan are read as a whole.
    if (medianLength(chart_) == 0 ||
        end <= (chart_.hasAmounts || chart_.hybrid ? 5 : 2.5) * least) {
        return periods;
    }
    std::vector<double> starts{0};
    double length = roundStep(least);
    if (chart_.calendar) {
        const std::vector<DateTick> ticks = dateTicks(*chart_.calendar, 0, 2 * end, least);
        if (ticks.size() < 2) {
            return periods;
        }
        length = ticks[1].time - ticks[0].time;
        for (const DateTick& tick : ticks) {
            if (tick.time > 0 && tick.time < end) {
                starts.push_back(tick.time);
            }
        }
    } else {
        for (int count = 1; count * length < end; ++count) {
            starts.push_back(count * length);
        }
    }
    // All have one scale, so the first may overlap the second, and the last pass the end.
    for (const double start : starts) {
        periods.push_back({start, start + length});
    }
    return periods;
}

std::string PaperChart::periodText(Range times) const {
    const Time from = times.least > 0 ? roundedTime(times.least) : Time();
    const Time to = std::min(roundedTime(times.most), chart_.end());
    if (const auto& calendar = chart_.calendar) {
        return shortText(calendar->dateOf(from)) + " to " + shortText(calendar->dateOf(to));
    }
    return timeText(from) + " to " + lengthText(contents_, to);
}

} // namespace batchnet::ui
