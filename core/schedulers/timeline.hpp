// What is already promised of one resource: its load over time, and who uses it in what order.
#pragma once

#include "core/modelling/plan.hpp"

#include <optional>
#include <vector>

namespace batchnet {

class Timeline {
public:
    /// From `start` up to, but not including, `end`.
    struct Booking {
        Instant start;
        Instant end;
        const std::vector<ItemId>* takers = nullptr;
    };

    /// With nothing booked, not even downtime.
    Timeline() = default;
    explicit Timeline(const Resource& resource);

    void book(const Booking& booking, int amount);
    /// Promises that nothing before `time` will be asked or booked, which keeps searches short.
    void forgetBefore(Time time);

    /// The first moment from `start` up to `end` at which the load is above `room`.
    std::optional<Instant> firstAbove(int room, Instant start, Instant end) const;
    /// The first moment from `start` on at which the load is within `room`, which is 0 or more.
    Instant firstWithin(int room, Instant start) const;

    /// The bookings on either side of a moment, or null. Kept only where there are changeovers.
    std::pair<const Booking*, const Booking*> around(Instant moment) const;

private:
    struct Level {
        Instant from;
        int load = 0;
    };

    std::size_t levelAt(Instant moment) const;
    std::size_t splitAt(Instant moment);
    void addLoad(Instant start, Instant end, int amount);

    std::vector<Level> levels_{Level{}};
    bool keepsBookings_ = false;
    std::vector<Booking> bookings_;
};

using Timelines = IdVector<ResourceId, Timeline>;

} // namespace batchnet
