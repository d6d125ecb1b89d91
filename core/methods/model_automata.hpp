// The timed automata of a model, and the run of them that any method's result is.
#pragma once

#include "core/automata/system.hpp"
#include "core/methods/model.hpp"
#include "core/methods/result.hpp"
#include "core/search/budget.hpp"

#include <span>

namespace batchnet {

namespace automata {
class Translation;
}

/// A sentence on why a model of that kind has no automata: only recipes and networks have.
std::optional<std::string> whyNoAutomata(const Model& model);

/// Immutable, cheap to copy, and safe to share between threads. It keeps the model alive.
class ModelAutomata {
public:
    /// Throws `InputError` for a model of the wrong kind, and with the table and row of whatever
    /// cannot be translated. A large plant takes a moment.
    explicit ModelAutomata(Model model, Objective objective = Objective::Makespan,
                           const Budget& budget = {});

    const automata::System& system() const;
    const automata::Translation& translation() const { return *translation_; }

    /// For `automata::History`. The result is for the same model; without a schedule, the trace is
    /// empty.
    automata::Trace traceOf(const Result& result) const;
    /// The same for a network's token game, which need not have reached the goal. Empty for
    /// recipes.
    automata::Trace traceOf(std::span<const Firing> firings) const;

    /// The result that a run stands for, once the checker and the net have accepted it.
    Result resultOf(const automata::Trace& trace) const;

private:
    Model model_;
    Objective objective_;
    std::shared_ptr<const automata::Translation> translation_;
};

} // namespace batchnet
