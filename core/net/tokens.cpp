#include "core/net/tokens.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cassert>
#include <charconv>

namespace batchnet {
namespace {

std::string_view withoutSpaces(std::string_view text) {
    const std::size_t first = text.find_first_not_of(" \t\r\n");
    if (first == std::string_view::npos) {
        return {};
    }
    return text.substr(first, text.find_last_not_of(" \t\r\n") - first + 1);
}

std::optional<Tokens::Group> parseGroup(std::string_view text) {
    const std::size_t at = text.find('@');
    const std::string_view digits = withoutSpaces(text.substr(0, at));
    TokenCount count = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), count);
    const std::optional<Time> stamp =
        at == std::string_view::npos ? Time() : Time::parse(withoutSpaces(text.substr(at + 1)));
    if (error != std::errc() || end != digits.data() + digits.size() || count < 0 || !stamp ||
        *stamp < Time()) {
        return std::nullopt;
    }
    return Tokens::Group{*stamp, count};
}

} // namespace

std::optional<Tokens> Tokens::parse(std::string_view text) {
    Tokens tokens;
    for (std::size_t from = 0; from <= text.size();) {
        const std::size_t plus = std::min(text.find('+', from), text.size());
        const std::optional<Group> group = parseGroup(text.substr(from, plus - from));
        if (!group || group->count > maxTokenCount - tokens.count()) {
            return std::nullopt;
        }
        tokens.add(group->count, group->stamp);
        from = plus + 1;
    }
    return tokens;
}

std::string Tokens::toString() const {
    if (count_ == 0 || groups_.back().stamp == Time()) {
        return std::to_string(count_);
    }
    std::string text;
    for (const Group& group : groups()) {
        text +=
            fmt::format("{}{}@{}", text.empty() ? "" : " + ", group.count, group.stamp.toString());
    }
    return text;
}

void Tokens::add(TokenCount count, Time stamp) {
    if (count == 0) {
        return;
    }
    count_ += count;
    const auto at = std::ranges::lower_bound(groups_.begin() + static_cast<std::ptrdiff_t>(taken_),
                                             groups_.end(), stamp, {}, &Group::stamp);
    if (at != groups_.end() && at->stamp == stamp) {
        at->count += count;
    } else {
        groups_.insert(at, {stamp, count});
    }
}

void Tokens::take(TokenCount count) {
    assert(count <= count_);
    count_ -= count;
    while (count > 0) {
        Group& oldest = groups_[taken_];
        const TokenCount part = std::min(count, oldest.count);
        oldest.count -= part;
        count -= part;
        taken_ += oldest.count == 0 ? 1 : 0;
    }
    if (2 * taken_ >= groups_.size()) {
        groups_.erase(groups_.begin(), groups_.begin() + static_cast<std::ptrdiff_t>(taken_));
        taken_ = 0;
    }
}

Time Tokens::availableAt(TokenCount count) const {
    if (count <= 0) {
        return {};
    }
    for (const Group& group : groups()) {
        count -= group.count;
        if (count <= 0) {
            return group.stamp;
        }
    }
    return Time::never();
}

bool Tokens::operator==(const Tokens& other) const {
    return std::ranges::equal(groups(), other.groups());
}

} // namespace batchnet
