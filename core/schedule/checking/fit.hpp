// Whether the resources and the duration of one operation, taken alone, follow its recipe row.
#pragma once

#include "core/schedule/checking/choices.hpp"

namespace batchnet::checking {

/// What an operation says that it used, to be split into one alternative for each term.
struct Use {
    const Step* step = nullptr;
    Demands resources;
    std::optional<Time> duration; ///< Empty where any will do.
    auto operator<=>(const Use&) const = default;
};

/// The choice of an alternative for a term. A held term has one for each batch of a lot.
struct Part {
    std::size_t term = 0;
    std::size_t choice = 0;
};

/// Requires that the parts add up to `use`, which must outlive `choices`. Each part's units are
/// among those of the use's `Fit`.
void requireSum(Choices& choices, const Use& use, std::vector<Part> parts);

struct Fit {
    std::vector<Units> units; ///< For each term, the alternatives that the use has room for.
    Time duration;            ///< What the recipe says for one split.
};

/// Empty if there is no split.
std::optional<Fit> fitOf(const Use& use, Effort& effort);

} // namespace batchnet::checking
