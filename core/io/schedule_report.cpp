#include "core/io/schedule_report.hpp"

#include "core/continuous/hybrid/plan.hpp"
#include "core/io/schedule_tables.hpp"
#include "core/io/text_table.hpp"
#include "core/schedule/baseline.hpp"
#include "core/schedule/narrator.hpp"

#include <QString>

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <cmath>

namespace batchnet {
namespace {

/// `Batch size` for `batch_size`.
std::string spokenHeading(std::string heading) {
    std::ranges::replace(heading, '_', ' ');
    heading[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(heading[0])));
    return heading;
}

/// Keeps what a user could have typed, and rounds the endless decimals of thirds.
std::string shortNumber(const std::string& text) {
    constexpr std::size_t mostDecimals = 6;
    const std::size_t point = text.find('.');
    bool isNumber = false;
    const double value = QString::fromStdString(text).toDouble(&isNumber);
    if (!isNumber || point == std::string::npos || text.size() <= point + 1 + mostDecimals) {
        return text;
    }
    std::string rounded = fmt::format("{:.{}f}", value, std::abs(value) < 1 ? 6 : 3);
    rounded.erase(rounded.find_last_not_of('0') + 1);
    return rounded.ends_with('.') ? rounded.substr(0, rounded.size() - 1) : rounded;
}

ReportTable reportTableOf(const ScheduleTable& source, const std::optional<Calendar>& calendar,
                          const std::string& unit) {
    const bool isWorkList = source.kind == ScheduleTable::Kind::WorkList;
    const std::span<const Record> rows = std::span(source.records).subspan(1);
    ReportTable table{.title = isWorkList ? "Work list: " + printable(source.name)
                                          : spokenHeading(source.name),
                      .rows = Records(rows.size()),
                      .isWorkList = isWorkList};
    for (std::size_t at = isWorkList ? 1 : 0; at < source.records.front().size(); ++at) {
        if (std::ranges::all_of(rows, [at](const Record& row) { return row[at].empty(); })) {
            continue;
        }
        const std::string& heading = source.records.front()[at];
        const ColumnKind kind = columnKindOf(heading);
        const bool isDate = kind == ColumnKind::Moment && calendar;
        const bool isTime = !isDate && (kind == ColumnKind::Moment || kind == ColumnKind::Length);
        table.headings.push_back(spokenHeading(heading) +
                                 (isTime && !unit.empty() ? " (" + unit + ")" : ""));
        table.isNumber.push_back(isTime || kind == ColumnKind::Number);
        for (std::size_t row = 0; row < rows.size(); ++row) {
            const std::string& text = rows[row][at];
            if (const std::optional<Time> time = isDate ? Time::parse(text) : std::nullopt) {
                table.rows[row].push_back(shortText(calendar->dateOf(*time)));
            } else {
                table.rows[row].push_back(kind == ColumnKind::Text ? printable(text)
                                                                   : shortNumber(text));
            }
        }
    }
    return table;
}

/// The bottleneck, and why each late order is late.
void addReasons(std::vector<std::string>& remarks, const Model& model, const Result& result) {
    constexpr std::size_t mostOrders = 20;
    const Plant& plant = *model.plant();
    const Schedule& schedule = result.checked->schedule;
    const Explanation explanation = explain(plant, schedule, model.options().monitors,
                                            result.revision ? result.revision->now : std::nullopt);
    Narrator::Spelling moment;
    if (const std::optional<Calendar> calendar = calendarOf(plant)) {
        moment = [calendar](Time time) { return shortText(calendar->dateOf(time)); };
    }
    const Narrator narrator(plant, schedule, explanation, moment);
    remarks.push_back(printable(narrator.bottleneck().text));
    const std::vector<OrderId> late = narrator.lateOrders();
    for (const OrderId id : std::span(late).first(std::min(late.size(), mostOrders))) {
        remarks.push_back(printable(narrator.order(id).text));
    }
    if (late.size() > mostOrders) {
        remarks.push_back(
            fmt::format("These are the {} latest of {} late orders.", mostOrders, late.size()));
    }
}

std::string inHtml(const std::string& text) {
    return QString::fromStdString(text).toHtmlEscaped().toStdString();
}

std::string element(std::string_view tag, const std::string& text) {
    return fmt::format("<{0}>{1}</{0}>", tag, inHtml(text));
}

std::string tableHtml(const ReportTable& table, std::size_t position) {
    const auto rowOf = [&](const Record& cells, std::string_view tag) {
        std::string row = "<tr>";
        for (std::size_t at = 0; at < cells.size(); ++at) {
            row += fmt::format("<{0}{1}>{2}</{0}>", tag, table.isNumber[at] ? " class=\"n\"" : "",
                               inHtml(cells[at]));
        }
        return row + "</tr>\n";
    };
    std::string html = fmt::format("<h2 id=\"t{}\">{}</h2>\n<table>\n<thead>{}</thead>\n<tbody>\n",
                                   position, inHtml(table.title), rowOf(table.headings, "th"));
    for (const Record& row : table.rows) {
        html += rowOf(row, "td");
    }
    return html + "</tbody>\n</table>\n";
}

constexpr std::string_view reportStyle = R"(<style>
body { font: 15px/1.4 sans-serif; color: #1c2127; background: #fff; max-width: 1300px;
       margin: 2em auto; padding: 0 1em; overflow-wrap: break-word; }
h2 { font-size: 1.2em; margin: 1.6em 0 0.5em; break-after: avoid; }
table { border-collapse: collapse; }
th, td { text-align: left; vertical-align: top; padding: 0.15em 0.7em; }
thead th { background: #e8eef4; }
tbody tr:nth-child(even) { background: #f6f7f8; }
.n { text-align: right; font-variant-numeric: tabular-nums; }
nav a { margin-right: 1em; color: #1b6ec2; display: inline-block; }
svg { width: 100%; height: auto; break-inside: avoid; }
@media print { body { font-size: 11px; margin: 0; padding: 0; } nav { display: none; } }
</style>
)";

} // namespace

ScheduleReport reportOf(const Model& model, const Result& result, std::string_view name) {
    ScheduleReport report{"Schedule for " + printable(name), scheduleSummary(model, result)};
    const std::optional<Calendar> calendar = calendarOf(model);
    if (calendar) {
        const Time end = result.hybrid ? result.hybrid->horizon : result.makespan;
        report.summary.figures.emplace(report.summary.figures.begin(), "Period",
                                       isoText(calendar->start) + " to " +
                                           isoText(calendar->dateOf(end)));
    }
    for (auto& [label, value] : report.summary.figures) {
        value = printable(value);
    }
    std::ranges::transform(result.warnings, std::back_inserter(report.remarks), printable);
    if (result.checked && !result.checked->schedule.operations.empty()) {
        addReasons(report.remarks, model, result);
    }
    for (const ScheduleTable& table : scheduleTables(model, result)) {
        if (table.kind != ScheduleTable::Kind::Data && table.records.size() > 1) {
            report.tables.push_back(reportTableOf(table, calendar, timeUnitOf(model)));
        }
    }
    return report;
}

std::string reportHtml(const ScheduleReport& report, std::span<const ReportFigure> figures) {
    std::string html = "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\"/>\n"
                       "<meta name=\"viewport\" content=\"width=device-width\"/>\n";
    html += fmt::format("{}\n{}</head>\n<body>\n{}\n<table>\n", element("title", report.title),
                        reportStyle, element("h1", report.title));
    for (const auto& [label, value] : report.summary.figures) {
        html += "<tr>" + element("th", label) + element("td", value) + "</tr>\n";
    }
    html += "</table>\n" + element("p", report.summary.verdict) + "\n";
    for (const std::string& remark : report.remarks) {
        html += element("p", remark) + "\n";
    }
    html += "<nav>\n";
    for (std::size_t at = 0; at < report.tables.size(); ++at) {
        html += fmt::format("<a href=\"#t{}\">{}</a>\n", at, inHtml(report.tables[at].title));
    }
    html += "</nav>\n";
    for (const auto& [caption, svg] : figures) {
        html += element("h2", caption) + "\n" + svg.substr(svg.find("<svg"));
    }
    for (std::size_t at = 0; at < report.tables.size(); ++at) {
        html += tableHtml(report.tables[at], at);
    }
    return html + "</body>\n</html>\n";
}

} // namespace batchnet
