// The table editors: typing, the clipboard, rows, names, and the other forms of a table.
#include "tests/ui/typing.hpp"
#include "tests/ui/window_fixture.hpp"

#include "core/plant/table_editing.hpp"
#include "tests/support/plants.hpp"
#include "ui/tables/formula_page.hpp"

#include <QAbstractButton>
#include <QClipboard>
#include <QComboBox>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QMessageBox>
#include <QMimeData>
#include <QUndoStack>

namespace batchnet::ui {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

class Sheets : public Window {
protected:
    Sheets() { document().setMethod(*findMethod("spt")); }

    void start(const QString& plant, const QString& table, int below = 0) {
        open(":/plants/" + plant);
        showTable(window, table, below);
    }

    void type(std::string_view keys) { typeKeys(window, keys); }
    void at(int row, const QString& column, Qt::KeyboardModifiers modifiers = {}) {
        clickCell(window, row, column, modifiers);
    }
    void paste(const QString& text) {
        QGuiApplication::clipboard()->setText(text);
        press({"Ctrl+V"});
    }

    std::vector<std::string> column(std::string_view table, std::string_view name) {
        return columnTexts(*document().tables(), table, name);
    }
    std::string hint() { return shownWidget<QLabel>(window, "Hint").text().toStdString(); }

    static QWidget& dialog() {
        QWidget* open = QApplication::activeModalWidget();
        if (open == nullptr || !QTest::qWaitForWindowActive(open)) {
            throw std::runtime_error("no dialog is open");
        }
        return *open;
    }
};

TEST_F(Sheets, DairyTypedIntoANewPlantGivesTheScheduleOfItsFiles) {
    open(":/plants/dairy");
    const Schedule expected = document().schedule()->schedule;
    press({"Ctrl+N"});
    settle();
    EXPECT_FALSE(document().modified());
    for (const Table& table : test::caseTables("dairy")) {
        std::string keys;
        for (std::size_t row = 0; row < table.rows.size(); ++row) {
            for (const Column& each : knownColumns(table.name)) {
                keys += cellText(table, row, each.name) + "\t";
            }
        }
        typeRows(window, qt(table.name), keys);
    }
    settle();
    ASSERT_NE(document().schedule(), nullptr);
    EXPECT_EQ(document().schedule()->schedule, expected);
    EXPECT_TRUE(gantt().isVisible());
    EXPECT_TRUE(shownSheet(window).hasFocus());

    document().history().setIndex(0);
    EXPECT_EQ(*document().tables(), blankPlant());
}

TEST_F(Sheets, TypingReplacesF2AmendsEscapeCancelsAndEnterReturnsToTheFirstColumn) {
    start("dairy", "orders");
    at(0, "quantity");
    type("5\t1\n");
    type("7");
    press({"Esc"});
    press({"F2"});
    type("0\n");
    press({"Del"});
    EXPECT_THAT(column("orders", "quantity"), ElementsAre("5", "20", "", "1"));
    EXPECT_THAT(column("orders", "release"), ElementsAre("1", "0", "6", "0"));
    EXPECT_EQ(document().history().count(), 4);

    showTable(window, "resources");
    press({"Ctrl+Z"});
    EXPECT_EQ(shownSheet(window).currentIndex().data(), "2") << "Undo shows what it changed.";
}

TEST_F(Sheets, AProblemIsMarkedWhileItIsTypedAndANameCanBeCompleted) {
    start("dairy", "recipes");
    at(1, "resources");
    type("Operator, Past");
    ASSERT_TRUE(QTest::qWaitFor([&] { return hint().starts_with("There is no"); }, 60'000));
    EXPECT_THAT(hint(), HasSubstr("Did you mean"));
    EXPECT_TRUE(shownSheet(window).currentIndex().data(Qt::BackgroundRole).isValid());
    EXPECT_FALSE(document().modified());

    EXPECT_EQ(shownWidget<QListWidget>(window, "Completions").count(), 1);
    press({"Down"});
    type("\t");
    settle();
    EXPECT_EQ(column("recipes", "resources")[1], "Operator, Pasteuriser");
    EXPECT_TRUE(document().contents()->problems.empty());
}

TEST_F(Sheets, CopiedCellsComeBackUnchangedAndNeverAsFormulas) {
    start("dairy", "orders");
    at(0, "order");
    type("=1+1\n@a, \"b\"\n");
    at(0, "order");
    at(1, "item", Qt::ShiftModifier);
    press({"Ctrl+X"});
    const QString text = QGuiApplication::clipboard()->text();
    EXPECT_EQ(text, "'=1+1\tPlain\n\"'@a, \"\"b\"\"\"\tBerry\n");
    at(-1, "order");
    paste(text);
    EXPECT_THAT(column("orders", "order"),
                ElementsAre("", "", "1003", "1004", "=1+1", "@a, \"b\""));

    at(0, "weight");
    at(2, "weight", Qt::ShiftModifier);
    paste("1,5\r\n");
    at(2, "due");
    at(3, "due", Qt::ShiftModifier);
    press({"Ctrl+D"});
    EXPECT_THAT(column("orders", "weight"), ElementsAre("1,5", "1,5", "1,5", "2", "", ""));
    EXPECT_THAT(column("orders", "due"), ElementsAre("30", "22", "40", "40", "", ""));
}

TEST_F(Sheets, PastingAndFillingChangeOnlySelectedRowsAndAddNone) {
    start("dairy", "orders");
    const std::vector<std::string> before = column("orders", "due");
    at(0, "due");
    at(3, "due", Qt::ControlModifier);
    paste("77\n");
    EXPECT_THAT(column("orders", "due"), ElementsAre("77", before[1], before[2], "77"));
    paste("5\n6\n");
    EXPECT_THAT(column("orders", "due"), ElementsAre("5", before[1], before[2], "6"));

    QHeaderView& header = *shownSheet(window).horizontalHeader();
    const QPoint heading(header.sectionViewportPosition(4) + 20, 8);
    QTest::mouseClick(header.viewport(), Qt::LeftButton, {}, heading);
    press({"Ctrl+D"});
    EXPECT_THAT(column("orders", "due"), ElementsAre("5", "5", "5", "5"));
    paste("8\n");
    EXPECT_THAT(column("orders", "due"), ElementsAre("8", "8", "8", "8"));

    at(0, "due");
    at(2, "due", Qt::ControlModifier);
    paste("1\n2\n3\n");
    EXPECT_THAT(dialog().findChild<QLabel*>("qt_msgbox_label")->text().toStdString(),
                HasSubstr("several ranges"));
}

TEST_F(Sheets, ASpreadsheetsColumnKeepsItsCommasAndLosesItsTotal) {
    start("dairy", "orders");
    at(0, "item");
    auto* mime = new QMimeData;
    mime->setText("Milk,whole\nMilk,skim\n");
    mime->setHtml("<table><tr><td>Milk,whole<tr><td>Milk,skim</table>");
    QGuiApplication::clipboard()->setMimeData(mime);
    press({"Ctrl+V"});
    EXPECT_EQ(column("orders", "item")[1], "Milk,skim");
    EXPECT_EQ(column("orders", "quantity")[0], "3");

    at(-1, "order");
    paste("order\titem\tquantity\nX\tNut\t2\nTotal\t\t2\n");
    EXPECT_EQ(column("orders", "order").back(), "X");
}

TEST_F(Sheets, RowsThatAreCutOrLeftBehindKeepTheirItem) {
    press({"Ctrl+N"});
    typeRows(window, "recipes", "A\tMix\t1\nB\tHeat\t2\n\tCool\t3\n\tFill\t4\nC\tPack\t5\n");
    for (const int row : {1, 3}) {
        at(row, "item");
        press({"Shift+Space"});
        press({"Ctrl+X"});
    }
    at(-1, "item");
    press({"Ctrl+V"});
    EXPECT_THAT(column("recipes", "item"), ElementsAre("A", "", "B", "", "C", "B"));
}

TEST_F(Sheets, PastedHeadingsFindTheirColumnsAndWhatDoesNotFitIsRefused) {
    start("dairy", "downtime");
    at(-1, "start");
    paste("End;Resource;Start;Who\n3,5;Tank1;1,5;Ann\n");
    settle();
    EXPECT_THAT(column("downtime", "Who"), ElementsAre("", "", "Ann"));
    EXPECT_EQ(document().contents()->plant()->resources[ResourceId{3}].downtime.at(0).end,
              Time::parse("3.5"));

    at(0, "description");
    paste("a\tb\tc\td\n");
    EXPECT_THAT(dialog().findChild<QLabel*>("qt_msgbox_label")->text().toStdString(),
                HasSubstr("4 columns"));
    EXPECT_EQ(document().history().count(), 1);
}

TEST_F(Sheets, RowsAreInsertedMovedDraggedSortedAndDeleted) {
    start("dairy", "orders");
    at(1, "order");
    press({"Ins"});
    type("999\n");
    press({"Alt+Shift+Down"});
    EXPECT_THAT(column("orders", "order"), ElementsAre("1001", "999", "1003", "1002", "1004"));

    QHeaderView& header = *shownSheet(window).verticalHeader();
    QTest::mousePress(header.viewport(), Qt::LeftButton, {},
                      {5, header.sectionViewportPosition(4) + 8});
    QTest::mouseMove(header.viewport(), {5, 2});
    QTest::mouseRelease(header.viewport(), Qt::LeftButton, {}, {5, 2});
    EXPECT_THAT(column("orders", "order"), ElementsAre("1004", "1001", "999", "1003", "1002"));

    press({"Ctrl+Alt+A"});
    EXPECT_THAT(column("orders", "order"), ElementsAre("999", "1001", "1002", "1003", "1004"));
    at(0, "order");
    at(1, "order", Qt::ShiftModifier);
    press({"Ctrl+-"});
    EXPECT_THAT(column("orders", "order"), ElementsAre("1002", "1003", "1004"));
}

TEST_F(Sheets, UnderAFilterOnlyTheRowsInSightChange) {
    start("dairy", "recipes");
    at(0, "duration");
    press({"Ctrl+F"});
    type("operation:past\n");
    ASSERT_EQ(shownSheet(window).cells().rowCount(), 5);
    type("9\n");
    at(0, "duration");
    at(3, "duration", Qt::ShiftModifier);
    press({"Ctrl+D"});
    EXPECT_EQ(std::ranges::count(column("recipes", "duration"), "9"), 4);
    EXPECT_EQ(column("recipes", "duration")[13], "9");

    settle();
    document().select(CellRef{"recipes", 2, "operation"});
    EXPECT_EQ(shownSheet(window).currentIndex().data(), "Mix");
}

TEST_F(Sheets, RetypingAResourceOrRenamingAnItemUpdatesEveryUse) {
    start("dairy", "resources");
    const Time makespan = document().found()->makespan;
    at(3, "resource");
    type("<b>A&B<b>\n");
    EXPECT_EQ(column("recipes", "resources")[2], "[F](<b>A&B<b>/Tank2)");

    showTable(window, "orders");
    at(3, "item");
    press({"Ctrl+H"});
    typeKeys(dialog(), "Plain\n");
    EXPECT_THAT(visibleLabels(), HasSubstr("is taken"));
    typeKeys(dialog(), "er\n");
    settle();
    EXPECT_EQ(column("changeovers", "from")[1], "Plainer");
    EXPECT_EQ(document().found()->makespan, makespan);
    EXPECT_EQ(document().history().count(), 2);
}

TEST_F(Sheets, TheDialogBuildsAlternativesWithTheirDurationsAHoldAndAState) {
    start("dairy", "resources");
    at(2, "states");
    type("hot/cold\n");
    typeRows(window, "recipes", "Nut\tRest\t");
    press({"Ctrl+Return"});
    QWidget& box = dialog();
    typeKeys(box, "Tank1");
    QTest::mouseClick(&shownWidget<QAbstractButton>(box, "or…"), Qt::LeftButton);
    typeKeys(box, "Cellar\t4");
    QTest::keyClicks(&shownWidget<QLineEdit>(box, "Duration"), "3");
    QTest::keyClick(&shownWidget<QComboBox>(box, "Held"), Qt::Key_Down);
    QTest::keyClick(&shownWidget<QComboBox>(box, "Pasteuriser"), Qt::Key_End);
    QTest::keyClick(box.windowHandle(), Qt::Key_A, Qt::AltModifier);
    ASSERT_TRUE(QTest::qWaitFor([&] { return box.focusWidget()->accessibleName() == "Resource"; }));
    typeKeys(box, "Operator\n");

    EXPECT_EQ(column("recipes", "resources").back(), "[F](Tank1/Cellar), Operator");
    EXPECT_EQ(column("recipes", "duration").back(), "3/4");
    EXPECT_EQ(column("recipes", "states").back(), "Pasteuriser=cold");
    EXPECT_EQ(column("resources", "resource").back(), "Cellar");
}

TEST_F(Sheets, TheMatricesEditTheirTablesAndTheTreeFollowsTheFormulas) {
    start("dairy", "changeovers", 1);
    auto& matrix = shownWidget<SheetView>(window, "Matrix");
    EXPECT_EQ(textOf(matrix, 4, 1), "2") << "Nut to Plain comes from Nut to any.";
    click(matrix, 4, 1);
    type("3\n");
    click(matrix, 0, 0);
    press({"Del"});
    EXPECT_THAT(column("changeovers", "duration"), ElementsAre("2", "1", "1", "1", "3"));

    document().history().setClean();
    start("dortmund", "precedences", 1);
    EXPECT_EQ(textOf(matrix, 2, 5), "x");
    click(matrix, 1, 4);
    type("x\n");
    EXPECT_THAT(column("precedences", "after_operation"), ElementsAre("Op20", "Op20", "Op10"));

    showTable(window, "bom");
    at(0, "quantity");
    type("2\n");
    settle();
    showTable(window, "bom", 1);
    auto& tree = shownWidget<FormulaPage>(window, "Formula tree");
    ASSERT_TRUE(QTest::qWaitFor([&] { return tree.topLevelItemCount() > 0; }, 60'000));
    EXPECT_EQ(tree.topLevelItem(0)->child(0)->text(3), "12");
}

TEST_F(Sheets, TheOldChartStaysWhileThePlantIsBrokenAndAnEditGetsOnlyARule) {
    start("dairy", "orders");
    at(0, "quantity");
    type("many\n");
    settle();
    EXPECT_TRUE(gantt().isVisible());
    EXPECT_THAT(visibleLabels(), HasSubstr("Out of date: the tables have errors"));
    EXPECT_TRUE(shownSheet(window).hasFocus());

    document().setMethod(*findMethod("dijkstra"));
    at(0, "quantity");
    type("9\n");
    at(0, "quantity");
    type("4\n");
    settle();
    EXPECT_THAT(visibleLabels(), Not(HasSubstr("Out of date")));
    EXPECT_TRUE(findMethod(document().found()->method)->isRule);
    EXPECT_EQ(document().schedule()->schedule.operations.size(), 36);
    EXPECT_FALSE(document().highlight().operations.empty()) << "The selection outlives the net.";
}

TEST_F(Sheets, ASearchedScheduleOutlivesARemarkAndComesBackWithUndo) {
    document().setMethod(*findMethod("best"));
    start("dairy", "orders");
    const Schedule searched = document().schedule()->schedule;
    at(0, "description");
    type("note\n");
    settle();
    EXPECT_EQ(document().schedule()->schedule, searched);
    EXPECT_THAT(visibleLabels(), Not(HasSubstr("a quick rule")));
    at(0, "quantity");
    type("4\n");
    settle();
    EXPECT_THAT(visibleLabels(), HasSubstr("a quick rule; Ctrl+R runs best"));
    press({"Ctrl+Z"});
    settle();
    EXPECT_EQ(document().schedule()->schedule, searched);
}

TEST_F(Sheets, AFolderOpenedByOneOfItsTablesIsNamedInTheTitle) {
    open(":/plants/dairy/orders.csv");
    EXPECT_EQ(window.windowTitle(), "dairy/orders.csv – batchnet");
}

TEST_F(Sheets, ANewPlantTakesTypingAtOnce) {
    press({"Ctrl+N"});
    settle();
    type("Mixer\n");
    EXPECT_THAT(column("resources", "resource"), ElementsAre("Mixer"));
}

TEST_F(Sheets, AnOpenMenuGetsItsLettersAndSaveOffersANameWithItsEnding) {
    press({"Ctrl+Alt+N"});
    settle();
    press({"Alt+F"});
    ASSERT_NE(qobject_cast<QMenu*>(QApplication::activePopupWidget()), nullptr);
    type("a");
    EXPECT_EQ(dialog().findChild<QLineEdit*>("fileNameEdit")->text(), "Untitled.plant");
}

TEST_F(Sheets, MovesOfTheNetAndEditsOfTheTablesShareAHistoryThatOutlivesTheNet) {
    start("dairy", "orders");
    document().edit("Move", [](Net& net, Elements&) { net.places[{}].position = Point{-70, -70}; });
    at(0, "quantity");
    type("4\n");
    for (const char* keys : {"Ctrl+L", "Ctrl+L", "Ctrl+Z"}) {
        press({keys});
        settle();
    }
    EXPECT_EQ(column("orders", "quantity")[0], "3");
    EXPECT_EQ(document().drawing()->net.places[{}].position, Point(-70, -70));
    press({"Ctrl+Z"});
    EXPECT_EQ(document().drawing()->net, *document().drawing()->automatic);
    EXPECT_FALSE(document().modified());
}

TEST_F(Sheets, AnUnfinishedPlantIsSavedWithTheTextThatIsStillBeingTyped) {
    press({"Ctrl+N"});
    typeRows(window, "recipes", "A\tMix\tsoon\n\t\t\t((");
    press({"Ctrl+S"});
    answerDialog(scratch.filePath("half"));
    const Tables typed = *document().tables();
    EXPECT_FALSE(document().modified());
    press({"Ctrl+W"});
    open(scratch.filePath("half.plant"));
    EXPECT_EQ(findTable(*document().tables(), "recipes")->rows, findTable(typed, "recipes")->rows);
    EXPECT_THAT(column("recipes", "resources"), ElementsAre("", "(("));
}

TEST_F(Sheets, AFolderIsSavedInPlaceAndAReloadCanBeUndone) {
    const QString folder = write("plant", {{"resources.csv", "resource\nU\n"},
                                           {"recipes.csv", "item;operation;duration\nA;Mix;2\n"},
                                           {"orders.csv", "order,item,quantity\nO,A,1\n"}});
    open(folder);
    showTable(window, "recipes");
    at(0, "duration");
    type("5\n");
    press({"Ctrl+S"});
    settle();
    EXPECT_FALSE(document().modified());
    EXPECT_THAT(QDir(folder).entryList(QDir::Files),
                ElementsAre("orders.csv", "recipes.csv", "recipes.csv.bak", "resources.csv"));

    write("plant", {{"orders.csv", "order,item,quantity\nO,A,2\n"}});
    press({"F5"});
    settle();
    EXPECT_THAT(column("recipes", "duration"), ElementsAre("5"));
    EXPECT_THAT(column("orders", "quantity"), ElementsAre("2"));
    press({"Ctrl+Z"});
    EXPECT_THAT(column("orders", "quantity"), ElementsAre("1"));
    press({"F5"});
    EXPECT_NE(qobject_cast<QMessageBox*>(QApplication::activeModalWidget()), nullptr);
}

} // namespace
} // namespace batchnet::ui
