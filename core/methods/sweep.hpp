// Runs one method with each combination of values of one or two settings.
#pragma once

#include "core/methods/registry.hpp"

#include <memory>
#include <optional>

namespace batchnet {

/// Something that can be swept: an option of the method, a limit, or the net's precision.
struct SweepSetting {
    std::string_view name;
    std::string_view help;
    std::string values; ///< Some that are worth trying, as `sweepAxisOf` reads them.
};

/// The method's own options first.
std::vector<SweepSetting> sweepSettings(const Method& method, const Model& model);

struct SweepAxis {
    std::string name;
    std::vector<std::string> values;
};

/// `values` is a list such as `1,5,10`, with ranges such as `1..4` or `5..20:5`. Where it is empty,
/// they are those of the setting. Throws `InputError`.
SweepAxis sweepAxisOf(const Method& method, const Model& model, std::string_view name,
                      std::string_view values);

struct SweepCell {
    std::shared_ptr<const Result> result; ///< Null until it has run.
    std::optional<Model> model;           ///< Where its settings have changed the net.
    bool stopped = false;                 ///< Whether Stop came before the run had ended.

    bool found() const { return result && result->found(); }
    /// Why it has no schedule, or what is doubtful about it; often empty.
    std::string note() const;
};

struct Sweep {
    static constexpr std::size_t mostCells = 1000;

    std::string method;
    Objective objective = Objective::Makespan;
    std::vector<SweepAxis> axes;  ///< That of the rows, then any of the columns.
    std::vector<SweepCell> cells; ///< Row by row.

    std::size_t columnCount() const;
    /// The second axis's values, or else the objective.
    std::vector<std::string> columnHeadings() const;
    const std::string& valueAt(std::size_t cell, std::size_t axis) const;
    /// Such as `paths 3, depth 10`.
    std::string settingsAt(std::size_t cell) const;
    /// The first with the best value.
    std::optional<std::size_t> best() const;
    /// For each cell with a schedule, from 0 for the best value to 1 for the worst.
    std::vector<double> heats() const;
};

/// No cell has run. Throws `InputError` unless there are one or two axes, which differ and give no
/// more than `mostCells`.
Sweep plannedSweep(const Method& method, Objective objective, std::vector<SweepAxis> axes);

/// The runs share the threads, and each has the whole time limit. `arrived` gets each cell as it
/// ends: one call at a time, from any thread. Throws what `run` does.
void runSweep(Sweep& sweep, const Model& model, const Method& method, const RunOptions& options,
              const std::function<void(std::size_t, const SweepCell&)>& arrived = {});

} // namespace batchnet
