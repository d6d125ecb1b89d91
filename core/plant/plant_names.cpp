#include "core/plant/plant_names.hpp"

#include "core/base/text.hpp"
#include "core/plant/operation_needs.hpp"
#include "core/plant/part_names.hpp"
#include "core/plant/renaming.hpp"
#include "core/plant/table_editing.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace batchnet {
namespace {

/// Empty for a name that belongs to an owner.
std::optional<NameKind> plantWideKindOf(PlantName::Kind kind) {
    switch (kind) {
    case PlantName::Kind::Resource:
        return NameKind::Resource;
    case PlantName::Kind::Item:
        return NameKind::Item;
    case PlantName::Kind::Label:
        return NameKind::Label;
    default:
        return std::nullopt;
    }
}

} // namespace

std::vector<PlantName> plantNamesOf(const Tables& tables) {
    using enum PlantName::Kind;
    std::vector<PlantName> names;
    for (const PlantName::Kind kind : {Resource, Item, Label}) {
        for (std::string& name : namesOf(tables, *plantWideKindOf(kind))) {
            names.push_back({kind, std::move(name)});
        }
    }
    const std::vector<std::string> operations = columnTexts(tables, "recipes", "operation");
    const auto items = operations.empty() ? operations : itemsOfRows(*findTable(tables, "recipes"));
    for (std::size_t row = 0; row < operations.size(); ++row) {
        if (!operations[row].empty()) {
            names.push_back({Operation, operations[row], items[row]});
        }
    }
    const std::vector<std::string> states = columnTexts(tables, "resources", "states");
    for (std::size_t row = 0; row < states.size(); ++row) {
        for (std::string& state : statesInCell(states[row])) {
            names.push_back(
                {State, std::move(state), cellText(tables, "resources", row, "resource")});
        }
    }
    for (PartName& part : partNamesOf(tables)) {
        names.push_back({Part, std::move(part.name), std::move(part.sort)});
    }
    std::ranges::stable_sort(names, {}, &PlantName::kind);
    return names;
}

std::optional<PlantName> nameInCell(const Tables& tables, std::string_view table, std::size_t row,
                                    std::string_view column) {
    using enum PlantName::Kind;
    const Table* found = findTable(tables, table);
    if (found == nullptr || row >= found->rows.size()) {
        return std::nullopt;
    }
    if (const std::optional<PartName> part = partInCell(tables, table, row, column)) {
        return PlantName{Part, part->name, part->sort};
    }
    const auto beside = [&](std::string_view other) { return cellText(*found, row, other); };
    const std::string item = itemsOfRows(*found)[row];
    const OperationNeeds needs = table == "recipes" ? needsOfRow(tables, row) : OperationNeeds();
    if (column == "resources" && !needs.terms.empty()) {
        return PlantName{Resource, needs.terms[0].alternatives[0][0].resource};
    }
    if (column == "states" && !needs.states.empty()) {
        return PlantName{Resource, needs.states[0].first};
    }
    if (const auto states = statesInCell(beside("states")); column == "states" && !states.empty()) {
        return PlantName{State, states[0], beside("resource")};
    }
    if (column == "operation") {
        return PlantName{Operation, beside(column), item};
    }
    if (column.ends_with("_operation")) {
        return PlantName{Operation, beside(column),
                         beside(column.starts_with('b') ? "before_item" : "after_item")};
    }
    if (column.ends_with("_item") || column == "from" || column == "to") {
        return PlantName{Item, beside(column)};
    }
    return item.empty() ? PlantName{Resource, beside("resource")} : PlantName{Item, item};
}

std::optional<BadCell> objectionToRenaming(const Tables& tables, const PlantName& old,
                                           std::string_view newName) {
    if (const std::optional<NameKind> kind = plantWideKindOf(old.kind)) {
        return objectionToName(tables, *kind, newName);
    }
    if (old.kind == PlantName::Kind::Part) {
        return objectionToRenaming(tables, PartName{old.owner, old.name}, newName);
    }
    const std::string name = tidy(newName);
    const bool isState = old.kind == PlantName::Kind::State;
    if (name.empty() || name == "-" ||
        (isState && name.find_first_of(",;/=") != std::string::npos)) {
        return BadCell{fmt::format("{} cannot be a name here.", inQuotes(name)),
                       "Choose one of letters, digits and spaces."};
    }
    const auto isSame = [&](const std::string& other) {
        return other != old.name && (isState ? foldCase(other) == foldCase(name) : other == name);
    };
    if (std::ranges::any_of(isState ? statesOf(tables, old.owner) : operationsOf(tables, old.owner),
                            isSame)) {
        return BadCell{fmt::format("{} already has {}.", inQuotes(old.owner), inQuotes(name)),
                       "Choose another name."};
    }
    return std::nullopt;
}

void rename(Tables& tables, const PlantName& old, std::string_view newName) {
    if (const std::optional<NameKind> kind = plantWideKindOf(old.kind)) {
        rename(tables, *kind, old.name, newName);
    } else if (old.kind == PlantName::Kind::Part) {
        rename(tables, PartName{old.owner, old.name}, newName);
    } else if (old.kind == PlantName::Kind::State) {
        renameState(tables, old.owner, old.name, newName);
    } else {
        renameOperation(tables, old.owner, old.name, newName);
    }
}

} // namespace batchnet
