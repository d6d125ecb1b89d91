// What the translation of a plant or a network gives a search: the automata, a lower bound, and
// what stands in the way of each reduction.
#pragma once

#include "core/automata/flat_system.hpp"
#include "core/automata/report.hpp"

#include <functional>

namespace batchnet::automata {

/// A node of the search, at the earliest that it can be reached.
struct Situation {
    const Configuration& where;
    Grains now = 0;
    /// The earliest time of each clock's last reset, for automata in a location with an invariant.
    const IdVector<AutomatonId, Grains>& resets;
};

/// No more than what any way from there to the goal adds to the cost; infinite if there is none.
using RemainingCost = std::function<double(const Situation&)>;

/// Each is empty, or a clause such as `the place "P1" limits a wait (places, row 2)`.
struct Hazards {
    std::string earliness; ///< Why a task may have to start at a time when nothing else happens.

    std::string omission; ///< Why some schedules are no runs of the automata.
};

/// How much earlier a label can be taken than in some run, with no harm to the rest of that run.
enum class Leeway : std::uint8_t {
    None,  ///< Its task ends by starting a limited wait, or by filling a store.
    Nudge, ///< As far back as it has been enabled without a break.
    Gap,   ///< In any gap that its task fits, even if the run does without it.
};
using Leeways = IdVector<LabelId, Leeway>;

struct SearchProblem {
    System system; ///< The translation's, perhaps with more variables after its own.
    Hazards hazards;
    Leeways leeways;
    RemainingCost remaining; ///< For one thread. The translation must outlive it.
};

class Translation {
public:
    Translation() = default;
    Translation(const Translation&) = delete;
    Translation& operator=(const Translation&) = delete;
    virtual ~Translation() = default;

    const System& system() const { return system_; }
    /// Past the budget, it makes do with a weaker bound.
    virtual SearchProblem problem(const Budget& budget) const = 0;

protected:
    System system_;
};

/// Sentences on why a search with these reductions may lose the optimum.
std::vector<std::string> doubtsAbout(const Reductions& reductions, const Hazards& hazards);

/// Calls the clocks `c1`, `c2` and so on, in the automata that use one.
void nameClocks(System& system);

/// ` (recipes, row 3)`, to end a clause with.
std::string rowText(std::string_view table, int row);

} // namespace batchnet::automata
