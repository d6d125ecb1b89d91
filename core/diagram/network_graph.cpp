#include "core/diagram/network_graph.hpp"

#include "core/base/text.hpp"
#include "core/plant/table_editing.hpp"

#include <fmt/core.h>

#include <array>

namespace batchnet::diagram {
namespace {

std::optional<PartId> lookUp(const auto& map, const auto& key) {
    const auto entry = map.find(key);
    return entry == map.end() ? std::nullopt : std::optional(entry->second);
}

} // namespace

std::string_view nameOf(Part::Kind kind) {
    constexpr std::array<std::string_view, 7> names{"state", "task", "place", "resource",
                                                    "name",  "arc",  "mode"};
    return names.at(indexOf(kind));
}

std::string_view tableOf(Part::Kind kind) {
    constexpr std::array<std::string_view, 7> tables{"states", "tasks", "places", "equipment",
                                                     "",       "arcs",  "tasks"};
    return tables.at(indexOf(kind));
}

NetworkGraph::NetworkGraph(Tables tables) : tables_(std::move(tables)) {
    using enum Part::Kind;
    for (const Part::Kind kind : {State, Resource, Mode, Place, Arc}) {
        read(kind);
    }
    const std::vector<std::string> settings = columnTexts(tables_, "settings", "setting");
    for (std::size_t row = 0; row < settings.size(); ++row) {
        if (keywordOf(settings[row]) == "timeunit") {
            timeUnit_ = cellText(tables_, "settings", row, "value");
        }
    }
}

void NetworkGraph::read(Part::Kind kind) {
    const Table* table = findTable(tables_, tableOf(kind));
    for (std::size_t row = 0; table != nullptr && row < table->rows.size(); ++row) {
        if (!isBlankRow(table->rows[row])) {
            rows_[{table->name, table->rows[row].number}] =
                kind == Part::Kind::Mode  ? addMode(row)
                : kind == Part::Kind::Arc ? addArc(row)
                                          : addNode(kind, cellText(*table, row, nameOf(kind)), row);
        }
    }
}

PartId NetworkGraph::add(Part part) {
    const std::string stem = part.key;
    // The first suffix is mostly free; a run of equal rows need not try them all.
    for (std::size_t copy = 2; keys_.contains(part.key); copy += parts_.size()) {
        part.key = fmt::format("{} ({})", stem, copy);
    }
    keys_[part.key] = static_cast<PartId>(parts_.size());
    return parts_.add(std::move(part));
}

PartId NetworkGraph::addNode(Part::Kind kind, const std::string& name,
                             std::optional<std::size_t> row) {
    const bool isResource = kind == Part::Kind::Resource;
    const std::string key = name.empty() ? fmt::format("nameless {}", nameOf(kind)) : name;
    const PartId id = add({kind, isResource ? "resource: " + key : key, name, row});
    if (!name.empty()) {
        (isResource ? resources_ : nodes_).try_emplace(name, id);
    }
    return id;
}

PartId NetworkGraph::addMode(std::size_t row) {
    const std::string name = cellText(tables_, "tasks", row, "task");
    std::optional<PartId> task = name.empty() ? std::nullopt : lookUp(tasks_, name);
    if (!task) {
        task = tasks_[name] = addNode(Part::Kind::Task, name, row);
    }
    const std::string unit = cellText(tables_, "tasks", row, "resource");
    std::optional<PartId> resource = resourceNamed(unit);
    if (!resource && !unit.empty()) {
        resource = addNode(Part::Kind::Resource, unit, std::nullopt);
    }
    const PartId mode =
        add({Part::Kind::Mode,
             fmt::format("{}, mode {}", parts_[*task].key, parts_[*task].modes.size() + 1), name,
             row, resource, task});
    parts_[*task].modes.push_back(mode);
    if (resource) {
        parts_[*resource].modes.push_back(mode);
    }
    return mode;
}

PartId NetworkGraph::addArc(std::size_t row) {
    const auto end = [&](std::string_view column) {
        const std::string name = cellText(tables_, "arcs", row, column);
        const std::optional<PartId> known = nodeNamed(name);
        return known ? *known : addNode(Part::Kind::Unknown, name, std::nullopt);
    };
    const PartId from = end("from");
    const PartId to = end("to");
    const PartId arc = add({Part::Kind::Arc, parts_[from].key + " -> " + parts_[to].key,
                            parts_[from].name + " → " + parts_[to].name, row, from, to});
    parts_[from].arcs.push_back(arc);
    if (to != from) {
        parts_[to].arcs.push_back(arc);
    }
    return arc;
}

std::optional<PartId> NetworkGraph::find(std::string_view key) const {
    return lookUp(keys_, key);
}

std::optional<PartId> NetworkGraph::nodeNamed(std::string_view name) const {
    return lookUp(nodes_, name);
}

std::optional<PartId> NetworkGraph::resourceNamed(std::string_view name) const {
    return lookUp(resources_, name);
}

std::string NetworkGraph::value(PartId id, std::string_view column) const {
    const Part& part = parts_[id];
    return part.row ? cellText(tables_, tableOf(part.kind), *part.row, column) : std::string();
}

bool NetworkGraph::hasFraction(PartId arc) const {
    const Part::Kind from = parts_[*parts_[arc].from].kind;
    const Part::Kind to = parts_[*parts_[arc].to].kind;
    return (from == Part::Kind::Task) != (to == Part::Kind::Task) && from != Part::Kind::Place &&
           to != Part::Kind::Place;
}

std::optional<PartId> NetworkGraph::partAt(const std::string& table, int row) const {
    return lookUp(rows_, std::pair(table, row));
}

std::optional<PartId> NetworkGraph::partAt(const CellPlace& cell) const {
    const std::optional<PartId> id = partAt(cell.table, cell.row);
    if (!id || parts_[*id].kind != Part::Kind::Mode) {
        return id;
    }
    const Part& mode = parts_[*id];
    if (cell.column == "resource" && mode.from) {
        return mode.from;
    }
    return cell.column == "task" || parts_[*mode.to].modes.size() == 1 ? mode.to : id;
}

CellPlace NetworkGraph::cellOf(PartId id) const {
    const Part& part = parts_[id];
    if (!part.row) {
        const bool isResource = part.kind == Part::Kind::Resource;
        CellPlace cell = cellOf(isResource ? part.modes.front() : part.arcs.front());
        cell.column = isResource ? "resource" : (parts_[part.arcs[0]].from == id ? "from" : "to");
        return cell;
    }
    const Table& table = *findTable(tables_, tableOf(part.kind));
    return {table.name, table.rows[*part.row].number,
            std::string(part.isNode() ? nameOf(part.kind) : "")};
}

} // namespace batchnet::diagram
