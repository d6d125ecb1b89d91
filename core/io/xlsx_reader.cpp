#include "core/io/xlsx_reader.hpp"

#include "core/base/text.hpp"
#include "core/io/endings.hpp"
#include "core/io/files.hpp"
#include "core/io/xlsx_numbers.hpp"
#include "core/io/zip_archive.hpp"

#include <QDir>
#include <QFile>
#include <QFileInfo>
#include <QUrl>
#include <QXmlStreamReader>

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <memory>

namespace batchnet {
namespace {

using namespace std::string_view_literals;

constexpr auto zipMark = "PK\3\4"sv;
/// Both `.xls` files and encrypted workbooks start with this.
constexpr auto compoundMark = "\xD0\xCF\x11\xE0"sv;
constexpr std::size_t rowsInSheet = 1'048'576;
constexpr std::size_t columnsInSheet = 16'384;
constexpr std::size_t maxSheetText = 64'000'000;

[[noreturn]] void refuseBook(const std::string& file, std::string cause,
                             std::string remedy = "Save it as an Excel workbook (.xlsx).") {
    throw InputError(Problem{.file = file, .cause = std::move(cause), .remedy = std::move(remedy)});
}

/// By its local name, since writers choose their own prefixes.
QString attributeOf(const QXmlStreamReader& xml, QStringView name) {
    for (const QXmlStreamAttribute& attribute : xml.attributes()) {
        if (attribute.name() == name) {
            return attribute.value().toString();
        }
    }
    return {};
}

bool isSet(const QXmlStreamReader& xml, QStringView name) {
    const QString value = attributeOf(xml, name);
    return value == u"1" || value == u"true";
}

/// `_x000D_` stands for a character that XML cannot hold.
std::string unescapedText(QString text) {
    for (qsizetype at = text.indexOf(u"_x"); at >= 0; at = text.indexOf(u"_x", at + 1)) {
        bool isCode = false;
        const char16_t code = QStringView(text).mid(at + 2, 4).toUShort(&isCode, 16);
        if (isCode && code != 0 && at + 6 < text.size() && text[at + 6] == u'_') {
            text.replace(at, 7, QChar(code));
        }
    }
    return text.replace(u"\r\n"_qs, u"\n"_qs)
        .normalized(QString::NormalizationForm_C)
        .toStdString();
}

/// The text of a string with all its runs, but without the readings of Japanese.
std::string readRichText(QXmlStreamReader& xml) {
    QString text;
    for (int depth = 1; depth > 0 && !xml.atEnd();) {
        if (!xml.readNextStartElement()) {
            --depth;
        } else if (xml.name() == u"t") {
            text += xml.readElementText();
        } else if (xml.name() == u"r") {
            ++depth;
        } else {
            xml.skipCurrentElement();
        }
    }
    return unescapedText(std::move(text));
}

struct CellAddress {
    std::size_t row = 0;
    std::size_t column = 0;
};

/// Both count from 1, and are 0 where they are missing.
CellAddress addressOf(QStringView reference) {
    CellAddress address;
    qsizetype at = 0;
    for (; at < std::min<qsizetype>(reference.size(), 4) && reference[at].isLetter(); ++at) {
        address.column = address.column * 26 + (reference[at].toUpper().unicode() - u'A' + 1);
    }
    address.row = reference.mid(at).toUInt();
    return address;
}

/// What all the sheets of a workbook share.
class Workbook {
public:
    struct Entry {
        std::string name;
        bool isHidden = false;
        std::string part;
    };

    Workbook(std::string bytes, const std::string& name) : file(name), zip(std::move(bytes), name) {
        if (zip.read("mimetype")) {
            refuseBook(file, "This is an OpenDocument file, which batchnet does not read.");
        }
        const std::string main = targetOfType(relationsOf(""), u"/officeDocument");
        if (!main.ends_with(".xml")) {
            refuseBook(file, "This is not an .xlsx workbook.");
        }
        const std::vector<Relation> relations = relationsOf(main);
        readContents(main, relations);
        if (entries.empty()) {
            refuseBook(file, "This is not an .xlsx workbook, or it has no sheets.");
        }
        if (const std::string part = targetOfType(relations, u"/styles"); !part.empty()) {
            readStyles(part);
        }
        if (const std::string part = targetOfType(relations, u"/sharedStrings"); !part.empty()) {
            readStrings(part);
        }
    }

    /// Calls `visit` at the start of each element that an earlier call has not consumed.
    void scan(const std::string& part, const std::function<void(QXmlStreamReader&)>& visit) const {
        const std::optional<std::string> bytes = zip.read(part);
        if (!bytes) {
            zip.failAsDamaged(fmt::format("its part {} is missing", inQuotes(part)));
        }
        QXmlStreamReader xml(QByteArray::fromRawData(bytes->data(), std::ssize(*bytes)));
        while (!xml.atEnd()) {
            if (const auto token = xml.readNext(); token == QXmlStreamReader::DTD) {
                xml.raiseError("It declares a document type.");
            } else if (token == QXmlStreamReader::StartElement) {
                visit(xml);
            }
        }
        if (xml.hasError()) {
            zip.failAsDamaged(fmt::format("its part {} is not valid XML", inQuotes(part)));
        }
    }

    std::string file;
    ZipArchive zip;
    std::vector<Entry> entries;
    std::vector<std::string> strings;
    std::vector<NumberFormat> styles;
    bool from1904 = false;
    /// Programs that write formulas without computing them set this, and store 0 for each.
    bool wantsCalculating = false;

private:
    struct Relation {
        QString id;
        QString type;
        std::string target;
    };

    static std::string targetOfType(std::span<const Relation> relations, QStringView type) {
        const auto found = std::ranges::find_if(
            relations, [&](const Relation& relation) { return relation.type.endsWith(type); });
        return found == relations.end() ? "" : found->target;
    }

    std::vector<Relation> relationsOf(const std::string& part) const {
        const std::string folder = part.substr(0, part.rfind('/') + 1);
        const std::string list = folder + "_rels/" + part.substr(folder.size()) + ".rels";
        std::vector<Relation> relations;
        if (!zip.read(list)) {
            return relations;
        }
        scan(list, [&](QXmlStreamReader& xml) {
            const QString target = QUrl::fromPercentEncoding(attributeOf(xml, u"Target").toUtf8());
            const QString path =
                target.startsWith(u'/') ? target.mid(1) : QString::fromStdString(folder) + target;
            relations.push_back({attributeOf(xml, u"Id"), attributeOf(xml, u"Type"),
                                 QDir::cleanPath(path).toStdString()});
        });
        return relations;
    }

    void readContents(const std::string& part, std::span<const Relation> relations) {
        std::map<QString, std::string> worksheets;
        for (const Relation& relation : relations) {
            if (relation.type.endsWith(u"/worksheet")) {
                worksheets[relation.id] = relation.target;
            }
        }
        scan(part, [&](QXmlStreamReader& xml) {
            if (xml.name() == u"workbookPr") {
                from1904 |= isSet(xml, u"date1904");
            } else if (xml.name() == u"calcPr") {
                wantsCalculating = isSet(xml, u"fullCalcOnLoad");
            } else if (xml.name() == u"sheet" && worksheets.contains(attributeOf(xml, u"id"))) {
                entries.push_back({unescapedText(attributeOf(xml, u"name")),
                                   attributeOf(xml, u"state").endsWith(u"idden"),
                                   worksheets[attributeOf(xml, u"id")]});
            }
        });
    }

    void readStyles(const std::string& part) {
        std::map<int, NumberFormat> custom;
        scan(part, [&](QXmlStreamReader& xml) {
            const int id = attributeOf(xml, u"numFmtId").toInt();
            if (xml.name() == u"numFmt") {
                custom[id] = formatOfCode(attributeOf(xml, u"formatCode").toStdString());
            } else if (xml.name() == u"cellStyleXfs" || xml.name() == u"dxfs") {
                xml.skipCurrentElement();
            } else if (xml.name() == u"xf" && styles.size() < maxCells) {
                styles.push_back(custom.contains(id) ? custom[id] : builtInFormat(id));
            }
        });
    }

    void readStrings(const std::string& part) {
        scan(part, [&](QXmlStreamReader& xml) {
            if (xml.name() == u"si") {
                strings.push_back(readRichText(xml));
            }
            if (strings.size() > maxCells) {
                refuseBook(file, "The workbook has more than the limit of 2,000,000 texts.",
                           "Copy the plant's tables into a new workbook.");
            }
        });
    }
};

class WorksheetReader {
public:
    WorksheetReader(const Workbook& book, const Workbook::Entry& entry)
        : book_(book), entry_(entry) {}

    SheetGrid read(std::span<const std::string_view> headings) {
        book_.scan(entry_.part, [this](QXmlStreamReader& xml) {
            if (xml.name() == u"row") {
                const std::size_t row = attributeOf(xml, u"r").toUInt();
                at_ = {row > 0 ? row : at_.row + 1, 0};
            } else if (xml.name() == u"c") {
                readCell(xml);
            } else if (xml.name() == u"mergeCell") {
                const QString range = attributeOf(xml, u"ref");
                const CellAddress first = addressOf(range.section(u':', 0, 0));
                const CellAddress last = addressOf(range.section(u':', 1));
                if (first.row > 0 && first.column > 0 && last.row > first.row) {
                    grid_.merges.push_back({first.column - 1, first.row - 1, last.row - 1});
                }
            }
        });
        // Titles are counted from the first row that has anything.
        HeaderFinder finder(headings);
        const std::size_t top =
            std::ranges::find_if_not(grid_.records, &Record::empty) - grid_.records.begin();
        for (std::size_t i = top; i < std::min(grid_.records.size(), top + maxTitleRows + 1); ++i) {
            if (finder.prefers(grid_.records[i], i - top)) {
                grid_.header = i;
            }
        }
        return std::move(grid_);
    }

private:
    void readCell(QXmlStreamReader& xml) {
        const CellAddress given = addressOf(attributeOf(xml, u"r"));
        at_ = {given.row > 0 ? given.row : at_.row,
               given.column > 0 ? given.column : at_.column + 1};
        const QString type = attributeOf(xml, u"t");
        const std::size_t style = attributeOf(xml, u"s").toUInt();
        std::optional<QString> value;
        bool isFormula = false;
        while (xml.readNextStartElement()) {
            if (xml.name() == u"v") {
                value = xml.readElementText();
            } else if (xml.name() == u"is") {
                put(readRichText(xml));
            } else {
                isFormula |= xml.name() == u"f";
                xml.skipCurrentElement();
            }
        }
        const bool isBare = value.value_or(QString()).isEmpty();
        if (isFormula && type != u"inlineStr" &&
            (!value || (isBare && type != u"str") || (book_.wantsCalculating && *value == u"0"))) {
            putFault("-", {"The cell is a formula whose result the workbook does not store.",
                           "Open the workbook in Excel or LibreOffice, recalculate it and save it, "
                           "or type the value."});
        } else if (type == u"e") {
            const std::string code = value.value_or(QString()).toStdString();
            putFault(code, {fmt::format("The cell shows the error {}.", inQuotes(code)),
                            "Correct its formula, or type the value."});
        } else if (!isBare) {
            put(textOf(*value, type, style));
        }
    }

    std::string textOf(const QString& value, const QString& type, std::size_t style) const {
        bool isNumber = false;
        if (type == u"s") {
            const std::size_t index = value.toUInt(&isNumber);
            if (!isNumber || index >= book_.strings.size()) {
                book_.zip.failAsDamaged("a cell refers to a text that it does not have");
            }
            return book_.strings[index];
        }
        if (type == u"b") {
            return value == u"0" ? "FALSE" : "TRUE";
        }
        const double number = value.toDouble(&isNumber);
        if (!isNumber || (!type.isEmpty() && type != u"n")) {
            return unescapedText(value);
        }
        return textOfNumber(number,
                            style < book_.styles.size() ? book_.styles[style] : NumberFormat(),
                            book_.from1904);
    }

    void putFault(std::string shown, BadCell complaint) {
        put(shown.empty() ? "-" : std::move(shown));
        grid_.faults.push_back({at_.row - 1, at_.column - 1, std::move(complaint)});
    }

    void put(std::string text) {
        if (text.empty()) {
            return;
        }
        if (at_.row < 1 || at_.row > rowsInSheet || at_.column > columnsInSheet) {
            book_.zip.failAsDamaged("a cell lies outside its sheet");
        }
        grid_.records.resize(std::max(grid_.records.size(), at_.row));
        Record& record = grid_.records[at_.row - 1];
        cells_ += std::max<std::size_t>(at_.column - std::min(at_.column, record.size()), 1);
        textSize_ += text.size();
        if (cells_ > maxCells || textSize_ > maxSheetText) {
            refuseBook(
                book_.file,
                fmt::format("The sheet {} is past the limit of 2,000,000 cells or 64 MB of text.",
                            inQuotes(entry_.name)),
                "Delete the rows and columns that are not needed.");
        }
        record.resize(std::max(record.size(), at_.column));
        record[at_.column - 1] = std::move(text);
    }

    const Workbook& book_;
    const Workbook::Entry& entry_;
    SheetGrid grid_;
    CellAddress at_;
    std::size_t cells_ = 0;
    std::size_t textSize_ = 0;
};

} // namespace

bool isWorkbook(const std::filesystem::path& file) {
    const std::string ending = endingOf(file);
    if (ending.starts_with(".xls") || ending == ".ods") {
        return true;
    }
    // What is read from a pipe is gone.
    QFile opened(file);
    if (!QFileInfo(file).isFile() || !opened.open(QIODevice::ReadOnly)) {
        return false;
    }
    const std::string start = opened.read(zipMark.size()).toStdString();
    return start == zipMark || start == compoundMark;
}

std::vector<RawSheet> sheetsOfWorkbook(const std::filesystem::path& file) {
    std::string bytes = readFile(file);
    if (bytes.starts_with(compoundMark)) {
        if (bytes.find("E\0n\0c\0r\0y\0p\0t\0e\0d\0P\0a\0c\0k"sv) != std::string::npos) {
            refuseBook(file.string(), "The workbook is encrypted with a password.",
                       "Save a copy without the password.");
        }
        refuseBook(file.string(),
                   "This is a workbook in the old .xls format, which batchnet does not read.");
    }
    if (!bytes.starts_with(zipMark)) {
        refuseBook(file.string(),
                   bytes.empty() ? "The file is empty." : "This is not an .xlsx workbook.",
                   "Open it in a spreadsheet, and save it as an Excel workbook (.xlsx).");
    }
    const auto book = std::make_shared<const Workbook>(std::move(bytes), file.string());
    std::vector<RawSheet> sheets;
    for (const Workbook::Entry& entry : book->entries) {
        sheets.push_back({entry.name, book->file,
                          entry.isHidden ? RawSheet::Kind::HiddenSheet : RawSheet::Kind::Sheet,
                          [book, &entry](std::span<const std::string_view> headings, Problems&) {
                              return WorksheetReader(*book, entry).read(headings);
                          }});
    }
    return sheets;
}

} // namespace batchnet
