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
        Moment start;
        Moment end;
        const std::vector<ItemId>* takers = nullptr;
    };

    /// With nothing booked, not even downtime.
    Timeline() = default;
    explicit Timeline(const Resource& resource);

    void book(const Booking& booking, int amount);
    /// Promises that nothing before `time` will be asked or booked, which keeps searches short.
    void forgetBefore(Time time);

    /// The first moment from `start` up to `end` at which the load is above `room`.
    std::optional<Moment> firstAbove(int room, Moment start, Moment end) const;
    /// The first moment from `start` on at which the load is within `room`, which is 0 or more.
    Moment firstWithin(int room, Moment start) const;

    /// The bookings on either side of a moment, or null. Kept only where there are changeovers.
    std::pair<const Booking*, const Booking*> around(Moment moment) const;

private:
    struct Level {
        Moment from;
        int load = 0;
    };

    std::size_t levelAt(Moment moment) const;
    std::size_t splitAt(Moment moment);
    void addLoad(Moment start, Moment end, int amount);

    std::vector<Level> levels_{Level{}};
    bool keepsBookings_ = false;
    std::vector<Booking> bookings_;
};

using Timelines = IdVector<ResourceId, Timeline>;

} // namespace batchnet
