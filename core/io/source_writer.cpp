#include "core/io/source.hpp"

#include "core/io/endings.hpp"
#include "core/io/files.hpp"
#include "core/io/input.hpp"
#include "core/io/plant_file.hpp"
#include "core/io/pnml.hpp"
#include "core/io/table_folder.hpp"
#include "core/io/xml_writer.hpp"
#include "core/modelling/layout.hpp"

#include <QFileInfo>

namespace batchnet {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void refuse(const fs::path& path, std::string cause, std::string remedy) {
    throw InputError(
        Problem{.file = path.string(), .cause = std::move(cause), .remedy = std::move(remedy)});
}

Net netOf(const Source& source, BuildOptions options) {
    Problems warnings;
    const Model model = modelOf(source, options, warnings);
    const Net& net = requireNet(model);
    if (model.plant() == nullptr) {
        return net;
    }
    PlantNet plantNet = *model.plantNet();
    layOut(*model.plant(), plantNet);
    plantNet.net.name = source.name;
    return std::move(plantNet.net);
}

void writeFolder(const Source& source, const fs::path& folder) {
    const auto* tables = std::get_if<Tables>(&source.content);
    if (tables == nullptr) {
        refuse(folder, "A net cannot be turned into a folder of tables.",
               "End the name with .plant or .pnml.");
    }
    writeTableFolder(*tables, folder);
}

} // namespace

void writeSource(const Source& source, const fs::path& path, BuildOptions options) {
    const std::string ending = endingOf(path);
    XmlWriter xml;
    if (ending == ".plant") {
        const bool isNet = std::holds_alternative<Net>(source.content);
        writePlantFile(xml, isNet ? netOf(source, options) : source.content);
    } else if (ending == ".pnml") {
        writePnml(xml, netOf(source, options));
    } else if (ending.empty() || QFileInfo(path).isDir()) {
        writeFolder(source, path);
        return;
    } else {
        refuseWorkbook(path);
        refuse(path, "The ending " + ending + " is not a format for a plant or a net.",
               "End the name with .plant or .pnml, or with / for a folder of CSV tables.");
    }
    writeFile(path, xml.finish());
}

} // namespace batchnet
