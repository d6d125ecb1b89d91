#include "core/io/diagram_pictures.hpp"

#include "core/base/text.hpp"
#include "core/io/automata_sketch.hpp"
#include "core/io/endings.hpp"
#include "core/io/files.hpp"
#include "core/io/network_sketch.hpp"
#include "core/io/xml_writer.hpp"

namespace batchnet {
namespace {

void writeShapes(std::vector<Shape> shapes, const std::string& title,
                 const std::filesystem::path& path) {
    const std::string ending = endingOf(path);
    if (ending != ".svg" && ending != ".pdf" && ending != ".png") {
        throw InputError(
            Problem{.file = path.string(),
                    .cause = "The name does not end as a format for this picture does.",
                    .remedy = "End it with .svg, .pdf or .png."});
    }
    Sketch sketch{.title = tidy(plainXmlText(title)), .shapes = std::move(shapes)};
    frame(sketch);
    writeFile(path, (ending == ".svg" ? svgOf : ending == ".pdf" ? pdfOf : pngOf)(sketch));
}

} // namespace

void writeNetworkPicture(const Source& source, const std::filesystem::path& path) {
    const auto* tables = std::get_if<Tables>(&source.content);
    if (tables == nullptr || kindOf(*tables) != PlantKind::Network) {
        throw InputError(Problem{.file = source.name,
                                 .cause = "This is not a resource-task network.",
                                 .remedy = "Ask for a picture of its net instead."});
    }
    const diagram::NetworkGraph graph(*tables);
    const diagram::NetworkLayout layout = layOut(graph, source.diagram);
    writeShapes(shapesOf(graph, layout, {}, layout.bounds), source.name, path);
}

void writeAutomataPicture(const automata::System& system, std::string_view filter,
                          const std::string& title, const std::filesystem::path& path) {
    const auto ids = diagram::automataMatching(system, filter);
    if (ids.empty()) {
        throw InputError(Problem{.file = title,
                                 .cause = "No automaton has " + inQuotes(filter) + " in its name.",
                                 .remedy = "Give part of a name, or a kind such as resource."});
    }
    const diagram::AutomataSheet sheet = diagram::sheetOf(system, ids);
    writeShapes(shapesOf(system, sheet, {}, sheet.bounds), title, path);
}

} // namespace batchnet
