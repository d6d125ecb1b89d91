#include "core/plant/renaming.hpp"
#include "core/plant/table_editing.hpp"
#include "tests/support/paths.hpp"
#include "tests/ui/typing.hpp"
#include "tests/ui/window_fixture.hpp"
#include "ui/common/grid.hpp"
#include "ui/planning/plan_menu.hpp"

#include <QContextMenuEvent>
#include <QUndoStack>

namespace batchnet::ui {
namespace {

using testing::HasSubstr;
using testing::Not;

constexpr int mixing = 0;
constexpr int heating = 1;

/// Three batches are mixed on M at 0, 2 and 5, and heated at 2 on H1, at 4 on H2 and at 9 on H1.
/// Now is 3, and the last operation is pinned.
class Planning : public Window {
protected:
    Planning() { open(pathText(test::sourceDir() / "tests/fixtures/working-v1.plant")); }

    const Schedule& schedule() {
        if (document().schedule() == nullptr) {
            throw std::runtime_error("no schedule: " + visibleLabels());
        }
        return document().schedule()->schedule;
    }
    OperationId idOf(int step, int batch) {
        return static_cast<OperationId>(
            positionIn(schedule(), {.step = StepId{step}, .batches = {batch}}).value());
    }
    const ScheduledOperation& operation(int step, int batch) {
        return schedule().operations[indexOf(idOf(step, batch))];
    }
    /// As `4 on H2`.
    std::string placeOf(int step, int batch) {
        return operation(step, batch).start.toString() + " on " +
               describe(*document().contents()->plant(), operation(step, batch).resources);
    }
    QPoint barOf(int step, int batch) {
        return barAt(
            [id = idOf(step, batch)](const Bar& bar) { return bar.selection() == Selection(id); });
    }

    QPoint hold(QPoint from, double shift, int rows = 0) {
        const ChartFrame& frame = gantt().frame();
        const QPoint to =
            from + QPointF(shift * frame.scale, rows * frame.rowBox(0).height()).toPoint();
        QTest::mousePress(gantt().viewport(), Qt::LeftButton, {}, from);
        QTest::mouseMove(gantt().viewport(), to);
        return to;
    }
    void letGo(QPoint at) {
        QTest::mouseRelease(gantt().viewport(), Qt::LeftButton, {}, at);
        settle();
    }
    void command(const QKeySequence& keys) {
        press(keys);
        settle();
    }
    void answer(const QKeySequence& opener, std::string_view keys) {
        press(opener);
        QWidget* dialog = QApplication::activeModalWidget();
        ASSERT_NE(dialog, nullptr);
        ASSERT_TRUE(QTest::qWaitForWindowActive(dialog));
        typeKeys(*dialog, keys);
        settle();
    }
    void addRow(std::string_view table, NamedCells cells) {
        document().editTables(
            "Add", [&](Tables& tables) { appendRow(ensureTable(tables, table), cells); });
        settle();
    }
};

TEST_F(Planning, ADraggedBarIsShownItsRoomAndPushesOthersAside) {
    EXPECT_FALSE(document().modified());
    const Schedule before = schedule();
    const QPoint to = hold(barOf(heating, 2), 0, -1);
    const PlanLayer& layer = *window.findChild<PlanLayer*>();
    ASSERT_TRUE(QTest::qWaitFor([&] { return layer.rooms().size() == 2; }, 60'000));
    EXPECT_TRUE(admits(layer.rooms()[1], Time::units(5)));
    EXPECT_FALSE(admits(layer.rooms()[1], Time::units(8)));
    press({"Esc"});
    letGo(to);
    EXPECT_EQ(schedule(), before);

    letGo(hold(barOf(heating, 2), 1, -1));
    EXPECT_EQ(placeOf(heating, 2), "5 on H1");
    EXPECT_EQ(document().selection(), Selection(idOf(heating, 2)));
    command({"Ctrl+Alt+Shift+Z"});
    letGo(hold(barOf(mixing, 3), 3));
    EXPECT_EQ(placeOf(mixing, 3), "8 on M");
    EXPECT_EQ(operation(heating, 3).start, Time::units(10));
    EXPECT_THAT(visibleLabels(), HasSubstr("2 moved; makespan 12 to 13 (+1)"));
    EXPECT_FALSE(document().found()->firings.empty());
    EXPECT_EQ(document().found()->status, Status::Feasible);
    document().setOptions(document().buildOptions(), document().runOptions());
    settle();
    EXPECT_EQ(placeOf(mixing, 3), "8 on M");

    command({"Shift+F12"});
    Grid& list = grid("What moved");
    EXPECT_EQ(textOf(list, 1, 0), "Heat of P (order A, batch 3)");
    EXPECT_THAT(textOf(list, 1, 1), HasSubstr("+1"));
    click(list, 1);
    EXPECT_EQ(document().selection(), Selection(idOf(heating, 3)));

    for (int step = 0; step < 3; ++step) {
        command({"Ctrl+Z"});
    }
    EXPECT_EQ(schedule(), before);
    EXPECT_FALSE(document().modified());
    command({"Ctrl+Y"});
    EXPECT_EQ(placeOf(heating, 2), "5 on H1");
}

TEST_F(Planning, AnImpossibleMoveIsRefusedWithItsReason) {
    const Schedule before = schedule();
    letGo(hold(barOf(mixing, 2), 2));
    EXPECT_THAT(visibleLabels(), HasSubstr("Mix of P (order A, batch 2) has started"));
    letGo(hold(barOf(mixing, 3), 0, 1));
    EXPECT_THAT(visibleLabels(),
                HasSubstr("does not let Mix of P (order A, batch 3) change to H1"));
    letGo(hold(barOf(mixing, 3), 3));
    EXPECT_THAT(visibleLabels(), testing::ContainsRegex("Not changed.*batch 3"));
    EXPECT_EQ(schedule(), before);
    EXPECT_FALSE(document().modified());
}

TEST_F(Planning, KeysSelectMoveAndPinAndSchedulingKeepsThePins) {
    gantt().setFocus();
    for (const char* key : {"Home", "Right", "Down", "Down"}) {
        press({key});
    }
    EXPECT_EQ(document().selection(), Selection(idOf(heating, 2)));
    for (int step = 0; step < 3; ++step) {
        press({"Shift+Right"});
    }
    EXPECT_TRUE(QTest::qWaitFor([&] { return placeOf(heating, 2) == "7 on H2"; }, 60'000));
    EXPECT_EQ(document().history().count(), 1);
    command({"Shift+Left"});
    command({"Shift+Up"});
    command({"P"});
    EXPECT_EQ(placeOf(heating, 2), "6 on H1");
    EXPECT_TRUE(operation(heating, 2).pinned);

    const QPoint bar = barOf(heating, 3);
    QContextMenuEvent request(QContextMenuEvent::Mouse, bar, gantt().viewport()->mapToGlobal(bar));
    QApplication::sendEvent(gantt().viewport(), &request);
    ASSERT_NE(QApplication::activePopupWidget(), nullptr);
    QTest::keyClick(QApplication::activePopupWidget(), Qt::Key_Down);
    QTest::keyClick(QApplication::activePopupWidget(), Qt::Key_Return);
    settle();
    EXPECT_FALSE(operation(heating, 3).pinned);

    command({"Ctrl+R"});
    EXPECT_EQ(placeOf(heating, 2), "6 on H1");
    EXPECT_EQ(placeOf(heating, 3), "6 on H2");
    command({"Ctrl+Z"});
    EXPECT_EQ(placeOf(heating, 3), "9 on H1");
    click(gantt(), barOf(mixing, 3));
    command({"B"});
    EXPECT_THAT(visibleLabels(), HasSubstr("3 pinned"));
    command({"O"});
    EXPECT_THAT(visibleLabels(), HasSubstr("6 pinned"));

    command({"Ctrl+Alt+Shift+W"});
    EXPECT_EQ(document().found()->makespan, Time::units(9));
    EXPECT_THAT(visibleLabels(), Not(HasSubstr("Working schedule")));
    const Schedule fresh = schedule();
    answer({"F11"}, "1\n");
    EXPECT_THAT(visibleLabels(), HasSubstr("now is 1"));
    command({"Ctrl+Z"});
    EXPECT_EQ(document().working(), nullptr);
    EXPECT_EQ(schedule(), fresh);
}

TEST_F(Planning, NowAndActualTimesAreEnteredAndTheRestGivesWay) {
    letGo(hold(QPoint(qRound(gantt().frame().xOf(3.0)) - 8, 6), 2));
    EXPECT_EQ(document().working()->now, Time::units(5));

    // Its successor counts as started, so this is a contradiction until that is taken back.
    click(gantt(), barOf(mixing, 2));
    answer({"F12"}, "\t1\n");
    EXPECT_THAT(visibleLabels(), HasSubstr("The end is before the start."));
    typeKeys(*QApplication::activeModalWidget(), "0\n");
    settle();
    EXPECT_THAT(visibleLabels(), HasSubstr("The working schedule cannot be kept."));
    EXPECT_FALSE(gantt().isEnabled());
    gantt().grab();
    command({"Ctrl+Z"});

    click(gantt(), barOf(heating, 2));
    command({"H"});
    EXPECT_EQ(placeOf(heating, 2), "5 on H2");
    click(gantt(), barOf(mixing, 2));
    answer({"F12"}, "2.5\t5.5\n");
    EXPECT_TRUE(operation(mixing, 2).actual);
    EXPECT_EQ(operation(mixing, 2).end, Time::parse("5.5"));
    EXPECT_EQ(placeOf(heating, 2), "5.5 on H2");
    EXPECT_EQ(placeOf(mixing, 3), "5.5 on M");
}

TEST_F(Planning, EditsOfTheTablesKeepWhatIsFixedAndAllOfItIsSaved) {
    const Schedule before = schedule();
    addRow("downtime", {{"resource", "H1"}, {"start", "3"}, {"end", "4"}});
    EXPECT_THAT(visibleLabels(), testing::ContainsRegex("cannot be kept.*H1"));
    command({"Ctrl+Z"});
    addRow("orders", {{"order", "Rush"}});
    ASSERT_EQ(document().contents()->plant(), nullptr);
    command({"Ctrl+Z"});
    EXPECT_EQ(schedule(), before);

    document().editTables("Rename", [](Tables& tables) {
        rename(tables, NameKind::Resource, "H1", "<b>&");
        setCell(tables, "orders", 0, "order", "First");
    });
    addRow("downtime", {{"resource", "H2"}, {"start", "3"}, {"end", "20"}});
    addRow("orders", {{"order", "Rush"}, {"item", "P"}, {"quantity", "1"}});
    EXPECT_EQ(placeOf(heating, 1), "2 on <b>&");
    EXPECT_EQ(placeOf(heating, 2), "5 on <b>&");
    EXPECT_EQ(placeOf(heating, 3), "9 on <b>&");
    EXPECT_THAT(visibleLabels(), HasSubstr("1 moved, 2 added"));

    const Schedule shown = schedule();
    document().exportResult(scratch.filePath("shown.json"));
    document().saveAs(scratch.filePath("saved.plant"));
    settle();
    for (int step = 0; step < 3; ++step) {
        command({"Ctrl+Z"});
    }
    EXPECT_EQ(schedule(), before);
    open(scratch.filePath("saved.plant"));
    EXPECT_EQ(schedule(), shown);
    EXPECT_EQ(document().working()->now, Time::units(3));
    EXPECT_FALSE(document().found()->firings.empty());

    command({"Ctrl+Alt+Shift+W"});
    EXPECT_NE(schedule(), shown);
    press({"Ctrl+Alt+Shift+O"});
    answerDialog(scratch.filePath("shown.json"));
    ASSERT_TRUE(QTest::qWaitFor([&] { return document().working() != nullptr; }, 60'000));
    settle();
    EXPECT_EQ(schedule(), shown);
    EXPECT_EQ(document().working()->now, Time::units(3));

    open(pathText(test::sourceDir() / "tests/fixtures/network-v1.plant"));
    for (const QAction* action : window.findChild<PlanMenu*>()->actions()) {
        EXPECT_TRUE(action->isSeparator() || !action->isEnabled()) << action->text().toStdString();
    }
}

} // namespace
} // namespace batchnet::ui
