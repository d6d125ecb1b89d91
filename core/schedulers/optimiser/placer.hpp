// Places one block after another, each as early as it fits among those before it, gaps included.
// Where a waiting limit or an occupied unit does not last, it backs up and starts later.
#pragma once

#include "core/schedulers/optimiser/agenda.hpp"
#include "core/schedulers/optimiser/blocks.hpp"

namespace batchnet::optimiser {

class Placer {
public:
    /// In place of a mode: take the one that looks best.
    static constexpr std::int16_t anyMode = -1;

    Placer(const FlatPlant& flat, const Blocks& blocks);

    /// Its predecessors must be placed. `modes` has one for each run of the plant, and the block's
    /// first run starts no earlier than `floor`. After a failure, undo to an earlier mark.
    bool place(BlockId id, std::span<const std::int16_t> modes, Grains floor, std::int64_t turn);
    /// When the predecessors of a block's first run have all ended.
    Grains readyAt(BlockId block) const {
        return timeOf(readiness(blocks_.all[block].runs.front()));
    }

    std::size_t mark() const { return agenda_.mark(); }
    void undo(std::size_t mark) { agenda_.undo(mark); }

    const IdVector<RunId, Moment>& starts() const { return starts_; }
    const IdVector<TenancyId, int>& choices() const { return choices_; }
    Moment endOf(RunId run) const { return runs_[run].end; }
    int modeOf(RunId run) const { return runs_[run].mode; }

private:
    struct PlacedRun {
        Moment end{};
        Grains endsFrom = 0; ///< A successor's waiting limit lets it end no earlier.
        std::size_t mark = 0;
        std::size_t position = 0; ///< In its block.
        int mode = 0;
        RunId user{}; ///< Itself, or for a gate that takes a unit, the first run to use that.
    };

    struct Stay {
        Moment reach{}; ///< It is known to last until then.
        Moment until{}; ///< Its room ends then.
    };

    struct Option {
        int mode = 0;
        Moment start = never;
        Grains duration = 0;
        Grains score = 0;
    };

    Moment readiness(RunId id) const;
    Option tryMode(RunId id, int index, Moment ready, Grains scoreToBeat);
    Option choose(RunId id, int wanted, Moment ready);
    bool keepsLimits(RunId id, const Option& option) const;
    std::optional<std::size_t> retreat(RunId id, const Option& option);
    void enter(RunId id, const Option& option, bool books);
    void moveEnd(TenancyId id, Moment was, Moment end);
    Moment closing(TenancyId id, Moment start, Moment end) const {
        return flat_.tenancies[id].closesAtStart ? justAfter(start) : end;
    }
    Moment releasedAt(TenancyId id, Moment ready) const;
    bool handsOverUncleaned(RunId id, const Mode& mode) const;

    const FlatPlant& flat_;
    const Blocks& blocks_;
    Agenda agenda_;
    IdVector<RunId, Moment> starts_;
    IdVector<RunId, PlacedRun> runs_;
    IdVector<TenancyId, int> choices_;
    IdVector<TenancyId, Stay> stays_;
    std::int64_t turn_ = 0;
};

} // namespace batchnet::optimiser
