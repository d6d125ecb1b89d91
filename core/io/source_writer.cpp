#include "core/io/source.hpp"

#include "core/io/endings.hpp"
#include "core/io/files.hpp"
#include "core/io/input.hpp"
#include "core/io/net_pictures.hpp"
#include "core/io/plant_file.hpp"
#include "core/io/pnml.hpp"
#include "core/io/table_folder.hpp"
#include "core/io/table_workbook.hpp"
#include "core/io/uppaal.hpp"
#include "core/io/xml_writer.hpp"
#include "core/methods/model_automata.hpp"

#include <QFileInfo>

namespace batchnet {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void refuse(const fs::path& path, std::string cause, std::string remedy) {
    throw InputError(
        Problem{.file = path.string(), .cause = std::move(cause), .remedy = std::move(remedy)});
}

/// A drawn net is saved as it is, even where its own durations cannot express it.
Net drawnNetOf(const Source& source, BuildOptions options) {
    const Net& net = std::get<Net>(source.content);
    return options.durations ? *Model(net, options).net() : net;
}

/// The model, for its roles, and its drawing.
std::pair<Model, Drawing> generate(const Source& source, BuildOptions options) {
    Problems warnings;
    const Model model = modelOf(source, options, warnings);
    requireNet(model);
    Drawing drawing = drawingOf(model, source.arrangement);
    drawing.net.name = source.name;
    return {model, std::move(drawing)};
}

void writePicture(const Source& source, const fs::path& path, BuildOptions options) {
    if (std::holds_alternative<Net>(source.content)) {
        writeNetPicture(drawingOf(drawnNetOf(source, options)), nullptr, path);
    } else {
        const auto [model, drawing] = generate(source, options);
        writeNetPicture(drawing, model.plantNet(), path);
    }
}

void writeUppaal(const Source& source, const fs::path& path, BuildOptions options) {
    Problems warnings;
    const Model model = modelOf(source, options, warnings);
    if (const std::optional<std::string> why = whyNoAutomata(model)) {
        refuse(path, "The ending .xml is for an UPPAAL model. " + *why,
               "End the name with .plant or .pnml.");
    }
    writeFile(path, uppaalOf(ModelAutomata(model).system()));
}

const Tables& tablesToWrite(const Source& source, const fs::path& path) {
    const auto* tables = std::get_if<Tables>(&source.content);
    if (tables == nullptr) {
        refuse(path, "A net cannot be turned into a folder of tables or a workbook.",
               "End the name with .plant or .pnml.");
    }
    return *tables;
}

} // namespace

void writeSource(const Source& source, const fs::path& path, BuildOptions options) {
    const std::string ending = endingOf(path);
    const bool isNet = std::holds_alternative<Net>(source.content);
    XmlWriter xml;
    if (ending == ".plant") {
        writePlantFile(xml, isNet ? Source{.content = drawnNetOf(source, options),
                                           .comparisons = source.comparisons,
                                           .metamodels = source.metamodels}
                                  : source);
    } else if (ending == ".pnml") {
        writePnml(xml, isNet ? drawnNetOf(source, options) : generate(source, options).second.net);
    } else if (namesPicture(path) && !QFileInfo(path).isDir()) {
        writePicture(source, path, options);
        return;
    } else if (ending.empty() || QFileInfo(path).isDir()) {
        writeTableFolder(tablesToWrite(source, path), path);
        return;
    } else if (ending == ".xml") {
        writeUppaal(source, path, options);
        return;
    } else if (ending == ".xlsx") {
        writeFile(path, workbookOf(tablesToWrite(source, path)));
        return;
    } else {
        refuse(path, "The ending " + ending + " is not a format for a plant or a net.",
               "End the name with .plant, .xlsx or .pnml, with .xml for UPPAAL, with .svg, .pdf, "
               ".png, .tex or .dot for a "
               "picture, or with / for a folder of CSV tables.");
    }
    writeFile(path, xml.finish());
}

} // namespace batchnet
