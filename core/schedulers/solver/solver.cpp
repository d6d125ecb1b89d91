// Building a model, and propagating it.
#include "core/schedulers/solver/solver.hpp"

#include <algorithm>
#include <array>

namespace batchnet::solver {

Solver::Solver() {
    addVariable(1, 1);
}

Side Solver::addVariable(Value low, Value high) {
    refuted_ |= low > high;
    for (const Value bound : {low, -high}) {
        lows_.add(bound);
        lastEvents_.add(none);
        arcs_.add({});
        guarded_.add({});
        watches_.add({});
        listeners_.add({});
    }
    variables_.emplace_back();
    activities_.addVariable();
    return static_cast<Side>(lows_.size() - 2);
}

Literal Solver::addFlag(bool isChoice) {
    const Side side = addVariable(0, 1);
    variables_.back() = {true, isChoice};
    return flag(side);
}

void Solver::addArc(Side from, Side to, Value weight, Literal guard) {
    if (levels_.empty() && holds(!guard)) {
        return;
    }
    arcs_[from].push_back({to, guard.side, weight});
    arcs_[-to].push_back({-from, guard.side, weight});
    if (!holds(guard)) {
        guarded_[guard.side].push_back({from, to, weight});
        if (levels_.empty() && low(from) + weight > high(to)) {
            raise(!guard, {});
        }
    } else if (!push(from, to, weight, guard.side) || !push(-to, -from, weight, guard.side)) {
        refuted_ = true;
    }
}

void Solver::watch(int clause, Literal literal, Literal blocker) {
    watches_[-literal.side].push_back({(!literal).bound, blocker, clause});
}

int Solver::attach(std::span<const Literal> literals, int levels) {
    const int clause = static_cast<int>(clauses_.size());
    clauses_.push_back({literals_.size(), static_cast<int>(literals.size()), levels, conflicts_});
    literals_.insert(literals_.end(), literals.begin(), literals.end());
    watch(clause, literals[0], literals[1]);
    watch(clause, literals[1], literals[0]);
    return clause;
}

void Solver::addClause(std::span<const Literal> literals) {
    scratch_.assign(literals.begin(), literals.end());
    const auto falsified = std::ranges::partition(scratch_, [&](Literal l) { return !holds(!l); });
    if (!levels_.empty()) {
        scratch_.resize(std::max<std::size_t>(scratch_.size(), 2), !always);
        attach(scratch_, 0);
        return;
    }
    scratch_.erase(falsified.begin(), falsified.end());
    if (std::ranges::any_of(scratch_, [&](Literal literal) { return holds(literal); })) {
        return;
    }
    if (scratch_.size() > 1) {
        attach(scratch_, 0);
    } else {
        refuted_ |= scratch_.empty() || !raise(scratch_.front(), {});
    }
}

void Solver::addPropagator(std::unique_ptr<Propagator> propagator, std::span<const Side> watched) {
    const int number = static_cast<int>(propagators_.size());
    for (const Side side : watched) {
        if (listeners_[side].empty() || listeners_[side].back() != number) {
            listeners_[side].push_back(number);
        }
    }
    propagators_.push_back(std::move(propagator));
    woken_.push_back(1);
}

bool Solver::raise(Literal literal, const Reason& reason) {
    if (holds(!literal)) {
        // The weakest form of the literal that still contradicts the other side.
        conflict_.assign(1, {-literal.side, lows_[-literal.side]});
        explain(!conflict_.front(), reason, conflict_);
        if (reason.kind != Reason::Kind::Arc) {
            conflict_.front() = !literal;
        }
        return false;
    }
    trail_.push_back({literal.side, lastEvents_[literal.side], level(), lows_[literal.side],
                      literal.bound, reason});
    lastEvents_[literal.side] = static_cast<int>(trail_.size()) - 1;
    lows_[literal.side] = literal.bound;
    return true;
}

bool Solver::infer(Literal literal, std::span<const Literal> premises) {
    if (holds(literal)) {
        return true;
    }
    const int first = static_cast<int>(premises_.size());
    premises_.insert(premises_.end(), premises.begin(), premises.end());
    return raise(literal, {Reason::Kind::Premises, first, static_cast<int>(premises.size())});
}

bool Solver::fail(std::span<const Literal> premises) {
    conflict_.assign(premises.begin(), premises.end());
    return false;
}

/// If the arcs that raised `from` began at `to`, they and this arc would raise it for ever. Their
/// guards alone are then the conflict.
bool Solver::closesCycle(Side from, Side to, Value weight, Side guard) {
    const int oldest = static_cast<int>(waveStart_);
    int event = lastEvents_[from];
    while (event >= oldest && trail_[event].side != to) {
        event = trail_[event].reason.parent;
    }
    if (event < oldest || lows_[from] + weight <= trail_[event].bound) {
        return false;
    }
    conflict_.assign(1, flag(guard));
    for (int at = lastEvents_[from]; at != event; at = trail_[at].reason.parent) {
        conflict_.push_back(flag(Side{trail_[at].reason.second}));
    }
    return true;
}

bool Solver::push(Side from, Side to, Value weight, Side guard) {
    const Value bound = lows_[from] + weight;
    if (bound <= lows_[to]) {
        return true;
    }
    // Each look walks a whole chain, so a long wave looks only at one step in 256, picked by a
    // hash. A cycle comes round until it is caught.
    constexpr std::size_t longWave = 20'000;
    const bool looks = trail_.size() - waveStart_ < longWave ||
                       (trail_.size() * std::uint64_t{0x9e3779b97f4a7c15}) >> 56U == 0;
    if (looks && lastEvents_[to] >= static_cast<int>(waveStart_) &&
        closesCycle(from, to, weight, guard)) {
        return false;
    }
    return raise({to, bound}, {Reason::Kind::Arc, static_cast<int>(from), static_cast<int>(guard),
                               lastEvents_[from], weight});
}

bool Solver::followArcs(Side side) {
    const Value from = lows_[side];
    for (const Arc& arc : arcs_[side]) {
        const Value bound = from + arc.weight;
        if (bound <= lows_[arc.to]) {
            continue;
        }
        const Literal guard = flag(arc.guard);
        if (holds(guard)) {
            if (!push(side, arc.to, arc.weight, arc.guard)) {
                return false;
            }
        } else if (bound > high(arc.to) && !holds(!guard)) {
            infer(!guard, std::array{atLeast(side, from), atMost(arc.to, bound - 1)});
        }
    }
    return std::ranges::all_of(guarded_[side], [&](const Guarded& arc) {
        return push(arc.from, arc.to, arc.weight, side) &&
               push(-arc.to, -arc.from, arc.weight, side);
    });
}

bool Solver::visitWatches(Side side) {
    std::vector<Watch>& watches = watches_[side];
    const Value reached = lows_[side];
    for (std::size_t i = 0; i < watches.size();) {
        if (watches[i].threshold > reached || holds(watches[i].blocker)) {
            ++i;
            continue;
        }
        const int clause = watches[i].clause;
        const std::span<Literal> literals = literalsOf(clause);
        if (literals[0].side == -side) {
            std::swap(literals[0], literals[1]);
        }
        if (holds(literals[0])) {
            watches[i++].blocker = literals[0];
            continue;
        }
        const auto other = std::find_if(literals.begin() + 2, literals.end(),
                                        [&](Literal l) { return !holds(!l); });
        if (other != literals.end()) {
            std::swap(literals[1], *other);
            watches[i] = watches.back();
            watches.pop_back();
            watch(clause, literals[1], literals[0]);
        } else if (raise(literals[0], {Reason::Kind::Clause, clause})) {
            ++i;
        } else {
            return false;
        }
    }
    return true;
}

bool Solver::propagate() {
    if (refuted_) {
        return fail({});
    }
    waveStart_ = head_;
    for (;;) {
        for (; head_ < trail_.size(); ++head_) {
            const Side side = trail_[head_].side;
            if (lastEvents_[side] != static_cast<int>(head_)) {
                continue;
            }
            for (const int listener : listeners_[side]) {
                woken_[listener] = 1;
            }
            if (!visitWatches(side) || !followArcs(side)) {
                return false;
            }
        }
        const auto woken = std::ranges::find(woken_, 1);
        if (woken == woken_.end()) {
            return true;
        }
        *woken = 0;
        if (!propagators_[woken - woken_.begin()]->propagate(*this)) {
            return false;
        }
    }
}

void Solver::decide(Literal literal) {
    assert(isOpen(literal));
    levels_.push_back({trail_.size(), premises_.size()});
    raise(literal, {});
}

void Solver::backUpTo(int target) {
    if (target >= level()) {
        return;
    }
    for (; trail_.size() > levels_[target].events; trail_.pop_back()) {
        const Event& event = trail_.back();
        lows_[event.side] = event.was;
        lastEvents_[event.side] = event.previous;
        if (variableOf(event.side).isChoice && activities_.isActive(event.side)) {
            activities_.enqueue(event.side);
        }
    }
    premises_.resize(levels_[target].premises);
    levels_.resize(target);
    head_ = std::min(head_, trail_.size());
}

void Solver::restart() {
    backUpTo(0);
    std::ranges::fill(woken_, 1);
    if (learnt_ > mostLearnt_) {
        forget();
    }
}

} // namespace batchnet::solver
