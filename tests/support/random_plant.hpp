// Seeded random plants that mix all the columns. Some are invalid and some cannot be scheduled.
#pragma once

#include "core/plant/plant.hpp"
#include "core/plant/tables.hpp"

#include <cstdint>
#include <optional>
#include <string>

namespace batchnet::test {

struct PlantSize {
    int resources = 6;
    int products = 3;
    int operations = 4;  ///< At most, in one recipe.
    int depth = 2;       ///< Of formulas.
    int campaigns = 2;   ///< At most, in one order.
    int longest = 9;     ///< Duration. All times are whole numbers.
    bool states = false; ///< Whether operations also need valves in some state.
};

/// Small enough for brute force, more often than not.
inline constexpr PlantSize tiny{3, 2, 2, 1, 1, 2};
inline constexpr PlantSize tinyWithStates{3, 2, 3, 1, 2, 2, true};

Tables randomTables(std::uint64_t seed, PlantSize size = {});
/// Empty where the tables are invalid.
std::optional<Plant> randomPlant(std::uint64_t seed, PlantSize size = {});

/// The tables as text, to show with a failure.
std::string show(const Tables& tables);

} // namespace batchnet::test
