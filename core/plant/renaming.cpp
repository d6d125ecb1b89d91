#include "core/plant/renaming.hpp"

#include "core/base/text.hpp"
#include "core/plant/part_names.hpp"
#include "core/plant/resources_cell.hpp"
#include "core/plant/table_editing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <set>

namespace batchnet {
namespace {

using Rewrite = std::function<std::string(const std::string& cell, std::size_t row)>;

/// `rewrite` gets each tidied cell. One that it leaves alone keeps its spacing.
void rewriteColumn(Tables& tables, std::string_view name, std::string_view column,
                   const Rewrite& rewrite) {
    Table* table = findTable(tables, name);
    const auto at = table != nullptr ? findColumn(*table, column) : std::nullopt;
    for (std::size_t row = 0; at && row < table->rows.size(); ++row) {
        std::string& cell = table->rows[row].cells[*at];
        const std::string before = tidy(cell);
        if (std::string after = rewrite(before, row); after != before) {
            cell = std::move(after);
        }
    }
}

std::vector<std::string> withoutRepeats(std::vector<std::string> names) {
    std::set<std::string> seen{""};
    std::erase_if(names, [&](const std::string& name) { return !seen.insert(name).second; });
    return names;
}

bool isAmong(const std::vector<std::string>& names, std::string_view name) {
    return std::ranges::find(names, name) != names.end();
}

/// The trimmed parts between any of the separators, as views of `text`.
std::vector<std::string_view> piecesOf(std::string_view text, std::string_view separators) {
    std::vector<std::string_view> pieces;
    for (std::size_t start = 0; start < text.size();) {
        const std::size_t end = std::min(text.find_first_of(separators, start), text.size());
        if (const std::string_view piece = trim(text.substr(start, end - start)); !piece.empty()) {
            pieces.push_back(piece);
        }
        start = end + 1;
    }
    return pieces;
}

/// The parts are views of `text`, from left to right.
std::string withReplaced(std::string_view text, const std::vector<std::string_view>& parts,
                         std::string_view replacement) {
    std::string result;
    std::size_t from = 0;
    for (const std::string_view part : parts) {
        const auto at = static_cast<std::size_t>(part.data() - text.data());
        result.append(text.substr(from, at - from)).append(replacement);
        from = at + part.size();
    }
    return result.append(text.substr(from));
}

std::vector<std::string_view> labelsIn(std::string_view cell) {
    std::vector<std::string_view> labels;
    for (std::size_t open = cell.find('['); open != std::string_view::npos;) {
        const std::size_t close = cell.find(']', open);
        if (close == std::string_view::npos) {
            break;
        }
        std::string_view label = trim(cell.substr(open + 1, close - open - 1));
        if (const std::size_t mark = label.rfind('_');
            mark != std::string_view::npos && isDigits(label.substr(mark + 1))) {
            label = trim(label.substr(0, mark));
        }
        if (!label.empty()) {
            labels.push_back(label);
        }
        open = cell.find('[', close);
    }
    return labels;
}

/// Whether a resource's name can start after this much of a `resources` cell.
bool expectsName(std::string_view before) {
    before = trim(before);
    while (before.ends_with('(')) {
        before = trim(before.substr(0, before.size() - 1));
    }
    if (before.empty() || std::string_view(",/]").find(before.back()) != std::string_view::npos) {
        return true;
    }
    for (const std::string_view sign : {"x", "X", "\u00d7", "*"}) {
        if (before.ends_with(sign)) {
            const std::string_view factor = trim(before.substr(0, before.size() - sign.size()));
            const std::size_t digits = factor.find_last_not_of(".0123456789") + 1;
            return factor.ends_with(')') ||
                   (digits < factor.size() && expectsName(factor.substr(0, digits)));
        }
    }
    return false;
}

std::vector<std::string_view> usesOfResource(std::string_view cell, std::string_view name,
                                             const std::vector<std::string>& longerNames) {
    std::vector<std::string_view> uses;
    for (std::size_t at = cell.find(name); at != std::string_view::npos;
         at = cell.find(name, at + name.size())) {
        const std::string_view upToEnd = cell.substr(0, at + name.size());
        const std::string_view after = trim(cell.substr(upToEnd.size()));
        const bool endsLongerName = std::ranges::any_of(longerNames, [&](const std::string& other) {
            return upToEnd.ends_with(other) &&
                   expectsName(upToEnd.substr(0, upToEnd.size() - other.size()));
        });
        if ((after.empty() || after.find_first_of(",/)") == 0) && !endsLongerName &&
            expectsName(cell.substr(0, at))) {
            uses.push_back(cell.substr(at, name.size()));
        }
    }
    return uses;
}

/// In a recipe's `states` cell: the resource and the state of each need of this resource.
std::vector<std::pair<std::string_view, std::string_view>> needsOf(std::string_view cell,
                                                                   std::string_view resource) {
    std::vector<std::pair<std::string_view, std::string_view>> needs;
    for (const std::string_view need : piecesOf(cell, ",;")) {
        const std::size_t equals = need.rfind('=');
        if (equals != std::string_view::npos && trim(need.substr(0, equals)) == resource) {
            needs.emplace_back(need.substr(0, resource.size()), trim(need.substr(equals + 1)));
        }
    }
    return needs;
}

Rewrite replacing(std::string_view oldName, std::string_view newName) {
    return [=](const std::string& cell, std::size_t) {
        return cell == oldName ? std::string(newName) : cell;
    };
}

void renameResource(Tables& tables, std::string_view oldName, std::string_view newName) {
    // `4 truck` is not used in `4x4 truck`.
    std::vector<std::string> longerNames = namesOf(tables, NameKind::Resource);
    std::erase_if(longerNames,
                  [&](const auto& name) { return name == oldName || !name.ends_with(oldName); });
    for (const std::string_view table : {"resources", "changeovers", "downtime"}) {
        rewriteColumn(tables, table, "resource", replacing(oldName, newName));
    }
    rewriteColumn(tables, "recipes", "resources", [&](const std::string& cell, std::size_t) {
        return withReplaced(cell, usesOfResource(cell, oldName, longerNames), newName);
    });
    rewriteColumn(tables, "recipes", "states", [&](const std::string& cell, std::size_t) {
        std::vector<std::string_view> uses;
        for (const auto& need : needsOf(cell, oldName)) {
            uses.push_back(need.first);
        }
        return withReplaced(cell, uses, newName);
    });
}

void renameItem(Tables& tables, std::string_view oldName, std::string_view newName) {
    for (const std::string_view table : tableNames()) {
        for (const std::string_view column :
             {"item", "sub_item", "before_item", "after_item", "from", "to"}) {
            if (knownColumn(table, column) != nullptr) {
                rewriteColumn(tables, table, column, replacing(oldName, newName));
            }
        }
    }
    rewriteColumn(tables, "recipes", "resources", [&](const std::string& cell, std::size_t) {
        const std::optional<std::string_view> formula = formulaOfCell(cell);
        return formula == oldName ? withReplaced(cell, {*formula}, newName) : cell;
    });
}

/// The cells that make an item exist: of an item with a recipe or a formula, those that start it.
std::ptrdiff_t definitionsOf(const Tables& tables, std::string_view table, std::string_view column,
                             std::string_view name) {
    const auto count = [&](std::string_view in, std::string_view under) {
        return std::ranges::count(columnTexts(tables, in, under), name);
    };
    return column == "item" ? count(table, column) + (table == "bom" ? count("recipes", column) : 0)
                            : count(table, column);
}

void followStates(Tables& tables, const std::string& resource, std::string_view before,
                  std::string_view after) {
    const std::vector<std::string_view> olds = piecesOf(before, ",;/");
    const std::vector<std::string_view> news = piecesOf(after, ",;/");
    const auto has = [](const std::vector<std::string_view>& states, std::string_view state) {
        return std::ranges::count(states, foldCase(state), foldCase) > 0;
    };
    for (std::size_t i = 0; olds.size() == news.size() && i < olds.size(); ++i) {
        if (!has(news, olds[i]) && !has(olds, news[i]) &&
            news[i].find('=') == std::string_view::npos) {
            renameState(tables, resource, olds[i], news[i]);
        }
    }
}

} // namespace

std::vector<std::string> namesOf(const Tables& tables, NameKind kind) {
    std::vector<std::string> names;
    if (kind == NameKind::Resource) {
        names = columnTexts(tables, "resources", "resource");
    } else if (kind == NameKind::Item) {
        names = columnTexts(tables, "recipes", "item");
        for (const std::string_view column : {"item", "sub_item"}) {
            std::ranges::move(columnTexts(tables, "bom", column), std::back_inserter(names));
        }
    } else {
        for (const std::string& cell : columnTexts(tables, "recipes", "resources")) {
            for (const std::string_view label : labelsIn(cell)) {
                names.emplace_back(label);
            }
        }
    }
    return withoutRepeats(std::move(names));
}

std::vector<std::string> operationsOf(const Tables& tables, std::string_view item) {
    std::vector<std::string> names = columnTexts(tables, "recipes", "operation");
    if (!names.empty()) {
        const std::vector<std::string> items = itemsOfRows(*findTable(tables, "recipes"));
        for (std::size_t row = 0; row < names.size(); ++row) {
            if (items[row] != item) {
                names[row].clear();
            }
        }
    }
    return withoutRepeats(std::move(names));
}

std::vector<std::string> statesInCell(std::string_view cell) {
    const std::vector<std::string_view> states = piecesOf(cell == "-" ? "" : cell, ",;/");
    return {states.begin(), states.end()};
}

std::vector<std::string> statesOf(const Tables& tables, std::string_view resource) {
    const std::vector<std::string> names = columnTexts(tables, "resources", "resource");
    const auto row = std::ranges::find(names, resource) - names.begin();
    return statesInCell(cellText(tables, "resources", row, "states"));
}

std::optional<BadCell> objectionToName(const Tables& tables, NameKind kind, std::string_view name) {
    const std::string tidied = tidy(name);
    if (tidied.empty()) {
        return BadCell{"The name is empty.", "Type one."};
    }
    if (isAmong(namesOf(tables, kind), tidied)) {
        return BadCell{fmt::format("The name {} is taken.", inQuotes(tidied)), "Choose another."};
    }
    const std::string held = "[" + tidied + "]";
    const bool readsAsSyntax =
        kind == NameKind::Item ? tidied == "*" || tidied == "-"
        : kind == NameKind::Resource
            ? !isUsableResourceName(tidied) || tidied.find(';') != std::string::npos
            : tidied.find_first_of("()[],/") != std::string::npos ||
                  labelsIn(held) != std::vector<std::string_view>{tidied};
    if (readsAsSyntax) {
        return BadCell{
            fmt::format("The tables could not tell {} from their own syntax.", inQuotes(tidied)),
            "Choose a name of letters, digits and spaces."};
    }
    return std::nullopt;
}

void rename(Tables& tables, NameKind kind, std::string_view oldName, std::string_view newName) {
    // Copies, since either may be a view of a cell.
    const std::string from = tidy(oldName);
    const std::string to = tidy(newName);
    if (from.empty()) {
        return;
    }
    if (kind == NameKind::Resource) {
        renameResource(tables, from, to);
    } else if (kind == NameKind::Item) {
        renameItem(tables, from, to);
    } else {
        rewriteColumn(tables, "recipes", "resources", [&](const std::string& cell, std::size_t) {
            std::vector<std::string_view> uses = labelsIn(cell);
            std::erase_if(uses, [&](std::string_view label) { return label != from; });
            return withReplaced(cell, uses, to);
        });
    }
}

void renameOperation(Tables& tables, std::string_view item, std::string_view oldName,
                     std::string_view newName) {
    const std::string owner = tidy(item);
    const std::string from = tidy(oldName);
    const std::string to = tidy(newName);
    const auto renameIn = [&](std::string_view table, std::string_view column,
                              const std::vector<std::string>& items) {
        rewriteColumn(tables, table, column, [&](const std::string& cell, std::size_t row) {
            return cell == from && row < items.size() && items[row] == owner ? to : cell;
        });
    };
    if (const Table* recipes = findTable(tables, "recipes"); recipes != nullptr && !from.empty()) {
        renameIn("recipes", "operation", itemsOfRows(*recipes));
        renameIn("precedences", "before_operation",
                 columnTexts(tables, "precedences", "before_item"));
        renameIn("precedences", "after_operation",
                 columnTexts(tables, "precedences", "after_item"));
    }
}

void renameState(Tables& tables, std::string_view resource, std::string_view oldName,
                 std::string_view newName) {
    const std::string owner = tidy(resource);
    const std::string from = foldCase(tidy(oldName));
    const std::string to = tidy(newName);
    const auto renameAmong = [&](std::string_view cell, std::vector<std::string_view> states) {
        std::erase_if(states, [&](auto state) { return state.empty() || foldCase(state) != from; });
        return withReplaced(cell, states, to);
    };
    const std::vector<std::string> resources = columnTexts(tables, "resources", "resource");
    rewriteColumn(tables, "resources", "states", [&](const std::string& cell, std::size_t row) {
        return row < resources.size() && resources[row] == owner
                   ? renameAmong(cell, piecesOf(cell, ",;/"))
                   : cell;
    });
    rewriteColumn(tables, "recipes", "states", [&](const std::string& cell, std::size_t) {
        std::vector<std::string_view> states;
        for (const auto& need : needsOf(cell, owner)) {
            states.push_back(need.second);
        }
        return renameAmong(cell, std::move(states));
    });
}

void retypeCell(Tables& tables, std::string_view table, std::size_t row, std::string_view column,
                std::string_view text) {
    const std::string before = cellText(tables, table, row, column);
    const std::string after = tidy(text);
    const auto follow = [&](NameKind kind) {
        if (definitionsOf(tables, table, column, before) == 1 &&
            !objectionToName(tables, kind, after)) {
            rename(tables, kind, before, after);
        }
    };
    if (!before.empty() && !after.empty() && before != after) {
        if (table == "resources" && column == "resource") {
            follow(NameKind::Resource);
        } else if (table == "resources" && column == "states") {
            followStates(tables, cellText(tables, table, row, "resource"), before, after);
        } else if ((table == "recipes" || table == "bom") && column == "item") {
            follow(NameKind::Item);
        } else if (table == "recipes" && column == "operation") {
            const std::vector<std::string> items = itemsOfRows(*findTable(tables, table));
            const std::vector<std::string> names = columnTexts(tables, table, column);
            bool isAlone = true;
            for (std::size_t other = 0; other < names.size(); ++other) {
                isAlone = isAlone && (other == row || items[other] != items[row] ||
                                      (names[other] != before && names[other] != after));
            }
            if (isAlone) {
                renameOperation(tables, items[row], before, after);
            }
        } else {
            followRetyping(tables, table, row, column, after);
        }
    }
    setCell(tables, table, row, column, text);
}

} // namespace batchnet
