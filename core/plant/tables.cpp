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
constexpr std::array downtime = {
    resource,         required(number("start")), required(number("end")),
    number("repeat"), number("until"),           description};
constexpr std::array settings = {required(text("setting")), required(text("value")), description};

// Of a resource-task network.
constexpr std::array states = {required(text("state")), number("stock"), number("capacity"),
                               number("demand"), description};
constexpr std::array tasks = {
    required(text("task")), resource,   required(number("batch_size")), duration,
    number("cost"),         description};
constexpr std::array arcs = {required(text("from")), required(text("to")), number("fraction"),
                             description};
constexpr std::array places = {required(text("place")), number("min_wait"), number("max_wait"),
                               number("tokens"), description};
constexpr std::array equipment = {resource, number("rate"), description};

// Of a line.
constexpr std::array units = {required(text("unit")),
                              required(number("size")),
                              required(number("min_cycle")),
                              number("max_cycle"),
                              text("feed"),
                              text("destination"),
                              description};
constexpr std::array tanks = {required(text("tank")), number("min_level"),
                              required(number("max_level")), number("initial_level"), description};
constexpr std::array stages = {
    required(text("stage")),      text("from"), text("to"), number("min_rate"),
    required(number("max_rate")), description};

constexpr auto names = std::to_array<std::string_view>(
    {"resources", "recipes", "bom", "precedences", "orders", "changeovers", "downtime", "states",
     "tasks", "arcs", "places", "equipment", "units", "tanks", "stages", "settings"});
constexpr std::array<std::span<const Column>, names.size()> columns = {
    resources, recipes, bom,    precedences, orders, changeovers, downtime, states,
    tasks,     arcs,    places, equipment,   units,  tanks,       stages,   settings};

constexpr auto recipeNames =
    std::to_array<std::string_view>({"resources", "recipes", "bom", "precedences", "orders",
                                     "changeovers", "downtime", "settings"});
constexpr auto networkNames =
    std::to_array<std::string_view>({"states", "tasks", "arcs", "places", "equipment", "settings"});
constexpr auto lineNames =
    std::to_array<std::string_view>({"units", "tanks", "stages", "settings"});

std::optional<std::string_view> among(std::span<const std::string_view> known,
                                      std::string_view written) {
    const auto name = std::ranges::find(known, keywordOf(written));
    return name == known.end() ? std::nullopt : std::optional(*name);
}

} // namespace

std::span<const std::string_view> tableNames() {
    return names;
}

std::span<const std::string_view> tableNames(PlantKind kind) {
    constexpr std::array<std::span<const std::string_view>, 3> byKind{recipeNames, networkNames,
                                                                      lineNames};
    return byKind.at(static_cast<std::size_t>(kind));
}

std::span<const std::string_view> mainTables(PlantKind kind) {
    static constexpr std::array<std::array<std::string_view, 3>, 3> byKind{
        {{"resources", "recipes", "orders"},
         {"states", "tasks", "arcs"},
         {"units", "tanks", "stages"}}};
    return byKind.at(static_cast<std::size_t>(kind));
}

PlantKind kindOf(std::span<const std::string_view> present) {
    if (among(present, "recipes")) {
        return PlantKind::Recipes;
    }
    return std::ranges::max(
        {PlantKind::Recipes, PlantKind::Network, PlantKind::Line}, {}, [&](PlantKind kind) {
            return std::ranges::count_if(tableNames(kind), [&](std::string_view name) {
                return among(present, name).has_value();
            });
        });
}

PlantKind kindOf(const Tables& tables) {
    std::vector<std::string_view> present(tables.size());
    std::ranges::transform(tables, present.begin(), &Table::name);
    return kindOf(present);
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
    return among(names, written);
}

std::optional<std::string_view> knownTable(std::string_view written, PlantKind kind) {
    return among(tableNames(kind), written);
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
