// Reads the two `states` columns: what a valve or tank can be, and what an operation needs of it.
#include "core/plant/draft.hpp"

#include "core/base/text.hpp"
#include "core/plant/limits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace batchnet {
namespace {

/// The parts of a cell that are not empty. People also separate them with semicolons.
std::vector<std::string> partsOf(std::string cell, std::string_view separators) {
    std::ranges::replace_if(
        cell, [&](char c) { return separators.find(c) != std::string_view::npos; }, ',');
    std::vector<std::string> parts;
    for (const std::string_view part : split(cell, ',')) {
        if (!part.empty()) {
            parts.emplace_back(part);
        }
    }
    if (std::ssize(parts) > limits::namesInCell) {
        throw BadCell{
            fmt::format("The cell is past the limit of {} names.", withCommas(limits::namesInCell)),
            "List fewer states."};
    }
    return parts;
}

int stateNamed(const Resource& resource, std::string_view name) {
    if (resource.states.empty()) {
        throw BadCell{fmt::format("The resource {} has no states.", inQuotes(resource.name)),
                      "List them in the resources table, as in open/closed."};
    }
    const auto found = std::ranges::find(resource.states, foldCase(name), foldCase);
    if (found == resource.states.end()) {
        const std::vector<std::string_view> known(resource.states.begin(), resource.states.end());
        throw BadCell{fmt::format("The resource {} has no state {}.", inQuotes(resource.name),
                                  inQuotes(name)),
                      fmt::format("Did you mean {}? Its states are {}.",
                                  inQuotes(*nearestName(name, known)), inQuotes(join(known, "/")))};
    }
    return static_cast<int>(found - resource.states.begin());
}

void addNeed(const PlantDraft& draft, const RowReader& row, std::string_view part,
             std::vector<StateNeed>& needs) {
    const std::size_t equals = part.rfind('=');
    const std::string_view name = trim(part.substr(0, equals));
    if (equals == std::string_view::npos || equals + 1 == part.size() || name.empty()) {
        throw BadCell{fmt::format("{} is not a resource with a state.", inQuotes(part)),
                      "Write each as resource=state, between commas: v1=open, u5=empty."};
    }
    if (name.find('=') != std::string_view::npos && !draft.resourceNames.find(name)) {
        throw BadCell{fmt::format("{} has more than one equals sign.", inQuotes(part)),
                      "Put a comma between one need and the next: v1=open, u5=empty."};
    }
    const std::optional<ResourceId> id = row.resolve("states", name, draft.resourceNames);
    if (!id || draft.unreadableStates.contains(*id)) {
        return;
    }
    const Resource& resource = draft.plant.resources[*id];
    const int state = stateNamed(resource, trim(part.substr(equals + 1)));
    const auto other = std::ranges::lower_bound(needs, *id, {}, &StateNeed::resource);
    if (other == needs.end() || other->resource != *id) {
        needs.insert(other, {*id, state});
    } else if (other->state != state) {
        throw BadCell{fmt::format("The operation needs {} both {} and {}.", inQuotes(resource.name),
                                  inQuotes(resource.states[other->state]),
                                  inQuotes(resource.states[state])),
                      "Keep one state, or split the operation in two."};
    }
}

} // namespace

std::vector<std::string> parseStateNames(std::string_view cell) {
    std::vector<std::string> names = partsOf(std::string(cell), "/;");
    std::set<std::string> seen;
    for (const std::string& name : names) {
        if (name.find('=') != std::string::npos) {
            throw BadCell{fmt::format("The state {} has an equals sign.", inQuotes(name)),
                          "List only the states here, as in open/closed."};
        }
        if (!seen.insert(foldCase(name)).second) {
            throw BadCell{fmt::format("The state {} is a duplicate.", inQuotes(name)),
                          "Name each state once."};
        }
    }
    return names;
}

std::vector<StateNeed> readStateNeeds(PlantDraft& draft, const RowReader& row) {
    std::vector<StateNeed> needs;
    const auto parts =
        row.read("states", [](std::string_view cell) { return partsOf(std::string(cell), ";"); });
    for (const std::string& part : parts.value_or(std::vector<std::string>())) {
        try {
            addNeed(draft, row, part, needs);
        } catch (BadCell& fault) {
            row.error("states", std::move(fault));
        }
    }
    if (parts && ++draft.operationsWithStates == limits::operationsWithStates + 1) {
        row.error("states", {fmt::format("This is past the limit of {} operations with states.",
                                         withCommas(limits::operationsWithStates)),
                             "Leave out the recipes that nothing is ordered of."});
    }
    return needs;
}

} // namespace batchnet
