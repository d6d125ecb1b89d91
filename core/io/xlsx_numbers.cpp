#include "core/io/xlsx_numbers.hpp"

#include "core/base/text.hpp"
#include "core/plant/time_cells.hpp"

#include <fmt/core.h>

#include <cmath>

namespace batchnet {
namespace {

using NumberKind = NumberFormat::Kind;

constexpr double secondsInDay = 86'400;
constexpr double daysTo1904 = 1462;
constexpr double daysTo10000 = 2'958'466;
/// A length of time that is shown as a date falls into the first year.
constexpr double daysInFirstYear = 366;

std::string elapsedText(double days) {
    const std::int64_t all = std::llround(std::abs(days) * secondsInDay * 1000);
    std::string text =
        fmt::format("{}{}:{:02}", days < 0 ? "-" : "", all / 3'600'000, all / 60'000 % 60);
    if (all % 60'000 != 0) {
        text += fmt::format(":{:02}", all / 1000 % 60);
    }
    return all % 1000 == 0 ? text : fmt::format("{}.{:03}", text, all % 1000);
}

std::string dateText(double days, bool showsTime) {
    const std::string text =
        isoText(spreadsheetEpoch + std::chrono::seconds(std::llround(days * secondsInDay)));
    return !showsTime && text.ends_with(" 00:00") ? text.substr(0, text.find(' ')) : text;
}

} // namespace

NumberFormat formatOfCode(std::string_view code) {
    std::string symbols;
    std::string literal;
    bool isElapsed = false;
    for (std::size_t i = 0; i < code.size() && code[i] != ';'; ++i) {
        if (code[i] == '"' || code[i] == '[') {
            const bool isText = code[i] == '"';
            const std::size_t end = std::min(code.find(isText ? '"' : ']', i + 1), code.size());
            const std::string inside = foldCase(code.substr(i + 1, end - i - 1));
            literal += isText ? inside : "";
            isElapsed |=
                !isText && !inside.empty() && inside.find_first_not_of("hms") == std::string::npos;
            i = end;
        } else if (code[i] == '\\') {
            literal += code.substr(++i, 1);
        } else if (code[i] == '_' || code[i] == '*') {
            ++i; // The next character only pads.
        } else {
            symbols += code[i];
        }
    }
    symbols = foldCase(symbols);
    const auto has = [&](const char* letters) {
        return symbols.find_first_of(letters) != std::string::npos;
    };
    if (isElapsed) {
        return {NumberKind::Elapsed};
    }
    if (has("hs")) {
        return {has("dy") ? NumberKind::DateAndTime : NumberKind::TimeOfDay};
    }
    if (has("dmy")) {
        return {NumberKind::Date};
    }
    const std::optional<TimeUnit> unit = timeUnitNamed(trim(literal));
    return {.unit = unit ? std::string(unit->name) : ""};
}

NumberFormat builtInFormat(int id) {
    const auto within = [id](int first, int last) { return id >= first && id <= last; };
    if (within(18, 21) || within(32, 35) || id == 45 || id == 47) {
        return {NumberKind::TimeOfDay};
    }
    if (within(14, 17) || within(27, 36) || within(50, 58)) {
        return {NumberKind::Date};
    }
    return {id == 22   ? NumberKind::DateAndTime
            : id == 46 ? NumberKind::Elapsed
                       : NumberKind::Plain};
}

std::string textOfNumber(double value, const NumberFormat& format, bool from1904) {
    if (format.kind == NumberKind::Plain || !(std::abs(value) < daysTo10000 - daysTo1904)) {
        // A spreadsheet shows 15 digits; the rest is the noise of binary fractions.
        const std::string text = fmt::format("{:.15g}", value);
        return format.unit.empty() ? text : text + " " + format.unit;
    }
    if (format.kind == NumberKind::Elapsed || value < 0 ||
        (format.kind != NumberKind::Date && value < daysInFirstYear)) {
        return elapsedText(value);
    }
    return dateText(value + (from1904 ? daysTo1904 : 0), format.kind != NumberKind::Date);
}

} // namespace batchnet
