#include "core/diagram/network_edits.hpp"

#include "core/base/rational.hpp"
#include "core/base/text.hpp"
#include "core/plant/numbers.hpp"
#include "core/plant/table_editing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

namespace batchnet::diagram {
namespace {

using PartKind = Part::Kind;

/// The arcs between a task and its states, on one side.
std::vector<PartId> sideOf(const NetworkGraph& graph, PartId task, bool inputs) {
    std::vector<PartId> side = graph[task].arcs;
    std::erase_if(side, [&](PartId arc) {
        return !graph.hasFraction(arc) || (graph[arc].to == task) != inputs;
    });
    return side;
}

bool areEqualShares(const NetworkGraph& graph, const std::vector<PartId>& side) {
    return std::ranges::all_of(side, [&](PartId arc) {
        const std::string text = graph.value(arc, "fraction");
        return Rational::parse(text.empty() ? "1" : text) == Rational(1, std::ssize(side));
    });
}

/// After arcs have come or gone, but no node has been renamed.
void keepEqualShares(Tables& tables, const NetworkGraph& before) {
    const NetworkGraph after(tables);
    for (const PartId task : after.parts().ids()) {
        const std::optional<PartId> earlier = before.find(after[task].key);
        if (after[task].kind != PartKind::Task || !earlier) {
            continue;
        }
        for (const bool inputs : {true, false}) {
            const std::vector<PartId> was = sideOf(before, *earlier, inputs);
            const std::vector<PartId> side = sideOf(after, task, inputs);
            if (side.size() != was.size() && areEqualShares(before, was)) {
                for (const PartId arc : side) {
                    setCell(tables, "arcs", *after[arc].row, "fraction",
                            side.size() == 1 ? "" : Rational(1, std::ssize(side)).toString());
                }
            }
        }
    }
}

void addRow(Tables& tables, PartKind kind, const std::string& name) {
    Table& table = ensureTable(tables, tableOf(kind));
    if (kind == PartKind::Task) {
        appendRow(table, {{"task", name}, {"batch_size", "1"}, {"duration", "1"}});
    } else {
        appendRow(table, {{nameOf(kind), name}});
    }
}

std::optional<PartId> namesake(const NetworkGraph& graph, PartKind kind, const std::string& name) {
    return kind == PartKind::Resource ? graph.resourceNamed(name) : graph.nodeNamed(name);
}

std::string renameNode(Tables& tables, const NetworkGraph& graph, PartId id,
                       const std::string& name) {
    const Part& node = graph[id];
    if (name.empty()) {
        throw BadCell{"The name is empty.", "Type a name."};
    }
    // A name that only arcs have is mended by making it a known one, and the reverse.
    if (const auto other = namesake(graph, node.kind, name);
        other && other != id && node.kind != PartKind::Unknown &&
        graph[*other].kind != PartKind::Unknown) {
        throw BadCell{
            fmt::format("A {} is called {} already.", nameOf(graph[*other].kind), inQuotes(name)),
            "Choose another name."};
    }
    if (node.row) {
        setCell(tables, tableOf(node.kind), *node.row, nameOf(node.kind), name);
    }
    for (const PartId mode : node.modes) {
        setCell(tables, "tasks", *graph[mode].row, nameOf(node.kind), name);
    }
    for (const PartId arc : node.arcs) {
        for (const auto& [end, column] :
             {std::pair(graph[arc].from, "from"), std::pair(graph[arc].to, "to")}) {
            if (end == id) {
                setCell(tables, "arcs", *graph[arc].row, column, name);
            }
        }
    }
    const NetworkGraph after(tables);
    return after[*namesake(after, node.kind, name)].key;
}

std::string assign(Tables& tables, const NetworkGraph& graph, const Part& resource,
                   const Part& task) {
    if (resource.kind != PartKind::Resource || task.kind != PartKind::Task) {
        throw BadCell{"A resource runs tasks, and has no arcs.", "Join it to a task."};
    }
    for (const PartId mode : task.modes) {
        if (!graph[mode].from) {
            setCell(tables, "tasks", *graph[mode].row, "resource", resource.name);
            return task.key;
        }
        if (graph[*graph[mode].from].key == resource.key) {
            throw BadCell{
                fmt::format("{} runs {} already.", inQuotes(resource.name), inQuotes(task.name)),
                "Join it to another task."};
        }
    }
    const PartId last = task.modes.back();
    insertRow(*findTable(tables, "tasks"), *graph[last].row + 1,
              {{"task", task.name},
               {"resource", resource.name},
               {"batch_size", graph.value(last, "batch_size")},
               {"duration", graph.value(last, "duration")}});
    return task.key;
}

void requireNoArc(const NetworkGraph& graph, PartId from, PartId to) {
    if (std::ranges::any_of(graph[from].arcs, [&](PartId arc) {
            return graph[arc].from == from && graph[arc].to == to;
        })) {
        throw BadCell{fmt::format("There is an arc from {} to {} already.",
                                  inQuotes(graph[from].name), inQuotes(graph[to].name)),
                      "Change its fraction instead."};
    }
}

std::string keyOfArc(const Tables& tables, std::size_t row) {
    const NetworkGraph graph(tables);
    return std::ranges::find_if(
               graph.parts(),
               [&](const Part& part) { return part.kind == PartKind::Arc && part.row == row; })
        ->key;
}

} // namespace

std::vector<Field> fieldsOf(const NetworkGraph& graph, PartId id) {
    const Part& part = graph[id];
    std::vector<Field> fields;
    const auto add = [&](PartId owner, std::initializer_list<const char*> columns) {
        std::ranges::transform(columns, std::back_inserter(fields),
                               [&](const char* column) { return Field{owner, column}; });
    };
    const auto addMode = [&](PartId mode) {
        add(mode, {"resource", "batch_size", "duration", "cost"});
    };
    if (part.isNode()) {
        fields.push_back({id, std::string(nameOf(part.kind))});
    }
    if (part.kind == PartKind::State) {
        add(id, {"stock", "capacity", "demand"});
    } else if (part.kind == PartKind::Place) {
        add(id, {"min_wait", "max_wait", "tokens"});
    } else if (part.kind == PartKind::Resource) {
        add(id, {"rate"});
    } else if (part.kind == PartKind::Task) {
        std::ranges::for_each(part.modes, addMode);
    } else if (part.kind == PartKind::Mode) {
        addMode(id);
    } else if (part.kind == PartKind::Arc &&
               (graph.hasFraction(id) || !graph.value(id, "fraction").empty())) {
        add(id, {"fraction"});
    }
    return fields;
}

bool isName(const NetworkGraph& graph, const Field& field) {
    return field.column == nameOf(graph[field.part].kind);
}

std::string textOf(const NetworkGraph& graph, const Field& field) {
    return isName(graph, field) ? graph[field.part].name : graph.value(field.part, field.column);
}

std::string setField(Tables& tables, const NetworkGraph& graph, const Field& field,
                     std::string_view text) {
    const Part& part = graph[field.part];
    const std::string value = tidy(text);
    if (isName(graph, field)) {
        return renameNode(tables, graph, field.part, value);
    }
    if (part.row) {
        setCell(tables, tableOf(part.kind), *part.row, field.column, value);
    } else if (!value.empty()) {
        appendRow(ensureTable(tables, tableOf(part.kind)),
                  {{nameOf(part.kind), part.name}, {field.column, value}});
    }
    return part.kind == PartKind::Mode ? graph[*part.to].key : part.key;
}

std::string addNode(Tables& tables, const NetworkGraph& graph, Part::Kind kind) {
    const auto letter = static_cast<char>(std::toupper(nameOf(kind).front()));
    std::string name;
    for (int number = 1; name.empty() || namesake(graph, kind, name); ++number) {
        name = fmt::format("{}{}", letter, number);
    }
    addRow(tables, kind, name);
    const NetworkGraph after(tables);
    return after[*namesake(after, kind, name)].key;
}

std::string define(Tables& tables, const NetworkGraph& graph, PartId unknown, Part::Kind kind) {
    if (graph[unknown].name.empty()) {
        throw BadCell{"This end of the arc has no name.", "Give it one first."};
    }
    addRow(tables, kind, graph[unknown].name);
    return graph[unknown].key;
}

std::optional<Part::Kind> kindBetween(const Part& from, const Part& to) {
    const auto holds = [](const Part& part) {
        return part.kind == PartKind::State || part.kind == PartKind::Place;
    };
    if (from.kind == PartKind::Task && to.kind == PartKind::Task) {
        return PartKind::State;
    }
    return holds(from) && holds(to) ? std::optional(PartKind::Task) : std::nullopt;
}

std::string connect(Tables& tables, const NetworkGraph& graph, PartId from, PartId to) {
    const Part& source = graph[from];
    const Part& target = graph[to];
    if (from == to) {
        throw BadCell{"An arc needs two ends.", "Lead it to another node."};
    }
    for (const auto& [end, id] : {std::pair(&source, from), std::pair(&target, to)}) {
        if (namesake(graph, end->kind, end->name) != id) {
            throw BadCell{fmt::format("This {} has no name of its own.", nameOf(end->kind)),
                          "Rename it first."};
        }
    }
    if (source.kind == PartKind::Resource) {
        return assign(tables, graph, source, target);
    }
    if (target.kind == PartKind::Resource) {
        return assign(tables, graph, target, source);
    }
    if (const auto kind = kindBetween(source, target)) {
        std::string key = addNeighbour(tables, graph, from, *kind, false);
        const NetworkGraph after(tables);
        connect(tables, after, *after.find(key), *after.find(target.key));
        return key;
    }
    requireNoArc(graph, from, to);
    Table& arcs = ensureTable(tables, "arcs");
    appendRow(arcs, {{"from", source.name}, {"to", target.name}});
    const std::size_t row = arcs.rows.size() - 1;
    keepEqualShares(tables, graph);
    return keyOfArc(tables, row);
}

std::string addNeighbour(Tables& tables, const NetworkGraph& graph, PartId node, Part::Kind kind,
                         bool before) {
    std::string key = addNode(tables, graph, kind);
    const NetworkGraph after(tables);
    const PartId added = *after.find(key);
    const PartId known = *after.find(graph[node].key);
    connect(tables, after, before ? added : known, before ? known : added);
    return key;
}

std::string reverseArc(Tables& tables, const NetworkGraph& graph, PartId arc) {
    const Part& part = graph[arc];
    requireNoArc(graph, *part.to, *part.from);
    setCell(tables, "arcs", *part.row, "from", graph[*part.to].name);
    setCell(tables, "arcs", *part.row, "to", graph[*part.from].name);
    keepEqualShares(tables, graph);
    return keyOfArc(tables, *part.row);
}

void removeParts(Tables& tables, const NetworkGraph& graph, const Keys& keys) {
    const auto goes = [&](std::optional<PartId> id) { return id && keys.contains(graph[*id].key); };
    std::map<std::string_view, RowIndices> rows;
    for (const PartId id : graph.parts().ids()) {
        const Part& part = graph[id];
        if (part.kind == PartKind::Task) {
            std::vector<PartId> lost = part.modes;
            std::erase_if(lost, [&](PartId mode) {
                return !goes(id) && !goes(mode) && !goes(graph[mode].from);
            });
            if (!goes(id) && lost.size() == part.modes.size()) {
                setCell(tables, "tasks", *part.row, "resource", "");
                lost.erase(lost.begin());
            }
            std::ranges::transform(lost, std::back_inserter(rows["tasks"]),
                                   [&](PartId mode) { return *graph[mode].row; });
        } else if (part.kind != PartKind::Mode && part.row &&
                   (goes(id) || goes(part.from) || goes(part.to))) {
            rows[tableOf(part.kind)].push_back(*part.row);
        }
    }
    for (const auto& [table, lost] : rows) {
        removeRows(*findTable(tables, table), lost);
    }
    keepEqualShares(tables, graph);
}

} // namespace batchnet::diagram
