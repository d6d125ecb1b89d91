#include "core/net/net_patch.hpp"

#include "core/net/editing.hpp"

#include <algorithm>

namespace batchnet {
namespace {

void compare(const auto& before, const auto& after, auto& differences) {
    const auto at = [](const auto& list, std::size_t i) {
        return i < list.size() ? std::optional(list.begin()[i]) : std::nullopt;
    };
    const std::size_t common = std::min(before.size(), after.size());
    for (std::size_t i = 0; i < std::max(before.size(), after.size()); ++i) {
        if (i >= common || before.begin()[i] != after.begin()[i]) {
            differences.try_emplace(differences.end(), i, at(before, i), at(after, i));
        }
    }
}

template <typename T>
void resize(std::vector<T>& list, std::size_t size) {
    list.resize(size);
}

template <typename Id, typename T>
void resize(IdVector<Id, T>& list, std::size_t size) {
    while (list.size() < size) {
        list.add({});
    }
    list.truncate(size);
}

void patch(auto& list, const auto& differences, bool backwards) {
    for (const auto& [index, versions] : differences) {
        const auto& wanted = backwards ? versions.first : versions.second;
        if (!wanted) {
            resize(list, index);
            return;
        }
        resize(list, std::max(list.size(), index + 1));
        list.begin()[index] = *wanted;
    }
}

void merge(auto& differences, const auto& next) {
    for (const auto& [index, versions] : next) {
        const auto entry = differences.try_emplace(index, versions).first;
        entry->second.second = versions.second;
        if (entry->second.first == entry->second.second) {
            differences.erase(entry);
        }
    }
}

bool differOnlyIn(const auto& differences, auto member) {
    return std::ranges::all_of(differences, [member](const auto& entry) {
        auto [before, after] = entry.second;
        if (before && after) {
            (*before).*member = (*after).*member;
        }
        return before == after;
    });
}

} // namespace

NetPatch::NetPatch(const Net& before, const Net& after)
    : headings_(headingOf(before), headingOf(after)) {
    compare(before.places, after.places, places_);
    compare(before.transitions, after.transitions, transitions_);
    compare(before.arcs, after.arcs, arcs_);
    compare(before.notes, after.notes, notes_);
}

void NetPatch::apply(Net& net, bool backwards) const {
    Net patched = backwards ? headings_.first : headings_.second;
    patched.places = std::move(net.places);
    patched.transitions = std::move(net.transitions);
    patched.arcs = std::move(net.arcs);
    patched.notes = std::move(net.notes);
    net = std::move(patched);
    patch(net.places, places_, backwards);
    patch(net.transitions, transitions_, backwards);
    patch(net.arcs, arcs_, backwards);
    patch(net.notes, notes_, backwards);
}

void NetPatch::append(const NetPatch& next) {
    headings_.second = next.headings_.second;
    merge(places_, next.places_);
    merge(transitions_, next.transitions_);
    merge(arcs_, next.arcs_);
    merge(notes_, next.notes_);
}

bool NetPatch::empty() const {
    return headings_.first == headings_.second && places_.empty() && transitions_.empty() &&
           arcs_.empty() && notes_.empty();
}

bool NetPatch::isCosmetic() const {
    return headings_.first == headings_.second && differOnlyIn(places_, &Place::position) &&
           differOnlyIn(transitions_, &Transition::position) && differOnlyIn(arcs_, &Arc::bends);
}

} // namespace batchnet
