// Small tools for UTF-8 text that people typed: tidying, comparing loosely, and listing.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace batchnet {

/// Without white space at either end. No-break and zero-width spaces count as white space.
std::string_view trim(std::string_view text);

/// Trimmed, and with one plain space for each run of white space.
std::string tidy(std::string_view text);

/// With ASCII letters in lower case.
std::string foldCase(std::string_view text);

/// What is left to compare when case, spaces, `_` and `-` do not count: `Max Wait` is `maxwait`.
std::string keywordOf(std::string_view text);

/// Whether the text is one or more ASCII digits.
bool isDigits(std::string_view text);

/// The trimmed parts between separators; at least one.
std::vector<std::string_view> split(std::string_view text, char separator);

std::string join(std::span<const std::string> parts, std::string_view separator);
std::string join(std::span<const std::string_view> parts, std::string_view separator);

/// `"text"` for a message: on one line, and cut short if it is long.
std::string inQuotes(std::string_view text);

/// The first of the names that the fewest edits turn `name` into. Empty only if there are none.
std::optional<std::string_view> nearestName(std::string_view name,
                                            std::span<const std::string_view> names);

/// Whether `written` could be a slip for `meant`, or `meant` with something added: `due date`.
bool resembles(std::string_view written, std::string_view meant);

/// Whether `written` is a word of some length with `meant`'s digits, and one edit from it at most.
bool isSlipFor(std::string_view written, std::string_view meant);

} // namespace batchnet
