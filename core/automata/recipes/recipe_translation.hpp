// A plant of recipe tables as timed automata, and the ways between their runs and its schedules.
#pragma once

#include "core/automata/recipes/recipe_parts.hpp"
#include "core/automata/translation.hpp"
#include "core/modelling/plan.hpp"

namespace batchnet::automata {

class RecipeTranslation final : public Translation {
public:
    /// The arguments are as for `Jobs`. Throws `InputError` with the row that cannot be translated.
    RecipeTranslation(const Plant& monitored, const Routes& routes, Objective objective);

    SearchProblem problem(const Budget& budget) const override;

    /// The run has reached the goal.
    Plan planOf(const Trace& trace) const;
    /// The schedule has passed the checker. Its batches are renumbered to make lots consecutive.
    Trace traceOf(const Schedule& schedule) const;

private:
    Hazards hazards() const;
    Leeways leeways() const;

    Jobs jobs_;
    RecipeParts parts_;
};

} // namespace batchnet::automata
