// Plants for tests: written inline as CSV, or read from the examples and cases in the checkout.
#pragma once

#include "core/plant/plant.hpp"
#include "core/plant/tables.hpp"

#include <initializer_list>
#include <string_view>
#include <utility>

namespace batchnet::test {

/// Tables from pairs of a table's name and its CSV text, in any order.
Tables
tablesOf(std::initializer_list<std::pair<std::string_view, std::string_view>> nameAndCsvText);

/// Throws `InputError` if the tables have an error.
Plant plantOf(const Tables& tables);

/// The folder of that name in `plants/`, or else in `tests/cases/`.
Tables caseTables(std::string_view name);
Plant casePlant(std::string_view name);

} // namespace batchnet::test
