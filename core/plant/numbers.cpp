#include "core/plant/numbers.hpp"

#include "core/base/text.hpp"
#include "core/plant/limits.hpp"
#include "core/plant/readings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace batchnet {
namespace {

constexpr std::string_view digits = "0123456789";

bool contains(std::string_view text, std::string_view part) {
    return text.find(part) != std::string_view::npos;
}

bool isLeadingGroup(std::string_view group) {
    return isDigits(group) && group.size() <= 3 && group.front() != '0';
}

/// Whether `mark` cuts the text into groups of three digits, as in `12,345,678`.
bool isGrouped(std::string_view text, char mark) {
    const std::vector<std::string_view> groups = split(text, mark);
    return groups.size() > 1 && isLeadingGroup(groups.front()) &&
           std::all_of(groups.begin() + 1, groups.end(),
                       [](std::string_view group) { return group.size() == 3 && isDigits(group); });
}

/// With a decimal point and an ASCII minus, and without marks that can only separate thousands.
std::string plainSpelling(std::string_view written) {
    constexpr std::string_view minusSign = "\u2212";
    std::string text = tidy(written);
    if (text.starts_with(minusSign)) {
        text.replace(0, minusSign.size(), "-");
    } else if (text.starts_with('+')) {
        text.erase(0, 1);
    }
    if (mayBeThousands(text, ',')) {
        throw thousandsOrDecimals(text);
    }
    for (const char mark : {',', '.', ' ', '\''}) {
        const std::size_t end = text.find_first_not_of(std::string(digits) + mark);
        const bool endsWell = end == std::string::npos || text[end] == '.' || text[end] == ',';
        if (endsWell && isGrouped(text.substr(0, end), mark) && !mayBeThousands(text, '.')) {
            std::erase(text, mark);
        }
    }
    std::ranges::replace(text, ',', '.');
    return text;
}

constexpr std::string_view timeAdvice =
    "Write one such as 12 or 1.5. A time may have the unit s, min, h or d.";

BadCell notANumber(std::string_view text, std::string_view advice) {
    if (trim(text).empty()) {
        return {"A number is missing.", std::string(advice)};
    }
    if (looksLikeDate(text)) {
        return {fmt::format("{} is a date, not a number.", inQuotes(text)),
                "If a spreadsheet turned a cell such as 10/9 into a date, format the column as "
                "text and type it again."};
    }
    return {fmt::format("{} is not a number.", inQuotes(text)), std::string(advice)};
}

/// The plain spelling and the value of a number from 0 to `most`.
std::pair<std::string, double> parseNumber(std::string_view text, std::int64_t most,
                                           std::string_view advice) {
    std::string plain = plainSpelling(text);
    const char* const end = plain.data() + plain.size();
    double value = 0;
    const auto [stop, error] = std::from_chars(plain.data(), end, value);
    if (stop != end || error == std::errc::invalid_argument || !std::isfinite(value)) {
        throw notANumber(text, advice);
    }
    if (value < 0) {
        throw BadCell{fmt::format("{} is negative.", inQuotes(text)),
                      "Write a number that is not below 0."};
    }
    if (error == std::errc::result_out_of_range || value > static_cast<double>(most)) {
        throw BadCell{fmt::format("{} is past the limit of {}.", inQuotes(text), withCommas(most)),
                      "Write a smaller number."};
    }
    return {std::move(plain), std::abs(value)};
}

int parseCount(std::string_view text, int least, int most) {
    if (mayBeThousands(text, '.')) {
        throw thousandsOrDecimals(text);
    }
    const double value =
        parseNumber(text, most, "Write a whole number such as 2, without a unit.").second;
    if (value != std::floor(value) || value < least) {
        throw BadCell{fmt::format("{} is not a whole number of {} or more.", inQuotes(text), least),
                      fmt::format("Write one, such as {}.",
                                  std::max(least, static_cast<int>(std::ceil(value))))};
    }
    return static_cast<int>(value);
}

} // namespace

Time parseTime(std::string_view text) {
    const std::optional<Time> time = Time::parse(parseNumber(text, limits::time, timeAdvice).first);
    if (!time) {
        throw notANumber(text, timeAdvice);
    }
    return *time;
}

int parseAmount(std::string_view text) {
    return parseCount(text, 1, limits::amount);
}

int parseBatches(std::string_view text) {
    return parseCount(text, 0, limits::operations);
}

double parseWeight(std::string_view text) {
    constexpr double scale = 1e6;
    return std::round(parseNumber(text, limits::weight, "Write one such as 2 or 0.5.").second *
                      scale) /
           scale;
}

std::optional<double> parseReading(std::string_view text) {
    const std::string plain = plainSpelling(text);
    const char* const end = plain.data() + plain.size();
    double value = 0;
    const auto [stop, error] = std::from_chars(plain.data(), end, value);
    return stop == end && error == std::errc() && std::isfinite(value) ? std::optional(value)
                                                                       : std::nullopt;
}

bool looksLikeDate(std::string_view text) {
    constexpr std::array months = {"jan", "feb", "mar", "apr", "may", "jun", "jul", "aug",
                                   "sep", "oct", "nov", "dec", "mär", "mai", "okt", "dez"};
    const std::string folded = foldCase(text);
    const auto hasMonth = [&](const char* month) { return contains(folded, month); };
    const auto hasThreeParts = [&](char mark) {
        const std::vector<std::string_view> parts = split(text.substr(0, text.find(' ')), mark);
        return parts.size() == 3 && isDigits(parts[0]) && isDigits(parts[1]);
    };
    return text.find_first_of(digits) != std::string_view::npos &&
           (std::ranges::any_of(months, hasMonth) ||
            std::ranges::any_of(std::string_view("-./"), hasThreeParts));
}

bool mayBeThousands(std::string_view text, char mark) {
    return std::ranges::count(text, mark) == 1 && isGrouped(text, mark);
}

BadCell thousandsOrDecimals(std::string_view text) {
    const std::size_t mark = text.find_first_of(",.");
    const std::string whole = fmt::format("{}{}", text.substr(0, mark), text.substr(mark + 1));
    return {fmt::format("{} is ambiguous: the {} may mark thousands or decimals.", inQuotes(text),
                        text[mark] == ',' ? "comma" : "point"),
            fmt::format("Write {} for thousands, or {}0 for decimals.", whole, text)};
}

std::string withCommas(std::int64_t number) {
    std::string text = std::to_string(number);
    for (std::ptrdiff_t at = std::ssize(text) - 3; at > 0; at -= 3) {
        text.insert(text.begin() + at, ',');
    }
    return text;
}

} // namespace batchnet
