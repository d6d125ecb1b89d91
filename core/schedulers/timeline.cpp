#include "core/schedulers/timeline.hpp"

#include <algorithm>
#include <limits>

namespace batchnet {

Timeline::Timeline(const Resource& resource) : keepsBookings_(!resource.changeovers.empty()) {
    for (const Downtime period : resource.downtime) {
        // A batch may still leave at the time when the downtime starts.
        addLoad({period.start, std::numeric_limits<std::int64_t>::max()}, {period.end},
                resource.capacity);
    }
}

std::size_t Timeline::levelAt(Instant moment) const {
    return std::ranges::upper_bound(levels_, moment, {}, &Level::from) - levels_.begin() - 1;
}

std::size_t Timeline::splitAt(Instant moment) {
    std::size_t level = levelAt(moment);
    if (levels_[level].from != moment) {
        const Level copy{moment, levels_[level].load};
        levels_.insert(levels_.begin() + static_cast<std::ptrdiff_t>(++level), copy);
    }
    return level;
}

void Timeline::addLoad(Instant start, Instant end, int amount) {
    const std::size_t first = splitAt(start);
    const std::size_t last = splitAt(end);
    for (std::size_t level = first; level < last; ++level) {
        levels_[level].load += amount;
    }
}

void Timeline::book(const Booking& booking, int amount) {
    addLoad(booking.start, booking.end, amount);
    if (keepsBookings_) {
        bookings_.insert(std::ranges::upper_bound(bookings_, booking.start, {}, &Booking::start),
                         booking);
    }
}

void Timeline::forgetBefore(Time time) {
    levels_.erase(levels_.begin(), levels_.begin() + static_cast<std::ptrdiff_t>(levelAt({time})));
    if (const Booking* last = around({time}).first) {
        bookings_.erase(bookings_.begin(), bookings_.begin() + (last - bookings_.data()));
    }
}

std::optional<Instant> Timeline::firstAbove(int room, Instant start, Instant end) const {
    for (std::size_t i = levelAt(start); i < levels_.size() && levels_[i].from < end; ++i) {
        if (levels_[i].load > room) {
            return std::max(start, levels_[i].from);
        }
    }
    return std::nullopt;
}

Instant Timeline::firstWithin(int room, Instant start) const {
    std::size_t level = levelAt(start);
    while (levels_[level].load > room) {
        ++level;
    }
    return std::max(start, levels_[level].from);
}

std::pair<const Timeline::Booking*, const Timeline::Booking*>
Timeline::around(Instant moment) const {
    const auto next = std::ranges::upper_bound(bookings_, moment, {}, &Booking::start);
    return {next == bookings_.begin() ? nullptr : &*std::prev(next),
            next == bookings_.end() ? nullptr : &*next};
}

} // namespace batchnet
