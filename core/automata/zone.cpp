#include "core/automata/zone.hpp"

#include "core/base/varint.hpp"

#include <algorithm>

namespace batchnet::automata {
namespace {

void putBound(Grains bound, std::string& bytes) {
    putVarint(bound == unbounded ? 0 : bound < 0 ? -2 * bound : 2 * bound + 1, bytes);
}

Grains takeBound(const char*& at) {
    const std::int64_t code = takeVarint(at);
    return code == 0 ? unbounded : code % 2 == 0 ? -(code / 2) : code / 2;
}

bool mayBeLess(Preference preference) {
    return preference == Preference::Less || preference == Preference::Any;
}

bool mayBeMore(Preference preference) {
    return preference == Preference::More || preference == Preference::Any;
}

} // namespace

void Zone::delay() {
    for (std::size_t clock = 1; clock < size_; ++clock) {
        at(clock, 0) = unbounded;
    }
}

void Zone::delay(Grains time) {
    for (std::size_t clock = 1; clock < size_; ++clock) {
        at(clock, 0) += time;
        at(0, clock) -= time;
    }
}

void Zone::relax(std::size_t clock) {
    for (std::size_t other = 0; other < size_; ++other) {
        at(clock, other) = other == clock ? 0 : unbounded;
    }
}

bool Zone::constrain(std::size_t one, std::size_t other, Grains bound) {
    if (bound >= lead(one, other)) {
        return true;
    }
    if (lead(other, one) + bound < 0) {
        return false;
    }
    for (std::size_t i = 0; i < size_; ++i) {
        const Grains toOther = lead(i, one) + bound;
        if (lead(i, one) == unbounded || toOther >= lead(i, other)) {
            continue;
        }
        for (std::size_t j = 0; j < size_; ++j) {
            if (lead(other, j) != unbounded) {
                at(i, j) = std::min(lead(i, j), toOther + lead(other, j));
            }
        }
    }
    return true;
}

void Zone::project(const Zone& other, std::span<const std::size_t> sources) {
    size_ = sources.size();
    bounds_.resize(size_ * size_);
    auto bound = bounds_.begin();
    for (const std::size_t row : sources) {
        for (const std::size_t column : sources) {
            *bound++ = other.lead(row, column);
        }
    }
}

void Zone::pack(bool isPoint, std::string& bytes) const {
    for (std::size_t i = 0; i < size_; ++i) {
        for (std::size_t j = 0; j < (isPoint ? 1 : size_); ++j) {
            if (i != j) {
                putBound(lead(i, j), bytes);
            }
        }
    }
}

void Zone::unpack(bool isPoint, std::size_t clocks, const char*& bytes) {
    size_ = clocks;
    bounds_.resize(size_ * size_);
    for (std::size_t i = 0; i < size_; ++i) {
        for (std::size_t j = 0; j < (isPoint ? 1 : size_); ++j) {
            at(i, j) = i == j ? 0 : takeBound(bytes);
        }
    }
    for (std::size_t i = 0; isPoint && i < size_; ++i) {
        for (std::size_t j = 1; j < size_; ++j) {
            at(i, j) = most(i) - most(j);
        }
    }
}

bool Zone::includes(bool isPoint, std::span<const Preference> clocks, const char*& first,
                    const char*& second) {
    for (std::size_t i = 0; i < clocks.size(); ++i) {
        for (std::size_t j = 0; j < (isPoint ? 1 : clocks.size()); ++j) {
            if (i == j) {
                continue;
            }
            // Closing the first zone towards worse values drops whole rows and columns.
            const Grains own = takeBound(first);
            const Grains other = takeBound(second);
            if ((own < other && !mayBeLess(clocks[i]) && !mayBeMore(clocks[j])) ||
                (isPoint && own > other && !mayBeMore(clocks[i]))) {
                return false;
            }
        }
    }
    return true;
}

} // namespace batchnet::automata
