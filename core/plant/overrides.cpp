#include "core/plant/overrides.hpp"

#include "core/base/text.hpp"
#include "core/plant/network/exact_cells.hpp"
#include "core/plant/resources_cell.hpp"
#include "core/plant/storage.hpp"
#include "core/plant/table_reader.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace batchnet {
namespace {

std::string cellOf(const Table::Row& row, std::optional<std::size_t> column) {
    return column && *column < row.cells.size() ? tidy(row.cells[*column]) : std::string();
}

void setCell(const Table& table, Table::Row& row, std::size_t column, std::string_view text) {
    row.cells.resize(table.columns.size());
    row.cells[column] = text;
}

std::size_t findOrAddColumn(Table& table, std::string_view name) {
    if (!findColumn(table, name)) {
        table.columns.emplace_back(name);
        for (Table::Row& row : table.rows) {
            row.cells.resize(table.columns.size());
        }
    }
    return *findColumn(table, name);
}

} // namespace

void setOrderQuantity(Tables& tables, std::string_view order, std::string_view quantity) {
    if (kindOf(tables) == PlantKind::Line) {
        throw InputError(
            Problem{.cause = "A line has no orders: it delivers what it can by its horizon.",
                    .remedy = "Leave --order out, or change the setting horizon."});
    }
    const bool isNetwork = kindOf(tables) == PlantKind::Network;
    const std::string_view noun = isNetwork ? "state" : "order";
    try {
        if (isNetwork) {
            rtn::parseExact(quantity);
        } else {
            parseBatches(quantity);
        }
    } catch (const BadCell& fault) {
        throw InputError(
            Problem{.cause = fmt::format("The {} {} cannot be set. {}",
                                         isNetwork ? "demand for" : "quantity of order",
                                         inQuotes(order), fault.cause),
                    .remedy = fault.remedy});
    }
    Table* table = findTable(tables, isNetwork ? "states" : "orders");
    const auto nameColumn = table != nullptr ? findColumn(*table, noun) : std::nullopt;
    const auto quantityColumn = !nameColumn ? std::nullopt
                                : isNetwork ? findOrAddColumn(*table, "demand")
                                            : findColumn(*table, "quantity");
    if (!nameColumn || !quantityColumn) {
        return; // Validation says what is missing.
    }
    Names<std::size_t> names(noun, table->name);
    for (std::size_t i = 0; i < table->rows.size(); ++i) {
        if (const std::string name = cellOf(table->rows[i], nameColumn); !name.empty()) {
            names.add(name, i);
        }
    }
    const std::optional<std::size_t> row = names.find(tidy(order));
    if (!row) {
        const BadCell fault = names.unknown(order);
        throw InputError(
            Problem{table->file, table->name, 0, std::string(noun), fault.cause, fault.remedy});
    }
    setCell(*table, table->rows[*row], *quantityColumn, quantity);
}

void setStorage(Tables& tables, std::string_view policy) {
    Storage storage{};
    try {
        storage = parseStorage(policy);
    } catch (const BadCell& fault) {
        throw InputError(Problem{.cause = fault.cause, .remedy = fault.remedy});
    }
    if (kindOf(tables) != PlantKind::Recipes) {
        throw InputError(Problem{.cause = "Only a plant of recipes has storage policies.",
                                 .remedy = "Leave it out, and set capacities in the tables."});
    }
    Table* table = findTable(tables, "recipes");
    if (table == nullptr || table->columns.empty()) {
        return; // Validation says what is missing.
    }
    const std::size_t storageColumn = findOrAddColumn(*table, "storage");
    const auto operationColumn = findColumn(*table, "operation");
    const auto resourcesColumn = findColumn(*table, "resources");
    const auto waitColumn = findColumn(*table, "max_wait");
    for (Table::Row& row : table->rows) {
        const std::string resources = cellOf(row, resourcesColumn);
        if (cellOf(row, operationColumn).empty() || formulaOfCell(resources)) {
            continue;
        }
        const bool lacksUnit = storage == Storage::InUnit && isEmptyOrDash(resources);
        setCell(*table, row, storageColumn, lacksUnit ? "uis" : policy);
        if (storage == Storage::ZeroWait && waitColumn) {
            setCell(*table, row, *waitColumn, "");
        }
    }
}

} // namespace batchnet
