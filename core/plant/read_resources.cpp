// Reads the tables about equipment: `resources` and `changeovers`.
#include "core/plant/draft.hpp"

#include "core/base/text.hpp"
#include "core/plant/resources_cell.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <tuple>

namespace batchnet {
namespace {

/// Reads `from` or `to` into `side`, which `*` leaves empty, and says whether that worked.
bool readSide(const PlantDraft& draft, const RowReader& row, std::string_view column,
              std::optional<ItemId>& side) {
    if (row.text(column) == "*") {
        return true;
    }
    side = row.resolve(column, draft.itemNames);
    return side.has_value();
}

} // namespace

void readResources(PlantDraft& draft) {
    if (!draft.resources.has("resource")) {
        draft.resourceNames.markIncomplete();
    }
    FirstRows<std::string> names;
    for (const RowReader& row : draft.resources.rows()) {
        Resource resource{.name = row.required("resource"), .description = row.text("description")};
        if (!row.isBlank("capacity")) {
            resource.capacity = row.read("capacity", parseAmount).value_or(unknownCapacity);
        }
        const auto states = row.read("states", parseStateNames);
        resource.states = states.value_or(resource.states);
        if (resource.name.empty()) {
            continue;
        }
        if (!isUsableResourceName(resource.name)) {
            draft.resourceNames.markIncomplete();
            row.error("resource",
                      {fmt::format("A recipe could not tell the name {} from its own syntax.",
                                   inQuotes(resource.name)),
                       "Choose a name without commas, slashes, square brackets or unmatched "
                       "brackets, which starts with neither a bracket nor the word BOM."});
        }
        if (const std::optional<int> first = names.add(resource.name, row)) {
            row.error("resource", repeated("The resource " + inQuotes(resource.name), *first,
                                           "Rename it, or keep one row and give it a capacity."));
        } else {
            const ResourceId id = draft.plant.resources.add(resource);
            draft.resourceNames.add(resource.name, id);
            if (!states && !row.isBlank("states")) {
                draft.unreadableStates.insert(id);
            }
        }
    }
}

void readChangeovers(PlantDraft& draft) {
    FirstRows<std::tuple<ResourceId, std::optional<ItemId>, std::optional<ItemId>>> pairs;
    std::set<ResourceId> refused;
    for (const RowReader& row : draft.changeovers.rows()) {
        Changeover changeover;
        const std::optional<ResourceId> id = row.resolve("resource", draft.resourceNames);
        const bool hasFrom = readSide(draft, row, "from", changeover.from);
        const bool hasTo = readSide(draft, row, "to", changeover.to);
        changeover.duration = readDuration(draft, row, "duration").value_or(Time());
        if (!id || !hasFrom || !hasTo) {
            continue;
        }
        Resource& resource = draft.plant.resources[*id];
        if (resource.capacity > 1 && refused.insert(*id).second) {
            row.error("resource",
                      {fmt::format("Changeovers need a capacity of 1, and {} has {}.",
                                   inQuotes(resource.name), resource.capacity),
                       "List its units as resources of their own, or delete its changeovers."});
        }
        if (const auto first = pairs.add({*id, changeover.from, changeover.to}, row)) {
            row.error("to", repeated("This changeover", *first, "Delete one of the two rows."));
        } else {
            resource.changeovers.push_back(changeover);
        }
    }
    for (Resource& resource : draft.plant.resources) {
        std::ranges::sort(resource.changeovers, {},
                          [](const Changeover& row) { return std::pair(row.from, row.to); });
    }
}

} // namespace batchnet
