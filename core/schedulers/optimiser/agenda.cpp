#include "core/schedulers/optimiser/agenda.hpp"

namespace batchnet::optimiser {
namespace {

Moment onTurn(Moment moment, std::int64_t turn) {
    return std::max(moment, momentAt(timeOf(moment), turn));
}

/// The first entry that starts after `moment`. Most searches end near the back, so this gallops
/// from there.
template <typename Entry>
int firstAfter(const std::vector<Entry>& entries, Moment moment) {
    int high = static_cast<int>(entries.size());
    int low = high - 1;
    for (int step = 1; low >= 0 && entries[low].start > moment; step += step / 2 + 1) {
        high = low;
        low -= step;
    }
    for (low = std::max(low, -1); high - low > 1;) {
        const int middle = (low + high) / 2;
        (entries[middle].start > moment ? high : low) = middle;
    }
    return high;
}

} // namespace

Agenda::Agenda(const FlatPlant& flat) : flat_(flat), entries_(flat.resources.size()) {
    for (const ResourceId id : flat.resources.ids()) {
        const FlatResource& resource = flat.resources[id];
        if (resource.capacity != 1) {
            entries_[id].push_back({momentAt(-1)});
        }
        for (const Period period : resource.downtime) {
            // A batch may still leave at the time when the downtime starts.
            book({id, resource.capacity}, KindId{down}, momentAt(period.start, lastTurn),
                 momentAt(period.end));
        }
    }
    trail_.clear();
}

Agenda::Window Agenda::findAlone(const Want& want, Moment from, std::int64_t turn) const {
    const FlatResource& resource = flat_.resources[want.resource];
    const std::vector<Entry>& entries = entries_[want.resource];
    const int count = static_cast<int>(entries.size());
    for (int next = firstAfter(entries, from);; ++next) {
        Window window{next > 0 ? std::max(from, onTurn(entries[next - 1].end, turn)) : from,
                      next < count ? entries[next].start : never};
        const auto fits = [&] {
            return std::max(endAfter(window.start, want.length), want.reach) <= window.until;
        };
        if (!resource.changeovers.empty() && fits()) {
            int before = next - 1;
            int after = next;
            for (; before >= 0 && entries[before].value == down; --before) {
            }
            for (; after < count && entries[after].value == down; ++after) {
            }
            if (before >= 0) {
                window.changeover = resource.changeover(KindId{entries[before].value}, want.kind);
                window.start = std::max(
                    window.start, momentAt(timeOf(entries[before].end) + window.changeover, turn));
            }
            if (after < count) {
                const Grains gap = resource.changeover(want.kind, KindId{entries[after].value});
                window.until =
                    std::min(window.until, momentAt(timeOf(entries[after].start) - gap, lastTurn));
            }
        }
        if (fits()) {
            return window;
        }
        if (next == count) {
            return {};
        }
    }
}

Agenda::Window Agenda::findShared(const Want& want, Moment from, std::int64_t turn,
                                  bool withUntil) const {
    const std::vector<Entry>& levels = entries_[want.resource];
    const int room = flat_.resources[want.resource].capacity - want.amount;
    const int count = static_cast<int>(levels.size());
    Moment start = from;
    Moment end = std::max(endAfter(start, want.length), want.reach);
    int level = firstAfter(levels, from) - 1;
    for (; level < count && levels[level].start < end; ++level) {
        if (levels[level].value > room) {
            if (level + 1 == count || levels[level + 1].start >= never) {
                return {};
            }
            start = std::max(start, onTurn(levels[level + 1].start, turn));
            end = std::max(endAfter(start, want.length), want.reach);
        }
    }
    for (; withUntil && level < count; ++level) {
        if (levels[level].value > room) {
            return {start, levels[level].start};
        }
    }
    return {start, never};
}

int Agenda::insert(ResourceId resource, int at, Entry entry) {
    entries_[resource].insert(entries_[resource].begin() + at, entry);
    trail_.push_back({Undo::Kind::Inserted, resource, at});
    return at;
}

int Agenda::splitAt(ResourceId resource, Moment moment) {
    const int next = firstAfter(entries_[resource], moment);
    const Entry level = entries_[resource][next - 1];
    return level.start == moment ? next - 1 : insert(resource, next, {moment, {}, level.value});
}

void Agenda::addLoad(ResourceId resource, Moment start, Moment end, int amount) {
    const int first = splitAt(resource, start);
    const int last = splitAt(resource, end);
    for (int level = first; level < last; ++level) {
        entries_[resource][level].value += amount;
    }
    trail_.push_back({Undo::Kind::Loaded, resource, first, last, amount});
}

void Agenda::book(Demand demand, KindId kind, Moment start, Moment end) {
    if (flat_.resources[demand.resource].capacity == 1) {
        insert(demand.resource, firstAfter(entries_[demand.resource], start),
               {start, end, static_cast<int>(kind)});
    } else {
        addLoad(demand.resource, start, end, demand.amount);
    }
}

void Agenda::moveEnd(Demand demand, Moment start, Moment was, Moment end) {
    if (flat_.resources[demand.resource].capacity == 1) {
        const int at = firstAfter(entries_[demand.resource], start) - 1;
        entries_[demand.resource][at].end = end;
        trail_.push_back(
            {Undo::Kind::Moved, demand.resource, at, at, static_cast<std::int64_t>(was)});
    } else if (was != end) {
        addLoad(demand.resource, std::min(was, end), std::max(was, end),
                was < end ? demand.amount : -demand.amount);
    }
}

void Agenda::undo(std::size_t mark) {
    for (; trail_.size() > mark; trail_.pop_back()) {
        const Undo& step = trail_.back();
        std::vector<Entry>& entries = entries_[step.resource];
        switch (step.kind) {
        case Undo::Kind::Inserted:
            entries.erase(entries.begin() + step.first);
            break;
        case Undo::Kind::Moved:
            entries[step.first].end = Moment{step.was};
            break;
        case Undo::Kind::Loaded:
            for (int level = step.first; level < step.last; ++level) {
                entries[level].value -= static_cast<int>(step.was);
            }
            break;
        }
    }
}

} // namespace batchnet::optimiser
