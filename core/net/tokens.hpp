// The time-stamped tokens of one place, a multiset written `2@10 + 3@12`.
#pragma once

#include "core/base/time.hpp"

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace batchnet {

using TokenCount = std::int64_t;

/// The largest initial marking, arc weight, capacity or goal that a file may give.
inline constexpr TokenCount maxTokenCount = 1'000'000'000'000;

class Tokens {
public:
    struct Group {
        Time stamp;
        TokenCount count = 0;
        bool operator==(const Group&) const = default;
    };

    Tokens() = default;
    explicit Tokens(TokenCount count, Time stamp = {}) { add(count, stamp); }

    /// Reads `3` or `2@10 + 3@12`. Empty for any other text, or for more than `maxTokenCount`.
    static std::optional<Tokens> parse(std::string_view text);
    /// Stamps of 0 are left out where all are 0.
    std::string toString() const;

    void add(TokenCount count, Time stamp);
    /// Removes the `count` oldest tokens, which must be there.
    void take(TokenCount count);

    TokenCount count() const { return count_; }
    /// The earliest time at which `count` tokens are available, or `Time::never()`.
    Time availableAt(TokenCount count) const;
    /// Oldest first.
    std::span<const Group> groups() const { return std::span(groups_).subspan(taken_); }

    bool operator==(const Tokens& other) const;

private:
    std::vector<Group> groups_;
    std::size_t taken_ = 0; ///< Spent groups at the front, erased in bulk to keep `take` cheap.
    TokenCount count_ = 0;
};

} // namespace batchnet
