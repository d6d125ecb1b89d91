// What a list decoder has booked on all the resources, with a trail to take bookings back.
#pragma once

#include "core/schedulers/optimiser/flat_plant.hpp"

namespace batchnet::optimiser {

class Agenda {
public:
    struct Want {
        ResourceId resource{};
        int amount = 1;
        KindId kind{};
        Grains length = 0; ///< The least.
        Moment reach{};    ///< It must last at least until then.
    };

    struct Window {
        Moment start = never;
        Moment until = never; ///< The latest end. For a shared resource, only where asked for.
        Grains changeover = 0;
    };

    explicit Agenda(const FlatPlant& flat);

    /// The first room from `from` on; its start is `never` if there is none. A start that is put
    /// off takes `turn`, or the first turn after the booking that it waits for.
    Window find(const Want& want, Moment from, std::int64_t turn, bool withUntil) const {
        return flat_.resources[want.resource].capacity == 1
                   ? findAlone(want, from, turn)
                   : findShared(want, from, turn, withUntil);
    }

    void book(Demand demand, KindId kind, Moment start, Moment end);
    /// Moves the end of the booking that began at `start`.
    void moveEnd(Demand demand, Moment start, Moment was, Moment end);

    std::size_t mark() const { return trail_.size(); }
    void undo(std::size_t mark);

private:
    /// For a capacity of 1, a booking. Otherwise the load from `start` to the next entry's.
    struct Entry {
        Moment start{};
        Moment end{};
        int value = 0; ///< The kind, or `down`; or the load.
    };
    static constexpr int down = -1;

    struct Undo {
        enum class Kind : std::uint8_t { Inserted, Moved, Loaded };
        Kind kind{};
        ResourceId resource{};
        int first = 0;
        int last = 0;
        std::int64_t was = 0; ///< The former end, or the load added.
    };

    Window findAlone(const Want& want, Moment from, std::int64_t turn) const;
    Window findShared(const Want& want, Moment from, std::int64_t turn, bool withUntil) const;
    int insert(ResourceId resource, int at, Entry entry);
    int splitAt(ResourceId resource, Moment moment);
    void addLoad(ResourceId resource, Moment start, Moment end, int amount);

    const FlatPlant& flat_;
    IdVector<ResourceId, std::vector<Entry>> entries_;
    std::vector<Undo> trail_;
};

} // namespace batchnet::optimiser
