#include "core/schedule/statistics.hpp"

#include <algorithm>

namespace batchnet {
namespace {

/// A sum of times on parts of a resource's capacity, as an average over all of it.
class Average {
public:
    void add(Time time, int amount) { ticks_ += Wide{time.ticks()} * amount; }
    Time over(int capacity) const {
        return Time::fromTicks(static_cast<std::int64_t>(ticks_ / std::max(capacity, 1)));
    }

private:
    __extension__ using Wide = __int128;
    Wide ticks_ = 0;
};

Time downtimeWithin(const Resource& resource, Time start, Time end) {
    Time total;
    for (auto down = std::ranges::upper_bound(resource.downtime, start, {}, &Downtime::end);
         down != resource.downtime.end() && down->start < end; ++down) {
        total += std::min(down->end, end) - std::max(down->start, start);
    }
    return total;
}

/// Gathers the usage of one resource from its occupations, in their order of use.
class Ledger {
public:
    Ledger(const Resource& resource, const Schedule& schedule)
        : resource_(resource), operations_(schedule.operations) {}

    void add(const Occupation& occupation, std::size_t position) {
        addChangeoverBefore(occupation);
        // Operations of one hold may overlap, so the busy time is the length of their union.
        Time worked = occupation.start;
        std::size_t last = occupation.operations.front();
        const auto blockUntil = [&](Time time) {
            if (worked < time) {
                usage_.spans.push_back(
                    {Activity::Blocked, worked, time, occupation.amount, last, position});
                blocked_.add(time - worked, occupation.amount);
                worked = time;
            }
        };
        for (const std::size_t index : occupation.operations) {
            const ScheduledOperation& operation = operations_[index];
            blockUntil(operation.start);
            usage_.spans.push_back({Activity::Busy, operation.start, operation.end,
                                    occupation.amount, index, position});
            if (operation.end >= worked) {
                busy_.add(operation.end - worked, occupation.amount);
                worked = operation.end;
                last = index;
            }
        }
        blockUntil(occupation.end);
    }

    Usage close(Time makespan) && {
        for (const Downtime& down : resource_.downtime) {
            const Time start = std::max(down.start, Time());
            if (const Time end = std::min(down.end, makespan); start < end) {
                usage_.spans.push_back({Activity::Down, start, end, resource_.capacity});
                usage_.down += end - start;
            }
        }
        usage_.busy = busy_.over(resource_.capacity);
        usage_.blocked = blocked_.over(resource_.capacity);
        usage_.idle = makespan - usage_.busy - usage_.blocked - usage_.changeover - usage_.down;
        std::ranges::stable_sort(usage_.spans, {}, &Span::start);
        return std::move(usage_);
    }

private:
    void addChangeoverBefore(const Occupation& occupation) {
        const std::size_t taker = occupation.operations.front();
        const ItemId item = operations_[taker].item;
        const Time gap = lastItem_ ? changeoverTime(resource_, *lastItem_, item) : Time();
        lastItem_ = item;
        if (gap > Time()) {
            const Time start = occupation.start - gap;
            usage_.spans.push_back({Activity::Changeover, start, occupation.start, 1, taker});
            usage_.changeover += gap - downtimeWithin(resource_, start, occupation.start);
        }
    }

    const Resource& resource_;
    const std::vector<ScheduledOperation>& operations_;
    Usage usage_;
    Average busy_;
    Average blocked_;
    std::optional<ItemId> lastItem_;
};

} // namespace

Usages usagesOf(const Plant& plant, const Schedule& schedule, const Verdict& verdict) {
    Time makespan;
    for (const ScheduledOperation& operation : schedule.operations) {
        makespan = std::max(makespan, operation.end);
    }
    const std::vector<Occupation>& occupations = verdict.occupations;
    Usages usages;
    std::size_t position = 0;
    for (const ResourceId id : plant.resources.ids()) {
        Ledger ledger(plant.resources[id], schedule);
        for (; position < occupations.size() && occupations[position].resource == id; ++position) {
            ledger.add(occupations[position], position);
        }
        usages.add(std::move(ledger).close(makespan));
    }
    return usages;
}

} // namespace batchnet
