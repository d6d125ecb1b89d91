// Markings as people read and type them.
#include "core/analysis/behaviour.hpp"

#include "core/base/problem.hpp"
#include "core/base/text.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace batchnet {
namespace {

[[noreturn]] void refuse(std::string cause, std::string remedy) {
    throw InputError(Problem{.cause = std::move(cause), .remedy = std::move(remedy)});
}

/// Splits at the commas outside brackets, since generated names have some inside.
std::vector<std::string_view> entriesOf(std::string_view text) {
    std::vector<std::string_view> entries;
    int depth = 0;
    for (std::size_t from = 0, at = 0; at <= text.size(); ++at) {
        if (at == text.size() || (text[at] == ',' && depth <= 0)) {
            entries.push_back(trim(text.substr(from, at - from)));
            from = at + 1;
        } else {
            depth += (text[at] == '[' || text[at] == '(' ? 1 : 0) -
                     (text[at] == ']' || text[at] == ')' ? 1 : 0);
        }
    }
    std::erase(entries, "");
    return entries;
}

void readEntry(std::string_view entry, const std::vector<std::string_view>& names,
               IdVector<PlaceId, std::optional<WantedCount>>& target) {
    const std::size_t equals =
        std::ranges::count(names, entry) > 0 ? std::string_view::npos : entry.rfind('=');
    const bool orMore = equals != std::string_view::npos &&
                        entry.substr(0, equals).ends_with('>') &&
                        std::ranges::count(names, entry.substr(0, equals)) == 0;
    const std::string_view name = trim(entry.substr(0, orMore ? equals - 1 : equals));
    const std::string_view count =
        equals == std::string_view::npos ? "1" : trim(entry.substr(equals + 1));
    const auto found = std::ranges::find(names, name);
    if (found == names.end()) {
        refuse(fmt::format("The marking names {}, which is not a place.", inQuotes(name)),
               fmt::format("Did you mean {}? Write a marking as idle=2, busy=1.",
                           inQuotes(nearestName(name, names).value_or(""))));
    }
    const auto place = static_cast<PlaceId>(found - names.begin());
    if (std::ranges::count(names, name) > 1 || target[place]) {
        refuse(fmt::format("The name {} comes twice in the {}.", inQuotes(name),
                           target[place] ? "marking" : "net"),
               "Give each place one name and one count.");
    }
    const std::optional<Tokens> tokens = isDigits(count) ? Tokens::parse(count) : std::nullopt;
    if (!tokens) {
        refuse(fmt::format("The place {} cannot hold {} tokens.", inQuotes(name), inQuotes(count)),
               fmt::format("Give a whole number from 0 to {}.", maxTokenCount));
    }
    target[place] = WantedCount{tokens->count(), orMore};
}

} // namespace

std::optional<Target> goalOf(const Net& net) {
    Target target;
    for (const Place& place : net.places) {
        target.add({place.goal.value_or(0), !place.goal || place.goalIsMinimum});
    }
    return hasGoal(net) ? std::optional(target) : std::nullopt;
}

Target parseTarget(const Net& net, std::string_view text) {
    text = trim(text);
    bool isOpen = false;
    for (const std::string_view dots : {"...", "…"}) {
        if (text.ends_with(dots)) {
            text.remove_suffix(dots.size());
            isOpen = true;
        }
    }
    std::vector<std::string_view> names(net.places.size());
    std::ranges::transform(net.places, names.begin(), &Place::name);
    IdVector<PlaceId, std::optional<WantedCount>> named(net.places.size());
    for (const std::string_view entry : entriesOf(text)) {
        if (entry != "empty" || std::ranges::count(names, entry) > 0) {
            readEntry(entry, names, named);
        }
    }
    Target target;
    for (const std::optional<WantedCount>& wanted : named) {
        target.add(wanted.value_or(WantedCount{0, isOpen}));
    }
    return target;
}

std::string describe(const Net& net, const Counts& marking) {
    std::string text;
    for (const PlaceId place : marking.ids()) {
        if (marking[place] > 0) {
            text += (text.empty() ? "" : ", ") + net.places[place].name;
            text += marking[place] == omega ? "=ω"
                    : marking[place] > 1    ? fmt::format("={}", marking[place])
                                            : "";
        }
    }
    return text.empty() ? "empty" : text;
}

} // namespace batchnet
