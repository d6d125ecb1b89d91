#include "core/base/random.hpp"
#include "core/io/files.hpp"
#include "core/net/editing.hpp"
#include "core/net/geometry.hpp"
#include "tests/ui/net_drawing.hpp"
#include "ui/net/net_scene.hpp"

#include <QLineEdit>
#include <QMessageBox>
#include <QPushButton>
#include <QUndoStack>

namespace batchnet::ui {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

constexpr PlaceId p1{0};
constexpr PlaceId p2{1};
constexpr TransitionId t1{0};

class Editor : public NetDrawing {
protected:
    void answer(QMessageBox::StandardButton button) {
        auto* box = qobject_cast<QMessageBox*>(QApplication::activeModalWidget());
        ASSERT_NE(box, nullptr);
        QTest::mouseClick(box->button(button), Qt::LeftButton);
        settle();
    }

    /// A new net of p1 -> t1 -> p2, in a row.
    void drawChain() {
        press({"Ctrl+Alt+N"});
        settle();
        press({"P"});
        drag({100, 100}, {203, 98});
        drag({200, 100}, {300, 100});
        press({"V"});
    }

    Net reopened() { return std::get<Net>(readSource(pathOf(document().path())).content); }
    void editAtRandom(Random& random);
    void expectSceneInStep();
};

TEST_F(Editor, DraggingFromANodeCreatesTheNextWithItsArc) {
    drawChain();
    EXPECT_EQ(drawn().transitions[t1], (Transition{"t1", {}, Point{200, 100}}));
    EXPECT_EQ(drawn().places[p2].position, (Point{300, 100}));
    EXPECT_THAT(drawn().arcs, ElementsAre(Arc{p1, t1}, Arc{p2, t1, ArcKind::Output}));

    drag({323, 88}, {400, 160}); // By the handle.
    EXPECT_EQ(drawn().arcs.back(), (Arc{p2, TransitionId{1}}));
    press({"I"});
    for (const Point point : {Point{100, 100}, {100, 160}, {400, 160}}) {
        clickAt(point);
    }
    EXPECT_EQ(drawn().arcs.back(), (Arc{p1, TransitionId{1}, ArcKind::Inhibitor, 1, {{100, 160}}}));
    EXPECT_EQ(window.windowTitle(), "Untitled * – batchnet");
}

TEST_F(Editor, ValuesAreTypedInPlace) {
    drawChain();
    doubleClickAt({100, 100});
    type("raw <b>");
    press({"Shift+F2"});
    type("two");
    EXPECT_EQ(drawn().places[p1].tokens.count(), 0);
    press({"Ctrl+A"});
    type("2@10");
    doubleClickAt({150, 100});
    type("2");
    doubleClickAt({200, 100});
    QTest::keyClicks(QApplication::focusWidget(), "never");
    press({"Esc"});
    press({"N"});
    clickAt({100, 160});
    type("Try this");

    EXPECT_EQ(drawn().places[p1].name, "raw <b>");
    EXPECT_EQ(drawn().places[p1].tokens, Tokens(2, Time::units(10)));
    EXPECT_EQ(drawn().arcs[0].weight, 2);
    EXPECT_EQ(drawn().transitions[t1].name, "t1");
    EXPECT_THAT(drawn().notes, ElementsAre(Note{"Try this", {100, 160}}));
    EXPECT_EQ(net().netScene()->itemOf(p1).remark(), "2@10");
}

TEST_F(Editor, ThePaneTakesEachValueAsOneStepAndRefusesWhatIsWrong) {
    drawChain();
    clickAt({100, 100});
    const int steps = document().history().count();
    fill("Capacity", "20");
    fill("Goal", "0");
    fill("Longest wait", "4.5");
    fill("Tokens", "100");
    EXPECT_THAT(visibleLabels(), HasSubstr("100 tokens do not fit a capacity of 20."));
    EXPECT_EQ(drawn().places[p1], (Place{"p1", {}, Time::parse("4.5"), 0, 20, Point{100, 100}}));
    EXPECT_EQ(document().history().count(), steps + 3);

    clickAt({300, 100}, Qt::ShiftModifier);
    fill("Tokens", "3");
    EXPECT_EQ(initialTokenCount(drawn()), 6);
}

TEST_F(Editor, ADragIsOneStepAndEscTakesItBack) {
    drawChain();
    const Net before = drawn();
    drag({150, 100}, {160, 40});
    EXPECT_THAT(drawn().arcs[0].bends, ElementsAre(Point{160, 40}));
    drag({60, 20}, {240, 180});
    EXPECT_EQ(document().picked(), (Elements{p1, t1}));
    drag({100, 100}, {121, 158});
    EXPECT_EQ(drawn().transitions[t1].position, (Point{220, 160}));
    EXPECT_THAT(drawn().arcs[0].bends, ElementsAre(Point{180, 100}));

    hold({120, 160}, {400, 200});
    press({"Esc"});
    QTest::mouseRelease(net().viewport(), Qt::LeftButton);
    EXPECT_EQ(drawn().places[p1].position, (Point{120, 160}));
    press({"Ctrl+A"});
    press({"R"});
    EXPECT_EQ(drawn().places[p2].position, (Point{300, 140}));
    for (int step = 0; step < 3; ++step) {
        press({"Ctrl+Z"});
    }
    EXPECT_TRUE(drawn() == before);
}

TEST_F(Editor, PastingIntoAnotherDocumentKeepsTheInnerArcs) {
    drawChain();
    drag({160, 40}, {340, 160});
    press({"Ctrl+X"});
    EXPECT_EQ(drawn().places.size(), 1);
    EXPECT_TRUE(drawn().arcs.empty());
    press({"Ctrl+Alt+N"});
    answer(QMessageBox::Discard);
    press({"Ctrl+V"});
    press({"Ctrl+V"});
    EXPECT_THAT(drawn().arcs, ElementsAre(Arc{p1, t1, ArcKind::Output},
                                          Arc{p2, TransitionId{1}, ArcKind::Output}));
    EXPECT_NE(drawn().places[p1].position, drawn().places[p2].position);

    press({"Ctrl+F"});
    type("T1");
    EXPECT_EQ(document().selection(), Selection(t1));
    EXPECT_THAT(visibleLabels(), HasSubstr("1 of 1"));
}

TEST_F(Editor, AnEditOutdatesTheScheduleAndRefreshesTheVerifierButAMoveDoesNot) {
    drawChain();
    clickAt({300, 100});
    fill("Goal", "1");
    clickAt({200, 100});
    fill("Duration", "7");
    net().setFocus();
    press({"K"});
    clickAt({100, 100});
    press({"Ctrl+R"});
    settle();
    press({"V"});
    drag({100, 100}, {100, 160});
    press({"L"});
    settle();
    EXPECT_EQ(positionOf(drawn(), p1).y, positionOf(drawn(), p2).y);
    ASSERT_NE(document().found(), nullptr);
    EXPECT_EQ(document().found()->makespan, Time::units(7));
    EXPECT_THAT(visibleLabels(), Not(HasSubstr("Out of date")));
    EXPECT_EQ(document().verification()->invariants.size(), 1);

    clickAt(positionOf(drawn(), t1));
    press({"Del"});
    settle();
    EXPECT_THAT(visibleLabels(), HasSubstr("Out of date"));
    EXPECT_EQ(document().verification()->invariants.size(), 2);
}

TEST_F(Editor, UnsavedWorkIsNotLostWithoutAQuestion) {
    drawChain();
    window.close();
    answer(QMessageBox::Cancel);
    EXPECT_TRUE(window.isVisible());
    press({"Ctrl+S"});
    answerDialog(scratch.filePath("chain"));
    EXPECT_EQ(window.windowTitle(), "chain.plant – batchnet");
    press({"Ctrl+Shift+P"});
    answerDialog(scratch.filePath("chain"));
    EXPECT_THAT(readFile(pathOf(scratch.filePath("chain.svg"))), HasSubstr(">p2</text>"));

    press({"Ctrl+Z"});
    press({"Ctrl+W"});
    answer(QMessageBox::Save);
    EXPECT_EQ(document().contents(), nullptr);
    open(scratch.filePath("chain.plant"));
    EXPECT_EQ(drawn().places.size(), 1);
}

TEST_F(Editor, AGeneratedNetKeepsItsLayoutAndACopyOfItIsFree) {
    const auto mixer = [&] { return findElements(drawn(), "Mixer").at(0); };
    open(write("plant", {{"resources.csv", "resource\nMixer\n"},
                         {"recipes.csv", "item,operation,duration,resources\nA,Mix,3,Mixer\n"},
                         {"orders.csv", "order,item,quantity\nFirst,A,2\n"}}));
    const Point from = positionOf(drawn(), mixer());
    drag(from, from + Point{60, 0});
    const Point moved = positionOf(drawn(), mixer());
    EXPECT_NEAR(moved.x, from.x + 60, 1);
    press({"Del"});
    EXPECT_EQ(document().history().count(), 1);
    EXPECT_NE(document().found(), nullptr);

    write("plant", {{"orders.csv", "order,item,quantity\nFirst,A,2\nSecond,A,1\n"}});
    press({"F5"});
    settle();
    EXPECT_EQ(positionOf(drawn(), mixer()), moved);
    EXPECT_TRUE(document().modified());
    press({"Ctrl+S"});
    answerDialog(scratch.filePath("saved"));
    open(scratch.filePath("saved.plant"));
    EXPECT_EQ(positionOf(drawn(), mixer()), moved);

    press({"Ctrl+Shift+C"});
    settle();
    click(net(), nodeAt(std::get<PlaceId>(mixer())));
    press({"Del"});
    EXPECT_TRUE(findElements(drawn(), "Mixer").empty());
}

void Editor::editAtRandom(Random& random) {
    const auto anywhere = [&] {
        return Point{20.0 * random.between(1, 30), 20.0 * random.between(1, 12)};
    };
    const auto aNode = [&] {
        return positionOf(drawn(), nodeNear(drawn(), anywhere(), 1e9).value());
    };
    const auto oneOf = [&](const QStringList& texts) {
        return texts[random.between(0, static_cast<int>(texts.size()) - 1)];
    };
    const int choice = drawn().places.empty() ? 0 : random.between(0, 8);
    press(choice == 0 ? "P" : (choice < 3 ? oneOf({"T", "A", "I"}) : "V"));
    if (choice < 4) {
        const Point from = choice == 0 ? anywhere() : aNode();
        drag(from, random.chance(0.5) || choice == 0 ? anywhere() : aNode());
    } else if (choice == 4) {
        drag(anywhere(), anywhere());
        press(oneOf({"Ctrl+D", "Ctrl+X", "Ctrl+C", "Ctrl+V", "R", "Shift+C", "Down", "S"}));
    } else if (choice == 5) {
        clickAt(aNode());
        press(oneOf({"F2", "Shift+F2"}));
        type(oneOf({"3", "12", "7"}));
    } else if (choice == 6 && !drawn().arcs.empty()) {
        const Arc arc = drawn().arcs[random.next() % drawn().arcs.size()];
        const std::vector<Point> course = courseOf(drawn(), arc, 0);
        drag((course[0] + course[1]) * 0.5, anywhere());
        press(oneOf({"Del", "V"}));
    } else if (choice == 7) {
        press({"N"});
        clickAt(anywhere());
        type("a <note> & more");
    } else {
        press({"K"});
        clickAt(aNode(), random.chance(0.3) ? Qt::ShiftModifier : Qt::NoModifier);
    }
}

/// The scene that has followed the edits is like one that is built afresh.
void Editor::expectSceneInStep() {
    const NetScene fresh(document().contents(), document().drawing(), nullptr);
    const NetScene& shown = *net().netScene();
    ASSERT_EQ(shown.items().size(), fresh.items().size());
    for (const Element& element : allElements(drawn())) {
        const auto boxIn = [&](const NetScene& scene) {
            return std::visit([&](auto id) { return scene.itemOf(id).sceneBoundingRect(); },
                              element);
        };
        EXPECT_EQ(boxIn(shown), boxIn(fresh));
    }
}

TEST_F(Editor, RandomEditsUndoRedoAndSaveWithoutLoss) {
    for (const int seed : {1, 2, 3}) {
        SCOPED_TRACE(seed);
        Random random(seed);
        press({"Ctrl+Alt+N"});
        settle();
        QUndoStack& history = document().history();
        std::map<int, Net> stages{{0, drawn()}};
        const auto checkStage = [&] {
            const Net& expected = stages.at(history.index());
            document().saveAs(scratch.filePath(random.chance(0.5) ? "x.plant" : "x.pnml"));
            settle();
            EXPECT_TRUE(drawn() == expected && reopened() == expected) << history.index();
            expectSceneInStep();
        };
        checkStage();
        // A gesture may take two steps, so each of those is recorded as it is made.
        const auto recording = QObject::connect(&history, &QUndoStack::indexChanged,
                                                [&](int index) { stages[index] = drawn(); });
        for (int step = 0; step < 50; ++step) {
            editAtRandom(random);
            checkStage();
        }
        QObject::disconnect(recording);
        EXPECT_GT(history.count(), 30);
        while (history.canUndo()) {
            press({"Ctrl+Z"});
            checkStage();
        }
        EXPECT_TRUE(drawn() == Net{.name = "Untitled"});
        while (history.canRedo()) {
            press({"Ctrl+Y"});
            checkStage();
        }
    }
}

TEST_F(Editor, TextBeingTypedIsKeptByAnyCommand) {
    open(":/plants/mutual-exclusion.plant");
    for (const char* command : {"Ctrl+W", "F6"}) {
        const std::size_t notes = drawn().notes.size();
        press({"N"});
        clickAt({60, 120 + 30.0 * static_cast<double>(notes - 1)});
        QTest::keyClicks(QApplication::focusWidget(), "hi");
        QTest::keySequence(QApplication::focusWidget(), QKeySequence(command));
        if (QApplication::activeModalWidget() != nullptr) {
            answer(QMessageBox::Cancel);
        }
        ASSERT_NE(document().drawing(), nullptr);
        ASSERT_EQ(drawn().notes.size(), notes + 1) << command;
        EXPECT_EQ(drawn().notes.back().text, "hi");
        document().history().undo();
        window.activateWindow();
        ASSERT_TRUE(QTest::qWaitForWindowActive(&window));
        net().setFocus();
    }
}

} // namespace
} // namespace batchnet::ui
