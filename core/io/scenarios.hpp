// Schedules the scenarios of a document, and reports them beside the plant as it is.
#pragma once

#include "core/io/source.hpp"
#include "core/methods/comparison.hpp"
#include "core/plant/scenario.hpp"

namespace batchnet {

/// What the plant without changes is called among its scenarios.
inline constexpr std::string_view baseName = "Base";

/// Makes that scenario the source's base. Throws `InputError` for an unknown name, and for a
/// scenario that refers to rows which are gone.
void applyScenario(std::string_view name, Source& source);

struct ScenarioRow : Compared {
    std::string changes;
    std::optional<Model> model; ///< Empty if its tables have an error, which is then the reason.
    Tables tables;
};

/// Schedules the base and then each scenario, each with the whole time limit, and hands each row to
/// `arrived` too. Stopping leaves the rest out. Throws `InputError` unless the source has tables.
std::vector<ScenarioRow>
compareScenarios(const Source& source, BuildOptions building, const Method& method,
                 const RunOptions& options,
                 const std::function<void(const ScenarioRow&)>& arrived = {});

/// The rows as cells, with the headings first. For these four, there must be a row.
std::vector<std::vector<std::string>> scenarioCells(std::span<const ScenarioRow> rows);
std::string scenariosText(std::span<const ScenarioRow> rows);
std::string scenariosJson(std::span<const ScenarioRow> rows);
/// In the formats of `writeComparison`.
void writeScenarios(std::span<const ScenarioRow> rows, const std::filesystem::path& path);

} // namespace batchnet
