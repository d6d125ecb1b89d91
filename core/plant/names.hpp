// The names of one kind that a plant defines, with help for those that it does not.
#pragma once

#include "core/plant/numbers.hpp"

#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace batchnet {

class NameIndex {
public:
    /// `noun` is what a name stands for, and `table` is where such names are defined.
    NameIndex(std::string_view noun, std::string_view table) : noun_(noun), table_(table) {}

    /// Some definitions could not be read, so an unknown name is no fault of the row that uses it.
    void markIncomplete() { complete_ = false; }
    bool complete() const { return complete_; }

    /// The complaint about a name that is not here, with the nearest one that is.
    BadCell unknown(std::string_view name) const;

protected:
    std::map<std::string, int, std::less<>> indices_;

private:
    std::string_view noun_;
    std::string_view table_;
    bool complete_ = true;
    /// Suggestions stop after a while, so that a long table of unknown names is refused quickly.
    mutable std::size_t comparisons_ = 0;
};

template <typename Id>
class Names : public NameIndex {
public:
    using NameIndex::NameIndex;

    void add(std::string_view name, Id id) { indices_.emplace(name, static_cast<int>(id)); }

    std::optional<Id> find(std::string_view name) const {
        const auto entry = indices_.find(name);
        return entry == indices_.end() ? std::nullopt
                                       : std::optional(static_cast<Id>(entry->second));
    }
};

} // namespace batchnet
