#include "core/schedulers/network/batch_search.hpp"

#include <algorithm>
#include <limits>

namespace batchnet::rtn {
namespace {

/// A rule has its way for this many conflicts, and then the conflicts lead.
constexpr std::uint64_t rulesPatience = 500;

ModeId modeOf(Slot slot) {
    return static_cast<ModeId>(slot.row);
}

} // namespace

BatchSearch::BatchSearch(const Facts& facts, const BatchCounts& most, std::optional<double> known,
                         const Rule& rule, Random random)
    : facts_(facts), rule_(rule), random_(random), model_(facts, most, known),
      solver_(model_.solver()), finder_(model_) {
    restarted();
}

void BatchSearch::guideBy(const NetworkSchedule& schedule) {
    guide_ = IdVector<RowId, std::vector<Value>>(facts_.network.modes.size());
    for (const Batch& batch : schedule.batches) {
        guide_[static_cast<RowId>(batch.mode)].push_back(facts_.grainsIn(batch.start));
    }
    guide_.add({0});
    guide_.add({facts_.grainsIn(makespanOf(schedule))});
    solver_.restart();
    restarted();
}

void BatchSearch::lowerMakespan(double known) {
    model_.lowerMakespan(known);
    restarted();
}

std::optional<Value> BatchSearch::guidedStart(Slot slot) const {
    return !guide_.empty() && slot.index < std::ssize(guide_[slot.row])
               ? std::optional(guide_[slot.row][slot.index])
               : std::nullopt;
}

void BatchSearch::restarted() {
    const int modes = static_cast<int>(facts_.network.modes.size());
    wanted_ = facts_.balance.counts.value_or(BatchCounts(modes));
    spared_.reset();
    if (!guide_.empty() && facts_.objective != Objective::Cost) {
        for (const ModeId mode : wanted_.ids()) {
            wanted_[mode] = std::ssize(guide_[static_cast<RowId>(mode)]);
        }
        const auto mode = static_cast<ModeId>(random_.between(0, modes - 1));
        if (random_.chance(0.3) && wanted_[mode] > 0) {
            --wanted_[mode];
            spared_ = mode;
        }
    }
    backedUp();
}

void BatchSearch::backedUp() {
    nextCount_ = 0;
    frontier_ = 0;
    postponed_.clear();
    for (const Side side : passedOver_) {
        solver_.activities().enqueue(side);
    }
    passedOver_.clear();
}

bool BatchSearch::decide(Literal literal) {
    const bool isOpen = solver_.isOpen(literal);
    if (isOpen) {
        solver_.decide(literal);
    }
    return isOpen;
}

bool BatchSearch::decideCount() {
    if (spared_ && decide(solver::atMost(model_.rows()[static_cast<RowId>(*spared_)].count,
                                         wanted_[*spared_]))) {
        return true;
    }
    for (; nextCount_ < wanted_.size(); ++nextCount_) {
        const Side count = model_.rows()[static_cast<RowId>(nextCount_)].count;
        const Value wanted = wanted_[static_cast<ModeId>(nextCount_)];
        if (decide(solver::atLeast(count, std::min(wanted, solver_.high(count))))) {
            return true;
        }
    }
    // A further batch may call for yet another without end, so a rule mostly does with few.
    constexpr std::uint64_t turns = 4;
    const auto extra = static_cast<Value>(restarts_ % turns);
    for (; guide_.empty() && extra + 1 < Value{turns} && nextCount_ < 2 * wanted_.size();
         ++nextCount_) {
        const std::size_t mode = nextCount_ - wanted_.size();
        const Side count = model_.rows()[static_cast<RowId>(mode)].count;
        const Value wanted = wanted_[static_cast<ModeId>(mode)] + extra;
        if (facts_.balance.counts &&
            decide(solver::atMost(count, std::max(wanted, solver_.low(count))))) {
            return true;
        }
    }
    return false;
}

bool BatchSearch::decideActive() {
    if (guide_.empty() && conflicts_ < rulesPatience) {
        return false;
    }
    solver::Activities& activities = solver_.activities();
    for (; !activities.empty(); activities.pop()) {
        const Literal flag = solver::flag(activities.top());
        if (!solver_.isOpen(flag)) {
            continue;
        }
        const auto& [earlier, later, lag] = model_.meaningOf(flag.side);
        for (const Slot slot : {earlier, later}) {
            const Literal runs = model_.runs(slot);
            if (solver_.isOpen(runs)) {
                return decide(slot.index < wanted_[modeOf(slot)] ? runs : !runs);
            }
        }
        if (solver_.holds(model_.runs(earlier)) && solver_.holds(model_.runs(later))) {
            const auto first = guidedStart(earlier);
            const auto second = guidedStart(later);
            const bool holds = first && second
                                   ? *first + lag <= *second
                                   : model_.startOf(earlier) + lag <= model_.startOf(later);
            return decide(holds ? flag : !flag);
        }
        passedOver_.push_back(flag.side);
    }
    return false;
}

Candidate BatchSearch::candidateOf(Slot slot, Value now) const {
    const auto first = firstTurns_.find(slot);
    const ModeId mode = modeOf(slot);
    return {.duration = static_cast<double>(facts_.lengthOf(mode)),
            .remaining = facts_.workLeft[mode],
            .waited = static_cast<double>(
                first == firstTurns_.end() ? 0 : std::max<Value>(0, now - first->second)),
            .now = static_cast<double>(now),
            .operationsLeft = facts_.batchesLeft[mode],
            .quantity = static_cast<double>(model_.countOf(slot.row))};
}

/// Whether a batch's outputs fit beside those of all that have started, with no more being taken.
bool BatchSearch::hasRoom(ModeId mode, Value now) const {
    const auto moved = [&](const std::vector<Share>& shares) {
        Value sum = 0;
        for (const Share& share : shares) {
            const int started = model_.nextAt(static_cast<RowId>(share.mode), now).index;
            sum += (started + (share.mode == mode ? 1 : 0)) * share.amount;
        }
        return sum;
    };
    return std::ranges::all_of(facts_.filled[mode], [&](StoreId id) {
        const Store& store = facts_.stores[id];
        return !store.capacity ||
               store.initial + moved(store.givers) - moved(store.takers) <= *store.capacity;
    });
}

std::vector<Order> BatchSearch::contest(const BatchClash& clash) {
    std::vector<Slot> slots;
    std::vector<Candidate> candidates;
    for (const RowId row : model_.resources()[*clash.resource]) {
        if (const Slot next = model_.nextAt(row, clash.time);
            next.index < model_.countOf(row) && model_.startOf(next) == clash.time) {
            slots.push_back(next);
            candidates.push_back(candidateOf(slots.back(), clash.time));
        }
    }
    std::vector<Rank> ranks;
    rank(rule_, candidates, random_, ranks, facts_.grain);
    // A batch without room goes last, and of several, the one nearest to the product goes first.
    for (Rank& each : ranks) {
        if (const ModeId mode = modeOf(slots[each.position]); !hasRoom(mode, clash.time)) {
            each = {true, std::numeric_limits<double>::infinity(), facts_.workLeft[mode],
                    each.position};
        }
    }
    const Slot winner = slots[std::ranges::min(ranks).position];
    if (observes_) {
        const Time now = facts_.grain * clash.time;
        for (const Slot slot : slots) {
            if (Decision& seen = contests_[slot]; seen.time != now || seen.contenders.empty()) {
                seen = {.time = now};
                for (std::size_t i = 0; i < slots.size(); ++i) {
                    seen.chosen = slots[i] == slot ? i : seen.chosen;
                    seen.contenders.push_back(
                        {static_cast<TransitionId>(slots[i].row), candidates[i], ranks[i]});
                }
            }
        }
    }
    const Slot loser = slots[std::ranges::max(ranks).position];
    return {{winner, loser, model_.rows()[winner.row].length},
            {loser, winner, model_.rows()[loser.row].length}};
}

/// First what the guide does, then what needs no further batch, and then the least delay.
std::vector<Order> BatchSearch::byAppeal(const BatchClash& clash) {
    const bool isContest = clash.resource.has_value();
    using Standing = std::tuple<bool, bool, Value, Rank>;
    std::vector<Candidate> candidates;
    std::vector<Rank> ranks;
    candidates.reserve(clash.remedies.size());
    for (const Order& order : clash.remedies) {
        candidates.push_back(isBatch(order.later) ? candidateOf(order.later, clash.time)
                                                  : Candidate());
    }
    rank(rule_, candidates, random_, ranks, facts_.grain);
    std::vector<std::pair<Standing, Order>> standings;
    for (const Order& order : clash.remedies) {
        const auto first = guidedStart(order.earlier);
        const auto second = guidedStart(order.later);
        const Value start = model_.startOf(order.earlier);
        // The batch that the rule likes least is the one to wait.
        Rank liking = ranks[standings.size()];
        liking = {false, -liking.priority, -liking.arrival, ranks.size() - liking.position};
        standings.emplace_back(
            Standing{!first || !second || *first + order.lag > *second,
                     !solver_.holds(model_.runs(order.earlier)),
                     isContest ? start : start + order.lag - model_.startOf(order.later), liking},
            order);
    }
    std::ranges::sort(standings);
    std::vector<Order> orders(standings.size());
    std::ranges::transform(standings, orders.begin(), &std::pair<Standing, Order>::second);
    return orders;
}

/// A supplier that is yet to start may be put off itself, so it is too early to choose it. That
/// holds only for a batch that nothing waits behind yet, and while further batches start. Otherwise
/// they could put each other off for ever.
std::optional<Literal> BatchSearch::postponement(const Order& remedy, Value now) {
    const Value supplier = model_.startOf(remedy.earlier);
    const Literal later = solver::atLeast(
        model_.rows()[remedy.later.row].starts[remedy.later.index], supplier + remedy.lag);
    if (!guide_.empty() || now < frontier_ || supplier < now || !solver_.isOpen(later) ||
        !solver_.holds(model_.runs(remedy.earlier)) || !isBatch(remedy.later)) {
        return std::nullopt;
    }
    int started = 1;
    for (const ModeId mode : facts_.network.modes.ids()) {
        started += model_.nextAt(static_cast<RowId>(mode), now).index;
    }
    int& before = postponed_[remedy.later];
    if (started <= before) {
        return std::nullopt;
    }
    before = started;
    return later;
}

bool BatchSearch::settle(const BatchClash& clash) {
    frontier_ = std::max(frontier_, clash.time);
    const bool isTie =
        guide_.empty() && clash.resource && model_.startOf(clash.culprits[0]) == clash.time;
    const std::vector<Order> remedies = isTie ? contest(clash) : byAppeal(clash);
    const std::vector<Slot> culprits =
        isTie ? std::vector{remedies[0].earlier, remedies[0].later} : clash.culprits;
    if (guide_.empty() && clash.resource) {
        firstTurns_.try_emplace(remedies[0].later, model_.startOf(remedies[0].later));
    }
    std::vector<Literal> clause;
    clause.reserve(remedies.size() + culprits.size());
    for (const Order& remedy : remedies) {
        clause.push_back(model_.flagOf(remedy));
    }
    for (const Slot culprit : culprits) {
        clause.push_back(!model_.runs(culprit));
    }
    const auto isTrue = [&](Literal literal) { return solver_.holds(literal); };
    const auto open = std::ranges::find_if(clause, [&](Literal l) { return solver_.isOpen(l); });
    if (open == clause.end() && std::ranges::none_of(clause, isTrue)) {
        std::ranges::transform(clause, clause.begin(), [](Literal literal) { return !literal; });
        return solver_.fail(clause);
    }
    // Before any decision, a new flag or clause takes effect at once and must be propagated first.
    const std::size_t before = model_.rememberedCount();
    Literal choice = open != clause.end() ? *open : solver::always;
    if (const auto at = static_cast<std::size_t>(open - clause.begin());
        at < remedies.size() && !clash.resource) {
        choice = postponement(remedies[at], clash.time).value_or(choice);
    }
    model_.remember(clause);
    if (model_.rememberedCount() == before) {
        decide(choice);
        return true;
    }
    if (!solver_.propagate()) {
        return false;
    }
    decide(choice);
    return true;
}

BatchSearch::End BatchSearch::run(std::uint64_t conflicts, optimiser::Pace& pace) {
    const std::uint64_t last = conflicts_ + conflicts;
    // Among many batches, a single step can take long.
    const std::uint64_t stepsPerLookAtClock = facts_.plannedBatches() > 100 ? 1 : 16;
    for (std::uint64_t steps = 1; conflicts_ < last; ++steps) {
        pace.count();
        if (steps % stepsPerLookAtClock == 0 && pace.done()) {
            break;
        }
        if (solver_.propagate()) {
            if (decideActive() || decideCount()) {
                continue;
            }
            const BatchClash* clash = finder_.first();
            if (clash == nullptr) {
                return End::Found;
            }
            if (settle(*clash)) {
                continue;
            }
        }
        if (!solver_.learn()) {
            return End::Refuted;
        }
        backedUp();
        if (++conflicts_ >= nextRestart_) {
            // The intervals are 1, 2, 1, 4, 1, 2, 1, 8 and so on times this.
            constexpr std::uint64_t interval = 50;
            ++restarts_;
            nextRestart_ = conflicts_ + interval * (restarts_ & (~restarts_ + 1));
            solver_.restart();
            restarted();
        }
    }
    return End::Paused;
}

std::vector<Decision> BatchSearch::decisions() const {
    std::vector<Decision> all;
    IdVector<ModeId, int> counts(facts_.network.modes.size());
    for (const Batch& batch : model_.earliestSchedule().batches) {
        const Slot slot{static_cast<RowId>(batch.mode), counts[batch.mode]++};
        const auto seen = contests_.find(slot);
        Decision decision{.time = batch.start};
        if (seen != contests_.end() && seen->second.time == batch.start) {
            decision = seen->second;
        } else {
            const Candidate candidate = candidateOf(slot, model_.startOf(slot));
            std::vector<Rank> ranks;
            Random random = random_;
            rank(rule_, {&candidate, 1}, random, ranks, facts_.grain);
            decision.contenders = {{static_cast<TransitionId>(batch.mode), candidate, ranks[0]}};
        }
        decision.grain = facts_.grain;
        decision.outcome = {static_cast<std::int64_t>(batch.mode)};
        all.push_back(std::move(decision));
    }
    return all;
}

} // namespace batchnet::rtn
