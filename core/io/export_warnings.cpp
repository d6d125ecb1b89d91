#include "core/io/export_warnings.hpp"

#include "core/io/endings.hpp"

namespace batchnet {

Problems exportWarnings(const Source& source, const std::filesystem::path& path) {
    const Net* net = std::get_if<Net>(&source.content);
    const bool flows = net != nullptr ? isHybrid(*net)
                                      : kindOf(std::get<Tables>(source.content)) == PlantKind::Line;
    if (endingOf(path) != ".pnml" || (!flows && (net == nullptr || !hasAmounts(*net)))) {
        return {};
    }
    const std::string change =
        flows ? "its continuous nodes are discrete, with rounded levels and quantities."
              : "each variable transition always takes its greatest amount.";
    return {{.file = path.string(),
             .cause = "Other tools will see another net: " + change,
             .remedy = "batchnet itself reads all of it back.",
             .severity = Severity::Warning}};
}

} // namespace batchnet
