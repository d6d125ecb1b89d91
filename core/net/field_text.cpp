#include "core/net/field_text.hpp"

#include "core/base/text.hpp"
#include "core/net/amounts.hpp"

#include <fmt/core.h>

#include <charconv>

namespace batchnet::typed {

Verdict count(std::string_view text, TokenCount least, std::optional<TokenCount>& value) {
    text = trim(text);
    TokenCount number = -1;
    std::from_chars(text.data(), text.data() + text.size(), number);
    if (!text.empty() && (!isDigits(text) || number < least || number > maxTokenCount)) {
        return Refusal{fmt::format("Write a whole number from {} to 10^12.", least)};
    }
    value = text.empty() ? std::nullopt : std::optional(number);
    return {};
}

Verdict time(std::string_view text, std::optional<Time>& value) {
    const std::optional<Time> parsed = Time::parse(trim(text));
    if (!trim(text).empty() && (!parsed || *parsed < Time())) {
        return Refusal{
            fmt::format("Write a number from 0 to {}, with a point for decimals, as in 2.5.",
                        Time::limit().toString())};
    }
    value = parsed;
    return {};
}

Verdict real(std::string_view text, Sign sign, std::optional<double>& value) {
    const std::optional<double> parsed = readReal(text, sign);
    if (!trim(text).empty() && !parsed) {
        return Refusal{realAdvice(sign)};
    }
    value = parsed;
    return {};
}

Verdict range(std::string_view text, std::optional<Range>& value) {
    text = trim(text);
    if (text.empty()) {
        value.reset();
        return {};
    }
    const bool isBracketed = text.starts_with('[') && text.ends_with(']');
    text = isBracketed ? text.substr(1, text.size() - 2) : text;
    std::optional<double> least = readReal(text, Sign::NotNegative);
    std::optional<double> most = least;
    // A bare comma may be a decimal mark.
    for (const std::string_view mark : {"..", "to", isBracketed ? "," : ", ", "–", "-"}) {
        if (const std::size_t at = text.find(mark); at != std::string::npos && (!least || !most)) {
            least = readReal(text.substr(0, at), Sign::NotNegative);
            most = readReal(text.substr(at + mark.size()), Sign::NotNegative);
        }
    }
    // `1...5` may mean either 1..5 or 1..0.5.
    if (!least || !most || text.find("...") != std::string::npos) {
        return Refusal{"Write the least and the most, as in 2..5, with a point for decimals."};
    }
    if (*least > *most) {
        return Refusal{fmt::format("The least, {}, is above the most, {}.", *least, *most)};
    }
    value = Range{*least, *most};
    return {};
}

Verdict expression(std::string_view text) {
    const std::optional<ExpressionFault> fault = faultIn(text);
    return fault ? Verdict({fault->cause + " " + fault->remedy, fault->position}) : std::nullopt;
}

std::string textOf(const std::optional<Range>& range) {
    return range ? exactReal(range->least) + ".." + exactReal(range->most) : "";
}

} // namespace batchnet::typed
