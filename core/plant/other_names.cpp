#include "core/plant/other_names.hpp"

#include "core/base/text.hpp"
#include "core/plant/column_help.hpp"
#include "core/plant/heading_units.hpp"

#include <algorithm>
#include <array>
#include <tuple>

namespace batchnet {
namespace {

/// A column's other names, the likeliest first. An empty table stands for any, and an empty column
/// for the table's own name.
struct Synonyms {
    std::string_view table;
    std::string_view column;
    std::string_view names;
};

constexpr auto synonyms = std::to_array<Synonyms>({
    {"resources", "", "equipment machines units assets workcenters workcentres anlagen maschinen"},
    {"recipes", "", "routings routes operations steps process processes tasks rezepte"},
    {"bom", "", "formulas formulae billofmaterials components ingredients stückliste"},
    {"precedences", "", "dependencies predecessors"},
    {"orders", "", "jobs demand workorders orderbook aufträge auftraege"},
    {"changeovers", "", "setups setup cleaning cleanings cip rüstzeiten"},
    {"downtime", "", "maintenance outages shutdowns breaks wartung"},
    {"settings", "", "options parameters config einstellungen"},
    {"", "resource",
     "machine equipment unit workcenter workcentre asset vessel line anlage maschine"},
    {"resources", "resource", "name id"},
    {"", "capacity", "count units available quantity qty number anzahl kapazität"},
    {"", "item", "product material sku article part recipe produkt artikel"},
    {"recipes", "item", "job"},
    {"bom", "item", "parent assembly"},
    {"", "operation", "step task op activity stage phase process schritt vorgang"},
    {"", "duration", "time processingtime runtime cycletime length hours minutes dauer zeit"},
    {"changeovers", "duration", "setup changeover cleaning"},
    {"", "resources",
     "resource machine machines equipment unit units workcenter workcentre vessel anlage maschine"},
    {"", "states", "valves"},
    {"", "lot", "lotsize"},
    {"", "storage", "policy"},
    {"", "max_wait", "wait waiting maxhold holdtime shelflife"},
    {"", "sub_item", "component ingredient child komponente"},
    {"", "quantity", "qty batches amount count menge anzahl"},
    {"", "before_item", "predecessor before first"},
    {"", "after_item", "successor after then"},
    {"", "order", "job workorder wo po id number no auftrag"},
    {"", "release", "earliest ready available start notbefore freigabe"},
    {"", "due", "deadline delivery needed required termin liefertermin"},
    {"", "weight", "priority importance gewicht"},
    {"", "from", "previous before von"},
    {"", "to", "next after nach"},
    {"", "start", "from begin von beginn"},
    {"", "end", "to until finish bis ende"},
    {"", "repeat", "every interval recurrence wiederholung"},
    {"", "setting", "key name parameter option"},
    {"", "value", "wert"},
    {"", "description", "note notes comment comments remark remarks reason bemerkung"},
});

constexpr int sameName = 300;
constexpr int sameSynonym = 200;
constexpr int nearName = 150;
constexpr int sharedWord = 100;

/// How well a heading suits a column, or a sheet's name a table where the column is empty.
int likenessOfName(std::string_view written, std::string_view table, std::string_view column) {
    std::vector<std::string> words = wordsOfHeading(written);
    if (words.size() > 1 && unitOfHeading(written)) {
        words.pop_back();
    }
    const std::string whole = join(words, "");
    const std::string own = keywordOf(column.empty() ? table : column);
    if (whole == own) {
        return sameName;
    }
    const auto hasWord = [&](std::string_view name) {
        return std::ranges::find(words, name) != words.end();
    };
    int best = hasWord(own) || (own.size() > 4 && resembles(whole, own)) ? nearName : 0;
    int rank = 0;
    for (const Synonyms& entry : synonyms) {
        if (entry.column == column && (entry.table.empty() || entry.table == table)) {
            for (const std::string_view name : split(entry.names, ' ')) {
                ++rank;
                best = std::max(best, whole == name   ? sameSynonym - rank
                                      : hasWord(name) ? sharedWord - rank
                                                      : 0);
            }
        }
    }
    return best;
}

} // namespace

std::vector<std::string> suggestColumns(std::string_view table,
                                        std::span<const std::string> headings,
                                        std::span<const std::string_view> free) {
    // Negated, so that the best come first, and among equals the leftmost.
    std::vector<std::tuple<int, std::size_t, std::string_view>> pairs;
    for (std::size_t i = 0; i < headings.size(); ++i) {
        for (const std::string_view column : free) {
            if (const int likeness = likenessOfName(headings[i], table, column); likeness > 0) {
                pairs.emplace_back(-likeness, i, column);
            }
        }
    }
    std::ranges::sort(pairs);
    std::vector<std::string> columns(headings.size());
    for (const auto& [likeness, heading, column] : pairs) {
        if (columns[heading].empty() && std::ranges::find(columns, column) == columns.end()) {
            columns[heading] = column;
        }
    }
    return columns;
}

int likenessToTable(std::string_view table, std::string_view name,
                    std::span<const std::string> headings) {
    std::vector<std::string_view> all;
    std::ranges::transform(knownColumns(table), std::back_inserter(all), &Column::name);
    const std::vector<std::string> columns = suggestColumns(table, headings, all);
    const auto found = std::ssize(columns) - std::ranges::count(columns, "");
    const bool isComplete = std::ranges::all_of(knownColumns(table), [&](const Column& column) {
        return !column.required || std::ranges::find(columns, column.name) != columns.end();
    });
    // By its headings alone, a report could pass for a small table such as downtime.
    const bool fills = found * 4 >= std::ssize(columns) * (isRequiredTable(table) ? 2 : 3);
    const int byName = likenessOfName(name, table, "");
    if (byName == 0 && !(isComplete && fills)) {
        return 0;
    }
    return byName + (isComplete ? sameSynonym : 0) + 10 * static_cast<int>(found);
}

} // namespace batchnet
