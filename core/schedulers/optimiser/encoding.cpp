// The runs, the choices among alternatives, and the objective.
#include "core/schedulers/optimiser/encoding.hpp"

#include <set>

namespace batchnet::optimiser {

using solver::always;

Encoding::Encoding(const FlatPlant& flat, Cost limit, const Neighbourhood* neighbourhood)
    : flat_(flat), isWhole_(neighbourhood == nullptr), uses_(flat.resources.size()) {
    addChoices(neighbourhood);
    addRuns(neighbourhood);
    addGoals(limit);
    if (!isWhole_ && neighbourhood->anchor != nullptr) {
        addChange(*neighbourhood->anchor, neighbourhood->mostChange);
    }
    for (const ResourceId resource : flat.resources.ids()) {
        if (neighbourhood != nullptr) {
            keepOrder(resource, *neighbourhood->solution);
        }
    }
    if (isWhole_) {
        for (const Twins& twins : twinsOf(flat)) {
            solver_.addArc(starts_[twins.first], starts_[twins.second], 0);
        }
    }
    // The bounds so far spare most of the constraints below.
    if (!solver_.propagate()) {
        solver_.addClause({});
        return;
    }
    for (const ResourceId resource : flat.resources.ids()) {
        addDowntime(resource);
        addTimetable(resource);
    }
    separateAll();
}

Literal Encoding::addFlag(Meaning meaning) {
    const Literal literal = solver_.addFlag(meaning.kind != Meaning::Kind::Other);
    meanings_.resize(indexOf(literal.side) / 2);
    meanings_.push_back(meaning);
    return literal;
}

void Encoding::addChoices(const Neighbourhood* neighbourhood) {
    for (const TenancyId id : flat_.tenancies.ids()) {
        const int count = static_cast<int>(flat_.tenancies[id].alternatives.size());
        const bool isFree = isWhole_ || neighbourhood->isFree[flat_.tenancies[id].opener] != 0;
        const std::optional<int> fixed = count == 1 ? 0 : flat_.tenancies[id].fixedChoice;
        const bool chooses = isFree && !fixed && !flat_.tenancies[id].keepsChoice;
        const std::size_t first = choices_.size();
        firstChoices_.add(first);
        for (int i = 0; i < count; ++i) {
            if (!chooses) {
                choices_.push_back(i == (fixed ? *fixed : neighbourhood->solution->choices[id])
                                       ? always
                                       : !always);
            } else if (count == 2 && i == 1) {
                choices_.push_back(!choices_.back());
            } else {
                choices_.push_back(addFlag({Meaning::Kind::Choice, id, id, i}));
                for (std::size_t other = first; other + 1 < choices_.size(); ++other) {
                    solver_.addClause({!choices_[other], !choices_.back()});
                }
            }
        }
        if (chooses && count != 2) {
            solver_.addClause(choicesOf(id));
        }
        addUses(id, isFree);
    }
}

void Encoding::addUses(TenancyId id, bool isFree) {
    const std::span<const Demands> alternatives = flat_.tenancies[id].alternatives;
    for (std::size_t i = 0; i < alternatives.size(); ++i) {
        const Literal chosen = choicesOf(id)[i];
        for (std::size_t d = 0; chosen != !always && d < alternatives[i].size(); ++d) {
            const Demand demand = alternatives[i][d];
            const bool shared =
                chosen != always && std::ranges::all_of(alternatives, [&](const Demands& other) {
                    return std::ranges::count(other, demand) > 0;
                });
            if (demand.amount > flat_.resources[demand.resource].capacity) {
                solver_.addClause({!chosen});
            } else if (!shared || i == 0) {
                uses_[demand.resource].push_back(
                    {id, demand.amount, shared ? always : chosen, isFree});
            }
        }
    }
}

void Encoding::addRuns(const Neighbourhood* neighbourhood) {
    std::optional<RunId> firstLate;
    for (const RunId id : flat_.runs.ids()) {
        const Run& run = flat_.runs[id];
        const bool isFixed = !isWhole_ && std::ranges::none_of(run.timedBy, [&](TenancyId tenancy) {
            return neighbourhood->isFree[flat_.tenancies[tenancy].opener] != 0;
        });
        const Grains floor = !isWhole_ && neighbourhood->isFree[id] != 0 ? neighbourhood->floor : 0;
        // A solution to start from need not be as early as it can be.
        const Grains latest = isWhole_ ? flat_.horizon : 3 * flat_.horizon;
        const Side start = solver_.addVariable(
            run.pin == Pin::Late ? 0 : std::max(run.earliest, floor),
            run.pin == Pin::Early ? run.earliest : run.fixedStart.value_or(latest));
        starts_.add(start);
        if (run.pin == Pin::Late) {
            firstLate = firstLate.value_or(id);
            const Grains offset = run.earliest - flat_.runs[*firstLate].earliest;
            solver_.addArc(starts_[*firstLate], start, offset);
            solver_.addArc(start, starts_[*firstLate], -offset);
        }
        if (isFixed || run.shortest == run.longest) {
            ends_.add({start, isFixed ? flat_.durationOf(id, neighbourhood->solution->choices)
                                      : run.shortest});
        } else {
            ends_.add({solver_.addVariable(0, latest + run.longest)});
            addDurations(id);
        }
        for (const Tie& tie : run.ties) {
            const Point from = tie.fromStart ? Point{starts_[tie.from]} : ends_[tie.from];
            solver_.addArc(from.side, start, from.offset);
            if (tie.maxWait < forever) {
                solver_.addArc(start, from.side, -from.offset - tie.maxWait);
            }
        }
    }
}

/// A run takes the longest of its alternatives' durations: at least each, and at most one.
void Encoding::addDurations(RunId id) {
    const Run& run = flat_.runs[id];
    const Side start = starts_[id];
    const Side end = ends_[id].side;
    solver_.addArc(start, end, run.shortest);
    solver_.addArc(end, start, -run.longest);
    std::vector<Literal> clause;
    const auto unless = [&](Literal guard, auto isChosen) {
        clause.assign(1, guard);
        for (const TenancyId tenancy : run.timedBy) {
            for (std::size_t i = 0; i < run.durations.size(); ++i) {
                if (isChosen(run.durations[i])) {
                    clause.push_back(choicesOf(tenancy)[i]);
                }
            }
        }
        solver_.addClause(clause);
    };
    for (const Grains duration : std::set(run.durations.begin(), run.durations.end())) {
        if (duration < run.longest) {
            const Literal within = addFlag({});
            solver_.addArc(end, start, -duration, within);
            unless(within, [&](Grains other) { return other > duration; });
        }
        if (duration > run.shortest) {
            const Literal lasts = addFlag({});
            solver_.addArc(start, end, duration, lasts);
            for (const TenancyId tenancy : run.timedBy) {
                for (std::size_t i = 0; i < run.durations.size(); ++i) {
                    if (run.durations[i] >= duration) {
                        solver_.addClause({lasts, !choicesOf(tenancy)[i]});
                    }
                }
            }
            unless(lasts, [&](Grains other) { return other < duration; });
        }
    }
}

void Encoding::addGoals(Cost limit) {
    std::vector<solver::WeightedSum::Term> terms;
    std::vector<Side> watched;
    IdVector<GoalId, Side> ends;
    for (const Goal& goal : flat_.goals) {
        ends.add(solver_.addVariable(std::max<Grains>(0, goal.due),
                                     std::max(goal.due, 4 * flat_.horizon)));
        if (goal.weight > 0) {
            terms.push_back({*std::prev(ends.end()), goal.weight, goal.due});
            watched.push_back(terms.back().side);
        }
    }
    IdVector<RunId, std::uint8_t> isFollowed(flat_.runs.size());
    for (const Run& run : flat_.runs) {
        for (const Tie& tie : run.ties) {
            if (!tie.fromStart && flat_.runs[tie.from].goal == run.goal) {
                isFollowed[tie.from] = 1;
            }
        }
    }
    for (const RunId run : flat_.runs.ids()) {
        if (isFollowed[run] == 0) {
            solver_.addArc(ends_[run].side, ends[flat_.runs[run].goal], ends_[run].offset);
        }
    }
    auto sum = std::make_unique<solver::WeightedSum>(std::move(terms), limit);
    sum_ = sum.get();
    solver_.addPropagator(std::move(sum), watched);
}

/// The sum of `Anchor::changeOf`, once no run is earlier than its old time without need.
void Encoding::addChange(const Anchor& anchor, Cost most) {
    std::vector<solver::WeightedSum::Term> terms;
    std::vector<Side> watched;
    for (const auto [run, old] : anchor.starts) {
        const Side change = solver_.addVariable(0, 3 * flat_.horizon + anchor.penalty);
        const Literal moves = addFlag({});
        solver_.addArc(starts_[run], change, anchor.penalty - old, moves);
        solver_.addArc(-starts_[run], change, anchor.penalty + old, moves);
        solver_.addClause({moves, solver::atMost(starts_[run], old)});
        solver_.addClause({moves, solver::atLeast(starts_[run], old)});
        for (const TenancyId opened : flat_.runs[run].opens) {
            if (const std::optional<int> choice = anchor.choices[opened]) {
                solver_.addClause({moves, choicesOf(opened)[*choice]});
            }
        }
        terms.push_back({change});
        watched.push_back(change);
    }
    auto sum = std::make_unique<solver::WeightedSum>(std::move(terms), most);
    change_ = sum.get();
    solver_.addPropagator(std::move(sum), watched);
}

void Encoding::lowerChange(Cost most) {
    solver_.restart();
    change_->lowerLimit(most);
}

void Encoding::lowerLimit(Cost limit) {
    solver_.restart();
    sum_->lowerLimit(limit);
}

} // namespace batchnet::optimiser
