#include "core/search/state_store.hpp"

#include <algorithm>

namespace batchnet {

std::size_t StateStore::bytesUsed() const {
    return pageBytes_ + records_.size() * sizeof(Record) + 3 * slots_.size() * sizeof(Slot);
}

std::uint32_t StateStore::hashOf(std::string_view key) {
    return static_cast<std::uint32_t>(std::hash<std::string_view>()(key));
}

std::size_t StateStore::slotOf(std::string_view key, std::uint32_t hash) const {
    const std::size_t mask = slots_.size() - 1;
    std::size_t slot = hash & mask;
    while (slots_[slot].first != noState &&
           (slots_[slot].hash != hash || (*this)[slots_[slot].first].key() != key)) {
        slot = (slot + 1) & mask;
    }
    return slot;
}

StateId StateStore::append(const Packed& state, StateId parent, std::int32_t move) {
    if (pages_.empty() || pages_.back().capacity() - pages_.back().size() < state.bytes.size()) {
        constexpr std::size_t pageSize = 1U << 18U;
        pages_.emplace_back().reserve(std::max(pageSize, state.bytes.size()));
        pageBytes_ += pages_.back().capacity();
    }
    std::vector<char>& page = pages_.back();
    const char* data = page.data() + page.size();
    page.insert(page.end(), state.bytes.begin(), state.bytes.end());

    const std::uint32_t hash = hashOf(state.key());
    Slot& slot = slots_[slotOf(state.key(), hash)];
    const auto id = static_cast<StateId>(records_.size());
    records_.push_back({data, static_cast<std::uint32_t>(state.bytes.size()),
                        static_cast<std::uint32_t>(state.keySize), parent, move, slot.first});
    keys_ += slot.first == noState ? 1 : 0;
    slot = {id, hash};
    if (2 * keys_ > slots_.size()) {
        grow();
    }
    return id;
}

void StateStore::grow() {
    std::vector<Slot> old(2 * slots_.size());
    std::swap(old, slots_);
    for (const Slot& slot : old) {
        if (slot.first != noState) {
            std::size_t free = slot.hash & (slots_.size() - 1);
            while (slots_[free].first != noState) {
                free = (free + 1) & (slots_.size() - 1);
            }
            slots_[free] = slot;
        }
    }
}

} // namespace batchnet
