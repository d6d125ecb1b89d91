// Whole numbers in seven bits a byte, for searches that keep millions of states.
#pragma once

#include <cstdint>
#include <string>

namespace batchnet {

inline constexpr std::uint64_t varintGoesOn = 0x80;

inline void putVarint(std::uint64_t number, std::string& bytes) {
    for (; number >= varintGoesOn; number >>= 7U) {
        bytes.push_back(static_cast<char>(number | varintGoesOn));
    }
    bytes.push_back(static_cast<char>(number));
}

/// Moves `at` past the number.
inline std::int64_t takeVarint(const char*& at) {
    std::uint64_t number = 0;
    for (unsigned shift = 0;; shift += 7) {
        const auto byte = static_cast<unsigned char>(*at++);
        number |= (byte & (varintGoesOn - 1)) << shift;
        if (byte < varintGoesOn) {
            return static_cast<std::int64_t>(number);
        }
    }
}

} // namespace batchnet
