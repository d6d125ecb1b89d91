#include "core/plant/network_validation.hpp"

#include "core/base/text.hpp"
#include "core/plant/draft.hpp"
#include "core/plant/network/draft.hpp"
#include "core/plant/table_checks.hpp"

namespace batchnet {
namespace {

/// A network has the settings of a plant of recipes.
void takeSettings(rtn::Draft& draft) {
    const Table* table = findTable(draft.tables, "settings");
    const Tables alone = table != nullptr ? Tables{*table} : Tables();
    PlantDraft plant(alone);
    warnIfBlank(plant.settings);
    readSettings(plant);
    draft.times = plant.times;
    draft.network.timeUnit = plant.plant.timeUnit;
    draft.network.start = plant.plant.start;
    draft.problems.insert(draft.problems.end(), plant.problems.begin(), plant.problems.end());
}

} // namespace

NetworkValidation validateNetwork(const Tables& tables) {
    rtn::Draft draft(tables);
    requireTable(draft.states);
    requireTable(draft.tasks);
    requireTable(draft.arcs);
    warnIfBlank(draft.places);
    warnIfBlank(draft.equipment);
    warnOfOtherKinds(tables, PlantKind::Network, draft.problems);
    takeSettings(draft);
    if (draft.tasks.hasHeader() && draft.tasks.rows().empty()) {
        draft.tasks.error(0, "",
                          {"The network has no tasks.",
                           "Add a task, with its resource, batch size and duration."});
    }
    rtn::readRows(draft);
    for (const auto pass : {rtn::countQuanta, rtn::checkFlow}) {
        if (!hasErrors(draft.problems)) {
            pass(draft);
        }
    }

    NetworkValidation result;
    if (!hasErrors(draft.problems)) {
        result.network = std::move(draft.network);
    }
    result.problems = sortedByPlace(std::move(draft.problems));
    return result;
}

bool saysUnlimited(std::string_view cell) {
    const std::string word = foldCase(trim(cell));
    return word == "unlimited" || word == "inf" || word == "\u221e";
}

} // namespace batchnet
