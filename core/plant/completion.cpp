#include "core/plant/completion.hpp"

#include "core/base/text.hpp"
#include "core/plant/part_names.hpp"
#include "core/plant/renaming.hpp"
#include "core/plant/table_editing.hpp"

#include <algorithm>
#include <set>

namespace batchnet {
namespace {

using Words = std::vector<std::string>;

constexpr std::size_t mostCompletions = 200;

Words subItemsOf(const Tables& tables, std::string_view item) {
    Words subItems = columnTexts(tables, "bom", "sub_item");
    const Words items = subItems.empty() ? Words() : itemsOfRows(*findTable(tables, "bom"));
    for (std::size_t row = 0; row < subItems.size(); ++row) {
        if (!item.empty() && items[row] != item) {
            subItems[row].clear();
        }
    }
    return subItems;
}

Completion inResourcesCell(const Tables& tables, std::string_view typed) {
    Completion found{.start = typed.find_last_of(",/()[]") + 1, .isList = true};
    if (found.start > 0 && typed[found.start - 1] == '[') {
        found.names = namesOf(tables, NameKind::Label);
        return found;
    }
    for (const std::string_view times : {" x ", " \u00d7 "}) {
        const std::size_t at = typed.find(times, found.start);
        if (at != std::string_view::npos &&
            isDigits(trim(typed.substr(found.start, at - found.start)))) {
            found.start = at + times.size();
        }
    }
    found.names = namesOf(tables, NameKind::Resource);
    if (found.start == 0) {
        for (const std::string& item : columnTexts(tables, "bom", "item")) {
            found.names.insert(found.names.end(), {"BOM", item.empty() ? "" : "BOM_" + item});
        }
    }
    return found;
}

Completion inStatesCell(const Tables& tables, std::string_view typed) {
    Completion found{.start = typed.find_last_of(",;") + 1, .isList = true};
    const Words resources = columnTexts(tables, "resources", "resource");
    const Words states = columnTexts(tables, "resources", "states");
    for (std::size_t row = 0; row < std::min(resources.size(), states.size()); ++row) {
        for (const std::string& state : statesInCell(states[row])) {
            found.names.push_back(resources[row] + "=" + state);
        }
    }
    return found;
}

/// The item of a row, or of the last one for a row that is yet to be added.
std::string ownerOfRow(const Tables& tables, std::string_view table, std::size_t row) {
    const Words items = columnTexts(tables, table, "item");
    std::size_t end = std::min(row + 1, items.size());
    while (end > 0 && items[end - 1].empty()) {
        --end;
    }
    return end > 0 ? items[end - 1] : std::string();
}

Words partCells(const Tables& tables, std::string_view table, std::string_view column) {
    if (table == "states" && column == "stock") {
        return {"unlimited"};
    }
    Words names;
    for (PartName& part : partsFor(tables, table, column)) {
        names.push_back(std::move(part.name));
    }
    return names;
}

Words wholeCells(const Tables& tables, std::string_view table, std::size_t row,
                 std::string_view column) {
    const auto beside = [&](std::string_view other) { return cellText(tables, table, row, other); };
    if (!knownTable(table, PlantKind::Recipes)) {
        return partCells(tables, table, column);
    }
    if (column == "resource" && table != "resources") {
        return namesOf(tables, NameKind::Resource);
    }
    if (column == "item" && table == "precedences") {
        return columnTexts(tables, "bom", "item");
    }
    if (column == "item" || column == "sub_item") {
        Words items = namesOf(tables, NameKind::Item);
        std::ranges::move(table == "orders" ? Words() : columnTexts(tables, "orders", "item"),
                          std::back_inserter(items));
        return items;
    }
    if (column == "from" || column == "to") {
        Words items = columnTexts(tables, "recipes", "item");
        items.insert(items.begin(), "*");
        return items;
    }
    if (column == "before_item" || column == "after_item") {
        return subItemsOf(tables, ownerOfRow(tables, table, row));
    }
    if (column == "before_operation" || column == "after_operation") {
        return operationsOf(tables, beside(column.starts_with('b') ? "before_item" : "after_item"));
    }
    if (column == "operation") {
        return columnTexts(tables, table, column);
    }
    if (column == "storage") {
        return {"UIS", "NIS", "ZW"};
    }
    if (column == "states") {
        return {"open/closed", "empty/full"};
    }
    if (column == "setting") {
        return kindOf(tables) == PlantKind::Line
                   ? Words{"horizon", "time_unit", "start", "date_order"}
                   : Words{"time_unit", "start", "date_order"};
    }
    if (column == "value" && keywordOf(beside("setting")) == "timeunit") {
        return {"s", "min", "h", "d"};
    }
    if (column == "value" && keywordOf(beside("setting")) == "dateorder") {
        return {"dmy", "mdy"};
    }
    return {};
}

} // namespace

Completion completionOf(const Tables& tables, std::string_view table, std::size_t row,
                        std::string_view column, std::string_view typed) {
    Completion found;
    if (table == "recipes" && column == "resources") {
        found = inResourcesCell(tables, typed);
    } else if (table == "recipes" && column == "states") {
        found = inStatesCell(tables, typed);
    } else if (knownColumn(table, column) != nullptr) {
        found.names = wholeCells(tables, table, row, column);
        found.start = table == "units" ? typed.find_last_of('/') + 1 : 0;
    }
    found.start = std::min(typed.find_first_not_of(' ', found.start), typed.size());
    const std::string begun = foldCase(typed.substr(found.start));
    std::set<std::string> seen{""};
    std::erase_if(found.names, [&](const std::string& name) {
        return foldCase(name).find(begun) == std::string::npos || !seen.insert(name).second;
    });
    std::ranges::stable_partition(
        found.names, [&](const std::string& name) { return foldCase(name).starts_with(begun); });
    found.names.resize(std::min(found.names.size(), mostCompletions));
    return found;
}

} // namespace batchnet
