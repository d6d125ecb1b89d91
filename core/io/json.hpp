// JSON whose numbers stay decimal text, since a double cannot hold every time or invariant weight.
#pragma once

#include "core/base/time.hpp"

#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace batchnet::json {

struct Value {
    enum class Kind { Null, Boolean, Number, String, List, Object };

    Kind kind = Kind::Null;
    std::string text; ///< A string's content, or a number as it was written.
    std::string key;  ///< For a member of an object.
    std::vector<Value> children;

    /// Null where the member is absent or `null`.
    const Value* find(std::string_view name) const;
};

/// Reads UTF-8 or UTF-16, with or without a byte-order mark. Throws `InputError` with the line.
Value parse(std::string_view bytes, const std::string& file);

/// A value already spelled as JSON.
using Text = std::string;
using Members = std::vector<std::pair<std::string_view, Text>>;

inline constexpr const char* null = "null";
Text boolean(bool value);
/// All ASCII, so that neither a terminal nor a shell's code page can act on it.
Text string(std::string_view text);
Text number(Time time);
/// The shortest decimal that reads back to the value, or `null` if it is not finite.
Text number(double value);

/// The JSON of each element.
template <typename Range, typename Spell>
std::vector<Text> each(const Range& range, Spell spell) {
    std::vector<Text> items;
    for (const auto& element : range) {
        items.push_back(spell(element)); // NOLINT(performance-*): a range of ids has no size
    }
    return items;
}

Text object(const Members& members);
Text list(std::span<const Text> items);
/// A member of a `document` that has a line for each item.
Text longList(std::span<const Text> items);
/// An object that has a line for each member.
std::string document(const Members& members);

} // namespace batchnet::json
