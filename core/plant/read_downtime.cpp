// Reads the `downtime` table, and writes out the periods that repeat.
#include "core/plant/draft.hpp"

#include "core/base/text.hpp"
#include "core/plant/limits.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace batchnet {
namespace {

constexpr Time lastTime = Time::units(limits::time);
constexpr std::int64_t mostPeriods = 100'000;
/// Rows without an `until` are written out no further than this many periods in all.
constexpr double mostOpenPeriods = 20'000;

void mergePeriods(Plant& plant) {
    for (Resource& resource : plant.resources) {
        std::ranges::sort(resource.downtime, {}, &Downtime::start);
        std::vector<Downtime> merged;
        for (const Downtime& period : resource.downtime) {
            if (!merged.empty() && period.start <= merged.back().end) {
                merged.back().end = std::max(merged.back().end, period.end);
            } else {
                merged.push_back(period);
            }
        }
        resource.downtime = std::move(merged);
    }
}

/// A duration, or `daily`, `weekly`, `every day` or `2 weeks`.
Time parseRepeat(const TimeSettings& times, std::string_view written) {
    const std::string folded = foldCase(written);
    const std::string_view text =
        std::string_view(folded).substr(folded.starts_with("every ") ? 6 : 0);
    const std::size_t wordAt = std::min(text.find_first_not_of("0123456789 "), text.size());
    const std::string_view count = trim(text.substr(0, wordAt));
    const std::string_view word = text.substr(wordAt);
    const int days = word == "day" || text == "daily"                                       ? 1
                     : word == "w" || word == "week" || word == "weeks" || text == "weekly" ? 7
                                                                                            : 0;
    if (days == 0) {
        return times.duration(text == folded ? written : text);
    }
    if (!times.unit) {
        throw BadCell{fmt::format("{} cannot be converted, because the plant has no time_unit.",
                                  inQuotes(written)),
                      "Set time_unit to s, min, h or d in the settings table, or write a plain "
                      "number."};
    }
    return times.duration(fmt::format("{} d", days * (count.empty() ? 1 : parseAmount(count))));
}

/// How many periods start before that time.
std::int64_t periodsBefore(const RepeatingDowntime& series, Time until) {
    const std::int64_t ticks = (until - series.first.start).ticks();
    return ticks <= 0 ? 0 : (ticks - 1) / series.repeat.ticks() + 1;
}

void addPeriod(Plant& plant, ResourceId id, Downtime period) {
    if (period.end > Time()) {
        plant.resources[id].downtime.push_back(
            {std::max(period.start, Time()), std::min(period.end, lastTime)});
    }
}

void writeOut(Plant& plant, const RepeatingDowntime& series, std::int64_t count) {
    for (std::int64_t i = 0; i < count; ++i) {
        const Time shift = series.repeat * i;
        addPeriod(plant, series.resource, {series.first.start + shift, series.first.end + shift});
    }
}

/// Reports what is wrong with the two cells.
bool canRepeat(const RowReader& row, Downtime first, Time repeat, std::optional<Time> until) {
    const bool leavesTime = repeat > first.end - first.start;
    if (!leavesTime) {
        row.error("repeat",
                  {fmt::format("The downtime lasts {}, so repeating it every {} leaves no time to "
                               "work.",
                               (first.end - first.start).toString(), repeat.toString()),
                   "Write the time from one start to the next, such as 24 h, or clear the cell."});
    }
    const bool begins = !until || *until > first.start;
    if (!begins) {
        row.error("until",
                  {fmt::format("The downtime repeats until {}, which is not after its start at {}.",
                               row.text("until"), row.text("start")),
                   "Write the time at which it stops repeating, or clear the cell."});
    }
    return leavesTime && begins;
}

} // namespace

void readDowntime(PlantDraft& draft) {
    std::int64_t periods = 0;
    for (const RowReader& row : draft.downtime.rows()) {
        const std::optional<ResourceId> id = row.resolve("resource", draft.resourceNames);
        const std::optional<Time> start = readMoment(draft, row, "start");
        const std::optional<Time> end = readMoment(draft, row, "end");
        const std::optional<Time> repeat = row.read(
            "repeat", [&](std::string_view text) { return parseRepeat(draft.times, text); });
        const std::optional<Time> until = readMoment(draft, row, "until");
        if (until && row.isBlank("repeat")) {
            row.warn("until", {"The downtime does not repeat, so its until has no effect.",
                               "Fill in repeat, or clear this cell."});
        }
        if (!start || !end) {
            continue;
        }
        if (*end <= *start) {
            row.error("end", {fmt::format("The downtime ends at {}, not after its start at {}.",
                                          row.text("end"), row.text("start")),
                              "Write the time at which it ends, not its length."});
        } else if (row.isBlank("repeat") && *end < Time()) {
            row.warn("end", {beforeStart(draft, row, "end") + ", so the row has no effect.",
                             "Correct the date, or delete the row."});
        } else if (!repeat && id) {
            addPeriod(draft.plant, *id, {*start, *end});
        } else if (repeat && canRepeat(row, {*start, *end}, *repeat, until) && id) {
            const Time past = *repeat * (std::max(-*end, Time()).ticks() / repeat->ticks());
            const RepeatingDowntime series{*id, {*start + past, *end + past}, *repeat};
            if (!until) {
                draft.endlessDowntime.push_back(series);
            } else if (const std::int64_t count = periodsBefore(series, *until);
                       count <= mostPeriods - periods) {
                periods += count;
                writeOut(draft.plant, series, count);
            } else {
                row.error("until", {fmt::format("With the {} periods of this row, downtime is past "
                                                "the limit of {} periods.",
                                                withCommas(count), withCommas(mostPeriods)),
                                    "Check repeat, and make until earlier or clear it."});
            }
        }
    }
    mergePeriods(draft.plant);
}

void writeOutEndlessDowntime(PlantDraft& draft, double serialEnd) {
    if (draft.endlessDowntime.empty()) {
        return;
    }
    IdVector<ResourceId, double> open(draft.plant.resources.size(), 1.0);
    double frequency = 0;
    double settled = 0;
    for (const auto& [resource, first, repeat] : draft.endlessDowntime) {
        open[resource] *= 1 - (first.end - first.start).toDouble() / repeat.toDouble();
        frequency += 1 / repeat.toDouble();
        settled = std::max(settled, (first.end + repeat * 2).toDouble());
    }
    // Work that cannot be split may waste half of the time between two periods.
    const double wanted = settled + 2 * serialEnd / std::max(std::ranges::min(open), 1e-3);
    const Time horizon =
        *Time::fromDouble(std::min({wanted, mostOpenPeriods / frequency, lastTime.toDouble()}));
    for (const RepeatingDowntime& series : draft.endlessDowntime) {
        const std::int64_t count = periodsBefore(series, horizon);
        writeOut(draft.plant, series, count);
        draft.plant.resources[series.resource].downtime.push_back(
            {series.first.start + series.repeat * count,
             series.first.end + series.repeat * periodsBefore(series, lastTime + series.repeat)});
    }
    mergePeriods(draft.plant);
}

} // namespace batchnet
