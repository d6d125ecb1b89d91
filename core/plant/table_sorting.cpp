#include "core/plant/table_sorting.hpp"

#include "core/base/text.hpp"
#include "core/base/time.hpp"
#include "core/plant/draft.hpp"
#include "core/plant/heading_units.hpp"

#include <algorithm>
#include <map>
#include <tuple>

namespace batchnet {
namespace {

/// Numbers come before text.
using SortKey = std::pair<Time, std::string>;

TimeSettings timeSettingsOf(const Tables& plant) {
    PlantDraft draft(plant);
    readSettings(draft);
    draft.times.unit = draft.times.unit ? draft.times.unit : timeUnitNamed("min");
    return draft.times;
}

/// `Time::never()` for text.
Time sortValueOf(const std::string& cell, std::string_view column, const TimeSettings& times) {
    if (holdsTimes(column) && !cell.empty()) {
        try {
            return column == "duration" || column == "max_wait" ? times.durations(cell).front()
                                                                : times.moment(cell);
        } catch (const BadCell&) {
            return Time::never();
        }
    }
    std::string number(split(cell, '/').front());
    std::ranges::replace(number, ',', '.');
    return Time::parse(number).value_or(Time::never());
}

SortKey sortKeyOf(const std::string& cell, std::string_view column, const TimeSettings& times) {
    SortKey key{sortValueOf(cell, column, times), ""};
    constexpr std::size_t width = 20;
    for (std::size_t at = 0; at < cell.size();) {
        const std::size_t end = std::min(cell.find_first_not_of("0123456789", at), cell.size());
        const std::size_t length = std::max<std::size_t>(end - at, 1);
        key.second.append(end > at && length < width ? width - length : 0, '0');
        key.second += foldCase(std::string_view(cell).substr(at, length));
        at += length;
    }
    return key;
}

} // namespace

void sortRows(Table& table, std::string_view column, bool descending, const Tables& plant) {
    const std::optional<std::size_t> at = findColumn(table, column);
    if (!at) {
        return;
    }
    const std::vector<std::string> items = itemsOfRows(table);
    const TimeSettings times = timeSettingsOf(plant);
    const bool isByItem = at == findColumn(table, "item");
    std::vector<std::pair<SortKey, RowIndices>> blocks;
    std::map<std::string_view, std::size_t> blockOfItem;
    for (std::size_t row = 0; row < table.rows.size(); ++row) {
        const bool joins = table.name == "recipes" && !items[row].empty();
        const std::size_t block =
            joins ? blockOfItem.emplace(items[row], blocks.size()).first->second : blocks.size();
        if (block == blocks.size()) {
            blocks.emplace_back(
                sortKeyOf(isByItem ? items[row] : tidy(table.rows[row].cells[*at]), column, times),
                RowIndices());
        }
        blocks[block].second.push_back(row);
    }
    // A row without an item would continue whichever came to lie above it.
    const auto isHomeless = [&](const RowIndices& rows) {
        return continuesItems(table) && items[rows[0]].empty() && !isBlankRow(table.rows[rows[0]]);
    };
    std::ranges::stable_sort(blocks, [&](const auto& one, const auto& other) {
        const std::pair rank(!isHomeless(one.second), one.first.second.empty());
        const std::pair otherRank(!isHomeless(other.second), other.first.second.empty());
        if (rank != otherRank) {
            return rank < otherRank;
        }
        return descending ? other.first < one.first : one.first < other.first;
    });
    RowIndices order;
    for (const auto& block : blocks) {
        order.insert(order.end(), block.second.begin(), block.second.end());
    }
    reorderRows(table, order);
}

RowIndices rowsMatching(const Table& table, std::string_view filter) {
    struct Word {
        std::string_view text;
        std::optional<std::size_t> column;
    };
    const std::string folded = foldCase(tidy(filter));
    std::vector<Word> words;
    for (const std::string_view word : split(folded, ' ')) {
        const std::size_t colon = word.find(':');
        const auto column = colon == std::string_view::npos
                                ? std::nullopt
                                : findColumn(table, word.substr(0, colon));
        if (!word.empty()) {
            words.push_back({column ? word.substr(colon + 1) : word, column});
        }
    }
    const auto items = words.empty() ? std::vector<std::string>() : itemsOfRows(table);
    const std::optional<std::size_t> itemColumn = findColumn(table, "item");
    RowIndices rows;
    for (std::size_t row = 0; row < table.rows.size(); ++row) {
        const auto isInRow = [&](const Word& word) {
            for (std::size_t column = 0; column < table.columns.size(); ++column) {
                if (word.column.value_or(column) == column &&
                    foldCase(column == itemColumn ? items[row] : table.rows[row].cells[column])
                            .find(word.text) != std::string::npos) {
                    return true;
                }
            }
            return false;
        };
        if (std::ranges::all_of(words, isInRow) || isBlankRow(table.rows[row])) {
            rows.push_back(row);
        }
    }
    return rows;
}

} // namespace batchnet
