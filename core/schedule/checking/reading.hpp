// A schedule gives only the sum of each operation's resources. A reading says which term has which.
#pragma once

#include "core/schedule/checking/claims.hpp"
#include "core/schedule/checking/fit.hpp"

namespace batchnet::checking {

class Reading {
public:
    /// Finds a first reading, and reports the resources, durations and labels that allow none.
    /// What it reports makes no claims.
    Reading(const Roster& roster, Effort& effort, Violations& violations);

    Claims claims() const;

    /// Rules out what led to the clashes of these claims. False if that leaves no other reading.
    bool avoid(const Clashes& clashes, const Claims& claims);

private:
    /// A unit that may stay taken outside its operations: by a label, or by a waiting batch.
    struct Hold {
        Indices operations; ///< By start.
        Indices nexts;      ///< The operations that its batches wait for in it.
        Units units;        ///< Those that all its operations agree on.
        std::optional<std::size_t> choice;
    };

    /// An operation whose resources fit its recipe row.
    struct Split {
        std::size_t operation = 0;
        const Use* use = nullptr;
        const Fit* fit = nullptr;
        Indices passing; ///< The choices of the terms that it frees as it ends.
        Indices lasting; ///< The free choices of its holds.
    };

    std::optional<Split> splitOf(std::size_t operation, Violations& violations);
    std::optional<Split> splitOf(std::size_t operation, Use use);
    Hold& holdOf(std::size_t operation, std::size_t term, int batch);
    void joinHolds(const Split& split, Violations& violations);
    void joinHold(const Split& split, std::size_t term, int batch, Violations& violations);
    void addChoices(Split& split);
    void addClaims(const Hold& hold, Claims& claims) const;
    void addClaims(const Split& split, Claims& claims) const;
    bool isCertain(const Claim& claim, Time until) const;
    void forbid(const Indices& choices);

    const Roster& roster_;
    Effort& effort_;
    std::map<Use, std::optional<Fit>> fits_;
    std::vector<Split> splits_;
    IdVector<OrderId, std::vector<Hold>> labelHolds_; ///< By batch, then by hold.
    std::vector<Hold> waitingHolds_; ///< For each operation, of a plain first term with `NIS`.
    Choices choices_;
    std::vector<Split*> ambiguous_; ///< Their sums are the first rules of `choices_`.
    std::size_t forbidden_ = 0;
};

} // namespace batchnet::checking
