#include "core/io/source.hpp"

#include "core/io/files.hpp"
#include "core/io/plant_file.hpp"
#include "core/io/pnml.hpp"
#include "core/io/shop_file.hpp"
#include "core/io/table_folder.hpp"
#include "core/io/table_sheets.hpp"
#include "core/io/xlsx_reader.hpp"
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
                .remedy = "Name a folder of CSV tables, an .xlsx workbook, a .plant file, a PNML "
                          "file or a job shop file."});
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
        refuse(path, bytes.empty()    ? "The file is empty."
                     : namesCsv(path) ? "The file is not named after a table, as recipes.csv is."
                                      : "This is not a plant or a net.");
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

std::optional<SheetSet> sheetsAt(const fs::path& path) {
    const QFileInfo info(path);
    if (!info.exists()) {
        refuse(path, "There is no such file or folder.");
    }
    if (!info.isDir() && isWorkbook(path)) {
        return SheetSet{path, path.stem().string(), sheetsOfWorkbook(path)};
    }
    if (!info.isDir() && !namesCsv(path)) {
        return std::nullopt;
    }
    const fs::path folder = info.isDir() ? path : path.has_parent_path() ? path.parent_path() : ".";
    return SheetSet{folder,
                    QDir(QDir::cleanPath(QDir(folder).absolutePath())).dirName().toStdString(),
                    sheetsOfFolder(folder)};
}

Source readSource(const fs::path& path, const Mapping& mapping) {
    const bool isStray = namesCsv(path) && !tableOfFile(path) && !QFileInfo(path).isDir();
    if (const std::optional<SheetSet> set = sheetsAt(path);
        set && (!isStray || mapping != Mapping())) {
        Source source{set->name};
        source.content = readTables(set->path, set->sheets, mapping, source.warnings);
        return source;
    }
    if (mapping != Mapping()) {
        refuse(path, "Only the tables of a folder or a workbook can be mapped.");
    }
    return readDocument(path);
}

Source readSource(const fs::path& path) {
    return readSource(path, {});
}

} // namespace batchnet
