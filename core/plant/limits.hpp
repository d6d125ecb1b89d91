// The largest plant that is accepted. Below these limits, no count or time can overflow.
#pragma once

#include <cstdint>

namespace batchnet::limits {

/// Recipe rows over all batches: a lot's row counts once for each batch, and `BOM` rows count.
constexpr int operations = 2'000'000;
constexpr int operationsInBatch = 100'000;
constexpr int operationsWithStates = 5000;
/// Formulas within formulas.
constexpr int nesting = 100;
/// Any time or duration in a cell, in the plant's unit.
constexpr std::int64_t time = 1'000'000'000;
/// A capacity, a demand, a lot, or the quantity of an ingredient.
constexpr int amount = 1'000'000;
constexpr std::int64_t weight = 1'000'000'000;
/// Names in one `resources` cell, and brackets within brackets there.
constexpr int namesInCell = 1000;
constexpr int brackets = 10;

} // namespace batchnet::limits
