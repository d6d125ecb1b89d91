// Vectors indexed by one kind of identifier only, so that a place is never looked up by an order.
#pragma once

#include <cassert>
#include <cstddef>
#include <utility>
#include <vector>

namespace batchnet {

/// The position that an identifier (an `enum class` over an integer) stands for.
template <typename Id>
constexpr std::size_t indexOf(Id id) {
    return static_cast<std::size_t>(id);
}

/// The identifiers from 0 up to a count, for range-based loops.
template <typename Id>
class IdRange {
public:
    struct Iterator {
        std::size_t index;
        Id operator*() const { return static_cast<Id>(index); }
        void operator++() { ++index; }
        bool operator==(const Iterator&) const = default;
    };

    explicit IdRange(std::size_t count) : count_(count) {}
    Iterator begin() const { return {0}; }
    Iterator end() const { return {count_}; }

private:
    std::size_t count_;
};

template <typename Id, typename T>
class IdVector {
public:
    IdVector() = default;
    explicit IdVector(std::size_t count, const T& value = T()) : items_(count, value) {}

    Id add(T item) {
        items_.push_back(std::move(item));
        return static_cast<Id>(items_.size() - 1);
    }

    /// Keeps the first `count` elements.
    void truncate(std::size_t count) { items_.resize(count); }

    decltype(auto) operator[](Id id) {
        assert(indexOf(id) < size());
        return items_[indexOf(id)];
    }
    decltype(auto) operator[](Id id) const {
        assert(indexOf(id) < size());
        return items_[indexOf(id)];
    }

    IdRange<Id> ids() const { return IdRange<Id>(size()); }
    std::size_t size() const { return items_.size(); }
    bool empty() const { return items_.empty(); }
    auto begin() { return items_.begin(); }
    auto end() { return items_.end(); }
    auto begin() const { return items_.begin(); }
    auto end() const { return items_.end(); }
    bool operator==(const IdVector&) const = default;

private:
    std::vector<T> items_;
};

} // namespace batchnet
