// The recipes in a plant's tables, read as far as they go. Nothing in them need be right.
#pragma once

#include "core/plant/resources_cell.hpp"
#include "core/plant/storage.hpp"
#include "core/plant/tables.hpp"

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace batchnet::recipe {

/// A position in `Table::rows`. All texts below are tidied, and a lone dash reads as empty.
using RowIndex = std::size_t;

/// A row of `recipes`.
struct Operation {
    RowIndex row = 0;
    std::string item;
    std::string name;
    std::string description;
    std::string duration;
    std::string resources;
    std::string lot;
    std::string maxWait;
    std::optional<Storage> storage;     ///< Empty if the cell names no policy.
    std::optional<std::string> formula; ///< For a `BOM` row: whose sub-items it makes.
    std::vector<WrittenTerm> terms;     ///< None if the cell cannot be read.
    /// For each term, what it is held under: its label, a name for a lot's unit, or nothing.
    std::vector<std::string> holds;
    std::vector<std::string> states; ///< Each as `v1=open`.

    /// The term whose alternatives may each have a duration.
    std::optional<std::size_t> timedTerm() const;
    /// One for each alternative of that term; none if they share one, or the counts differ.
    std::vector<std::string> ownDurations() const;
};

/// A row of `bom`.
struct SubItem {
    RowIndex row = 0;
    std::string parent;
    std::string item;
    std::string quantity;
};

/// A row of `precedences`.
struct Ordering {
    struct End {
        std::string item;
        std::string operation; ///< Empty for the whole sub-item.
        bool operator==(const End&) const = default;
    };
    RowIndex row = 0;
    std::string parent;
    End before;
    End after;
    std::string maxWait;
};

/// A row of `orders`.
struct Batches {
    RowIndex row = 0;
    std::string quantity;
};

/// A row of `resources`.
struct Equipment {
    RowIndex row = 0;
    std::string name;
    std::string capacity;
    std::vector<std::string> states;
};

/// All that the tables say of one item.
struct Entry {
    std::string name;
    std::vector<Operation> operations;
    std::vector<SubItem> formula;
    std::vector<Ordering> precedences;
    std::vector<Batches> orders;
    std::optional<int> product; ///< From 0, in the order in which `orders` first names them.

    const Operation* operation(std::string_view operationName) const;
    /// The `BOM` row that makes the item's own formula.
    const Operation* ownBomRow() const;
    /// The formula that a further sub-item joins: its own, unless it only makes another's.
    std::string mainFormula() const;
};

class Book {
public:
    Book() = default;
    explicit Book(const Tables& tables);

    /// In the order of first mention. Rows above the first named item belong to one with no name.
    const std::vector<Entry>& items() const { return items_; }
    const std::vector<Equipment>& resources() const { return resources_; }
    const Names<ResourceId>& resourceNames() const { return resourceNames_; }

    /// Each is null where there is none.
    const Entry* item(std::string_view name) const;
    const Equipment* resource(std::string_view name) const;
    const Operation* operation(RowIndex row) const;
    const SubItem* subItem(RowIndex row) const;
    const Ordering* precedence(RowIndex row) const;

    /// The item and all that go into it, at any depth.
    std::set<std::string> contentsOf(const std::string& name) const;
    /// The items whose operations can serve one batch together with this item's.
    std::set<std::string> familyOf(const std::string& name) const;

private:
    Entry& declare(const std::string& name);
    void readResources(const Tables& tables);
    void readRecipes(const Tables& tables);
    void readOthers(const Tables& tables);

    std::vector<Entry> items_;
    std::map<std::string, std::size_t, std::less<>> positions_;
    /// By row: the positions of the item, and of the operation in it.
    std::map<RowIndex, std::pair<std::size_t, std::size_t>> operations_;
    std::vector<Equipment> resources_;
    Names<ResourceId> resourceNames_{"resource", "resources"};
};

/// `R1`, or `2 x R1, R2`
std::string textOf(const std::vector<WrittenDemand>& demands);
/// The `v1` of `v1=open`.
std::string_view resourceOf(std::string_view stateNeed);
/// Whether both offer the same units, in the same order.
bool offerTheSame(const WrittenTerm& one, const WrittenTerm& other);

} // namespace batchnet::recipe
