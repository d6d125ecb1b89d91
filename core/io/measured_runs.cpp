#include "core/io/measured_runs.hpp"

#include "core/base/text.hpp"
#include "core/io/sheet_grid.hpp"
#include "core/plant/readings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace batchnet {
namespace {

constexpr std::size_t mostRunRows = 20'000;
constexpr std::size_t mostRunColumns = 200;
constexpr std::size_t mostRunFaults = 20;

/// The likeliest first.
constexpr auto amountWords = std::to_array<std::string_view>(
    {"amount", "v", "v0", "charge", "batchsize", "volume", "size", "quantity", "mass", "feed"});
constexpr auto outputWords = std::to_array<std::string_view>({"time", "duration", "yield"});
constexpr auto labelWords = std::to_array<std::string_view>(
    {"", "#", "run", "runno", "runid", "no", "no.", "nr", "nr.", "id", "index", "trial", "batch",
     "batchno", "batchid", "lot", "date"});

bool isHeadedAs(std::span<const std::string_view> words, std::string_view heading) {
    return std::ranges::count(words, quantityOf(heading)) > 0;
}

bool isKnownHeading(const std::string& heading) {
    return isHeadedAs(amountWords, heading) || isHeadedAs(outputWords, heading);
}

bool isReading(const std::string& cell) {
    try {
        return parseReading(cell).has_value();
    } catch (const BadCell&) {
        return true;
    }
}

bool isUnmeasured(std::string_view cell) {
    constexpr std::array marks = {"", "–", "—", "na", "n/a", "nan", "null"};
    return std::ranges::count(marks, keywordOf(cell)) > 0;
}

/// A row of totals, means or the like.
bool isSummary(const Record& record) {
    constexpr auto words = std::to_array<std::string_view>(
        {"mean", "average", "avg", "median", "min", "minimum", "max", "maximum", "sd", "std",
         "stdev", "stddev", "mittelwert"});
    return isTotal(record) ||
           (!record.empty() &&
            isHeadedAs(words, record.front().substr(0, record.front().find(':'))));
}

std::ptrdiff_t readingsIn(const Record& record) {
    return std::ranges::count_if(record, isReading);
}

/// By the separator that shows the most numbers.
Csv recordsOfRuns(std::string_view text) {
    const std::string_view first = text.substr(0, text.find('\n'));
    const bool namesSeparator = foldCase(first).find("sep=") <= 1;
    std::string spaced;
    Csv best;
    std::ptrdiff_t most = -1;
    std::optional<InputError> refusal;
    for (const char separator : {'\t', ';', ',', '|', ' '}) {
        if (separator == ' ') {
            for (const std::string_view line : split(text, '\n')) {
                spaced.append(tidy(line)).append("\n");
            }
        }
        try {
            Problems none;
            Csv csv = parseCsv(
                fmt::format("sep={}\n{}", separator, separator == ' ' ? spaced : text), {}, none);
            std::ptrdiff_t readings = 0;
            for (const Record& record : csv.records) {
                readings += record.size() > 1 ? readingsIn(record) : 0;
            }
            // Commas and spaces also stand within cells, so they need a clear lead.
            if (readings > 2 * most && (most <= 0 || separator != ' ')) {
                most = readings;
                best = std::move(csv);
            }
        } catch (const InputError& error) {
            refusal = error;
        }
    }
    if (refusal && most <= 0) {
        throw InputError(refusal->problems());
    }
    if (namesSeparator && !best.records.empty()) {
        best.records.front().clear();
    }
    return best;
}

class RunsReader {
public:
    RunsReader(std::string_view text, Problems& warnings)
        : csv_(recordsOfRuns(text)), warnings_(warnings) {}

    RunTable read(std::string_view amountColumn) {
        findRows();
        findMarks();
        std::vector<std::size_t> columns = numberColumns();
        const std::size_t amounts = amountsAmong(columns, amountColumn);
        std::erase_if(columns, [&](std::size_t column) {
            return column == amounts || isHeadedAs(labelWords, header_[column]);
        });
        if (columns.empty()) {
            refuse("The table has amounts, but nothing that was measured.");
        }
        RunTable runs{.amountName = header_[amounts]};
        for (const std::size_t column : columns) {
            runs.outputs.push_back({header_[column]});
        }
        for (const std::size_t row : rows_) {
            const std::optional<double> amount = valueAt(row, amounts);
            if (isUnmeasured(cellAt(row, amounts)) || amount.value_or(0) < 0) {
                fault(row, header_[amounts],
                      {"The amount is missing or negative.", "Correct it, or remove the row."});
            }
            runs.amounts.push_back(amount.value_or(0));
            for (std::size_t i = 0; i < columns.size(); ++i) {
                runs.outputs[i].values.push_back(valueAt(row, columns[i]));
            }
        }
        if (!faults_.empty()) {
            throw InputError(faults_);
        }
        return runs;
    }

private:
    [[noreturn]] static void refuse(std::string cause) {
        throw InputError(Problem{.cause = std::move(cause),
                                 .remedy = "Give a row of headings such as amount, time and "
                                           "yield, and then a row of numbers for each run."});
    }

    void fault(std::size_t row, std::string column, BadCell complaint) {
        if (faults_.size() < mostRunFaults) {
            faults_.push_back({.row = static_cast<int>(row + 1),
                               .column = std::move(column),
                               .cause = std::move(complaint.cause),
                               .remedy = std::move(complaint.remedy)});
        }
    }

    void warn(std::size_t row, std::string cause, std::string remedy = {}) {
        if (warnings_.size() < mostRunFaults) {
            warnings_.push_back({.row = static_cast<int>(row + 1),
                                 .cause = std::move(cause),
                                 .remedy = std::move(remedy),
                                 .severity = Severity::Warning});
        }
    }

    std::string cellAt(std::size_t row, std::size_t column) const {
        const Record& record = csv_.records[row];
        return column < record.size() ? tidy(record[column]) : "";
    }

    /// Of the rows above the first with two numbers, the one with most known headings, or words.
    std::optional<std::size_t> headerAbove(std::size_t first) const {
        std::optional<std::size_t> header;
        std::pair<std::ptrdiff_t, std::ptrdiff_t> best{0, 2};
        for (std::size_t row = 0; row < first; ++row) {
            const Record& record = csv_.records[row];
            const std::pair score(std::ranges::count_if(record, isKnownHeading),
                                  std::ranges::count_if(record, [](const std::string& cell) {
                                      return !isUnmeasured(cell) && !isReading(cell);
                                  }));
            if (score.second >= 2 && (header ? score > best : score >= best)) {
                header = row;
                best = score;
            }
        }
        return header;
    }

    void findRows() {
        const Records& records = csv_.records;
        const std::size_t first =
            std::ranges::find_if(records, [](const Record& row) { return readingsIn(row) > 1; }) -
            records.begin();
        if (first == records.size()) {
            refuse("There are no runs yet: no row has two plain numbers, such as 500 and 1.5.");
        }
        if (records.size() > mostRunRows || records[first].size() > mostRunColumns) {
            refuse(fmt::format("The table has more than {} rows or {} columns.", mostRunRows,
                               mostRunColumns));
        }
        const std::optional<std::size_t> header = headerAbove(first);
        if (header) {
            std::ranges::transform(records[*header], std::back_inserter(header_), tidy);
            header_.resize(std::min(header_.size(), mostRunColumns));
        } else {
            nameColumnsOf(first);
        }
        for (std::size_t row = header ? *header + 1 : 0; row < records.size(); ++row) {
            const Record& record = records[row];
            if (readingsIn(record) > 0 && !isSummary(record)) {
                rows_.push_back(row);
                checkWidth(row);
            } else if (!std::ranges::all_of(record, isUnmeasured)) {
                warn(row, "This row is not a run, and is left out.");
            }
        }
    }

    void nameColumnsOf(std::size_t row) {
        constexpr std::array usual = {"amount", "time", "yield"};
        std::size_t named = 0;
        for (const std::string& cell : csv_.records[row]) {
            header_.push_back(!isReading(cell) ? ""
                              : named < usual.size()
                                  ? usual.at(named++)
                                  : fmt::format("column {}", header_.size() + 1));
        }
        warn(row, "There are no headings, so the columns are taken as amount, time and yield.",
             "If they are not, put headings above them.");
    }

    void checkWidth(std::size_t row) {
        const std::span<const std::string> record = csv_.records[row];
        if (record.size() > header_.size() && !isBlank(record.subspan(header_.size()))) {
            fault(row, {},
                  {fmt::format("The row has {} cells and the header {}.", record.size(),
                               header_.size()),
                   "Give each column a heading. Put quotes around a number with a comma in it."});
        }
    }

    /// Looks for numbers that show what the table's decimal mark is.
    void findMarks() {
        for (const std::size_t row : rows_) {
            for (const std::string& written : csv_.records[row]) {
                const std::string_view cell = trim(written);
                const std::size_t at = cell.find_last_of(".,");
                if (at != std::string_view::npos && isReading(written) &&
                    cell.find(cell[at]) == at && !mayBeThousands(cell, cell[at])) {
                    (cell[at] == ',' ? showsCommas_ : showsPoints_) = true;
                }
            }
        }
    }

    std::vector<std::size_t> numberColumns() {
        std::vector<std::size_t> columns;
        for (std::size_t column = 0; column < header_.size(); ++column) {
            std::vector<std::size_t> filled = rows_;
            std::erase_if(filled,
                          [&](std::size_t row) { return isUnmeasured(cellAt(row, column)); });
            const auto readings = std::ranges::count_if(
                filled, [&](std::size_t row) { return isReading(cellAt(row, column)); });
            const std::string& heading = header_[column];
            if (filled.empty()) {
                continue;
            }
            if (2 * readings >= std::ssize(filled) || isKnownHeading(heading)) {
                requireOwnHeading(column, columns, filled.front());
                columns.push_back(column);
            } else if (!isHeadedAs(labelWords, heading)) {
                warn(filled.front(),
                     fmt::format("The column {} is not of numbers, and is left out.",
                                 inQuotes(heading)));
            }
        }
        return columns;
    }

    void requireOwnHeading(std::size_t column, std::span<const std::size_t> earlier,
                           std::size_t row) {
        const std::string& heading = header_[column];
        if (heading.empty() && column > 0) {
            fault(row, {},
                  {fmt::format("Column {} has numbers, but no heading.", column + 1),
                   "Give it one. Put quotes around a number with a comma in it."});
        } else if (std::ranges::count(earlier, heading, [&](std::size_t i) { return header_[i]; }) >
                   0) {
            fault(row, heading, {"Two columns have this heading.", "Rename or remove one."});
        }
    }

    std::size_t amountsAmong(std::span<const std::size_t> columns, std::string_view wanted) {
        const auto headingOf = [&](std::size_t column) { return header_[column]; };
        const auto quantity = [&](std::size_t column) { return quantityOf(header_[column]); };
        if (!wanted.empty()) {
            auto found = std::ranges::find(columns, wanted, headingOf);
            found = found != columns.end()
                        ? found
                        : std::ranges::find(columns, quantityOf(wanted), quantity);
            if (found == columns.end()) {
                throw InputError(Problem{
                    .cause = fmt::format("No column of numbers is headed {}.", inQuotes(wanted)),
                    .remedy = fmt::format("The headings are {}.", join(header_, ", "))});
            }
            return *found;
        }
        for (const std::string_view word : amountWords) {
            if (const auto found = std::ranges::find(columns, word, quantity);
                found != columns.end()) {
                return *found;
            }
        }
        const auto first = std::ranges::find_if(columns, [&](std::size_t column) {
            return !isHeadedAs(labelWords, header_[column]) && !isKnownHeading(header_[column]);
        });
        if (first == columns.end()) {
            refuse("No column holds the amounts.");
        }
        return *first;
    }

    std::optional<double> valueAt(std::size_t row, std::size_t column) {
        std::string cell = cellAt(row, column);
        if (isUnmeasured(cell)) {
            return std::nullopt;
        }
        try {
            if (mayBeThousands(cell, ',') && showsCommas_ != showsPoints_) {
                if (showsCommas_) {
                    std::ranges::replace(cell, ',', '.');
                } else {
                    std::erase(cell, ',');
                }
            } else if (mayBeThousands(cell, '.') &&
                       (showsCommas_ || (csv_.separator == ';' && !showsPoints_))) {
                throw thousandsOrDecimals(cell);
            }
            if (const std::optional<double> value = parseReading(cell)) {
                return value;
            }
            throw BadCell{inQuotes(cell) + " is not a number.",
                          "Write one such as 12.5 without a unit, or leave the cell empty."};
        } catch (BadCell& complaint) {
            fault(row, header_[column], std::move(complaint));
            return std::nullopt;
        }
    }

    Csv csv_;
    Problems& warnings_;
    Problems faults_;
    Record header_;
    std::vector<std::size_t> rows_; ///< Of the runs.
    bool showsCommas_ = false;
    bool showsPoints_ = false;
};

} // namespace

RunTable parseRuns(std::string_view text, std::string_view amountColumn, Problems& warnings) {
    return RunsReader(text, warnings).read(amountColumn);
}

bool looksLikeRuns(std::string_view text) {
    try {
        const auto rows = std::ranges::count_if(
            recordsOfRuns(text).records, [](const Record& row) { return readingsIn(row) > 1; });
        return rows > 1 && rows > std::ranges::count(text, '=');
    } catch (const InputError&) {
        return false;
    }
}

} // namespace batchnet
