// A plant while it is validated, and the passes that fill and check it. Private to this folder.
#pragma once

#include "core/plant/names.hpp"
#include "core/plant/plant.hpp"
#include "core/plant/table_reader.hpp"
#include "core/plant/time_cells.hpp"

#include <set>

namespace batchnet {

struct RepeatingDowntime {
    ResourceId resource{};
    Downtime first; ///< May start before 0.
    Time repeat;
};

/// A cell that cannot be read is reported, and stood in for by a value that no later pass objects
/// to. So one mistake makes one problem, and hides no others.
struct PlantDraft {
    /// What messages need to know of an item, and a `Plant` does not keep.
    struct ItemSource {
        int formulaRow = 0;              ///< Its first row in `bom`, or 0 if it has no formula.
        std::vector<int> ingredientRows; ///< In `bom`, one for each ingredient.
        Names<StepId> operations{"operation", "recipes"};
    };

    explicit PlantDraft(const Tables& source) : tables(source) {}

    const Tables& tables;
    Problems problems;

    TableReader resources{tables, "resources", problems};
    TableReader recipes{tables, "recipes", problems};
    TableReader bom{tables, "bom", problems};
    TableReader precedences{tables, "precedences", problems};
    TableReader orders{tables, "orders", problems};
    TableReader changeovers{tables, "changeovers", problems};
    TableReader downtime{tables, "downtime", problems};
    TableReader settings{tables, "settings", problems};

    Plant plant;
    TimeSettings times;
    bool startIsUnreadable = false;
    Names<ResourceId> resourceNames{"resource", "resources"};
    Names<ItemId> itemNames{"item", "recipes"};
    IdVector<ItemId, ItemSource> itemSources;
    /// False where a row of `bom` could not be read, so that a formula may lack an ingredient.
    bool formulasComplete = true;
    std::set<ResourceId> unreadableStates;
    int operationsWithStates = 0;
    std::vector<RepeatingDowntime> endlessDowntime;
};

/// Stands in for a capacity that cannot be read.
constexpr int unknownCapacity = 0;

/// The rows of `recipes` or `bom` that belong to each item.
using RowsByItem = std::vector<std::pair<ItemId, std::vector<RowReader>>>;

/// The item of that name, which is added if it is new.
ItemId declareItem(PlantDraft& draft, const std::string& name);

/// Declares the items of a table, in which a row with no item continues the one above.
RowsByItem groupByItem(PlantDraft& draft, const TableReader& table);

/// The `states` cell of a resource. Throws `BadCell`.
std::vector<std::string> parseStateNames(std::string_view cell);
/// The `states` cell of an operation.
std::vector<StateNeed> readStateNeeds(PlantDraft& draft, const RowReader& row);

/// Each is empty for a cell that is blank, or bad and reported.
std::optional<Time> readDuration(const PlantDraft& draft, const RowReader& row,
                                 std::string_view column);
/// Negative for a date before the start.
std::optional<Time> readMoment(const PlantDraft& draft, const RowReader& row,
                               std::string_view column);
/// Most of a sentence about such a date.
std::string beforeStart(const PlantDraft& draft, const RowReader& row, std::string_view column);

// The passes, in the order in which they run.
void readSettings(PlantDraft& draft);
void readResources(PlantDraft& draft);
void readFormulas(PlantDraft& draft, const RowsByItem& bom);
void readRecipes(PlantDraft& draft, const RowsByItem& recipes);
void readPrecedences(PlantDraft& draft);
void readOrders(PlantDraft& draft);
void readChangeovers(PlantDraft& draft);
void readDowntime(PlantDraft& draft);
void checkCapacities(PlantDraft& draft);
void checkPrecedenceCycles(PlantDraft& draft);
/// Formula cycles, the limits on size, and each order's lots and labels. Returns when all the
/// work would end if it were done in one line, after the last release and downtime.
double checkProducts(PlantDraft& draft);
void writeOutEndlessDowntime(PlantDraft& draft, double serialEnd);
/// Warns of items that are legal but look like slips of the pen.
void checkSpelling(PlantDraft& draft);

} // namespace batchnet
