// Numbers take seven bits a byte. A marking lists its marked places, and ends with a 0, which is
// the only zero byte in it. Residuals follow, greatest first.
#include "core/net/state_packing.hpp"

#include "core/base/varint.hpp"

#include <algorithm>
#include <ranges>

namespace batchnet {
namespace {

class Reader {
public:
    explicit Reader(std::string_view bytes) : at_(bytes.data()), end_(at_ + bytes.size()) {}

    bool atEnd() const { return at_ == end_; }
    void skipCounts() { at_ = std::find(at_, end_, '\0') + 1; }

    std::int64_t number() { return takeVarint(at_); }

    /// Its time counts grains as ticks.
    Residual residual() {
        const auto node = static_cast<std::int32_t>(number());
        const std::int64_t folded = number();
        const std::int64_t grains = folded % 2 == 0 ? folded / 2 : -(folded / 2);
        return {node, Time::fromTicks(grains), number()};
    }

private:
    const char* at_;
    const char* end_;
};

} // namespace

void packCounts(const Counts& counts, std::string& bytes) {
    std::uint64_t gap = 0;
    for (const TokenCount count : counts) {
        ++gap;
        if (count > 0) {
            putVarint(std::exchange(gap, 0), bytes);
            putVarint(count, bytes);
        }
    }
    putVarint(0, bytes);
}

void packResiduals(std::span<const Residual> residuals, Time grain, std::string& bytes) {
    for (const Residual& residual : std::views::reverse(residuals)) {
        const std::int64_t grains = residual.left.ticks() / grain.ticks();
        putVarint(residual.node, bytes);
        putVarint(grains < 0 ? 1 - 2 * grains : 2 * grains, bytes);
        putVarint(residual.count, bytes);
    }
}

void unpackState(std::string_view bytes, std::size_t places, Time grain, TimedState& state) {
    Reader reader(bytes);
    state.counts.truncate(0);
    state.counts.truncate(places);
    std::int64_t place = -1;
    while (const std::int64_t gap = reader.number()) {
        place += gap;
        state.counts[static_cast<PlaceId>(place)] = reader.number();
    }
    state.residuals.clear();
    while (!reader.atEnd()) {
        Residual& residual = state.residuals.emplace_back(reader.residual());
        residual.left = grain * residual.left.ticks();
    }
    std::ranges::reverse(state.residuals);
}

bool runsOutNoLater(std::string_view first, std::string_view second, std::int64_t lead) {
    Reader mine(first);
    Reader theirs(second);
    mine.skipCounts();
    theirs.skipCounts();
    for (Residual match; !mine.atEnd();) {
        Residual residual = mine.residual();
        residual.left -= Time::fromTicks(lead);
        while (residual.left > Time() && residual.count > 0) {
            while (match.count == 0 || match.node > residual.node) {
                if (theirs.atEnd()) {
                    return false;
                }
                match = theirs.residual();
            }
            if (match.node != residual.node || match.left < residual.left) {
                return false;
            }
            const TokenCount matched = std::min(match.count, residual.count);
            match.count -= matched;
            residual.count -= matched;
        }
    }
    return true;
}

} // namespace batchnet
