// Files, CSV and folders of tables.
#include "core/base/random.hpp"
#include "core/io/csv.hpp"
#include "core/io/files.hpp"
#include "core/io/table_folder.hpp"
#include "tests/support/outline.hpp"
#include "tests/support/plants.hpp"

#include <QTemporaryDir>

#include <gmock/gmock.h>

#include <map>

namespace batchnet {
namespace {

namespace fs = std::filesystem;
using namespace std::string_view_literals;
using testing::ElementsAre;
using testing::HasSubstr;

std::string errorOf(const std::function<void()>& action) {
    try {
        action();
    } catch (const InputError& error) {
        return error.what();
    }
    return "no error";
}

/// The header and the rows of an `orders` table.
Records ordersIn(std::string_view bytes, Problems& warnings) {
    const Table table = parseTable("orders", bytes, "orders.csv", warnings);
    Records records{table.columns};
    for (const Table::Row& row : table.rows) {
        records.push_back(row.cells);
    }
    return records;
}

Records ordersIn(std::string_view bytes) {
    Problems warnings;
    Records records = ordersIn(bytes, warnings);
    EXPECT_EQ(warnings.size(), 0) << bytes;
    return records;
}

std::string errorIn(std::string_view bytes) {
    return errorOf([&] { ordersIn(bytes); });
}

std::string warningIn(std::string_view bytes) {
    Problems warnings;
    ordersIn(bytes, warnings);
    return warnings.size() == 1 ? describe(warnings.front()) : "not one warning";
}

std::string utf16(std::u16string_view text, bool bigEndian) {
    std::string bytes;
    for (const char16_t unit : text) {
        bytes += static_cast<char>(bigEndian ? unit >> 8U : unit);
        bytes += static_cast<char>(bigEndian ? unit : unit >> 8U);
    }
    return bytes;
}

Records cleanOrders() {
    return {{"order", "item", "quantity"}, {"W1", "Crème €", "3"}};
}

TEST(Csv, ReadsTheSameTableHoweverItWasSaved) {
    for (const std::string_view bytes :
         {"order,item,quantity\nW1,Crème €,3", "\ufefforder,item,quantity\r\nW1,Crème €,3\r\n",
          "order;item;quantity\rW1;Crème €;3\r", "order\titem\tquantity\r\r\nW1\tCrème €\t3\n\x1a",
          "sep=|\norder|item|quantity\nW1|Crème €|3", "order,item,quantity\nW1,Cre\u0300me €,3",
          "\"order\", \"item\" ,\"quantity\"\n\"W1\", \"Crème €\",\"3\"",
          " ORDER ,Item\u00a0,\"Quantity\n\"\nW1,Crème €,3",
          "Orders, week 3, draft\n\norder;item;quantity\n;;\n\nW1;Crème €;3\n ;\n",
          ",order,item,quantity,,\n,W1,Crème €,3,,", "order,item,quantity\nW1,Crème €,3,,"}) {
        EXPECT_EQ(ordersIn(bytes), cleanOrders()) << bytes;
    }
}

TEST(Csv, ReadsUtf16WithOrWithoutItsMark) {
    constexpr std::u16string_view text = u"\ufefforder\titem\tquantity\r\nW1\tCrème €\t3\r\n";
    for (const bool bigEndian : {false, true}) {
        EXPECT_EQ(ordersIn(utf16(text, bigEndian)), cleanOrders());
        EXPECT_EQ(ordersIn(utf16(text.substr(1), bigEndian)), cleanOrders());
    }
}

TEST(Csv, ReadsWindows1252AndSaysSo) {
    constexpr std::string_view bytes = "order,item,quantity\nW1,Cr\xe8me \x80,3";
    Problems warnings;
    EXPECT_EQ(ordersIn(bytes, warnings), cleanOrders());
    EXPECT_THAT(warningIn(bytes), HasSubstr("Windows-1252"));
    EXPECT_EQ(ordersIn("item\n\x9f caf\xe9", warnings).back().front(), "Ÿ café");
}

TEST(Csv, NumbersRowsAsASpreadsheetDoes) {
    Problems warnings;
    const Table table = parseTable(
        "orders", "sep=,\nTitle\norder,item,Note\nW1,A,\"a\r\n\"\"b\"\"\"\n\nW2", "", warnings);
    EXPECT_EQ(table.headerRow, 2);
    EXPECT_THAT(table.columns, ElementsAre("order", "item", "Note"));
    EXPECT_THAT(table.rows,
                ElementsAre(Table::Row{3, {"W1", "A", "a\n\"b\""}}, Table::Row{5, {"W2", "", ""}}));
}

TEST(Csv, KeepsQuotationMarksThatWereTypedInsideACell) {
    EXPECT_THAT(ordersIn("order,item\n\"Big\" one,3\" pipe").back(),
                ElementsAre("\"Big\" one", "3\" pipe"));
}

TEST(Csv, NamesWhatItCannotReadWithoutGuessing) {
    EXPECT_THAT(errorIn("order,item,quantity\nW1,A,1,5"),
                HasSubstr("row 2: The row has 4 cells and the header 3, so a comma"));
    EXPECT_THAT(errorIn("order,item\nW1,\"A\nW2,B"), HasSubstr("line 2: A cell opens a quotation"));
    EXPECT_THAT(errorIn("order,item\nW1,\"A\nW2,\"B\""), HasSubstr("line 2: A cell opens"));
    EXPECT_THAT(errorIn("order\né\n\xe9\n"), HasSubstr("partly UTF-8"));
    EXPECT_THAT(errorIn("PK\3\4\0\0"sv), HasSubstr("not a text file"));
    EXPECT_THAT(errorIn("order;due\nW1;1.500"), HasSubstr("row 2, column due: \"1.500\" is ambig"));
    EXPECT_THAT(errorIn("order\tdue\nW1\t1.500\nW2\t2,5"), HasSubstr("ambiguous"));
    EXPECT_THAT(errorIn("order;due\nW1;1.500 min\nW2;2,5"), HasSubstr("ambiguous"));
    EXPECT_THAT(errorIn("order;due\nW1;1.500\nW2;14.03.2027"), HasSubstr("ambiguous"));
    EXPECT_EQ(ordersIn("order\tdue\nW1\t1.500\nW2\t1 h, 30 min").size(), 3);
    EXPECT_EQ(ordersIn("order;due\nW1;1.500\nW2;2.5").size(), 3);
}

TEST(Csv, WarnsOfRowsThatMayHaveSlipped) {
    EXPECT_THAT(warningIn("order,release,due\nW1,1,5,\nW2,1,"), HasSubstr("row 2: warning"));
    EXPECT_THAT(warningIn("W1,A,3\norder,item,quantity\nW2,A,3"), HasSubstr("above the header"));
}

TEST(Csv, RefusesATablePastItsLimits) {
    EXPECT_THAT(errorIn("order\n" + std::string(maxCells, ',')), HasSubstr("limit of 2,000,000"));
    EXPECT_THAT(errorIn(writeCsv({Record(1001, "a")})), HasSubstr("limit of 1,000 columns"));
}

TEST(Csv, WritesFormulasAsText) {
    EXPECT_EQ(writeCsv({{"=1+1", "+A", "-A1", "@B", "'=1", "-", "-1.5", "a,\"b\""}}),
              "'=1+1,'+A,'-A1,'@B,''=1,-,-1.5,\"a,\"\"b\"\"\"\n");
    EXPECT_EQ(writeCsv({{"é"}}), "\ufeffé\n");
}

TEST(Csv, ReadsBackWhatItWrote) {
    const Record pieces = {"=", "+", "-", "@", "'", "\"", ",", ";", "\t", "\n", " ", "1", "é"};
    Random random(1);
    for (int trial = 0; trial < 500; ++trial) {
        Records records{{"a", "b"}, {"", ""}, {"", ""}};
        for (int count = 0; count < 12; ++count) {
            records[random.between(1, 2)][random.between(0, 1)] +=
                pieces[random.next() % pieces.size()];
        }
        Problems warnings;
        ASSERT_EQ(parseCsv(writeCsv(records), "", warnings).records, records);
    }
}

class Folder : public testing::Test {
protected:
    /// The name and bytes of everything in the folder.
    std::map<std::string, std::string> contents() const {
        std::map<std::string, std::string> files;
        for (const auto& entry : fs::directory_iterator(folder)) {
            files[entry.path().filename().string()] = entry.is_directory() ? "" : readFile(entry);
        }
        return files;
    }

    std::string readingError() {
        return errorOf([&] { readTableFolder(folder, warnings); });
    }

    QTemporaryDir temporary;
    fs::path folder = temporary.path().toStdString();
    Problems warnings;
};

TEST_F(Folder, KeepsEveryByteOfAFile) {
    const std::string bytes = std::string(100'000, '\0') + "\r\n\xff";
    writeFile(folder / "é.bin", "old");
    writeFile(folder / "é.bin", bytes);
    EXPECT_THAT(contents(), ElementsAre(testing::Pair("é.bin", bytes)));
}

TEST_F(Folder, SaysWhyAFileCannotBeUsed) {
    EXPECT_THAT(errorOf([&] { readFile(folder / "a"); }), HasSubstr("a: There is no such file"));
    EXPECT_THAT(errorOf([&] { readFile(folder); }), HasSubstr("a folder, not a file"));
    EXPECT_THAT(errorOf([&] { writeFile(folder, ""); }), HasSubstr("a folder, not a file"));
    EXPECT_THAT(errorOf([&] { writeFile(folder / "a" / "b", ""); }), HasSubstr("does not exist"));
    writeFile(folder / "big", "");
    fs::resize_file(folder / "big", maxFileSize + 1);
    EXPECT_THAT(errorOf([&] { readFile(folder / "big"); }), HasSubstr("limit of 256 MB"));
}

TEST_F(Folder, ReadsBackThePlantThatItWrote) {
    writeTableFolder(test::caseTables("dairy"), folder / "new");
    EXPECT_EQ(test::outline(test::plantOf(readTableFolder(folder / "new", warnings))),
              test::outline(test::casePlant("dairy")));
    EXPECT_EQ(warnings.size(), 0);
}

TEST_F(Folder, ADecimalCommaInOneFileCastsDoubtOnThePointsOfAnother) {
    writeFile(folder / "recipes.csv", "item\tduration\nA\t1.500");
    writeFile(folder / "orders.csv", "order\tdue\nW\t1,5");
    EXPECT_THAT(readingError(), HasSubstr("column duration: \"1.500\" is ambiguous"));
}

TEST_F(Folder, AResourceNamedSumIsSkippedOnlyIfItIsOne) {
    writeFile(folder / "resources.csv", "resource,capacity\nA,1\nB,2\nSum,1");
    EXPECT_EQ(readTableFolder(folder, warnings)[0].rows.size(), 3);
    writeFile(folder / "resources.csv", "resource,capacity\nA,1\nB,2\nSum,3");
    EXPECT_EQ(readTableFolder(folder, warnings)[0].rows.size(), 2);
}

TEST_F(Folder, FindsTablesInAnyCaseAndWarnsOfNearMisses) {
    writeFile(folder / "Orders.CSV", "order");
    writeFile(folder / "Down Time.tsv", "resource");
    writeFile(folder / "changeover.csv", "resource");
    writeFile(folder / "notes.csv", "\"");
    const Tables tables = readTableFolder(folder, warnings);
    EXPECT_THAT(tables, ElementsAre(testing::Field(&Table::name, "orders"),
                                    testing::Field(&Table::name, "downtime")));
    ASSERT_EQ(warnings.size(), 1);
    EXPECT_THAT(describe(warnings[0]), HasSubstr("save it as changeovers.csv"));
}

TEST_F(Folder, ReportsTheProblemsOfAllItsFiles) {
    EXPECT_THAT(readingError(), HasSubstr("no plant tables"));
    writeFile(folder / "bom.csv", "item");
    writeFile(folder / "bom.tsv", "item");
    writeFile(folder / "orders.csv", "\"");
    EXPECT_THAT(readingError(), HasSubstr("Both bom.csv and bom.tsv"));
    EXPECT_THAT(readingError(), HasSubstr("orders.csv: line 1"));
    folder /= "absent";
    EXPECT_THAT(readingError(), HasSubstr("no such folder"));
}

TEST_F(Folder, ReplacesAnEarlierPlantAndLeavesOtherFiles) {
    writeFile(folder / "BOM.csv", "stale");
    writeFile(folder / "Orders.csv", "stale");
    writeFile(folder / "notes.csv", "mine");
    writeTableFolder(test::tablesOf({{"orders", "order\nW1"}}), folder);
    EXPECT_THAT(contents(), ElementsAre(testing::Pair("notes.csv", "mine"),
                                        testing::Pair("orders.csv", "order\nW1\n")));
}

TEST_F(Folder, IsLeftAsItWasIfOneTableCannotBeWritten) {
    writeFile(folder / "resources.csv", "old");
    writeFile(folder / "bom.csv", "old");
    fs::create_directory(folder / "orders.csv");
    const auto before = contents();
    const Tables dairy = test::caseTables("dairy");
    EXPECT_THAT(errorOf([&] { writeTableFolder(dairy, folder); }), HasSubstr("cannot be written"));
    EXPECT_THAT(errorOf([&] { writeTableFolder(dairy, folder / "bom.csv"); }), HasSubstr("a file"));
    EXPECT_EQ(contents(), before);
}

} // namespace
} // namespace batchnet
