// Numbers as people and spreadsheets write them in a cell. Each parser throws `BadCell`.
#pragma once

#include "core/base/time.hpp"

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace batchnet {

/// Why the text of a cell cannot be used. The catcher knows which cell it is.
struct BadCell {
    std::string cause;
    std::string remedy;
};

/// From 0 to `limits::time`.
Time parseTime(std::string_view text);

/// A whole number from 1 to `limits::amount`, which may be written `3.0`.
int parseAmount(std::string_view text);

/// The same for the batches of an order, from 0 to `limits::operations`.
int parseBatches(std::string_view text);

/// From 0 to `limits::weight`, rounded to six decimals.
double parseWeight(std::string_view text);

/// Whether a spreadsheet may have made this of `10/9`: `10-Sep`, `2027-09-10` or `10.09.2027`.
bool looksLikeDate(std::string_view text);

/// Whether `mark` could separate thousands as well as decimals, as in `1,500`.
bool mayBeThousands(std::string_view text, char mark);

/// The complaint about such a number.
BadCell thousandsOrDecimals(std::string_view text);

/// `2,000,000`, for messages.
std::string withCommas(std::int64_t number);

} // namespace batchnet
