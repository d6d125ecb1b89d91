// The `resources` and `duration` cells of a row, changed so that each duration keeps its unit.
#pragma once

#include "core/recipe/book.hpp"

namespace batchnet::recipe {

/// Terms go by the positions that they had before any change.
class NeedsCell {
public:
    /// Throws `BadCell` for a `BOM` row, and for a cell that cannot be read.
    explicit NeedsCell(const Operation& operation);

    /// Only such terms are spelled anew.
    WrittenTerm& change(std::size_t term);
    /// Empty unless the term's alternatives each have their own.
    std::vector<std::string>& durations(std::size_t term) { return slots_[term].durations; }
    void append(const WrittenTerm& term);
    void erase(std::size_t term, std::size_t alternative);
    /// Every need of the resource. An alternative that starts with it goes too, if another can do
    /// without it.
    void erase(const std::string& resource);
    /// No other change may follow.
    void putFirst(std::size_t term);

    /// Gives the position that a term has now.
    std::size_t write(Tables& tables, std::size_t term = 0);

private:
    struct Slot {
        WrittenTerm term;
        std::string text;
        std::vector<std::string> durations;
        std::size_t origin = 0;
        bool isChanged = false;
    };

    void keepTimedTermFirst();

    const Operation& operation_;
    std::vector<Slot> slots_;
};

} // namespace batchnet::recipe
