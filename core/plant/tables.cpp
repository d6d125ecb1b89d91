#include "core/plant/tables.hpp"

#include "core/base/text.hpp"

#include <algorithm>
#include <array>

namespace batchnet {
namespace {

constexpr Column text(std::string_view name) {
    return {name, Column::Kind::Text};
}

constexpr Column number(std::string_view name) {
    return {name, Column::Kind::Number};
}

constexpr Column required(Column column) {
    return {column.name, column.kind, true};
}

constexpr Column item = required(text("item"));
constexpr Column resource = required(text("resource"));
constexpr Column duration = required(number("duration"));
constexpr Column description = text("description");

constexpr std::array resources = {resource, number("capacity"), text("states"), description};
constexpr std::array recipes = {item,
                                required(text("operation")),
                                duration,
                                text("resources"),
                                text("states"),
                                number("lot"),
                                text("storage"),
                                number("max_wait"),
                                description};
constexpr std::array bom = {item, required(text("sub_item")), number("quantity"), description};
constexpr std::array precedences = {item,
                                    required(text("before_item")),
                                    text("before_operation"),
                                    required(text("after_item")),
                                    text("after_operation"),
                                    number("max_wait"),
                                    description};
constexpr std::array orders = {required(text("order")),
                               item,
                               required(number("quantity")),
                               number("release"),
                               number("due"),
                               number("weight"),
                               description};
constexpr std::array changeovers = {resource, required(text("from")), required(text("to")),
                                    duration, description};
constexpr std::array downtime = {resource, required(number("start")), required(number("end")),
                                 description};
constexpr std::array settings = {required(text("setting")), required(text("value")), description};

constexpr std::array<std::string_view, 8> names = {
    "resources", "recipes", "bom", "precedences", "orders", "changeovers", "downtime", "settings"};
constexpr std::array<std::span<const Column>, names.size()> columns = {
    resources, recipes, bom, precedences, orders, changeovers, downtime, settings};

} // namespace

std::span<const std::string_view> tableNames() {
    return names;
}

const Table* findTable(const Tables& tables, std::string_view name) {
    const auto table = std::ranges::find(tables, name, &Table::name);
    return table == tables.end() ? nullptr : &*table;
}

Table* findTable(Tables& tables, std::string_view name) {
    const auto table = std::ranges::find(tables, name, &Table::name);
    return table == tables.end() ? nullptr : &*table;
}

std::span<const Column> knownColumns(std::string_view table) {
    const auto* name = std::ranges::find(names, table);
    return name == names.end() ? std::span<const Column>() : columns[name - names.begin()];
}

std::optional<std::string_view> knownTable(std::string_view written) {
    const auto* name = std::ranges::find(names, keywordOf(written));
    return name == names.end() ? std::nullopt : std::optional(*name);
}

const Column* knownColumn(std::string_view table, std::string_view heading) {
    const std::span<const Column> known = knownColumns(table);
    const auto column = std::ranges::find(known, keywordOf(heading),
                                          [](const Column& c) { return keywordOf(c.name); });
    return column == known.end() ? nullptr : &*column;
}

std::optional<std::size_t> findColumn(const Table& table, std::string_view name) {
    const auto column = std::ranges::find(table.columns, keywordOf(name), keywordOf);
    if (column == table.columns.end()) {
        return std::nullopt;
    }
    return column - table.columns.begin();
}

} // namespace batchnet
