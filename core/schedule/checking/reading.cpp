#include "core/schedule/checking/reading.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

namespace batchnet::checking {
namespace {

/// Sorted and merged, without amounts of 0. Empty if an amount is negative or overflows.
std::optional<Demands> tidied(const Demands& resources) {
    Demands demands;
    for (const Demand& demand : resources) {
        const auto same = std::ranges::find(demands, demand.resource, &Demand::resource);
        const std::int64_t total =
            std::int64_t{demand.amount} + (same == demands.end() ? 0 : same->amount);
        if (demand.amount < 0 || total > std::numeric_limits<int>::max()) {
            return std::nullopt;
        }
        if (demand.amount > 0) {
            addDemand(demands, demand);
        }
    }
    return demands;
}

std::string resourcesNamed(const Plant& plant, const Demands& demands) {
    return demands.empty() ? "no resource" : describe(plant, demands);
}

/// `R1/R3` or `(R1, R2)/R3`
std::string unitsNamed(const Plant& plant, const Units& units) {
    std::string text;
    for (const Demands* unit : units) {
        text += text.empty() ? "" : "/";
        text += unit->size() > 1 ? "(" + describe(plant, *unit) + ")" : describe(plant, *unit);
    }
    return text;
}

std::string needsOf(const Plant& plant, const Step& step) {
    const auto termNamed = [&](const Term& term) {
        Units units;
        for (const Demands& unit : term.alternatives) {
            units.push_back(&unit);
        }
        const bool forEach = step.lot > 1 && !term.label.empty();
        return unitsNamed(plant, units) + (forEach ? " for each batch" : "");
    };
    return step.terms.empty() ? "none" : listOf(step.terms, termNamed);
}

bool mayLast(const Step& step, std::size_t term) {
    return !step.terms[term].label.empty() || (term == 0 && step.staysInUnit);
}

/// The claims on one resource that another reading might not make.
class UncertainClaims {
public:
    explicit UncertainClaims(const std::vector<Claim>& claims) {
        for (const Claim& claim : claims) {
            if (!claim.choices.empty()) {
                claims_.push_back(&claim);
                reach_.push_back(reach_.empty() ? claim.end : std::max(reach_.back(), claim.end));
            }
        }
    }

    /// From the first that touches a period to the last.
    std::span<const Claim* const> around(Time from, Time to) const {
        const auto first =
            claims_.begin() + (std::ranges::lower_bound(reach_, from) - reach_.begin());
        return {first, std::ranges::upper_bound(first, claims_.end(), to, {}, &Claim::start)};
    }

private:
    std::vector<const Claim*> claims_;
    std::vector<Time> reach_; ///< The latest end up to each claim.
};

} // namespace

Reading::Reading(const Roster& roster, Effort& effort, Violations& violations)
    : roster_(roster), effort_(effort), labelHolds_(roster.plant().orders.size()),
      waitingHolds_(roster.size()) {
    for (const OrderId order : labelHolds_.ids()) {
        if (const BatchGraph* graph = roster.graphOf(order)) {
            labelHolds_[order].resize(graph->holdCount * roster.plant().orders[order].quantity);
        }
    }
    splits_.reserve(roster.accepted().size());
    for (const std::size_t operation : roster.accepted()) {
        if (const std::optional<Split> split = splitOf(operation, violations)) {
            joinHolds(splits_.emplace_back(*split), violations);
        }
    }
    for (Split& split : splits_) {
        addChoices(split);
    }
    for (const std::size_t rule : choices_.solve(effort).brokenRules) {
        Split& split = *ambiguous_[rule];
        split.passing.clear();
        violations.push_back(
            {ViolationKind::HeldUnit,
             fmt::format("{} uses {}, which does not agree with the units that the other "
                         "operations with its labels hold.",
                         roster.nameOf(split.operation),
                         describe(roster.plant(), split.use->resources)),
             {split.operation}});
    }
}

std::optional<Reading::Split> Reading::splitOf(std::size_t operation, Violations& violations) {
    const Plant& plant = roster_.plant();
    const ScheduledOperation& entry = roster_[operation];
    const Step& step = roster_.stepOf(operation);
    const auto report = [&](ViolationKind kind, const std::string& fault) {
        violations.push_back({kind, roster_.nameOf(operation) + " " + fault, {operation}});
    };
    const auto unknown = [&](ResourceId id) { return indexOf(id) >= plant.resources.size(); };
    if (std::ranges::any_of(entry.resources, unknown, &Demand::resource)) {
        report(ViolationKind::Unknown, "uses a resource that the plant does not have.");
        return std::nullopt;
    }
    if (const std::optional<Demands> resources = tidied(entry.resources)) {
        const Time duration = entry.end - entry.start;
        if (std::optional<Split> split = splitOf(operation, {&step, *resources, duration})) {
            return split;
        }
        if (std::optional<Split> split = splitOf(operation, {&step, *resources})) {
            if (entry.actual) {
                return split;
            }
            report(ViolationKind::Duration,
                   fmt::format("lasts {}, from {} to {}, but takes {} with {}.",
                               duration.toString(), entry.start.toString(), entry.end.toString(),
                               split->fit->duration.toString(), resourcesNamed(plant, *resources)));
            return split;
        }
    }
    report(ViolationKind::Resources,
           fmt::format("uses {}, but needs {}.", resourcesNamed(plant, entry.resources),
                       needsOf(plant, step)));
    return std::nullopt;
}

std::optional<Reading::Split> Reading::splitOf(std::size_t operation, Use use) {
    const auto [known, isNew] = fits_.try_emplace(std::move(use));
    if (isNew) {
        known->second = fitOf(known->first, effort_);
    }
    if (!known->second) {
        return std::nullopt;
    }
    return Split{operation, &known->first, &*known->second};
}

Reading::Hold& Reading::holdOf(std::size_t operation, std::size_t term, int batch) {
    if (roster_.stepOf(operation).terms[term].label.empty()) {
        return waitingHolds_[operation];
    }
    const OrderId order = roster_[operation].order;
    const std::size_t first = roster_.graphOf(order)->holdCount * (batch - 1);
    return labelHolds_[order][first + roster_.taskOf(operation).holds[term]];
}

void Reading::joinHolds(const Split& split, Violations& violations) {
    const Step& step = *split.use->step;
    for (std::size_t term = 0; term < step.terms.size(); ++term) {
        if (mayLast(step, term)) {
            for (const int batch : roster_[split.operation].batches) {
                joinHold(split, term, batch, violations);
            }
        }
    }
}

void Reading::joinHold(const Split& split, std::size_t term, int batch, Violations& violations) {
    const Step& step = *split.use->step;
    const Units& own = split.fit->units[term];
    const auto isOwn = [&](const Demands* unit) {
        return std::ranges::any_of(own, [&](const Demands* other) { return *other == *unit; });
    };
    Hold& hold = holdOf(split.operation, term, batch);
    if (hold.operations.empty()) {
        hold.units = own;
    } else if (!hold.units.empty() && std::ranges::none_of(hold.units, isOwn)) {
        violations.push_back(
            {ViolationKind::HeldUnit,
             fmt::format("{} uses {} for label {}, but {} has {} for it.",
                         roster_.nameOf(split.operation), unitsNamed(roster_.plant(), own),
                         step.terms[term].label, roster_.nameOf(hold.operations.back()),
                         unitsNamed(roster_.plant(), hold.units)),
             {hold.operations.back(), split.operation}});
    }
    std::erase_if(hold.units, std::not_fn(isOwn));
    if (hold.operations.empty() || hold.operations.back() != split.operation) {
        hold.operations.push_back(split.operation);
    }
    if (term == 0 && step.staysInUnit) {
        if (const std::optional<std::size_t> next = roster_.nextOf(split.operation, batch)) {
            hold.nexts.push_back(*next);
        }
    }
}

void Reading::addChoices(Split& split) {
    const Step& step = *split.use->step;
    const std::span batches(roster_[split.operation].batches);
    std::vector<Part> parts;
    parts.reserve(step.terms.size());
    for (std::size_t term = 0; term < step.terms.size(); ++term) {
        if (!mayLast(step, term)) {
            parts.push_back(
                {term, split.passing.emplace_back(choices_.add(split.fit->units[term]))});
            continue;
        }
        const bool held = !step.terms[term].label.empty();
        for (const int batch : held ? batches : batches.first(1)) {
            Hold& hold = holdOf(split.operation, term, batch);
            if (!hold.choice && !hold.units.empty()) {
                hold.choice = choices_.add(hold.units);
            }
            // Where the operations of a hold disagree, each keeps its own unit.
            parts.push_back(
                {term, hold.choice ? *hold.choice : choices_.add(split.fit->units[term])});
            if (choices_.isFree(parts.back().choice)) {
                split.lasting.push_back(parts.back().choice);
            }
        }
    }
    if (std::ranges::any_of(split.fit->units,
                            [](const Units& units) { return units.size() > 1; })) {
        ambiguous_.push_back(&split);
        requireSum(choices_, *split.use, std::move(parts));
    }
}

Claims Reading::claims() const {
    Claims claims(roster_.plant().resources.size());
    for (const Split& split : splits_) {
        addClaims(waitingHolds_[split.operation], claims);
        addClaims(split, claims);
    }
    for (const std::vector<Hold>& holds : labelHolds_) {
        for (const Hold& hold : holds) {
            addClaims(hold, claims);
        }
    }
    const auto period = [](const Claim& claim) { return std::pair(claim.start, claim.end); };
    for (std::vector<Claim>& ofResource : claims) {
        if (!std::ranges::is_sorted(ofResource, {}, period)) {
            std::ranges::stable_sort(ofResource, {}, period);
        }
    }
    return claims;
}

void Reading::addClaims(const Hold& hold, Claims& claims) const {
    const Demands* unit = hold.choice ? choices_.picked(*hold.choice) : nullptr;
    if (unit == nullptr) {
        return;
    }
    const std::size_t taker = hold.operations.front();
    Claim claim{{.start = roster_[taker].start, .end = roster_[taker].end}};
    claim.operations = hold.operations;
    for (const std::size_t operation : hold.operations) {
        claim.end = std::max(claim.end, roster_[operation].end);
    }
    for (const std::size_t next : hold.nexts) {
        claim.end = std::max(claim.end, roster_[next].start);
    }
    std::ranges::copy_if(hold.nexts, std::back_inserter(claim.movers),
                         [&](std::size_t next) { return roster_[next].start == claim.end; });
    if (choices_.isFree(*hold.choice)) {
        claim.choices = {*hold.choice};
    }
    for (const Demand& demand : *unit) {
        claim.resource = demand.resource;
        claim.amount = demand.amount;
        claims[demand.resource].push_back(claim);
    }
}

void Reading::addClaims(const Split& split, Claims& claims) const {
    Demands demands;
    for (const std::size_t choice : split.passing) {
        if (const Demands* unit = choices_.picked(choice)) {
            for (const Demand& demand : *unit) {
                addDemand(demands, demand);
            }
        }
    }
    const ScheduledOperation& entry = roster_[split.operation];
    for (const auto& [resource, amount] : demands) {
        claims[resource].push_back(
            {{resource, amount, entry.start, entry.end, {split.operation}}, {}, split.lasting});
    }
}

/// An operation without labels uses all its resources while it runs, however they are split.
bool Reading::isCertain(const Claim& claim, Time until) const {
    const std::size_t taker = claim.operations.front();
    const auto plain = [](const Term& term) { return term.label.empty(); };
    return until < roster_[taker].end && std::ranges::all_of(roster_.stepOf(taker).terms, plain);
}

bool Reading::avoid(const Clashes& clashes, const Claims& claims) {
    constexpr std::size_t costOfAnOperation = 40;
    IdVector<ResourceId, UncertainClaims> uncertain;
    for (const std::vector<Claim>& ofResource : claims) {
        uncertain.add(UncertainClaims(ofResource));
    }
    for (const Clash& clash : clashes) {
        Indices causes;
        for (const ResourceId resource : clash.resources) {
            for (const Claim* claim : uncertain[resource].around(clash.from, clash.to)) {
                if (!effort_.spend(1 + claim->choices.size())) {
                    return false;
                }
                if (claim->end >= clash.from && !isCertain(*claim, clash.to)) {
                    causes.insert(causes.end(), claim->choices.begin(), claim->choices.end());
                }
            }
        }
        if (!causes.empty()) {
            forbid(causes);
        }
    }
    return choices_.solve(effort_).changed &&
           effort_.spend(costOfAnOperation * (splits_.size() + forbidden_));
}

/// Forbids that all these choices keep their present picks.
void Reading::forbid(const Indices& choices) {
    std::vector<std::pair<std::size_t, const Demands*>> picks;
    for (const std::size_t choice : choices) {
        picks.emplace_back(choice, choices_.picked(choice));
    }
    choices_.require(choices, [picks = std::move(picks)](const Choices& now) {
        return std::ranges::any_of(
            picks, [&](const auto& pick) { return now.picked(pick.first) != pick.second; });
    });
    ++forbidden_;
}

} // namespace batchnet::checking
