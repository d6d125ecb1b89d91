// The states that a search has met, as packed bytes, each with the move that led to it.
#pragma once

#include <cstdint>
#include <deque>
#include <limits>
#include <string>
#include <string_view>
#include <vector>

namespace batchnet {

enum class StateId : std::uint32_t {};
inline constexpr StateId noState{std::numeric_limits<std::uint32_t>::max()};

struct Packed {
    std::string bytes;
    std::size_t keySize = 0; ///< Only states that agree in this many first bytes are compared.
    std::string_view key() const { return std::string_view(bytes).substr(0, keySize); }
};

class StateStore {
public:
    struct Record {
        const char* data = nullptr;
        std::uint32_t size = 0;
        std::uint32_t keySize = 0;
        StateId parent = noState;
        std::int32_t move = 0;
        StateId rival = noState; ///< The next with the same key.
        bool superseded = false;

        std::string_view bytes() const { return {data, size}; }
        std::string_view key() const { return {data, keySize}; }
    };

    const Record& operator[](StateId id) const { return records_[static_cast<std::size_t>(id)]; }
    std::size_t size() const { return records_.size(); }
    /// Includes what the next growth of the table will take.
    std::size_t bytesUsed() const;

    /// `covers(a, b)` says whether all that can follow `b` can follow `a` at no greater cost.
    template <typename Covers>
    bool isCovered(const Packed& state, Covers covers) const {
        StateId id = slots_[slotOf(state.key(), hashOf(state.key()))].first;
        while (id != noState && !covers((*this)[id].bytes(), state.bytes)) {
            id = (*this)[id].rival;
        }
        return id != noState;
    }

    /// Marks the states that the new one covers as superseded.
    template <typename Covers>
    StateId add(const Packed& state, StateId parent, std::int32_t move, Covers covers) {
        const StateId id = append(state, parent, move);
        for (StateId* link = &at(id).rival; *link != noState;) {
            Record& other = at(*link);
            other.superseded = covers(state.bytes, other.bytes());
            if (other.superseded) {
                *link = other.rival;
            } else {
                link = &other.rival;
            }
        }
        return id;
    }

private:
    struct Slot {
        StateId first = noState;
        std::uint32_t hash = 0;
    };

    Record& at(StateId id) { return records_[static_cast<std::size_t>(id)]; }
    static std::uint32_t hashOf(std::string_view key);
    std::size_t slotOf(std::string_view key, std::uint32_t hash) const;
    StateId append(const Packed& state, StateId parent, std::int32_t move);
    void grow();

    std::deque<Record> records_;
    std::vector<Slot> slots_ = std::vector<Slot>(1024);
    std::size_t keys_ = 0;
    std::vector<std::vector<char>> pages_;
    std::size_t pageBytes_ = 0;
};

} // namespace batchnet
