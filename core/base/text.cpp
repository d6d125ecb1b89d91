#include "core/base/text.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <numeric>

namespace batchnet {
namespace {

/// Longer names are cut in messages, and compared by their start only.
constexpr std::size_t longestName = 80;

constexpr std::array<std::string_view, 8> wideSpaces = {"\u00a0", "\u2002", "\u2003", "\u2009",
                                                        "\u200b", "\u202f", "\u3000", "\ufeff"};

bool isAscii(char c) {
    return static_cast<unsigned char>(c) < 0x80;
}

bool isAsciiSpace(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}

/// The length of the white space character that `text` starts with, or 0.
std::size_t spaceAtStart(std::string_view text) {
    if (text.empty() || isAscii(text.front())) {
        return !text.empty() && isAsciiSpace(text.front()) ? 1 : 0;
    }
    const auto* space =
        std::ranges::find_if(wideSpaces, [&](auto s) { return text.starts_with(s); });
    return space == wideSpaces.end() ? 0 : space->size();
}

std::size_t spaceAtEnd(std::string_view text) {
    if (text.empty() || isAscii(text.back())) {
        return !text.empty() && isAsciiSpace(text.back()) ? 1 : 0;
    }
    const auto* space = std::ranges::find_if(wideSpaces, [&](auto s) { return text.ends_with(s); });
    return space == wideSpaces.end() ? 0 : space->size();
}

/// The fewest insertions, deletions, replacements and swaps of neighbours between two names.
std::size_t editDistance(std::string_view a, std::string_view b) {
    a = a.substr(0, longestName);
    b = b.substr(0, longestName);
    std::array<std::array<std::size_t, longestName + 1>, 3> rows{};
    std::iota(rows[0].begin(), rows[0].end(), 0);
    for (std::size_t i = 1; i <= a.size(); ++i) {
        auto& row = rows[i % 3];
        const auto& above = rows[(i + 2) % 3];
        const auto& twoAbove = rows[(i + 1) % 3];
        row[0] = i;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            const std::size_t replaced = above[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
            row[j] = std::min({replaced, above[j] + 1, row[j - 1] + 1});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                row[j] = std::min(row[j], twoAbove[j - 2] + 1);
            }
        }
    }
    return rows[a.size() % 3][b.size()];
}

template <typename Text>
std::string joinAll(std::span<const Text> parts, std::string_view separator) {
    std::string text;
    for (const Text& part : parts) {
        text += &part == parts.data() ? "" : separator;
        text += part;
    }
    return text;
}

} // namespace

std::string_view trim(std::string_view text) {
    while (const std::size_t length = spaceAtStart(text)) {
        text.remove_prefix(length);
    }
    while (const std::size_t length = spaceAtEnd(text)) {
        text.remove_suffix(length);
    }
    return text;
}

std::string tidy(std::string_view text) {
    std::string result;
    for (text = trim(text); !text.empty();) {
        const std::size_t space = spaceAtStart(text);
        if (space == 0 || !result.ends_with(' ')) {
            result += space == 0 ? text.front() : ' ';
        }
        text.remove_prefix(std::max<std::size_t>(space, 1));
    }
    return result;
}

std::string foldCase(std::string_view text) {
    std::string result(text);
    for (char& c : result) {
        c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    }
    return result;
}

std::string keywordOf(std::string_view text) {
    std::string result = foldCase(tidy(text));
    std::erase_if(result, [](char c) { return c == ' ' || c == '_' || c == '-'; });
    return result;
}

bool isDigits(std::string_view text) {
    return !text.empty() && std::ranges::all_of(text, [](char c) { return c >= '0' && c <= '9'; });
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    for (std::size_t start = 0; start <= text.size();) {
        const std::size_t end = std::min(text.find(separator, start), text.size());
        parts.push_back(trim(text.substr(start, end - start)));
        start = end + 1;
    }
    return parts;
}

std::string join(std::span<const std::string> parts, std::string_view separator) {
    return joinAll(parts, separator);
}

std::string join(std::span<const std::string_view> parts, std::string_view separator) {
    return joinAll(parts, separator);
}

std::string inQuotes(std::string_view text) {
    std::string shown = tidy(text);
    if (shown.size() > longestName) {
        std::size_t end = longestName;
        while (end > 0 && (static_cast<unsigned char>(shown[end]) & 0xc0U) == 0x80U) {
            --end; // Never cut inside a character.
        }
        shown = shown.substr(0, end) + "...";
    }
    std::ranges::replace_if(shown, [](char c) { return isAscii(c) && c < ' '; }, '?');
    return '"' + shown + '"';
}

std::optional<std::string_view> nearestName(std::string_view name,
                                            std::span<const std::string_view> names) {
    const std::string key = keywordOf(name);
    std::optional<std::string_view> nearest;
    std::size_t least = SIZE_MAX;
    for (const std::string_view candidate : names) {
        const std::size_t distance = editDistance(key, keywordOf(candidate));
        if (distance < least) {
            least = distance;
            nearest = candidate;
        }
    }
    return nearest;
}

bool isSlipFor(std::string_view written, std::string_view meant) {
    const auto digitsOf = [](std::string text) {
        std::erase_if(text, [](char c) { return c < '0' || c > '9'; });
        return text;
    };
    const std::string a = keywordOf(written);
    const std::string b = keywordOf(meant);
    return b.size() >= 4 && editDistance(a, b) <= 1 && digitsOf(a) == digitsOf(b);
}

bool resembles(std::string_view written, std::string_view meant) {
    const std::string a = keywordOf(written);
    const std::string b = keywordOf(meant);
    const std::size_t slips = b.size() < 3 ? 0 : b.size() < 7 ? 1 : 2;
    return editDistance(a, b) <= slips || (b.size() >= 3 && a.starts_with(b));
}

} // namespace batchnet
