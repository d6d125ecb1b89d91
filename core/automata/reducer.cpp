#include "core/automata/reducer.hpp"

#include <algorithm>

namespace batchnet::automata {
namespace {

const Sleeper* sleeperOf(const Sleepers& sleepers, LabelId label) {
    const auto found = std::ranges::find(sleepers, label, &Sleeper::label);
    return found == sleepers.end() ? nullptr : &*found;
}

/// Whether `test` holds for the two labels' effects on some variable.
template <typename Test>
bool clash(const Label& one, const Label& other, Test test) {
    return std::ranges::any_of(one.effects, [&](const Effect& own) {
        const auto same = std::ranges::find(other.effects, own.variable, &Effect::variable);
        return same != other.effects.end() && (test(own, *same) || test(*same, own));
    });
}

} // namespace

bool Reducer::shareAutomaton(LabelId one, LabelId other) const {
    return std::ranges::any_of(flat_.labels[one].parties, [&](const Party& party) {
        return std::ranges::count(flat_.labels[other].parties, party.automaton, &Party::automaton) >
               0;
    });
}

/// Whether one could disable the other, in any configuration.
bool Reducer::compete(LabelId one, LabelId other) const {
    return shareAutomaton(one, other) ||
           clash(flat_.system.labels[one], flat_.system.labels[other],
                 [](const Effect& first, const Effect& second) {
                     return second.exactly ? first.change != 0
                                           : first.change < 0 && second.least > 0;
                 });
}

/// Whether each of two enabled labels leaves the other enabled.
bool Reducer::commute(const Configuration& where, LabelId one, LabelId other) const {
    return !shareAutomaton(one, other) &&
           !clash(flat_.system.labels[one], flat_.system.labels[other],
                  [&](const Effect& first, const Effect& second) {
                      return second.exactly
                                 ? first.change != 0
                                 : where.values[first.variable] + first.change < second.least;
                  });
}

bool Reducer::enablesOthers(const Configuration& where, LabelId label) const {
    return flat_.labels[label].enablesOthers ||
           std::ranges::any_of(flat_.labels[label].parties, [&](const Party& party) {
               const LocationId to = party.edgeFrom(where.locations[party.automaton])->to;
               return flat_.locations[party.automaton][to].offersChoice;
           });
}

/// A start that it would be lazy to leave out, whatever else starts now.
std::optional<LabelId> Reducer::eagerStart(const Sleepers& sleepers,
                                           std::span<const Option> options) const {
    Grains nextEvent = unbounded;
    for (const Option& option : options) {
        nextEvent = std::min(nextEvent,
                             option.delay > 0 ? option.delay : flat_.labels[option.label].duration);
    }
    std::optional<LabelId> eager;
    for (const Option& option : options) {
        const Sleeper* sleeper = sleeperOf(sleepers, option.label);
        const Grains duration = flat_.labels[option.label].duration;
        if (option.delay == 0 && leeways_[option.label] == Leeway::Gap &&
            duration <= nextEvent + (sleeper != nullptr ? sleeper->age : 0)) {
            if (sleeper != nullptr) {
                return option.label; // It can only be woken, so it leaves the fewest options.
            }
            eager = eager.value_or(option.label);
        }
    }
    return eager;
}

/// Keeps the seeds, and whatever competes with what is kept.
template <typename IsSeed>
void Reducer::keepRivalsOf(IsSeed isSeed, std::vector<Option>& options) {
    const auto isKept = [&](const Option& option) {
        return std::ranges::count(kept_, option.label) > 0;
    };
    kept_.clear();
    for (const Option& option : options) {
        if (isSeed(option.label)) {
            kept_.push_back(option.label);
        }
    }
    for (std::size_t next = 0; next < kept_.size();) {
        const LabelId label = kept_[next++];
        for (const Option& option : options) {
            if (!isKept(option) && compete(label, option.label)) {
                kept_.push_back(option.label);
            }
        }
    }
    std::erase_if(options, [&](const Option& option) { return !isKept(option); });
}

void Reducer::narrow(const Configuration& where, const Sleepers& sleepers,
                     std::optional<AutomatonId> stopper, std::vector<Option>& options) {
    const auto& labels = flat_.system.labels;
    const auto dropWaits = [&] {
        std::erase_if(options, [](const Option& option) { return option.delay > 0; });
    };
    if (reductions_.nonLaziness == Strength::Strict &&
        std::ranges::any_of(options, [&](const Option& option) {
            return option.delay == 0 && labels[option.label].duration;
        })) {
        dropWaits();
    }
    if (reductions_.sleepSets == Strength::Off || options.empty()) {
        return;
    }

    // A release that is due is time persistent, and can only help what else happens now.
    const auto due = std::ranges::find_if(options, [&](const Option& option) {
        return option.delay == 0 && labels[option.label].haste != Haste::Choice;
    });
    if (due != options.end()) {
        options.front() = *due;
        options.resize(1);
        return;
    }

    // Where one of some labels must be taken in this instant, starts that neither compete with
    // them nor enable anything can as well come after it.
    const auto keepFirst = [&](auto isNeeded) {
        keepRivalsOf([&](LabelId label) { return isNeeded(label) || enablesOthers(where, label); },
                     options);
    };
    if (stopper) {
        keepFirst([&](LabelId label) {
            return std::ranges::count(flat_.labels[label].parties, *stopper, &Party::automaton) > 0;
        });
    } else if (const std::optional<VariableId> overfull = flat_.overfull(where)) {
        keepFirst([&](LabelId label) {
            return std::ranges::count(labels[label].effects, *overfull, &Effect::variable) > 0;
        });
    } else if (reductions_.sleepSets == Strength::Strict) {
        keepRivalsOf([first = options.front().label](LabelId label) { return label == first; },
                     options);
    } else if (reductions_.nonLaziness != Strength::Off) {
        if (const std::optional<LabelId> eager = eagerStart(sleepers, options)) {
            dropWaits();
            keepFirst([&](LabelId label) { return label == *eager; });
        }
    }
}

bool Reducer::passOver(const Configuration& where, const Sleepers& sleepers,
                       std::span<const Option> options, std::size_t chosen, Sleepers& next) const {
    const bool countsAge = reductions_.nonLaziness != Strength::Off;
    const bool hasSleepSets = reductions_.sleepSets == Strength::Normal;
    const Option taken = options[chosen];
    next.clear();
    if (!reductions_.immediate || (!countsAge && !hasSleepSets)) {
        return true;
    }
    if (sleeperOf(sleepers, taken.label) != nullptr) {
        return false;
    }
    const auto ageOf = [&](LabelId label, Grains time) {
        return countsAge && leeways_[label] == Leeway::Gap ? time : 0;
    };
    for (const Sleeper& sleeper : sleepers) {
        if (taken.delay == 0 || leeways_[sleeper.label] != Leeway::None) {
            next.push_back({sleeper.label, ageOf(sleeper.label, sleeper.age + taken.delay)});
        }
    }
    for (std::size_t i = 0; i < options.size(); ++i) {
        const Grains wait = taken.delay - options[i].delay;
        const bool sleeps = wait > 0 ? leeways_[options[i].label] != Leeway::None
                                     : wait == 0 && hasSleepSets && i < chosen;
        if (sleeps && sleeperOf(sleepers, options[i].label) == nullptr) {
            next.push_back({options[i].label, ageOf(options[i].label, wait)});
        }
    }
    if (std::ranges::any_of(next, [&](const Sleeper& sleeper) {
            return sleeper.age > 0 && sleeper.age >= flat_.labels[sleeper.label].duration;
        })) {
        return false; // That task could have been done in the meantime.
    }
    std::erase_if(next,
                  [&](const Sleeper& each) { return !commute(where, each.label, taken.label); });
    std::ranges::sort(next, {}, &Sleeper::label);
    return true;
}

} // namespace batchnet::automata
