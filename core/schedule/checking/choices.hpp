// A small constraint solver: picks one unit for each choice so that every rule holds.
#pragma once

#include "core/schedule/checking/backtracking.hpp"
#include "core/schedule/checking/batch_graph.hpp"

#include <functional>
#include <span>

namespace batchnet::checking {

/// Alternatives of a term. They point into the plant.
using Units = std::vector<const Demands*>;

class Choices {
public:
    /// Whether the rule may still hold, given what is `possible` for each of its choices.
    using Test = std::function<bool(const Choices&)>;

    /// `units` is not empty, and must outlive this. Earlier choices are decided first.
    std::size_t add(std::span<const Demands* const> units);
    /// Rules are numbered from 0, in the order of these calls.
    void require(Indices choices, Test test);

    bool isFree(std::size_t choice) const { return choices_[choice].units.size() > 1; }
    /// The picked unit alone, or all while there is none.
    std::span<const Demands* const> possible(std::size_t choice) const;
    /// Null while there is none.
    const Demands* picked(std::size_t choice) const;

    struct Outcome {
        bool changed = false;
        Indices brokenRules; ///< One for each group of linked choices that has no solution.
    };
    /// A group whose picks satisfy its rules, or that has no solution, keeps the picks it had.
    Outcome solve(Effort& effort);

private:
    struct Choice {
        std::span<const Demands* const> units;
        std::optional<std::size_t> pick;
        Indices rules;
    };
    struct Rule {
        Indices choices; ///< The free ones.
        Test test;
    };

    std::vector<Indices> linkedGroups() const;
    std::optional<std::size_t> ruleAgainst(std::size_t choice) const;
    std::optional<std::size_t> search(const Indices& group, Effort& effort);

    std::vector<Choice> choices_;
    std::vector<Rule> rules_;
};

} // namespace batchnet::checking
