// Reads what is typed into a field. With a refusal, each leaves the value as it was.
#pragma once

#include "core/net/fields.hpp"
#include "core/net/reals.hpp"

namespace batchnet::typed {

using Verdict = std::optional<Refusal>;

/// Blank text gives an empty value.
Verdict count(std::string_view text, TokenCount least, std::optional<TokenCount>& value);
Verdict time(std::string_view text, std::optional<Time>& value);
Verdict real(std::string_view text, Sign sign, std::optional<double>& value);
/// `2..5`, `2 to 5`, `2-5`, `[2, 5]`, or one number for both ends. No number is below 0.
Verdict range(std::string_view text, std::optional<Range>& value);
/// Over `amountNames()`.
Verdict expression(std::string_view text);

/// What `range` reads.
std::string textOf(const std::optional<Range>& range);

} // namespace batchnet::typed
