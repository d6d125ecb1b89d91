#include "core/io/conflict_reports.hpp"

#include "core/base/problem.hpp"
#include "core/io/graphviz.hpp"
#include "core/io/text_table.hpp"
#include "core/plant/numbers.hpp"

#include <fmt/core.h>

namespace batchnet {
namespace {

constexpr std::size_t mostReasons = 1'000'000;

[[noreturn]] void refuse(std::size_t limit, std::string_view what) {
    throw InputError(
        Problem{.cause = fmt::format("The conflict graph has more than {} {}: too many to list.",
                                     withCommas(static_cast<std::int64_t>(limit)), what),
                .remedy = "Leave out the recipes that you do not ask about."});
}

void requireEdges(const OperationDiagram& diagram) {
    if (diagram.cut) {
        refuse(maxConflicts, "edges");
    }
}

IdVector<ConflictId, std::vector<ConflictReason>> allReasons(const Plant& plant,
                                                             const OperationDiagram& diagram) {
    requireEdges(diagram);
    IdVector<ConflictId, std::vector<ConflictReason>> reasons;
    std::size_t count = 0;
    for (const ConflictId id : diagram.conflicts.ids()) {
        reasons.add(reasonsOf(plant, diagram, id));
        count += reasons[id].size();
        if (count > mostReasons) {
            refuse(mostReasons, "reasons");
        }
    }
    return reasons;
}

std::string dotOperations(const OperationDiagram& diagram) {
    std::string text;
    for (const TriangleId id : diagram.operations.ids()) {
        text += fmt::format("  o{} [shape=triangle, margin=0, {}];\n", indexOf(id),
                            dotLabel(diagram.operations[id].name));
    }
    return text;
}

} // namespace

std::string conflictsText(const Plant& plant, const OperationDiagram& diagram) {
    const auto reasons = allReasons(plant, diagram);
    if (reasons.empty()) {
        return "No two operations conflict.\n\n";
    }
    TextTable table({{"Operation"}, {"With"}, {"Kind"}, {"Reason"}});
    for (const ConflictId id : diagram.conflicts.ids()) {
        for (const ConflictReason& reason : reasons[id]) {
            table.add({diagram.operations[diagram.conflicts[id].first].name,
                       diagram.operations[diagram.conflicts[id].second].name,
                       std::string(nameOf(reason.kind)), reason.text});
        }
    }
    return "Conflicts\n" + table.toString() + "\n";
}

json::Members conflictsJson(const Plant& plant, const OperationDiagram& diagram) {
    const auto nameOfOperation = [&](TriangleId id) {
        return json::string(diagram.operations[id].name);
    };
    std::vector<json::Text> needs;
    for (const OperationDiagram::Need& need : diagram.needs) {
        const Resource& resource = plant.resources[need.resource];
        needs.push_back(json::object(
            {{"operation", nameOfOperation(need.operation)},
             {"resource", json::string(resource.name)},
             {"state", need.state ? json::string(resource.states[*need.state]) : json::null},
             {"avoidable", json::boolean(need.avoidable)}}));
    }
    const auto reasons = allReasons(plant, diagram);
    std::vector<json::Text> conflicts;
    for (const ConflictId id : diagram.conflicts.ids()) {
        std::vector<json::Text> why;
        for (const ConflictReason& reason : reasons[id]) {
            why.push_back(
                json::object({{"resource", json::string(plant.resources[reason.resource].name)},
                              {"kind", json::string(nameOf(reason.kind))},
                              {"text", json::string(reason.text)}}));
        }
        const OperationDiagram::Conflict& conflict = diagram.conflicts[id];
        const std::vector pair{nameOfOperation(conflict.first), nameOfOperation(conflict.second)};
        conflicts.push_back(json::object({{"operations", json::list(pair)},
                                          {"kind", json::string(nameOf(conflict.kind))},
                                          {"reasons", json::list(why)}}));
    }
    return {{"needs", json::longList(needs)}, {"conflicts", json::longList(conflicts)}};
}

std::string diagramDot(const Plant& plant, const OperationDiagram& diagram) {
    std::string text = "digraph diagram {\n" + dotOperations(diagram);
    for (const ResourceId id : plant.resources.ids()) {
        text += fmt::format("  r{} [shape=box, {}];\n", indexOf(id),
                            dotLabel(plant.resources[id].name));
    }
    for (const OperationDiagram::Need& need : diagram.needs) {
        std::string look = need.avoidable ? "dir=none, style=dotted" : "dir=none, style=dashed";
        if (need.state) {
            look = (*need.state < 2 ? "" : "dir=none, ") +
                   dotLabel(plant.resources[need.resource].states[*need.state]);
        }
        text += fmt::format(
            fmt::runtime(need.state == 0 ? "  r{1} -> o{0} [{2}];\n" : "  o{0} -> r{1} [{2}];\n"),
            indexOf(need.operation), indexOf(need.resource), look);
    }
    return text + "}\n";
}

std::string conflictsDot(const OperationDiagram& diagram) {
    requireEdges(diagram);
    std::string text =
        "graph conflicts {\n  layout=neato;\n  overlap=scale;\n" + dotOperations(diagram);
    for (const auto& [first, second, kind] : diagram.conflicts) {
        const char* style = kind == ConflictKind::Resource ? "dashed" : "dotted";
        text += fmt::format("  o{} -- o{} [style={}];\n", indexOf(first), indexOf(second),
                            kind == ConflictKind::State ? "solid" : style);
    }
    return text + "}\n";
}

} // namespace batchnet
