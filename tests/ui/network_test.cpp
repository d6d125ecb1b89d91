// The Network and Automata tabs.
#include "core/io/files.hpp"
#include "core/modelling/network_net.hpp"
#include "core/plant/table_editing.hpp"
#include "tests/ui/typing.hpp"
#include "tests/ui/window_fixture.hpp"
#include "ui/automata/automata_canvas.hpp"
#include "ui/automata/automata_view.hpp"
#include "ui/network/network_canvas.hpp"

#include <QLineEdit>
#include <QTreeWidget>
#include <QUndoStack>

namespace batchnet::ui {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;
using testing::StartsWith;

/// All events go to the window, which routes them as it does a person's.
class NetworkTabs : public Window {
protected:
    NetworkCanvas& canvas() { return *window.findChild<NetworkCanvas*>(); }
    NetworkEditor& editor() { return canvas().editor(); }
    std::vector<std::string> column(const char* table, const char* name) {
        return columnTexts(*document().tables(), table, name);
    }

    void draw(const QString& example) {
        open(":/plants/" + example);
        ASSERT_TRUE(canvas().isVisible());
        press({"F7"});
        canvas().setFocus();
    }

    const diagram::Glyph& glyph(std::string_view key) {
        return *editor().layout().glyphOf(editor().graph().find(key).value());
    }
    QPoint at(Point point) {
        return canvas().viewport()->mapTo(&window, canvas().inViewport(point));
    }
    QPoint at(std::string_view key) { return at(glyph(key).centre); }
    QPoint textAt(std::string_view key, const char* field) {
        return at(editor().layout().spotOf(editor().graph(), {*editor().graph().find(key), field}));
    }
    /// Points at a node, and says where its arrow then is.
    QPoint arrowOf(std::string_view key) {
        QTest::mouseMove(window.windowHandle(), at(key));
        return at(NetworkCanvas::handleOf(glyph(key)));
    }

    void clickAt(QPoint point, Qt::KeyboardModifiers modifiers = {}) {
        QTest::mouseClick(window.windowHandle(), Qt::LeftButton, modifiers, point);
    }
    void doubleClickAt(QPoint point) {
        QTest::mouseDClick(window.windowHandle(), Qt::LeftButton, {}, point);
    }
    void carry(QPoint from, QPoint to) {
        QTest::mousePress(window.windowHandle(), Qt::LeftButton, {}, from);
        QTest::mouseMove(window.windowHandle(), (from + to) / 2);
        QTest::mouseMove(window.windowHandle(), to);
    }
    void drag(QPoint from, QPoint to) {
        carry(from, to);
        QTest::mouseRelease(window.windowHandle(), Qt::LeftButton, {}, to);
    }
    void type(std::string_view keys) { typeKeys(window, keys); }

    void startNetwork() {
        for (QAction* action : window.findChildren<QAction*>()) {
            if (action->iconText() == "New task network") {
                press(action->shortcut());
            }
        }
        settle();
        ASSERT_TRUE(canvas().isVisible());
    }

    template <typename Widget>
    Widget& only() {
        for (QWidget* widget : window.findChildren<QWidget*>()) {
            if (auto* found = dynamic_cast<Widget*>(widget)) {
                return *found;
            }
        }
        throw std::runtime_error("no such widget");
    }
    void settleAutomata() {
        settle();
        ASSERT_TRUE(QTest::qWaitFor([this] { return !only<AutomataView>().working(); }, 300'000));
    }
    void showAutomata(const QString& path) {
        open(path);
        press({"Ctrl+Alt+U"});
        settleAutomata();
    }
    /// The automata that have left their first location.
    std::vector<std::string> busyAutomata() {
        const AutomataCanvas& sheet = only<AutomataCanvas>();
        std::vector<std::string> names;
        for (const automata::AutomatonId id : sheet.system().automata.ids()) {
            if (sheet.snapshot().value().automata[id].location != automata::LocationId{}) {
                names.push_back(sheet.system().automata[id].name);
            }
        }
        return names;
    }
    std::string exported(const QKeySequence& keys, const QString& name) {
        press(keys);
        answerDialog(scratch.filePath(name));
        return readFile(pathOf(scratch.filePath(name)));
    }
};

TEST_F(NetworkTabs, ANetworkIsDrawnFromNothingAndScheduled) {
    startNetwork();
    const QPoint start = canvas().mapTo(&window, QPoint(100, 140));
    doubleClickAt(start);
    type("Milk\t30\n");
    EXPECT_LT((at("Milk") - start).manhattanLength(), 25);
    drag(arrowOf("Milk"), start + QPoint(160, 0));
    type("Curdle\nVat\n10\n2\n");
    drag(arrowOf("Curdle"), start + QPoint(320, 0));
    type("Cheese\t\t\t10\n");
    drag(arrowOf("Curdle"), start + QPoint(320, 80));
    type("Whey\n");
    settle();
    EXPECT_LT((at("Milk") - start).manhattanLength(), 25);
    EXPECT_THAT(column("arcs", "fraction"), ElementsAre("", "0.5", "0.5"));
    EXPECT_THAT(editor().faults(), IsEmpty());
    ASSERT_NE(document().found(), nullptr);
    EXPECT_EQ(document().found()->value, 4);

    while (document().history().canUndo()) {
        press({"Ctrl+Z"});
    }
    EXPECT_THAT(editor().layout().glyphs, IsEmpty());
    EXPECT_EQ(document().diagram(), Arrangement());
}

TEST_F(NetworkTabs, TheKeyboardAloneDrawsANetwork) {
    startNetwork();
    type("nFeed\tunlimited\nnCook\nPot\n5\n3\nnSoup\t\t\t10\n");
    settle();
    ASSERT_NE(document().found(), nullptr);
    EXPECT_EQ(document().found()->value, 6);
    press({"Left"});
    type("cFe\n");
    EXPECT_THAT(column("arcs", "to"), ElementsAre("Cook", "Soup", "Feed"));
    EXPECT_EQ(document().diagram(), Arrangement());
}

TEST_F(NetworkTabs, ToolsAddAPlaceAndASecondResourceAndRefusalsAreExplained) {
    draw("three-tasks");
    type("p");
    drag(at("T1"), at("T1") + QPoint(90, -130));
    type("Rest\t1\t2\n");
    type("a");
    drag(at("Rest"), at("T2"));
    drag(at("resource: R1"), at("T3"));
    EXPECT_THAT(column("places", "max_wait"), ElementsAre("1", "2"));
    EXPECT_EQ(column("arcs", "from").back(), "Rest");
    EXPECT_THAT(column("tasks", "resource"), ElementsAre("R1", "R2", "R3", "R1"));
    const int steps = document().history().count();
    drag(at("S1"), at("T1"));
    EXPECT_THAT(visibleLabels(), HasSubstr("already"));
    EXPECT_EQ(document().history().count(), steps);
}

TEST_F(NetworkTabs, AWrongValueIsMarkedUntilItIsUndone) {
    draw("three-tasks");
    doubleClickAt(textAt("P1", "min_wait"));
    type("5\n");
    settle();
    ASSERT_TRUE(editor().faults().contains("P1"));
    const std::string cause = editor().faults().at("P1").front().cause;
    EXPECT_THAT(tooltipAt(canvas(), canvas().inViewport(glyph("P1").centre)), HasSubstr(cause));
    EXPECT_FALSE(editor().moment());
    press({"Ctrl+Z"});
    settle();
    EXPECT_THAT(editor().faults(), IsEmpty());
}

TEST_F(NetworkTabs, TheDrawingAndTheTablesShareEditsAndTheSelection) {
    draw("three-tasks");
    doubleClickAt(textAt("S2", "state"));
    type("Dough\n");
    settle();
    EXPECT_EQ(std::ranges::count(column("arcs", "from"), "Dough"), 2);
    EXPECT_EQ(document().selection(), Selection(CellRef{"states", 3, "state"}));

    showTable(window, "Tasks");
    clickCell(window, 1, "duration");
    type("7\n");
    settle();
    clickCell(window, 1, "task");
    press({"Ctrl+9"});
    EXPECT_THAT(editor().chosen(), ElementsAre("T2"));
    EXPECT_EQ(glyph("T2").captions.back().label.text, "7 h");

    clickAt(at("S3"), Qt::ShiftModifier);
    press({"Del"});
    EXPECT_THAT(column("tasks", "task"), ElementsAre("T1", "T3"));
    EXPECT_THAT(column("arcs", "to"), ElementsAre("T1", "Dough", "T3", "S4", "P1", "T3"));
}

TEST_F(NetworkTabs, AMoveCanBeCalledOffAndIsSavedWithoutTouchingTheSchedule) {
    draw("three-tasks");
    const Point before = glyph("S4").centre;
    const QPoint from = at("S4");
    const QPoint to = from + QPoint(40, 70);
    carry(from, to);
    EXPECT_NE(glyph("S4").centre, before);
    press({"Esc"});
    QTest::mouseRelease(window.windowHandle(), Qt::LeftButton, {}, to);
    EXPECT_EQ(glyph("S4").centre, before);
    EXPECT_FALSE(document().modified());

    drag(from, to);
    EXPECT_LT((at("S4") - to).manhattanLength(), 5);
    EXPECT_FALSE(document().outOfDate());
    const Point after = glyph("S4").centre;
    press({"Ctrl+S"});
    answerDialog(scratch.filePath("moved.plant"));
    open(":/plants/kondili");
    open(scratch.filePath("moved.plant"));
    EXPECT_EQ(glyph("S4").centre, after);
    canvas().setFocus();
    press({"L"});
    EXPECT_EQ(glyph("S4").centre, before);
}

TEST_F(NetworkTabs, StocksAndLocationsFollowTheClock) {
    draw("three-tasks");
    EXPECT_EQ(editor().moment().value().stocks.at("S1"), "40");
    EXPECT_TRUE(editor().moment().value().running.contains("T1"));
    EXPECT_THAT(exported({"Ctrl+Alt+X"}, "network.svg"), HasSubstr(">demand 30<"));

    press({"Ctrl+Alt+U"});
    settleAutomata();
    EXPECT_THAT(busyAutomata(), ElementsAre("R1"));
    press({"Alt+End"});
    settleAutomata();
    EXPECT_THAT(busyAutomata(), IsEmpty());
    const auto& variables = shownWidget<QTreeWidget>(window, "Locations and variables");
    EXPECT_EQ(variables.findItems("S4", Qt::MatchRecursive).at(0)->text(1), "30");

    press({"Ctrl+9"});
    EXPECT_EQ(editor().moment().value().stocks.at("S4"), "30");
    EXPECT_THAT(editor().moment().value().running, IsEmpty());
}

TEST_F(NetworkTabs, BothTabsFollowAGameOfTheUsersOwn) {
    open(":/plants/three-tasks");
    const NetworkNet& compiled = *document().contents()->model->networkNet();
    press({"F6"});
    // After T1 the schedule starts T3, and this game T2.
    for (const rtn::ModeId mode : {rtn::ModeId{0}, rtn::ModeId{1}}) {
        for (const auto step : {compiled.steps[mode].start, std::optional(compiled.steps[mode].run),
                                compiled.steps[mode].store}) {
            if (step) {
                click(net(), nodeAt(*step));
            }
        }
    }
    ASSERT_TRUE(window.game().isOwn());
    press({"Ctrl+9"});
    EXPECT_EQ(editor().moment().value().stocks.at("S2"), "5");
    EXPECT_TRUE(editor().moment().value().running.contains("T2"));
    press({"Ctrl+Alt+U"});
    settleAutomata();
    EXPECT_THAT(busyAutomata(), ElementsAre("R2", "P1"));
}

TEST_F(NetworkTabs, TheAutomataOfRecipesAreFilteredAndExported) {
    showAutomata(":/plants/dortmund-zero-wait");
    EXPECT_THAT(busyAutomata(), Not(IsEmpty()));
    shownWidget<QLineEdit>(window, "Automata to show").setFocus();
    type("b11");
    settleAutomata();
    EXPECT_EQ(only<AutomataCanvas>().sheet().figures.size(), 1U);
    const std::string picture = exported({"Ctrl+Alt+X"}, "automata.svg");
    EXPECT_THAT(picture, HasSubstr("B11 (resource)"));
    EXPECT_THAT(picture, Not(HasSubstr("B12 (resource)")));
    EXPECT_THAT(exported({"Ctrl+Alt+X"}, "automata.pdf"), StartsWith("%PDF"));
    EXPECT_THAT(exported({"Ctrl+Alt+Shift+U"}, "automata.xml"), HasSubstr("<nta>"));
}

TEST_F(NetworkTabs, APlantThatDoesNotTranslateNamesItsRow) {
    document().setMethod(*findMethod("spt"));
    showAutomata(write(
        "choices", {{"resources.csv", "resource,capacity\nA,4\nB,4\nC,4\nD,4\nE,4\nF,4\n"},
                    {"recipes.csv",
                     "item,operation,duration,resources\n"
                     "X,Mix,1,\"(A/B/C/D/E/F), (A/B/C/D/E/F), (A/B/C/D/E/F), (A/B/C/D/E/F)\"\n"},
                    {"orders.csv", "order,item,quantity\nO,X,1\n"}}));
    EXPECT_THAT(only<AutomataView>().message().toStdString(),
                testing::AllOf(HasSubstr("cannot be translated"), HasSubstr("recipes, row 2")));
}

} // namespace
} // namespace batchnet::ui
