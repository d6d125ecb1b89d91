#include "core/io/decimal_marks.hpp"

#include "core/base/text.hpp"
#include "core/plant/heading_units.hpp"
#include "core/plant/numbers.hpp"

#include <algorithm>
#include <array>
#include <ranges>

namespace batchnet {
namespace {

/// Digits with a point or a comma among them, somewhere in a cell.
struct MarkedNumber {
    std::size_t row = 0;
    std::size_t column = 0;
    std::size_t end = 0; ///< In the cell.
    std::string text;
    const Column* known = nullptr;
};

void addNumbersOfCell(std::string_view cell, MarkedNumber place, std::vector<MarkedNumber>& found) {
    constexpr std::string_view digits = "0123456789";
    for (std::size_t at = cell.find_first_of(digits); at != std::string_view::npos;
         at = cell.find_first_of(digits, place.end)) {
        place.end = cell.find_last_of(digits, cell.find_first_not_of("0123456789.,", at) - 1) + 1;
        place.text = cell.substr(at, place.end - at);
        if (!isDigits(place.text)) {
            found.push_back(place);
        }
    }
}

std::vector<MarkedNumber> markedNumbersIn(const Table& table) {
    std::vector<MarkedNumber> found;
    for (const Column& column : knownColumns(table.name)) {
        const auto at =
            column.kind == Column::Kind::Number ? findColumn(table, column.name) : std::nullopt;
        for (std::size_t row = 0; at && row < table.rows.size(); ++row) {
            addNumbersOfCell(table.rows[row].cells[*at],
                             {.row = row, .column = *at, .known = &column}, found);
        }
    }
    return found;
}

/// A mark that is there twice belongs to a date, or to thousands.
bool showsDecimalMark(const std::vector<MarkedNumber>& numbers, char mark) {
    return std::ranges::any_of(numbers, [mark](const MarkedNumber& number) {
        const std::string& text = number.text;
        return text.find(mark) == text.find_last_of(".,") && !mayBeThousands(text, mark);
    });
}

std::vector<MarkedNumber> doubtedIn(const Table& table, bool commasAround) {
    std::vector<MarkedNumber> numbers = markedNumbersIn(table);
    if (!showsDecimalMark(numbers, ',') && (!commasAround || showsDecimalMark(numbers, '.'))) {
        return {};
    }
    std::erase_if(numbers, [&](const MarkedNumber& number) {
        constexpr std::array counts{"capacity", "lot", "quantity", "tokens"};
        const bool isCount =
            std::ranges::count(counts, number.known->name) > 0 && table.name != "states";
        return isCount || !mayBeThousands(number.text, '.');
    });
    return numbers;
}

} // namespace

bool hasDecimalCommas(std::span<const Table> tables) {
    return std::ranges::any_of(
        tables, [](const Table& table) { return showsDecimalMark(markedNumbersIn(table), ','); });
}

Problems doubtfulPoints(const Table& table, bool commasAround) {
    Problems problems;
    for (const MarkedNumber& number : doubtedIn(table, commasAround)) {
        const BadCell doubt = thousandsOrDecimals(number.text);
        problems.push_back({table.file, table.name, table.rows[number.row].number,
                            std::string(number.known->name), doubt.cause, doubt.remedy});
    }
    return problems;
}

Tables withoutDoubtfulPoints(Tables tables) {
    const bool hasCommas = hasDecimalCommas(tables);
    for (Table& table : tables) {
        const std::vector<MarkedNumber> doubted = doubtedIn(table, hasCommas);
        for (const MarkedNumber& number : std::views::reverse(doubted)) {
            table.rows[number.row].cells[number.column].insert(number.end, "0");
        }
    }
    return tables;
}

} // namespace batchnet
