#include "core/plant/names.hpp"

#include "core/base/text.hpp"

#include <fmt/core.h>

namespace batchnet {

BadCell NameIndex::unknown(std::string_view name) const {
    constexpr std::size_t maxComparisons = 200'000;
    if (name.size() >= 10 && isDigits(name.substr(0, 4)) && looksLikeDate(name)) {
        return {fmt::format("There is no {} {}, which looks like a date.", noun_, inQuotes(name)),
                "If a spreadsheet made it of a cell such as 1/2, format the column as text and "
                "type it again."};
    }
    std::vector<std::string_view> known;
    if (comparisons_ < maxComparisons) {
        for (const auto& entry : indices_) {
            known.emplace_back(entry.first);
        }
        comparisons_ += known.size();
    }
    const std::optional<std::string_view> nearest = nearestName(name, known);
    return {fmt::format("There is no {} {}.", noun_, inQuotes(name)),
            nearest ? fmt::format("Did you mean {}? If not, add it to the {} table.",
                                  inQuotes(*nearest), table_)
                    : fmt::format("Correct the name, or add it to the {} table.", table_)};
}

} // namespace batchnet
