// The real numbers of a net, such as levels, rates and weights, as text.
#pragma once

#include "core/net/net.hpp"

#include <string_view>

namespace batchnet {

/// The largest size of a real number that a file or a user may give.
inline constexpr double largestReal = 1e12;

enum class Sign { Any, NotNegative, Positive };

/// Reads a decimal such as `2.5` or `1e3`. Empty for other text, or a number out of bounds.
std::optional<double> readReal(std::string_view text, Sign sign);
/// A sentence on what `readReal` takes.
std::string realAdvice(Sign sign);

/// The shortest text that reads back to the value.
std::string exactReal(double value);
/// With at most that many significant digits, but all of those before the point.
std::string briefReal(double value, int digits = 5);
/// `[2.5, 5]`
std::string briefRange(Range range);

} // namespace batchnet
