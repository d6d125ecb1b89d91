#include "tests/support/plants.hpp"

#include "core/io/table_folder.hpp"
#include "core/plant/validation.hpp"
#include "tests/support/paths.hpp"

#include <algorithm>

namespace batchnet::test {

Tables
tablesOf(std::initializer_list<std::pair<std::string_view, std::string_view>> nameAndCsvText) {
    Tables tables;
    Problems warnings;
    for (const auto& [name, text] : nameAndCsvText) {
        tables.push_back(
            parseTable(knownTable(name).value(), text, std::string(name) + ".csv", warnings));
    }
    std::ranges::sort(
        tables, {}, [](const Table& table) { return std::ranges::find(tableNames(), table.name); });
    return tables;
}

Plant plantOf(const Tables& tables) {
    Validation validation = validate(tables);
    if (!validation.plant) {
        throw InputError(std::move(validation.problems));
    }
    return std::move(*validation.plant);
}

Tables caseTables(std::string_view name) {
    const std::filesystem::path example = sourceDir() / "plants" / name;
    Problems warnings;
    return readTableFolder(exists(example) ? example : sourceDir() / "tests" / "cases" / name,
                           warnings);
}

Plant casePlant(std::string_view name) {
    return plantOf(caseTables(name));
}

} // namespace batchnet::test
