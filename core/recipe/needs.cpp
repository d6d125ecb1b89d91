#include "core/recipe/needs.hpp"

#include "core/base/text.hpp"
#include "core/plant/renaming.hpp"
#include "core/recipe/equipment.hpp"
#include "core/recipe/needs_cell.hpp"
#include "core/recipe/rows.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

namespace batchnet::recipe {
namespace {

/// The term of `unit` and, if that is held, its other uses by one batch.
std::vector<Piece> usesOf(const Book& book, const Piece& unit) {
    const Operation& operation = *book.operation(unit.row);
    const std::string& hold = operation.holds[unit.term];
    if (hold.empty()) {
        return {unit};
    }
    std::vector<Piece> uses;
    for (const std::string& item : book.familyOf(operation.item)) {
        for (const Operation& other : book.item(item)->operations) {
            for (std::size_t term = 0; term < other.holds.size(); ++term) {
                if (other.holds[term] == hold) {
                    uses.push_back({Piece::Kind::Unit, {}, other.row, term});
                }
            }
        }
    }
    return uses;
}

/// Changes each use that offers the same units, and gives `unit` at its new position.
Piece changeUses(Tables& tables, const Book& book, Piece unit,
                 const std::function<void(NeedsCell&, std::size_t term)>& change) {
    const WrittenTerm& model = book.operation(unit.row)->terms[unit.term];
    for (const Piece& use : usesOf(book, unit)) {
        const Operation& operation = *book.operation(use.row);
        if (offerTheSame(operation.terms[use.term], model)) {
            NeedsCell cell(operation);
            change(cell, use.term);
            const std::size_t position = cell.write(tables, use.term);
            unit.term = use.row == unit.row ? position : unit.term;
        }
    }
    return unit;
}

std::string unusedLabel(const Tables& tables, const WrittenTerm& term) {
    const auto first =
        static_cast<unsigned char>(term.alternatives.front().front().resource.front());
    const std::string initial(1, std::isalpha(first) != 0 ? static_cast<char>(std::toupper(first))
                                                          : 'H');
    const std::vector<std::string> labels = namesOf(tables, NameKind::Label);
    return unusedName(initial, initial, [&](const std::string& name) {
        return std::ranges::count(labels, foldCase(name), foldCase) > 0;
    });
}

/// Rewrites a lot in the spelling `(3 x 1) x B31` with a label and the `lot` column.
void spellOutLot(Tables& tables, RowIndex row, std::size_t term) {
    const Book book(tables);
    const Operation& operation = *book.operation(row);
    const Piece unit{Piece::Kind::Unit, {}, row, term};
    const std::string& hold = operation.holds[term];
    const std::string label =
        hold.starts_with('(') ? unusedLabel(tables, operation.terms[term]) : hold;
    for (const Piece& use : usesOf(book, unit)) {
        const Operation& other = *book.operation(use.row);
        if (const WrittenTerm& written = other.terms[use.term];
            written.lot || written.label != label) {
            NeedsCell cell(other);
            cell.change(use.term) = {label, std::nullopt, written.alternatives};
            cell.write(tables);
            if (written.lot) {
                changeCell(tables, "recipes", use.row, "lot", other.lot);
            }
        }
    }
}

} // namespace

Piece addNeed(Tables& tables, RowIndex row, const std::string& resource) {
    const Book book(tables);
    const Operation& operation = *book.operation(row);
    NeedsCell cell(operation);
    if (const Equipment* known = book.resource(resource);
        known != nullptr && !known->states.empty()) {
        const auto need = std::ranges::find(operation.states, resource, resourceOf);
        const std::size_t position = need - operation.states.begin();
        return need != operation.states.end()
                   ? Piece{Piece::Kind::State, {}, row, position}
                   : setStateNeed(tables, row, position, resource + "=" + known->states.front());
    }
    for (std::size_t term = 0; term < operation.terms.size(); ++term) {
        const WrittenAlternatives& offered = operation.terms[term].alternatives;
        if (offered.size() == 1 && offered[0].size() == 1 && offered[0][0].resource == resource &&
            operation.holds[term].empty()) {
            return setAmount(tables, {Piece::Kind::Unit, {}, row, term}, offered[0][0].amount + 1);
        }
    }
    cell.append({.alternatives = {{{resource}}}});
    return {Piece::Kind::Unit, {}, row, cell.write(tables, operation.terms.size())};
}

Piece addAlternative(Tables& tables, const Piece& unit, const std::string& resource) {
    const Book book(tables);
    const WrittenAlternatives& offered = book.operation(unit.row)->terms[unit.term].alternatives;
    if (std::ranges::count(offered, resource, textOf) > 0) {
        throw BadCell{fmt::format("{} is on offer there already.", inQuotes(resource)),
                      "To need it as well, drop it on the operation's name."};
    }
    Piece added = changeUses(tables, book, unit, [&](NeedsCell& cell, std::size_t term) {
        cell.change(term).alternatives.push_back({{resource}});
        if (std::vector<std::string>& durations = cell.durations(term); !durations.empty()) {
            durations.push_back(durations[unit.alternative]);
        }
    });
    added.alternative = offered.size();
    return added;
}

Piece removeUnit(Tables& tables, const Piece& unit) {
    const Book book(tables);
    const Operation& operation = *book.operation(unit.row);
    const auto erase = [&](NeedsCell& cell, std::size_t term) {
        cell.erase(term, unit.alternative);
    };
    if (operation.terms[unit.term].alternatives.size() > 1) {
        changeUses(tables, book, unit, erase);
    } else {
        NeedsCell cell(operation);
        erase(cell, unit.term);
        cell.write(tables);
    }
    return Piece::ofOperation(unit.row);
}

std::string unknownResourceOf(const Book& book, const Piece& unit) {
    const auto& demands = book.operation(unit.row)->terms[unit.term].alternatives[unit.alternative];
    const auto unknown = std::ranges::find_if(demands, [&](const WrittenDemand& demand) {
        return book.resource(demand.resource) == nullptr;
    });
    return unknown != demands.end() ? unknown->resource : std::string();
}

Piece replaceUnknownResource(Tables& tables, const Piece& unit, const std::string& resource) {
    const Book book(tables);
    const std::string unknown = unknownResourceOf(book, unit);
    ensureResource(tables, resource);
    return changeUses(tables, book, unit, [&](NeedsCell& cell, std::size_t term) {
        for (WrittenDemand& demand : cell.change(term).alternatives[unit.alternative]) {
            demand.resource = demand.resource == unknown ? resource : demand.resource;
        }
    });
}

void removeNeedsOf(Tables& tables, const std::string& resource) {
    const Book book(tables);
    for (const Entry& entry : book.items()) {
        for (const Operation& operation : entry.operations) {
            std::vector<std::string> states = operation.states;
            if (std::erase_if(states,
                              [&](const auto& need) { return resourceOf(need) == resource; }) > 0) {
                changeCell(tables, "recipes", operation.row, "states", join(states, ", "));
            }
            if (!operation.terms.empty()) {
                NeedsCell cell(operation);
                cell.erase(resource);
                cell.write(tables);
            }
        }
    }
}

Piece putFirst(Tables& tables, const Piece& unit) {
    const Book book(tables);
    NeedsCell cell(*book.operation(unit.row));
    cell.putFirst(unit.term);
    return {Piece::Kind::Unit, {}, unit.row, cell.write(tables, unit.term), unit.alternative};
}

Piece setAmount(Tables& tables, const Piece& unit, int amount) {
    return changeUses(tables, Book(tables), unit, [&](NeedsCell& cell, std::size_t term) {
        cell.change(term).alternatives[unit.alternative].front().amount = amount;
    });
}

bool canHaveOwnDuration(const Operation& operation, std::size_t term) {
    if (operation.timedTerm() == term) {
        return true;
    }
    // It can change places with the term that has that right, unless that is the batch's unit.
    return operation.terms[term].alternatives.size() > 1 && operation.ownDurations().empty() &&
           (operation.storage != Storage::InUnit || operation.timedTerm() != 0U);
}

Piece setOwnDuration(Tables& tables, const Piece& unit, const std::string& duration) {
    const Book book(tables);
    const Operation& operation = *book.operation(unit.row);
    if (duration.empty() || duration.find('/') != std::string::npos) {
        throw BadCell{"A unit has one duration.", "Type one, such as 2.5."};
    }
    NeedsCell cell(operation);
    std::vector<std::string>& durations = cell.durations(unit.term);
    if (durations.empty() && duration == operation.duration) {
        return unit;
    }
    if (durations.empty()) {
        const std::vector<std::string_view> shared = split(operation.duration, '/');
        durations.assign(shared.begin(), shared.end());
        durations.resize(operation.terms[unit.term].alternatives.size(),
                         operation.duration.empty() ? duration : std::string(shared.back()));
        std::ranges::replace(durations, std::string(), duration);
    }
    durations[unit.alternative] = duration;
    return {Piece::Kind::Unit, {}, unit.row, cell.write(tables, unit.term), unit.alternative};
}

Piece holdUntil(Tables& tables, const Piece& unit, RowIndex row) {
    if (Book(tables).operation(unit.row)->holds[unit.term].starts_with('(')) {
        spellOutLot(tables, unit.row, unit.term);
    }
    const Book book(tables);
    const Operation& source = *book.operation(unit.row);
    const Operation& target = *book.operation(row);
    if (!book.familyOf(source.item).contains(target.item)) {
        throw BadCell{fmt::format("No batch goes through both {} and {}.", inQuotes(source.item),
                                  inQuotes(target.item)),
                      "Hold a unit within one item, or connect the two as sub-items first."};
    }
    WrittenTerm held{source.holds[unit.term], std::nullopt, source.terms[unit.term].alternatives};
    if (!held.label.empty() && std::ranges::count(target.holds, held.label) > 0) {
        return unit;
    }
    const std::size_t same =
        std::ranges::find_if(target.terms,
                             [&](const WrittenTerm& term) {
                                 return offerTheSame(term, held) && !term.lot &&
                                        (term.label.empty() || held.label.empty());
                             }) -
        target.terms.begin();
    if (held.label.empty()) {
        const bool joins = same < target.terms.size() && !target.terms[same].label.empty();
        held.label = joins ? target.terms[same].label : unusedLabel(tables, held);
        NeedsCell cell(source);
        cell.change(unit.term).label = held.label;
        cell.write(tables);
    }
    NeedsCell cell(target);
    if (same == target.terms.size()) {
        cell.append(held);
    } else if (target.terms[same].label.empty()) {
        cell.change(same).label = held.label;
    }
    return {Piece::Kind::Unit, {}, row, cell.write(tables, same)};
}

Piece release(Tables& tables, const Piece& unit) {
    spellOutLot(tables, unit.row, unit.term);
    const Book book(tables);
    for (const Piece& use : usesOf(book, unit)) {
        NeedsCell cell(*book.operation(use.row));
        cell.change(use.term).label.clear();
        cell.write(tables);
    }
    return Piece::ofOperation(unit.row);
}

Piece setLot(Tables& tables, RowIndex row, const std::string& lot) {
    const std::vector<WrittenTerm> terms = Book(tables).operation(row)->terms;
    for (std::size_t term = 0; term < terms.size(); ++term) {
        if (terms[term].lot) {
            spellOutLot(tables, row, term);
        }
    }
    changeCell(tables, "recipes", row, "lot", lot);
    return {lot.empty() || lot == "1" ? Piece::Kind::Operation : Piece::Kind::Lot, {}, row};
}

Piece setStateNeed(Tables& tables, RowIndex row, std::size_t position, const std::string& need) {
    std::vector<std::string> needs = Book(tables).operation(row)->states;
    needs.resize(std::max(needs.size(), position + 1));
    needs[position] = need;
    std::erase(needs, "");
    changeCell(tables, "recipes", row, "states", join(needs, ", "));
    return need.empty() ? Piece::ofOperation(row) : Piece{Piece::Kind::State, {}, row, position};
}

} // namespace batchnet::recipe
