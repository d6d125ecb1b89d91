// What a document keeps of its fits: each one's model or measured runs, and its settings.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace batchnet {

struct Metamodel {
    enum class Kind { Model, Runs };

    static constexpr int mostPoints = 1000;
    static constexpr int highestDegree = 10;

    std::string name;
    Kind kind = Kind::Model;
    std::string text; ///< The equations, or the table of runs, as typed and not yet checked.
    int degree = 1;
    /// Only for a model. Where an end of the range is missing, the text gives it.
    std::optional<double> from;
    std::optional<double> to;
    int points = 9;
    /// Only for runs: the heading of the amounts, or empty for the likeliest.
    std::string amountColumn;

    bool operator==(const Metamodel&) const = default;
};

struct Metamodels {
    std::vector<Metamodel> all; ///< Their names differ.
    bool operator==(const Metamodels&) const = default;
};

} // namespace batchnet
