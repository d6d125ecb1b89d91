#include "core/recipe/book.hpp"

#include "core/base/text.hpp"
#include "core/plant/table_editing.hpp"
#include "core/plant/table_reader.hpp"

#include <algorithm>

namespace batchnet::recipe {
namespace {

/// Calls `visit` with each row that is not blank, and with its position.
void visitRows(const Tables& tables, std::string_view name, const auto& visit) {
    const Table* table = findTable(tables, name);
    Problems ignored;
    const TableReader reader(tables, name, ignored);
    for (RowIndex row = 0; table != nullptr && row < table->rows.size(); ++row) {
        if (!isBlankRow(table->rows[row])) {
            visit(RowReader(reader, table->rows[row]), row);
        }
    }
}

std::string valueIn(const RowReader& row, std::string_view column) {
    std::string text = row.text(column);
    return isEmptyOrDash(text) ? std::string() : text;
}

std::vector<std::string> listIn(std::string cell, std::string_view separators) {
    std::ranges::replace_if(
        cell, [&](char c) { return separators.find(c) != std::string_view::npos; }, ',');
    std::vector<std::string> parts;
    for (const std::string_view part : split(cell, ',')) {
        if (!part.empty()) {
            parts.emplace_back(part);
        }
    }
    return parts;
}

/// Empty if `read` finds a bad cell.
auto ifReadable(const auto& read) -> std::optional<decltype(read())> {
    try {
        return read();
    } catch (const BadCell&) {
        return std::nullopt;
    }
}

/// `(3 x 1) x B31` is a lot that has held its unit since the operation before.
void holdLots(Operation& operation, std::vector<Operation>& earlier) {
    const auto previous = std::find_if(earlier.rbegin(), earlier.rend(),
                                       [](const Operation& each) { return !each.formula; });
    for (std::size_t term = 0; term < operation.terms.size(); ++term) {
        const WrittenTerm& written = operation.terms[term];
        if (!written.lot) {
            continue;
        }
        operation.lot = operation.lot.empty() ? std::to_string(*written.lot) : operation.lot;
        if (previous == earlier.rend() || !written.label.empty()) {
            continue;
        }
        for (std::size_t other = 0; other < previous->terms.size(); ++other) {
            if (offerTheSame(previous->terms[other], written)) {
                std::string& hold = previous->holds[other];
                // No label has brackets.
                hold = hold.empty() ? "(" + std::to_string(operation.row) + ")" : hold;
                operation.holds[term] = hold;
            }
        }
    }
}

} // namespace

std::optional<std::size_t> Operation::timedTerm() const {
    const auto term =
        std::ranges::find_if(terms, [](const WrittenTerm& t) { return t.alternatives.size() > 1; });
    return term == terms.end() ? std::nullopt : std::optional<std::size_t>(term - terms.begin());
}

std::vector<std::string> Operation::ownDurations() const {
    const std::vector<std::string_view> parts = split(duration, '/');
    const std::optional<std::size_t> term = timedTerm();
    if (!term || terms[*term].alternatives.size() != parts.size()) {
        return {};
    }
    return {parts.begin(), parts.end()};
}

const Operation* Entry::operation(std::string_view operationName) const {
    const auto found = std::ranges::find(operations, operationName, &Operation::name);
    return found == operations.end() ? nullptr : &*found;
}

const Operation* Entry::ownBomRow() const {
    const auto found = std::ranges::find_if(
        operations, [this](const Operation& each) { return each.formula == name; });
    return found == operations.end() ? nullptr : &*found;
}

std::string Entry::mainFormula() const {
    const auto step = std::ranges::find_if(
        operations, [](const Operation& each) { return each.formula.has_value(); });
    return step == operations.end() || !formula.empty() || ownBomRow() != nullptr ? name
                                                                                  : *step->formula;
}

Book::Book(const Tables& tables) {
    readResources(tables);
    readRecipes(tables);
    readOthers(tables);
}

Entry& Book::declare(const std::string& name) {
    const auto [position, isNew] = positions_.try_emplace(name, items_.size());
    return isNew ? items_.emplace_back(Entry{.name = name}) : items_[position->second];
}

void Book::readResources(const Tables& tables) {
    visitRows(tables, "resources", [&](const RowReader& row, RowIndex index) {
        if (const std::string name = row.text("resource"); !name.empty()) {
            resourceNames_.add(name, static_cast<ResourceId>(resources_.size()));
            resources_.push_back(
                {index, name, valueIn(row, "capacity"), listIn(valueIn(row, "states"), "/;")});
        }
    });
}

void Book::readRecipes(const Tables& tables) {
    std::string owner;
    visitRows(tables, "recipes", [&](const RowReader& row, RowIndex index) {
        const std::string named = row.text("item");
        owner = named.empty() ? owner : named;
        const std::string storage = valueIn(row, "storage");
        Operation operation{.row = index,
                            .item = owner,
                            .name = row.text("operation"),
                            .description = row.text("description"),
                            .duration = valueIn(row, "duration"),
                            .resources = valueIn(row, "resources"),
                            .lot = valueIn(row, "lot"),
                            .maxWait = valueIn(row, "max_wait"),
                            .storage = storage.empty() ? Storage::Unlimited : ifReadable([&] {
                                return parseStorage(storage);
                            }),
                            .states = listIn(valueIn(row, "states"), ";")};
        if (const std::optional<std::string_view> formula = formulaOfCell(operation.resources)) {
            operation.formula = formula->empty() ? owner : std::string(*formula);
        } else if (!operation.resources.empty()) {
            operation.terms = ifReadable([&] {
                                  return parseTerms(operation.resources, resourceNames_);
                              }).value_or(operation.terms);
        }
        for (const WrittenTerm& term : operation.terms) {
            operation.holds.push_back(term.label);
        }
        std::vector<Operation>& operations = declare(owner).operations;
        holdLots(operation, operations);
        operations_[index] = {positions_.at(owner), operations.size()};
        operations.push_back(std::move(operation));
    });
}

void Book::readOthers(const Tables& tables) {
    std::string parent;
    visitRows(tables, "bom", [&](const RowReader& row, RowIndex index) {
        const std::string named = row.text("item");
        parent = named.empty() ? parent : named;
        const std::string name = row.text("sub_item");
        declare(parent);
        if (!name.empty()) {
            declare(name);
            declare(parent).formula.push_back({index, parent, name, valueIn(row, "quantity")});
        }
    });
    const Table* precedences = findTable(tables, "precedences");
    const auto owners =
        precedences != nullptr ? itemsOfRows(*precedences) : std::vector<std::string>();
    visitRows(tables, "precedences", [&](const RowReader& row, RowIndex index) {
        if (const std::string& name = owners[index]; !name.empty() && item(name) != nullptr) {
            declare(name).precedences.push_back(
                {index,
                 name,
                 {row.text("before_item"), valueIn(row, "before_operation")},
                 {row.text("after_item"), valueIn(row, "after_operation")},
                 valueIn(row, "max_wait")});
        }
    });
    int products = 0;
    visitRows(tables, "orders", [&](const RowReader& row, RowIndex index) {
        if (const std::string name = row.text("item"); !name.empty()) {
            Entry& entry = declare(name);
            entry.product = entry.product ? *entry.product : products++;
            entry.orders.push_back({index, valueIn(row, "quantity")});
        }
    });
}

const Entry* Book::item(std::string_view name) const {
    const auto found = positions_.find(name);
    return found == positions_.end() ? nullptr : &items_[found->second];
}

const Equipment* Book::resource(std::string_view name) const {
    const std::optional<ResourceId> id = resourceNames_.find(name);
    return id ? &resources_[indexOf(*id)] : nullptr;
}

const Operation* Book::operation(RowIndex row) const {
    const auto found = operations_.find(row);
    return found == operations_.end()
               ? nullptr
               : &items_[found->second.first].operations[found->second.second];
}

const SubItem* Book::subItem(RowIndex row) const {
    for (const Entry& entry : items_) {
        if (const auto found = std::ranges::find(entry.formula, row, &SubItem::row);
            found != entry.formula.end()) {
            return &*found;
        }
    }
    return nullptr;
}

const Ordering* Book::precedence(RowIndex row) const {
    for (const Entry& entry : items_) {
        if (const auto found = std::ranges::find(entry.precedences, row, &Ordering::row);
            found != entry.precedences.end()) {
            return &*found;
        }
    }
    return nullptr;
}

std::set<std::string> Book::contentsOf(const std::string& name) const {
    std::set<std::string> found;
    std::vector<const Entry*> open;
    const auto reach = [&](const std::string& each) {
        if (item(each) != nullptr && found.insert(each).second) {
            open.push_back(item(each));
        }
    };
    for (reach(name); !open.empty();) {
        const Entry& entry = *open.back();
        open.pop_back();
        for (const SubItem& sub : entry.formula) {
            reach(sub.item);
        }
        for (const Operation& each : entry.operations) {
            if (each.formula) {
                reach(*each.formula);
            }
        }
    }
    return found;
}

std::set<std::string> Book::familyOf(const std::string& name) const {
    std::set<std::string> family;
    for (const Entry& entry : items_) {
        if (std::set<std::string> contents = contentsOf(entry.name); contents.contains(name)) {
            family.merge(contents);
        }
    }
    return family;
}

std::string textOf(const std::vector<WrittenDemand>& demands) {
    std::vector<std::string> parts;
    parts.reserve(demands.size());
    for (const auto& [resource, amount] : demands) {
        parts.push_back(amount == 1 ? resource : std::to_string(amount) + " x " + resource);
    }
    return join(parts, ", ");
}

std::string_view resourceOf(std::string_view stateNeed) {
    return trim(stateNeed.substr(0, stateNeed.rfind('=')));
}

bool offerTheSame(const WrittenTerm& one, const WrittenTerm& other) {
    return std::ranges::equal(one.alternatives, other.alternatives,
                              [](const auto& a, const auto& b) { return textOf(a) == textOf(b); });
}

} // namespace batchnet::recipe
