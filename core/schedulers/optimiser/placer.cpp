#include "core/schedulers/optimiser/placer.hpp"

namespace batchnet::optimiser {

Placer::Placer(const FlatPlant& flat, const Blocks& blocks)
    : flat_(flat), blocks_(blocks), agenda_(flat), starts_(flat.runs.size()),
      runs_(flat.runs.size()), choices_(flat.tenancies.size()), stays_(flat.tenancies.size()) {
    for (const Block& block : blocks.all) {
        for (std::size_t i = 0; i < block.runs.size(); ++i) {
            std::size_t user = i;
            while (flat.taskOf(block.runs[user]).kind == TaskKind::Take &&
                   user + 1 < block.runs.size()) {
                ++user;
            }
            runs_[block.runs[i]].position = i;
            runs_[block.runs[i]].user = block.runs[user];
        }
    }
    const Solution& base = blocks.base;
    for (const RunId run : flat.runs.ids()) {
        if (blocks.blockOf[run] != Blocks::frozen) {
            continue;
        }
        starts_[run] = base.starts[run];
        runs_[run].end = base.endOf(flat, run);
        for (const TenancyId id : flat.runs[run].opens) {
            choices_[id] = base.choices[id];
            for (const Demand demand : flat.tenancies[id].alternatives[choices_[id]]) {
                agenda_.book(demand, flat.tenancies[id].kind, starts_[run], base.endOf(flat, id));
            }
        }
    }
}

Moment Placer::readiness(RunId id) const {
    const Run& run = flat_.runs[runs_[id].user];
    Moment ready = momentAt(run.earliest);
    for (const Tie& tie : run.ties) {
        if (runs_[id].user == id || blocks_.blockOf[tie.from] != blocks_.blockOf[id] ||
            tie.from < id) {
            ready =
                std::max(ready, tie.fromStart ? justAfter(starts_[tie.from]) : runs_[tie.from].end);
        }
    }
    return ready;
}

/// A batch cannot stay in a unit that must be cleaned before the batch takes it anew.
bool Placer::handsOverUncleaned(RunId id, const Mode& mode) const {
    const Run& run = flat_.runs[id];
    for (const TenancyId closed : run.closes) {
        const Tenancy& left = flat_.tenancies[closed];
        if (!left.closesAtStart) {
            continue;
        }
        for (const Demand demand : left.alternatives[choices_[closed]]) {
            for (const Mode::Need& need : mode.needs) {
                if (need.demand.resource == demand.resource &&
                    flat_.resources[demand.resource].changeover(
                        left.kind, flat_.tenancies[run.opens[need.tenancy]].kind) > 0) {
                    return true;
                }
            }
        }
    }
    return false;
}

/// Gives up, with a start of `never`, once the score cannot be beaten.
Placer::Option Placer::tryMode(RunId id, int index, Moment ready, Grains scoreToBeat) {
    const Run& run = flat_.runs[id];
    const Mode& mode = (*blocks_.modesOf[id])[index];
    for (std::size_t i = 0; i < run.opens.size(); ++i) {
        choices_[run.opens[i]] = mode.choices[i];
    }
    const Grains duration = flat_.durationOf(id, choices_);
    Grains span = duration;
    for (const Mode::Need& need : mode.needs) {
        span = std::max(span, need.tenure);
    }
    // Mostly the earliest end wins, but time taken from a unit counts a little more.
    const auto scoreOf = [span](Moment from) { return 2 * timeOf(from) + 3 * span; };
    Moment start = std::max(ready, momentAt(runs_[id].endsFrom - duration, turn_));
    Grains changeovers = 0;
    for (std::size_t at = 0, agreed = 0; agreed < mode.needs.size();
         at = at + 1 == mode.needs.size() ? 0 : at + 1) {
        if (start >= never || scoreOf(start) >= scoreToBeat) {
            return {};
        }
        const Mode::Need& need = mode.needs[at];
        const TenancyId tenancy = run.opens[need.tenancy];
        const Agenda::Window window =
            agenda_.find({need.demand.resource, need.total, flat_.tenancies[tenancy].kind,
                          std::max(duration, need.tenure), stays_[tenancy].reach},
                         start, turn_, false);
        changeovers = window.changeover + (window.start == start ? changeovers : 0);
        agreed = window.start == start ? agreed + 1 : 1;
        start = window.start;
    }
    return {index, start, duration, scoreOf(start) + changeovers};
}

bool Placer::keepsLimits(RunId id, const Option& option) const {
    const Run& run = flat_.runs[id];
    const Moment end = endAfter(option.start, option.duration);
    return std::ranges::all_of(run.ties,
                               [&](const Tie& tie) {
                                   return timeOf(option.start) - timeOf(runs_[tie.from].end) <=
                                          tie.maxWait;
                               }) &&
           std::ranges::all_of(run.closes, [&](TenancyId closed) {
               return flat_.tenancies[closed].opener == id ||
                      closing(closed, option.start, end) <= stays_[closed].until;
           });
}

/// The best mode that keeps the limits of what is placed, or else the one that starts first.
Placer::Option Placer::choose(RunId id, int wanted, Moment ready) {
    const std::vector<Mode>& modes = *blocks_.modesOf[id];
    const bool contends = blocks_.all[blocks_.blockOf[id]].contends;
    Option best{.score = unreached};
    Option first;
    const int last = wanted == anyMode ? static_cast<int>(modes.size()) - 1 : wanted;
    for (int index = std::max(wanted, 0); index <= last; ++index) {
        if (contends && handsOverUncleaned(id, modes[index])) {
            continue;
        }
        const Option option = tryMode(id, index, ready, best.score);
        if (option.start < never && option.score < best.score && keepsLimits(id, option)) {
            best = option;
        } else if (option.start < first.start) {
            first = option;
        }
    }
    return best.start < never ? best : first;
}

/// Notes how late the runs before this one must be for it. Gives the first that must move.
std::optional<std::size_t> Placer::retreat(RunId id, const Option& option) {
    std::optional<std::size_t> first;
    const auto move = [&](RunId run) {
        first = std::min(first.value_or(runs_[run].position), runs_[run].position);
    };
    for (const Tie& tie : flat_.runs[id].ties) {
        if (const Grains from = timeOf(option.start) - tie.maxWait;
            timeOf(runs_[tie.from].end) < from) {
            runs_[tie.from].endsFrom = from;
            move(tie.from);
        }
    }
    for (const TenancyId closed : flat_.runs[id].closes) {
        const Moment end = closing(closed, option.start, endAfter(option.start, option.duration));
        if (flat_.tenancies[closed].opener != id && stays_[closed].until < end) {
            stays_[closed].reach = end;
            move(flat_.tenancies[closed].opener);
        }
    }
    return first;
}

void Placer::moveEnd(TenancyId id, Moment was, Moment end) {
    const Tenancy& tenancy = flat_.tenancies[id];
    for (const Demand demand : tenancy.alternatives[choices_[id]]) {
        agenda_.moveEnd(demand, starts_[tenancy.opener], was, end);
    }
}

/// While the next run looks for room, the unit that the batch waits in counts as free for it.
Moment Placer::releasedAt(TenancyId id, Moment ready) const {
    return std::min(ready, stays_[id].until);
}

/// Where it `books`, a tenancy that stays open takes all of its room until it is closed.
void Placer::enter(RunId id, const Option& option, bool books) {
    const Run& run = flat_.runs[id];
    const Mode& mode = (*blocks_.modesOf[id])[option.mode];
    starts_[id] = option.start;
    runs_[id].end = endAfter(option.start, option.duration);
    runs_[id].mode = option.mode;
    for (std::size_t i = 0; i < run.opens.size(); ++i) {
        choices_[run.opens[i]] = mode.choices[i];
        stays_[run.opens[i]].until =
            flat_.tenancies[run.opens[i]].closer == id ? runs_[id].end : never;
    }
    for (const Mode::Need& need : mode.needs) {
        const TenancyId tenancy = run.opens[need.tenancy];
        if (flat_.tenancies[tenancy].closer != id) {
            const Agenda::Want want{need.demand.resource, need.total,
                                    flat_.tenancies[tenancy].kind};
            stays_[tenancy].until = std::min(stays_[tenancy].until,
                                             agenda_.find(want, option.start, turn_, true).until);
        }
    }
    for (std::size_t i = 0; books && i < mode.needs.size(); ++i) {
        const TenancyId tenancy = run.opens[mode.needs[i].tenancy];
        agenda_.book(mode.needs[i].demand, flat_.tenancies[tenancy].kind, option.start,
                     stays_[tenancy].until);
    }
}

bool Placer::place(BlockId id, std::span<const std::int16_t> modes, Grains floor,
                   std::int64_t turn) {
    const Block& block = blocks_.all[id];
    turn_ = turn;
    for (const RunId run : block.runs) {
        runs_[run].endsFrom = 0;
        for (const TenancyId opened : flat_.runs[run].opens) {
            stays_[opened].reach =
                blocks_.blockOf[flat_.tenancies[opened].closer] == id ? Moment{} : never;
        }
    }
    // Runs that get in each other's way can chase one another for ever.
    constexpr std::size_t retreatsPerRun = 16;
    std::size_t patience = block.contends ? 200 + retreatsPerRun * block.runs.size() : 100'000;
    for (std::size_t position = 0; position < block.runs.size();) {
        const RunId run = block.runs[position];
        runs_[run].mark = agenda_.mark();
        Moment ready = readiness(run);
        ready = std::max(ready, momentAt(std::max(timeOf(ready), position == 0 ? floor : 0), turn));
        const auto forEachLeft = [&](const auto& action) {
            for (std::size_t i = 0; block.contends && i < flat_.runs[run].closes.size(); ++i) {
                if (const TenancyId closed = flat_.runs[run].closes[i];
                    flat_.tenancies[closed].opener != run) {
                    action(closed, flat_.tenancies[closed].closesAtStart);
                }
            }
        };
        forEachLeft([&](TenancyId closed, bool atStart) {
            if (atStart) {
                moveEnd(closed, stays_[closed].until, releasedAt(closed, ready));
            }
        });
        const Option option = choose(run, modes[indexOf(run)], ready);
        if (option.start >= momentAt(2 * flat_.horizon + 1)) {
            return false;
        }
        if (const std::optional<std::size_t> back = retreat(run, option)) {
            if (patience-- == 0) {
                return false;
            }
            position = *back;
            agenda_.undo(runs_[block.runs[position]].mark);
            continue;
        }
        enter(run, option, block.contends);
        forEachLeft([&](TenancyId closed, bool atStart) {
            moveEnd(closed, atStart ? releasedAt(closed, ready) : stays_[closed].until,
                    closing(closed, option.start, runs_[run].end));
        });
        ++position;
    }
    for (std::size_t i = 0; !block.contends && i < block.runs.size(); ++i) {
        for (const TenancyId opened : flat_.runs[block.runs[i]].opens) {
            const Tenancy& tenancy = flat_.tenancies[opened];
            for (const Demand demand : tenancy.alternatives[choices_[opened]]) {
                agenda_.book(demand, tenancy.kind, starts_[tenancy.opener],
                             closing(opened, starts_[tenancy.closer], runs_[tenancy.closer].end));
            }
        }
    }
    return true;
}

} // namespace batchnet::optimiser
