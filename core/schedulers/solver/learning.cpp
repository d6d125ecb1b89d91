// Learning a clause from a conflict, and forgetting the clauses that have not been of use.
#include "core/schedulers/solver/solver.hpp"

#include <algorithm>
#include <limits>

namespace batchnet::solver {
namespace {

constexpr Value unneeded = std::numeric_limits<Value>::min();

} // namespace

/// An arc explains a weaker bound than it gave by a weaker premise.
void Solver::explain(Literal literal, const Reason& reason, std::vector<Literal>& premises) {
    switch (reason.kind) {
    case Reason::Kind::Decision:
        break;
    case Reason::Kind::Clause:
        clauses_[reason.first].lastUse = conflicts_;
        for (const Literal other : literalsOf(reason.first)) {
            if (other.side != literal.side) {
                premises.push_back(!other);
            }
        }
        break;
    case Reason::Kind::Arc:
        premises.push_back({Side{reason.first}, literal.bound - reason.weight});
        premises.push_back(flag(Side{reason.second}));
        break;
    case Reason::Kind::Premises:
        premises.insert(premises.end(), premises_.begin() + reason.first,
                        premises_.begin() + reason.first + reason.second);
        break;
    }
}

/// The event that first made a literal hold; none if it holds whatever is decided.
int Solver::eventOf(Literal literal) const {
    assert(holds(literal));
    int event = lastEvents_[literal.side];
    while (event != none && trail_[event].was >= literal.bound) {
        event = trail_[event].previous;
    }
    return event != none && trail_[event].level > 0 ? event : none;
}

void Solver::involve(Literal literal, int conflictLevel, int& open) {
    const int event = eventOf(literal);
    if (event == none) {
        return;
    }
    if (needed_[event] == unneeded) {
        involved_.push_back(event);
        if (variableOf(literal.side).isChoice) {
            activities_.bump(literal.side);
        }
        if (trail_[event].level == conflictLevel) {
            ++open;
        } else {
            kept_.push_back(event);
        }
    }
    needed_[event] = std::max(needed_[event], literal.bound);
}

/// Whether the literals that the conflict needs of earlier events imply this bound of an event.
bool Solver::isImplied(int event, Value bound, int depth) {
    constexpr int deepest = 4;
    const Event& own = trail_[event];
    if (own.reason.kind == Reason::Kind::Decision || depth > deepest ||
        (depth > 0 && own.reason.kind != Reason::Kind::Arc && !variableOf(own.side).isFlag)) {
        return false;
    }
    const std::size_t first = scratch_.size();
    explain({own.side, bound}, own.reason, scratch_);
    bool implied = true;
    for (std::size_t i = first; implied && i < scratch_.size(); ++i) {
        const Literal premise = scratch_[i];
        const int cause = eventOf(premise);
        implied = cause == none || needed_[cause] >= premise.bound ||
                  (scratch_.size() - first <= 3 && isImplied(cause, premise.bound, depth + 1));
    }
    scratch_.resize(first);
    return implied;
}

/// Leaves in `kept_` the events of earlier levels that the clause needs, the latest first.
void Solver::minimise() {
    scratch_.clear();
    std::erase_if(kept_, [&](int event) { return isImplied(event, needed_[event], 0); });
    std::ranges::sort(kept_, std::greater());
}

bool Solver::learn() {
    ++conflicts_;
    int conflictLevel = 0;
    for (const Literal literal : conflict_) {
        if (const int event = eventOf(literal); event != none) {
            conflictLevel = std::max(conflictLevel, trail_[event].level);
        }
    }
    if (conflictLevel == 0) {
        refuted_ = true;
        return false;
    }
    needed_.resize(std::max(needed_.size(), trail_.size()), unneeded);
    kept_.clear();
    int open = 0;
    int event = static_cast<int>(trail_.size());
    for (;; conflict_.clear(),
            explain({trail_[event].side, needed_[event]}, trail_[event].reason, conflict_)) {
        for (const Literal literal : conflict_) {
            involve(literal, conflictLevel, open);
        }
        while (needed_[--event] == unneeded) {
        }
        if (--open == 0) {
            break;
        }
    }
    minimise();

    // Of several bounds on one side, the latest implies the others.
    std::vector<Literal>& clause = conflict_;
    clause.assign(1, !Literal{trail_[event].side, needed_[event]});
    listed_.resize(lows_.size());
    listed_[indexOf(trail_[event].side)] = conflicts_;
    int target = 0;
    int levels = 1;
    int lastLevel = conflictLevel;
    for (const int kept : kept_) {
        if (std::exchange(listed_[indexOf(trail_[kept].side)], conflicts_) != conflicts_) {
            clause.push_back(!Literal{trail_[kept].side, needed_[kept]});
            target = std::max(target, trail_[kept].level);
            levels += std::exchange(lastLevel, trail_[kept].level) != trail_[kept].level ? 1 : 0;
        }
    }
    for (const int involved : involved_) {
        needed_[involved] = unneeded;
    }
    involved_.clear();
    activities_.decay();

    backUpTo(target);
    Reason reason;
    if (clause.size() > 1) {
        reason = {Reason::Kind::Clause, attach(clause, levels)};
        ++learnt_;
    }
    raise(clause.front(), reason);
    return true;
}

/// Drops the half of the learnt clauses that span most levels and were used longest ago. Nothing
/// is decided, so no reason will be asked for.
void Solver::forget() {
    constexpr int fewLevels = 3;
    const auto age = [&](const Clause& clause) {
        return clause.levels <= fewLevels ? 0 : (conflicts_ - clause.lastUse + 100) * clause.levels;
    };
    std::vector<std::uint64_t> ages;
    for (const Clause& clause : clauses_) {
        if (age(clause) > 0) {
            ages.push_back(age(clause));
        }
    }
    std::ranges::sort(ages);
    const std::uint64_t oldest = ages.empty() ? 0 : ages[ages.size() / 2];

    const std::vector<Clause> clauses = std::exchange(clauses_, {});
    const std::vector<Literal> literals = std::exchange(literals_, {});
    for (std::vector<Watch>& watches : watches_) {
        watches.clear();
    }
    learnt_ = 0;
    for (const Clause& clause : clauses) {
        const std::size_t number = clauses_.size();
        if (age(clause) <= oldest) {
            addClause(std::span(literals).subspan(clause.first, clause.size));
        }
        if (clauses_.size() > number) {
            clauses_.back().levels = clause.levels;
            clauses_.back().lastUse = clause.lastUse;
            learnt_ += age(clause) > 0 ? 1 : 0;
        }
    }
    constexpr std::size_t growth = 200;
    constexpr std::size_t ceiling = 30'000;
    mostLearnt_ = std::min(mostLearnt_ + growth, ceiling);
}

} // namespace batchnet::solver
