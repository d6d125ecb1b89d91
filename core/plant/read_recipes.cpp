// Reads the `recipes` table into each item's steps.
#include "core/plant/draft.hpp"

#include "core/base/text.hpp"
#include "core/plant/resources_cell.hpp"
#include "core/plant/storage.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace batchnet {
namespace {

bool makesOwnFormula(const RowReader& row, const Item& item) {
    const std::string cell = row.text("resources");
    const std::optional<std::string_view> formula = formulaOfCell(cell);
    return formula && (formula->empty() || *formula == item.name);
}

/// Whether the cell is a date with a short year, as `10/09/26` is.
bool mayBeShortDate(std::string_view cell) {
    const std::vector<std::string_view> parts = split(cell, '/');
    const auto isUpTo = [](std::string_view part, int most) {
        return part.size() <= 2 && isDigits(part) && std::stoi(std::string(part)) <= most;
    };
    return parts.size() == 3 && isUpTo(parts[0], 31) && isUpTo(parts[1], 31) &&
           (isUpTo(parts[0], 12) || isUpTo(parts[1], 12)) && parts[2].size() == 2 &&
           isDigits(parts[2]);
}

/// For a duration that can be read, but may be what a spreadsheet left of `10/9`.
void warnIfOnceADate(const RowReader& row) {
    const std::string cell = row.text("duration");
    // A spreadsheet's numbers for the days from the year 2000 on.
    const bool isDayCount = cell.size() == 5 && isDigits(cell) && cell >= "36526" && cell < "60000";
    const bool isPadded = cell.starts_with('0') || cell.find("/0") != std::string::npos;
    if (isDayCount || (isPadded && mayBeShortDate(cell))) {
        row.warn("duration",
                 {fmt::format("{} may be a date that a spreadsheet made of durations such as 10/9.",
                              inQuotes(cell)),
                  "If so, format the column as text and type them again. If it is right, add .0 to "
                  "it."});
    }
}

/// Reads the rows of one item, in order.
class RecipeReader {
public:
    RecipeReader(PlantDraft& draft, ItemId item) : draft_(draft), id_(item) {}

    void read(const RowReader& row) {
        Step step{.name = row.required("operation"),
                  .description = row.text("description"),
                  .row = row.number()};
        const std::string cell = row.text("resources");
        const std::optional<std::string_view> formula = formulaOfCell(cell);
        if (formula) {
            readBomRow(row, *formula, step);
        } else {
            readOperation(row, step);
        }
        const StepId id = item().steps.add(std::move(step));
        previousOperation_ = formula ? previousOperation_ : id;
        declare(row, id);
    }

private:
    Item& item() { return draft_.plant.items[id_]; }

    void declare(const RowReader& row, StepId id) {
        Names<StepId>& operations = draft_.itemSources[id_].operations;
        const std::string& name = item().steps[id].name;
        if (name.empty()) {
            operations.markIncomplete();
        } else if (const std::optional<StepId> first = operations.find(name)) {
            row.error("operation", repeated(fmt::format("The operation {} of {}", inQuotes(name),
                                                        inQuotes(item().name)),
                                            item().steps[*first].row,
                                            "Give each operation of an item its own name."));
        } else {
            operations.add(name, id);
        }
    }

    void readBomRow(const RowReader& row, std::string_view name, Step& step) {
        const std::optional<ItemId> formula =
            name.empty() ? id_ : row.resolve("resources", name, draft_.itemNames);
        if (formula && draft_.itemSources[*formula].formulaRow > 0) {
            step.formula = formula;
        } else if (formula && draft_.formulasComplete) {
            row.error("resources", {fmt::format("{} has no formula to make.",
                                                inQuotes(draft_.plant.items[*formula].name)),
                                    "List its sub-items in the bom table, or delete this row."});
        }
        const auto refuseIf = [&](bool isSet, std::string_view column) {
            if (isSet) {
                row.error(column, {fmt::format("A BOM row has no {} of its own.", column),
                                   "Empty the cell, and set it in the sub-items' operations."});
            }
        };
        refuseIf(!row.isBlank("duration") && readDuration(draft_, row, "duration") > Time(),
                 "duration");
        refuseIf(row.read("lot", parseAmount).value_or(1) != 1, "lot");
        refuseIf(row.read("storage", parseStorage).value_or(Storage::Unlimited) !=
                     Storage::Unlimited,
                 "storage");
        refuseIf(!row.isBlank("max_wait"), "max_wait");
        refuseIf(!row.isBlank("states"), "states");
    }

    void readOperation(const RowReader& row, Step& step) {
        const auto durations = row.read(
            "duration", [&](std::string_view cell) { return draft_.times.durations(cell); });
        step.durations = durations.value_or(std::vector{Time()});
        std::optional<int> lot = row.read("lot", parseAmount);
        const auto terms =
            row.read("resources", [&](std::string_view cell) { return termsOf(row, cell, lot); });
        step.terms = terms.value_or(std::vector<Term>());
        step.lot = lot.value_or(1);
        previousIsSound_ = !step.terms.empty() || row.isBlank("resources");
        if (previousIsSound_) {
            matchDurations(row, step);
        }
        readStorage(row, step);
        step.states = readStateNeeds(draft_, row);
    }

    /// No terms if a name is unknown. A term in the paper's spelling of a lot sets `lot`.
    std::vector<Term> termsOf(const RowReader& row, std::string_view cell,
                              std::optional<int>& lot) {
        const std::vector<WrittenTerm> written = parseTerms(cell, draft_.resourceNames);
        if (!namesAreKnown(row, written)) {
            return {};
        }
        std::vector<Term> terms;
        std::set<std::string> labels;
        for (const WrittenTerm& source : written) {
            Term& term = terms.emplace_back(resolved(source));
            if (source.lot && lot && source.lot != lot) {
                throw BadCell{
                    fmt::format("The row has a lot of {} and a lot of {}.", *lot, *source.lot),
                    "Give the lot one size."};
            }
            if (source.lot) {
                lot = source.lot;
                holdSincePreviousOperation(term, row.number());
            }
            if (!term.label.empty() && !labels.insert(term.label).second) {
                throw BadCell{fmt::format("The label [{}] is named twice in the cell.", term.label),
                              "Give each held term its own label, or hold a set: [R](R1, R2)."};
            }
        }
        return terms;
    }

    bool namesAreKnown(const RowReader& row, const std::vector<WrittenTerm>& terms) const {
        std::set<std::string_view> unknown;
        for (const WrittenTerm& term : terms) {
            for (const std::vector<WrittenDemand>& demands : term.alternatives) {
                for (const auto& [name, amount] : demands) {
                    if (!unknown.contains(name) &&
                        !row.resolve("resources", name, draft_.resourceNames)) {
                        unknown.insert(name);
                    }
                }
            }
        }
        return unknown.empty();
    }

    Term resolved(const WrittenTerm& written) const {
        Term term{.label = written.label};
        std::set<Demands> seen;
        for (const std::vector<WrittenDemand>& alternative : written.alternatives) {
            Demands& demands = term.alternatives.emplace_back();
            for (const auto& [name, amount] : alternative) {
                addDemand(demands, {*draft_.resourceNames.find(name), amount});
            }
            if (!seen.insert(demands).second) {
                throw BadCell{fmt::format("The alternative {} is a duplicate in its term.",
                                          inQuotes(describe(draft_.plant, demands))),
                              "Name each alternative once."};
            }
        }
        return term;
    }

    /// Gives `term` one label with the same term of the operation before, unless it has its own.
    void holdSincePreviousOperation(Term& term, int row) {
        if (!term.label.empty() || !previousIsSound_) {
            return;
        }
        const std::string units = describe(draft_.plant, term.alternatives.front());
        if (previousOperation_) {
            for (Term& earlier : item().steps[*previousOperation_].terms) {
                if (std::ranges::is_permutation(earlier.alternatives, term.alternatives)) {
                    // A label that a user writes has no brackets, so this one is new.
                    term.label = earlier.label = earlier.label.empty()
                                                     ? fmt::format("{} (row {})", units, row)
                                                     : earlier.label;
                    return;
                }
            }
        }
        throw BadCell{fmt::format("The lot holds {} since the operation before, but no operation "
                                  "of {} just before this one takes it.",
                                  inQuotes(units), inQuotes(item().name)),
                      "Add the same term to that operation, or use a label and the lot column."};
    }

    static void matchDurations(const RowReader& row, Step& step) {
        const std::size_t count = step.durations.size();
        const auto term = std::ranges::find_if(
            step.terms, [](const Term& t) { return t.alternatives.size() > 1; });
        const auto refuse = [&](BadCell fault) {
            if (mayBeShortDate(row.text("duration"))) {
                fault.remedy += " If a spreadsheet made this date of durations such as 10/9, "
                                "format the column as text and type them again.";
            }
            row.error("duration", std::move(fault));
        };
        if (term == step.terms.end()) {
            if (count > 1) {
                refuse({fmt::format("There are {} durations, but no term has alternatives.", count),
                        "Write one duration, or as many alternatives in resources: R1/R2."});
            }
        } else if (count > 1 && term->alternatives.size() != count) {
            refuse({fmt::format("There are {} durations, but the first term with alternatives "
                                "has {}.",
                                count, term->alternatives.size()),
                    "Write one duration, or one for each of those alternatives."});
        } else {
            warnIfOnceADate(row);
            if (count > 1) {
                step.timedTerm = term - step.terms.begin();
            }
        }
    }

    void readStorage(const RowReader& row, Step& step) const {
        const std::optional<Storage> storage = row.read("storage", parseStorage);
        step.maxWait = readDuration(draft_, row, "max_wait");
        step.staysInUnit = storage == Storage::InUnit;
        if (step.staysInUnit && row.isBlank("resources")) {
            row.error("storage", {"NIS keeps the batch in its unit, but the operation has none.",
                                  "Name the unit first in resources, or choose UIS."});
        }
        if (storage == Storage::ZeroWait) {
            if (step.maxWait > Time()) {
                row.error("max_wait",
                          {fmt::format("A wait of up to {} contradicts ZW, which allows none.",
                                       step.maxWait->toString()),
                           "Empty either max_wait or storage."});
            }
            step.maxWait = Time();
        }
    }

    PlantDraft& draft_;
    ItemId id_;
    std::optional<StepId> previousOperation_;
    bool previousIsSound_ = true; ///< Whether the last operation's resources could be read.
};

} // namespace

void readRecipes(PlantDraft& draft, const RowsByItem& recipes) {
    if (!draft.recipes.has("item")) {
        draft.itemNames.markIncomplete();
    }
    IdVector<ItemId, std::span<const RowReader>> rowsOf(draft.plant.items.size());
    for (const auto& [id, rows] : recipes) {
        rowsOf[id] = rows;
    }
    for (const ItemId id : draft.plant.items.ids()) {
        Item& item = draft.plant.items[id];
        if (draft.itemSources[id].formulaRow > 0 &&
            std::ranges::none_of(rowsOf[id],
                                 [&](auto& row) { return makesOwnFormula(row, item); })) {
            item.steps.add({.formula = id});
        }
        if (!draft.itemNames.complete()) {
            draft.itemSources[id].operations.markIncomplete();
        }
        RecipeReader reader(draft, id);
        for (const RowReader& row : rowsOf[id]) {
            reader.read(row);
        }
    }
}

} // namespace batchnet
