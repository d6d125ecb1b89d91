#include "core/io/source.hpp"

#include "core/io/endings.hpp"
#include "core/io/files.hpp"
#include "core/io/plant_file.hpp"
#include "core/io/pnml.hpp"
#include "core/io/shop_file.hpp"
#include "core/io/table_folder.hpp"
#include "core/io/xml_reader.hpp"

#include <QDir>
#include <QFileInfo>
#include <fmt/core.h>

namespace batchnet {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void refuse(const fs::path& path, std::string cause) {
    throw InputError(
        Problem{.file = path.string(),
                .cause = std::move(cause),
                .remedy = "Name a folder of CSV tables, a .plant file or a PNML file."});
}

Source readFolder(const fs::path& folder) {
    Source source{QDir(QDir::cleanPath(QDir(folder).absolutePath())).dirName().toStdString()};
    source.content = readTableFolder(folder, source.warnings);
    return source;
}

/// Whether the first character, in any Unicode encoding, is `<`.
bool startsAsXml(std::string_view bytes) {
    using namespace std::string_view_literals;
    const std::size_t first = bytes.find_first_not_of("\0\t\n\r \xEF\xBB\xBF\xFE\xFF"sv);
    return first != std::string_view::npos && bytes[first] == '<';
}

/// The root element decides the format, since other tools give PNML many endings.
Source readDocument(const fs::path& path) {
    const std::string bytes = readFile(path);
    if (!startsAsXml(bytes)) {
        if (isShopFile(path, bytes)) {
            return {path.stem().string(), parseShop(bytes, path)};
        }
        refuse(path, bytes.empty() ? "The file is empty." : "This is not a plant or a net.");
    }
    XmlReader xml(bytes, path.string());
    Source source{path.stem().string()};
    const std::string root = tagOf(xml.root());
    if (root == plantFileRoot) {
        readPlantFile(xml, source);
        xml.finish(Severity::Error, source.warnings);
    } else if (root == "pnml") {
        source.content = readPnml(xml, xml.root());
        xml.finish(Severity::Warning, source.warnings);
    } else {
        refuse(path, fmt::format("This XML document is a <{}>, not a plant or a net.", root));
    }
    return source;
}

} // namespace

Source readSource(const fs::path& path) {
    const QFileInfo info(path);
    if (!info.exists()) {
        refuse(path, "There is no such file or folder.");
    }
    if (info.isDir()) {
        return readFolder(path);
    }
    if (tableOfFile(path)) {
        return readFolder(path.has_parent_path() ? path.parent_path() : ".");
    }
    refuseWorkbook(path);
    return readDocument(path);
}

} // namespace batchnet
