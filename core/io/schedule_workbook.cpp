#include "core/io/schedule_workbook.hpp"

#include "core/io/schedule_tables.hpp"
#include "core/io/xlsx_writer.hpp"
#include "core/plant/tables.hpp"

#include <QRegularExpression>

#include <charconv>
#include <set>

namespace batchnet {
namespace {

/// The text as it is, unless it is a number.
SheetCell numberCell(const std::string& text) {
    if (const std::optional<Time> exact = Time::parse(text)) {
        return exact->toDouble();
    }
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    return error == std::errc() && *end == '\0' ? SheetCell(value) : SheetCell(text);
}

Sheet sheetOfReport(std::string name, const Records& records,
                    const std::optional<Calendar>& calendar) {
    const Record& headings = records.front();
    Sheet sheet{.name = std::move(name),
                .rows = std::vector<std::vector<SheetCell>>(records.size() - 1)};
    const auto addColumn = [&](std::string heading, std::size_t at, const auto& cellOf) {
        sheet.columns.push_back({std::move(heading)});
        for (std::size_t row = 0; row < sheet.rows.size(); ++row) {
            sheet.rows[row].push_back(cellOf(records[row + 1][at]));
        }
    };
    for (std::size_t at = 0; at < headings.size(); ++at) {
        const bool isText = columnKindOf(headings[at]) == ColumnKind::Text;
        addColumn(headings[at], at, [=](const std::string& text) {
            return isText ? SheetCell(text) : numberCell(text);
        });
    }
    for (std::size_t at = 0; calendar && at < headings.size(); ++at) {
        if (columnKindOf(headings[at]) == ColumnKind::Moment) {
            addColumn(headings[at] + "_date", at, [&](const std::string& text) -> SheetCell {
                using Days = std::chrono::duration<double, std::chrono::days::period>;
                if (const std::optional<Time> time = Time::parse(text)) {
                    return SheetDate{Days(calendar->dateOf(*time) - spreadsheetEpoch).count()};
                }
                return text;
            });
        }
    }
    return sheet;
}

/// As near to the table's name as a workbook allows. `taken` is in lower case.
std::string sheetNameOf(const ScheduleTable& table, std::set<QString>& taken) {
    constexpr qsizetype longest = 31;
    // The last of these would be read as the code of a character.
    static const QRegularExpression forbidden(
        R"([\[\]:*?/\\\x00-\x1f\x{fffe}\x{ffff}]|^'|_(?=x[0-9A-Fa-f]{4}))");
    QString wanted = QString::fromStdString(table.name).replace(forbidden, "-");
    // Neither may the workbook pass for a plant's, nor take the name that Excel keeps for itself.
    if (table.kind == ScheduleTable::Kind::WorkList &&
        (knownTable(table.name) || wanted.toLower() == "history")) {
        wanted.prepend("unit ");
    }
    for (int copy = 1;; ++copy) {
        const QString suffix = copy == 1 ? QString() : QString(" (%1)").arg(copy);
        QString name = wanted.left(longest - suffix.size());
        if (name.back().isHighSurrogate() || name.back() == u'\'') {
            name.back() = u'-';
        }
        if (taken.insert((name + suffix).toLower()).second) {
            return (name + suffix).toStdString();
        }
    }
}

} // namespace

std::string scheduleWorkbook(const Model& model, const Result& result) {
    const std::vector<ScheduleTable> tables = scheduleTables(model, result);
    const std::optional<Calendar> calendar = calendarOf(model);
    std::set<QString> taken;
    std::vector<Sheet> sheets;
    sheets.reserve(tables.size());
    for (const ScheduleTable& table : tables) {
        sheets.push_back(sheetOfReport(sheetNameOf(table, taken), table.records, calendar));
    }
    return writeXlsx(sheets);
}

} // namespace batchnet
