// A convex set of clock valuations, as a difference-bound matrix.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace batchnet::automata {

/// A time as a multiple of `System::grain`.
using Grains = std::int64_t;
inline constexpr Grains unbounded = Grains{1} << 60;

/// Which values of a clock are at least as good as a given one.
enum class Preference : std::uint8_t { Same, Less, More, Any };

/// Clock 0 always shows 0. No bound is strict, and every bound is kept as tight as it can be.
class Zone {
public:
    Zone() = default;
    /// The one valuation in which all of that many clocks show 0.
    explicit Zone(std::size_t clocks) : size_(clocks), bounds_(clocks * clocks) {}

    std::size_t size() const { return size_; }
    /// The most by which `one` may be ahead of `other`.
    Grains lead(std::size_t one, std::size_t other) const { return bounds_[one * size_ + other]; }
    Grains least(std::size_t clock) const { return -lead(0, clock); }
    Grains most(std::size_t clock) const { return lead(clock, 0); }

    /// Lets any time pass.
    void delay();
    /// Lets exactly that time pass, in a zone that is one valuation.
    void delay(Grains time);
    /// Adds every valuation in which only that clock shows more.
    void relax(std::size_t clock);

    /// Each returns false if nothing is left, and then leaves the zone as it was.
    bool keepAtLeast(std::size_t clock, Grains least) { return constrain(0, clock, -least); }
    bool keepAtMost(std::size_t clock, Grains most) { return constrain(clock, 0, most); }

    /// Becomes a zone whose clock `i` is clock `sources[i]` of another. A source of 0 is a reset.
    void project(const Zone& other, std::span<const std::size_t> sources);

    /// A zone that is one valuation packs smaller, if all three are told so. The last two move
    /// their pointers past the zones.
    void pack(bool isPoint, std::string& bytes) const;
    void unpack(bool isPoint, std::size_t clocks, const char*& bytes);
    /// Whether, for each valuation of the second, the first has one that is at least as good in
    /// every clock. Where all preferences are `Same`, this is inclusion.
    static bool includes(bool isPoint, std::span<const Preference> clocks, const char*& first,
                         const char*& second);

private:
    Grains& at(std::size_t one, std::size_t other) { return bounds_[one * size_ + other]; }
    bool constrain(std::size_t one, std::size_t other, Grains bound);

    std::size_t size_ = 0;
    std::vector<Grains> bounds_;
};

} // namespace batchnet::automata
