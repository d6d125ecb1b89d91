// Amounts and fractions as people and spreadsheets write them in a cell, read exactly.
#pragma once

#include "core/base/rational.hpp"

namespace batchnet::rtn {

/// `12.5`, `1/3` or `40%`, from 0 to `limits::weight`. A decimal that fills a spreadsheet's digits,
/// such as 0.333333333333333, is the fraction that it was rounded from. Throws `BadCell`.
Rational parseExact(std::string_view text);

} // namespace batchnet::rtn
