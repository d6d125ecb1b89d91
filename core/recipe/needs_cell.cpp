#include "core/recipe/needs_cell.hpp"

#include "core/base/text.hpp"
#include "core/plant/operation_needs.hpp"
#include "core/recipe/rows.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace batchnet::recipe {
namespace {

/// A label stays as it was written in `before`, such as `[R_3]`.
std::string spelled(const WrittenTerm& term, const std::string& before) {
    const std::string text = resourcesCellOf({term});
    return term.label.empty() || !before.starts_with('[')
               ? text
               : before.substr(0, before.find(']')) + text.substr(text.find(']'));
}

} // namespace

NeedsCell::NeedsCell(const Operation& operation) : operation_(operation) {
    if (operation.formula) {
        throw BadCell{"A step that makes sub-items takes no resources.",
                      "Give them to the sub-items' operations."};
    }
    if (operation.terms.empty() && !operation.resources.empty()) {
        throw BadCell{fmt::format("The resources of {} cannot be read.", inQuotes(operation.name)),
                      "Correct the cell under Tables first."};
    }
    const std::vector<std::string_view> texts = termTextsOf(operation.resources);
    for (std::size_t term = 0; term < operation.terms.size(); ++term) {
        slots_.push_back({operation.terms[term], std::string(texts[term]), {}, term});
    }
    if (operation.timedTerm()) {
        slots_[*operation.timedTerm()].durations = operation.ownDurations();
    }
}

WrittenTerm& NeedsCell::change(std::size_t term) {
    slots_[term].isChanged = true;
    return slots_[term].term;
}

void NeedsCell::append(const WrittenTerm& term) {
    slots_.push_back({term, {}, {}, slots_.size(), true});
}

void NeedsCell::erase(std::size_t term, std::size_t alternative) {
    const auto at = static_cast<std::ptrdiff_t>(alternative);
    WrittenAlternatives& offered = change(term).alternatives;
    offered.erase(offered.begin() + at);
    if (std::vector<std::string>& own = durations(term); own.size() > 1) {
        own.erase(own.begin() + at);
    }
}

void NeedsCell::erase(const std::string& resource) {
    const auto isIt = [&](const WrittenDemand& demand) { return demand.resource == resource; };
    const auto hasIt = [&](const auto& demands) { return std::ranges::any_of(demands, isIt); };
    for (const Slot& slot : slots_) {
        const WrittenAlternatives& offered = slot.term.alternatives;
        const bool isInAll = std::ranges::all_of(offered, hasIt);
        for (std::size_t each = offered.size(); each-- > 0;) {
            if (!hasIt(offered[each])) {
                continue;
            }
            const bool losesItsUnit = !isInAll && isIt(offered[each].front());
            std::erase_if(change(slot.origin).alternatives[each], isIt);
            const auto isTwin = [&](const auto& other) {
                return textOf(other) == textOf(offered[each]);
            };
            if (losesItsUnit || offered[each].empty() ||
                std::ranges::count_if(offered, isTwin) > 1) {
                erase(slot.origin, each);
            }
        }
    }
}

void NeedsCell::putFirst(std::size_t term) {
    const auto slot = slots_.begin() + static_cast<std::ptrdiff_t>(term);
    std::rotate(slots_.begin(), slot, slot + 1);
}

/// Several durations go to the first term with alternatives.
void NeedsCell::keepTimedTermFirst() {
    const auto timed =
        std::ranges::find_if(slots_, [](const Slot& slot) { return slot.durations.size() > 1; });
    const auto first = std::ranges::find_if(
        slots_, [](const Slot& slot) { return slot.term.alternatives.size() > 1; });
    if (timed == slots_.end() || timed == first) {
        return;
    }
    if (first == slots_.begin() && (operation_.storage == Storage::InUnit || first->origin > 0)) {
        throw BadCell{fmt::format("The durations of {} would then go by the batch's unit.",
                                  inQuotes(operation_.name)),
                      "Give the operation one duration first."};
    }
    std::rotate(first, timed, timed + 1);
}

std::size_t NeedsCell::write(Tables& tables, std::size_t term) {
    keepTimedTermFirst();
    std::vector<std::string> texts;
    std::size_t position = 0;
    for (const Slot& slot : slots_) {
        if (!slot.durations.empty() && slot.durations != operation_.ownDurations()) {
            changeCell(tables, "recipes", operation_.row, "duration", join(slot.durations, "/"));
        }
        position = slot.origin == term ? texts.size() : position;
        if (!slot.term.alternatives.empty()) {
            texts.push_back(slot.isChanged ? spelled(slot.term, slot.text) : slot.text);
        }
    }
    if (std::ranges::any_of(slots_, &Slot::isChanged) ||
        !std::ranges::is_sorted(slots_, {}, &Slot::origin)) {
        changeCell(tables, "recipes", operation_.row, "resources", join(texts, ", "));
    }
    return position;
}

} // namespace batchnet::recipe
