#include "ui/document/conflict_text.hpp"

#include "core/base/text.hpp"
#include "core/modelling/monitors.hpp"
#include "ui/document/document.hpp"
#include "ui/document/text.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace batchnet::ui {
namespace {

constexpr std::size_t longestList = 24;

std::string listed(std::vector<std::string> parts, std::string_view separator = ", ") {
    if (const std::size_t count = parts.size(); count > longestList) {
        parts.resize(longestList);
        parts.push_back(fmt::format("and {} more", count - longestList));
    }
    return join(parts, separator);
}

std::string resourcesOf(const Plant& plant, const Step& step) {
    std::vector<std::string> terms;
    for (const Term& term : step.terms) {
        std::vector<std::string> alternatives;
        alternatives.reserve(term.alternatives.size());
        for (const Demands& demands : term.alternatives) {
            alternatives.push_back(describe(plant, demands));
        }
        terms.push_back(listed(std::move(alternatives), " or "));
    }
    return listed(std::move(terms), "\n");
}

std::string monitorsOf(const ConflictGraph& graph, const std::vector<RecipeRow>& rows) {
    std::vector<std::string> numbers;
    for (const CliqueId id : graph.cliques.ids()) {
        const auto isMember = [&](RecipeRow row) {
            return std::ranges::binary_search(
                graph.cliques[id].operations, row, {},
                [&](VertexId vertex) { return graph.operations[vertex]; });
        };
        if (std::ranges::all_of(rows, isMember)) {
            numbers.push_back(std::to_string(indexOf(id) + 1));
        }
    }
    return listed(std::move(numbers));
}

} // namespace

std::string statesOf(const Plant& plant, const Step& step) {
    std::vector<std::pair<std::string, std::vector<std::string>>> groups;
    for (const StateNeed need : step.states) {
        const Resource& resource = plant.resources[need.resource];
        auto group = std::ranges::find(groups, resource.states[need.state],
                                       [](const auto& each) { return each.first; });
        if (group == groups.end()) {
            group = groups.insert(group, {resource.states[need.state], {}});
        }
        group->second.push_back(resource.name);
    }
    std::vector<std::string> lines;
    lines.reserve(groups.size());
    for (auto& [state, names] : groups) {
        lines.push_back(state + ": " + listed(std::move(names)));
    }
    return listed(std::move(lines), "\n");
}

std::string captionOf(const Resource& resource, const ResourceStatus& status) {
    if (status.down) {
        return "down";
    }
    if (status.state && (status.needed || status.inUse == 0)) {
        return resource.states[*status.state];
    }
    if (status.inUse > 0) {
        return resource.capacity > 1 ? fmt::format("{} of {}", status.inUse, resource.capacity)
                                     : "in use";
    }
    if (status.changingOver) {
        return "set-up";
    }
    return resource.states.empty() ? "free" : "?";
}

std::string membersOf(const Contents& contents, CliqueId clique) {
    std::vector<std::string> names;
    for (const VertexId vertex : contents.model->conflicts()->cliques[clique].operations) {
        names.push_back(contents.vertexNames[vertex]);
    }
    return listed(std::move(names));
}

void addStates(Description& text, const Document& document, ResourceId id) {
    const Resource& resource = document.contents()->plant()->resources[id];
    text.add("States", listed(resource.states));
    if (resource.states.empty() || document.schedule() == nullptr) {
        return;
    }
    const StateUsage& usage = document.outcome()->states[id];
    for (std::size_t i = 0; i < std::min(resource.states.size(), longestList); ++i) {
        text.add("Needed " + resource.states[i], withUnit(document, usage.needed[i].toString()));
    }
    text.add("Switches", std::to_string(usage.switches));
}

void addClique(Description& text, const Contents& contents, CliqueId clique) {
    text.add("Operations", membersOf(contents, clique));
    text.add("Token", contents.holdsMonitor(clique)
                          ? "A batch holds it from the first operation to the last."
                          : "Each operation takes it, and gives it back as it ends.");
}

Description describeTriangle(const Document& document, TriangleId id) {
    const Plant& plant = *document.contents()->plant();
    const OperationDiagram& diagram = document.diagrams()->diagram;
    const RecipeRow row = diagram.operations[id].row;
    const Step& step = stepAt(plant, row);
    Description text{plant.items[row.item].name + " " + step.name,
                     step.description.empty() ? "Operation" : step.description};
    const auto [shortest, longest] = std::ranges::minmax(step.durations);
    text.add("Duration",
             withUnit(document, shortest.toString() +
                                    (longest > shortest ? " to " + longest.toString() : "")));
    text.add("Uses", resourcesOf(plant, step));
    text.add("Needs", statesOf(plant, step));
    std::vector<std::string> excluded;
    std::vector<std::string> rivals;
    for (const auto& [first, second, kind] : diagram.conflicts) {
        if (first == id || second == id) {
            (kind == ConflictKind::Competes ? rivals : excluded)
                .push_back(diagram.operations[first == id ? second : first].name);
        }
    }
    text.add("Conflicts with", listed(std::move(excluded)));
    text.add("Competes with", listed(std::move(rivals)));
    text.add("Monitors", monitorsOf(*document.contents()->model->conflicts(), {row}));
    return text;
}

Description describeConflict(const Document& document, ConflictId id) {
    const OperationDiagram& diagram = document.diagrams()->diagram;
    const OperationDiagram::Conflict& conflict = diagram.conflicts[id];
    const auto& one = diagram.operations[conflict.first];
    const auto& other = diagram.operations[conflict.second];
    Description text{one.name + " and " + other.name, conflict.kind == ConflictKind::Competes
                                                          ? "They compete for a resource"
                                                          : "They never run at once"};
    std::vector<std::string> reasons;
    for (ConflictReason& reason : reasonsOf(*document.contents()->plant(), diagram, id)) {
        reasons.push_back(std::move(reason.text));
    }
    text.add("Why", listed(std::move(reasons), "\n\n"));
    text.add("Monitors",
             monitorsOf(*document.contents()->model->conflicts(), {one.row, other.row}));
    return text;
}

Description describeClique(const Document& document, CliqueId id) {
    const Contents& contents = *document.contents();
    Description text{capitalised(monitorName(id)), "A clique: one operation runs at a time"};
    addClique(text, contents, id);
    std::vector<std::string> contested;
    for (const ResourceId resource : contestedBy(*contents.plant(), contents.rowsOf(id))) {
        contested.push_back(contents.plant()->resources[resource].name);
    }
    text.add("They differ on", listed(std::move(contested)));
    return text;
}

} // namespace batchnet::ui
