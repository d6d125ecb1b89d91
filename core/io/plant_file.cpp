#include "core/io/plant_file.hpp"

#include "core/io/comparisons_xml.hpp"
#include "core/io/layout_xml.hpp"
#include "core/io/metamodels_xml.hpp"
#include "core/io/pnml.hpp"
#include "core/io/working_schedule.hpp"
#include "core/io/xml_reader.hpp"
#include "core/io/xml_writer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

namespace batchnet {
namespace {

constexpr int version = 1;

void writeCells(XmlWriter& xml, const std::vector<std::string>& cells) {
    for (const std::string& cell : cells) {
        xml.exactText("cell", cell);
    }
}

void writeTable(XmlWriter& xml, const Table& table) {
    xml.open("table", {{"name", table.name}});
    xml.open("header");
    writeCells(xml, table.columns);
    xml.close();
    for (const Table::Row& row : table.rows) {
        xml.open("row", {{"number", std::to_string(row.number)}});
        writeCells(xml, row.cells);
        xml.close();
    }
    xml.close();
}

std::vector<std::string> readCells(XmlReader& xml, const QDomElement& row) {
    std::vector<std::string> cells;
    for (const QDomElement& cell : childrenOf(row, "cell")) {
        cells.push_back(xml.exactText(cell));
    }
    return cells;
}

Table::Row readRow(XmlReader& xml, const QDomElement& element, std::size_t columns) {
    xml.expectOnly(element, {"cell"}, {"number"});
    const auto number = xml.whole(element, "row number", attributeOf(element, "number"), 0,
                                  std::numeric_limits<int>::max());
    Table::Row row{static_cast<int>(number.value_or(0)), readCells(xml, element)};
    if (row.cells.size() != columns) {
        xml.error(
            element,
            fmt::format("The header has {} cells, but this row has {}.", columns, row.cells.size()),
            "Give it one <cell> for each column.");
    }
    return row;
}

Table readTable(XmlReader& xml, const QDomElement& element) {
    xml.expectOnly(element, {"header", "row"}, {"name"});
    const QDomElement header = xml.child(element, "header");
    xml.expectOnly(header, {"cell"});
    Table table{attributeOf(element, "name"), xml.file(), readCells(xml, header)};
    for (const QDomElement& row : childrenOf(element, "row")) {
        table.rows.push_back(readRow(xml, row, table.columns.size()));
    }
    return table;
}

Tables readTables(XmlReader& xml, const QDomElement& element) {
    xml.expectOnly(element, {"table"});
    const auto rank = [](const Table& table) {
        return std::ranges::find(tableNames(), table.name);
    };
    Tables tables;
    for (const QDomElement& child : childrenOf(element, "table")) {
        Table table = readTable(xml, child);
        if (rank(table) == tableNames().end()) {
            xml.error(child, fmt::format("There is no table called \"{}\".", table.name),
                      fmt::format("Use one of {}.", fmt::join(tableNames(), ", ")));
        } else if (findTable(tables, table.name) != nullptr) {
            xml.error(child, fmt::format("The table {} appears twice.", table.name),
                      "Merge the two.");
        } else {
            tables.push_back(std::move(table));
        }
    }
    std::ranges::sort(tables, {}, rank);
    return tables;
}

} // namespace

void writePlantFile(XmlWriter& xml, const Source& source) {
    xml.open(plantFileRoot, {{"version", std::to_string(version)}});
    if (const auto* tables = std::get_if<Tables>(&source.content)) {
        xml.open("tables");
        for (const Table& table : *tables) {
            writeTable(xml, table);
        }
        xml.close();
        writeArrangement(xml, "layout", source.arrangement);
        writeArrangement(xml, "diagram", source.diagram);
        writeWorking(xml, source.working.get());
    } else {
        writePnml(xml, std::get<Net>(source.content));
    }
    writeComparisons(xml, source.comparisons.get());
    writeMetamodels(xml, source.metamodels.get());
    xml.close();
}

void readPlantFile(XmlReader& xml, Source& source) {
    const QDomElement root = xml.root();
    xml.requireVersion(root, "the .plant format", version);
    if (xml.commentLine() > 0) {
        xml.warn(xml.commentLine(), "XML comments are not kept when the file is saved.",
                 "Put remarks in a description column.");
    }
    const QDomElement tables = xml.child(root, "tables");
    const QDomElement pnml = xml.child(root, "pnml");
    xml.expectOnly(root,
                   {"tables", "pnml", "comparisons", "metamodels", tables.isNull() ? "" : "layout",
                    tables.isNull() ? "" : "diagram", tables.isNull() ? "" : "working"},
                   {"version"});
    if (tables.isNull() == pnml.isNull()) {
        xml.refuse(root, "A .plant file holds either <tables> or <pnml>, and this one does not.",
                   "Keep exactly one of them.");
    }
    if (tables.isNull()) {
        source.content = readPnml(xml, pnml);
    } else {
        source.content = readTables(xml, tables);
        source.arrangement = readArrangement(xml, xml.child(root, "layout"));
        source.diagram = readArrangement(xml, xml.child(root, "diagram"));
        source.working = readWorking(xml, xml.child(root, "working"));
    }
    source.comparisons = readComparisons(xml, xml.child(root, "comparisons"));
    source.metamodels = readMetamodels(xml, xml.child(root, "metamodels"));
}

} // namespace batchnet
