// The token game, played with the mouse and the keys.
#include "core/io/source.hpp"
#include "tests/support/nets.hpp"
#include "tests/ui/window_fixture.hpp"
#include "ui/game/net_stage.hpp"
#include "ui/net/net_scene.hpp"

#include <QComboBox>
#include <QListView>
#include <QMessageBox>
#include <QToolBar>

namespace batchnet::ui {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

constexpr const char* shop =
    "long 5: a m -> done m\n short 2: b m -> half m\n pack 4: half -> done\n"
    "a = 1\n b = 1\n m = 1\n done = 0 goal 2";
constexpr const char* ring = "go 0: p -> q\n back 0: q -> p\n quit 0: q -> r\n p = 1";
constexpr int patience = 60'000;

class Playing : public Window {
protected:
    void show(const char* text) {
        drawn = test::netOf(text);
        writeSource({"net", drawn}, pathOf(scratch.filePath("net.pnml")));
        open(scratch.filePath("net.pnml"));
    }

    void start(const char* text) {
        show(text);
        press({"F6"});
    }

    template <typename Widget>
    Widget& named(const QString& name) {
        for (Widget* each : window.findChildren<Widget*>()) {
            if (each->accessibleName() == name) {
                return *each;
            }
        }
        throw std::runtime_error("no such widget");
    }

    const Game& game() { return *window.game().game(); }
    NetStage& stage() { return *window.findChild<NetStage*>(); }
    TransitionId transition(const char* name) { return test::transitionNamed(drawn, name); }
    PlaceId place(const char* name) { return test::placeNamed(drawn, name); }
    void fire(const char* name) { click(net(), nodeAt(transition(name))); }
    QColor glowOf(auto id) { return net().netScene()->itemOf(id).glow(); }

    /// As drawn, once the moving tokens have arrived.
    std::string tokensIn(const char* name) {
        QApplication::processEvents();
        EXPECT_TRUE(QTest::qWaitFor([&] { return stage().movingTokens().empty(); }, patience));
        QTest::qWait(20);
        return net().netScene()->itemOf(place(name)).tokens().toString();
    }

    std::vector<std::string> rowsOf(const QString& list) {
        const QAbstractItemModel& model = *named<QListView>(list).model();
        std::vector<std::string> rows(model.rowCount());
        for (int row = 0; row < model.rowCount(); ++row) {
            rows[row] = model.index(row, 0).data().toString().toStdString();
        }
        return rows;
    }

    void clickRow(const QString& name, int row) {
        auto& list = named<QListView>(name);
        list.scrollTo(list.model()->index(row, 0));
        click(list, list.visualRect(list.model()->index(row, 0)).center());
    }

    void setTiming(Qt::Key key) {
        QTest::keyClick(&named<QComboBox>("Timing"), key);
        settle();
    }

    void finish() {
        press({"F9"});
        ASSERT_TRUE(QTest::qWaitFor([&] { return !window.game().finishing(); }, patience));
        QApplication::processEvents();
    }

    std::size_t ownBars() {
        QTest::qWait(20);
        std::size_t count = 0;
        for (const Row& row : gantt().chart().rows) {
            for (const Track& track : row.tracks) {
                count += std::ranges::count_if(track, [](const Bar& bar) { return !!bar.firing; });
            }
        }
        return count;
    }

    Net drawn;
};

TEST_F(Playing, AClickFiresAGlowingTransitionAndTokensTravel) {
    start(ring);
    EXPECT_EQ(glowOf(transition("go")), enabledColour);
    EXPECT_FALSE(glowOf(transition("back")).isValid());
    fire("back");
    EXPECT_THAT(visibleLabels(), HasSubstr("'back' needs a token in 'q'."));
    EXPECT_EQ(glowOf(place("q")), alarmColour);

    press({"Ctrl+["});
    press({"Ctrl+["});
    fire("go");
    EXPECT_EQ(stage().movingTokens().size(), 1);
    EXPECT_EQ(net().netScene()->itemOf(place("q")).tokens().count(), 0);
    EXPECT_EQ(tokensIn("q"), "1");
    EXPECT_EQ(glowOf(transition("quit")), conflictColour);
    EXPECT_THAT(rowsOf("Transitions"),
                ElementsAre("back: now: competes for 'q'", "quit: now: competes for 'q'",
                            "go: needs a token in 'p'"));
    clickRow("Transitions", 1);
    EXPECT_THAT(visibleLabels(), HasSubstr("Deadlock: no transition can ever fire."));
    EXPECT_THAT(rowsOf("Trace"), ElementsAre("Initial marking", "1. go", "2. quit"));
    EXPECT_FALSE(window.findChild<QWidget*>("qt_toolbar_ext_button")->isVisible());

    press({"Alt+Left"});
    EXPECT_EQ(game().position(), 1);
    clickRow("Trace", 0);
    EXPECT_EQ(tokensIn("p"), "1");
    press({"Alt+End"});
    press({"F6"});
    EXPECT_EQ(tokensIn("p"), "1");
    EXPECT_FALSE(glowOf(place("r")).isValid());
    press({"F6"});
    EXPECT_EQ(tokensIn("r"), "1");
    press({"Ctrl+Shift+R"});
    EXPECT_THAT(rowsOf("Trace"), ElementsAre("Initial marking"));
}

TEST_F(Playing, FiringByHandDrawsBarsAndARuleFinishesBesideTheSchedule) {
    start(shop);
    EXPECT_THAT(visibleLabels(), HasSubstr("The schedule: 0 of 3 firings"));
    fire("long");
    EXPECT_EQ(ownBars(), 1);
    EXPECT_EQ(tokensIn("m"), "1@5");
    EXPECT_EQ(stage().badgeOf(transition("short")), "at 5");
    EXPECT_EQ(rowsOf("Transitions")[0], "short: at 5: waits until 5 for 'm'");
    finish();
    EXPECT_THAT(visibleLabels(), HasSubstr("Makespan 11, against 7 in the schedule."));
    EXPECT_EQ(ownBars(), 3);
    EXPECT_EQ(gantt().chart().baseline, Time::units(7));

    click(gantt(), barAt([](const Bar& bar) { return bar.firing == 2; }));
    EXPECT_EQ(document().clock(), Time::units(7));
    EXPECT_EQ(glowOf(transition("pack")), enabledColour);
    press({"Alt+End"});
    EXPECT_EQ(document().clock(), Time::units(11));
    press({"Shift+F9"});
    EXPECT_EQ(document().found()->makespan, Time::units(11));
    EXPECT_FALSE(gantt().chart().ofGame);
}

TEST_F(Playing, TheCursorMovesTheMarkingAndABarJumpsToItsFiring) {
    show(shop);
    const auto onAxis = [&](double time) { return QPoint(qRound(gantt().frame().xOf(time)), 8); };
    QTest::mousePress(gantt().viewport(), Qt::LeftButton, {}, onAxis(1));
    EXPECT_EQ(tokensIn("half"), "1@2");
    QTest::mouseMove(gantt().viewport(), onAxis(6));
    QTest::mouseRelease(gantt().viewport(), Qt::LeftButton, {}, onAxis(6));
    EXPECT_EQ(tokensIn("done"), "1@0 + 1@7");
    click(gantt(), barAt([](const Bar& bar) { return bar.end == Time::units(7); }));
    EXPECT_EQ(document().clock(), Time::units(2));
    EXPECT_EQ(tokensIn("a"), "1");
    press({"Alt+Home"});
    EXPECT_EQ(tokensIn("b"), "1");
}

TEST_F(Playing, AnotherChoiceInAPlantsScheduleIsFinishedAndChecked) {
    open(":/plants/dortmund");
    click(gantt(), barAt([](const Bar& bar) { return bar.start > Time::units(30); }));
    press({"F6"});
    const std::size_t position = game().position();
    const Time clock = document().clock();
    press({"Alt+Down"});
    clickRow("Transitions", 0);
    EXPECT_EQ(game().firings().size(), position + 1);
    EXPECT_GT(game().firings().back().start, clock);
    EXPECT_FALSE(document().moment());
    net().zoomBy(6);
    press({"Alt+Left"});
    press({"Alt+Right"});
    const QPointF fired = net().netScene()->itemOf(game().firings().back().transition).pos();
    EXPECT_TRUE(net().viewport()->rect().contains(net().mapFromScene(fired)));
    finish();
    ASSERT_NE(window.game().finished(), nullptr) << window.game().report();
    EXPECT_TRUE(window.game().finished()->checked);
    EXPECT_THAT(visibleLabels(), HasSubstr("in the schedule."));
    press({"Ctrl+Shift+R"});
    EXPECT_FALSE(gantt().chart().ofGame);
}

TEST_F(Playing, TheTimingCanChangeAndEnablingShowsResidualTimes) {
    start(shop);
    fire("short");
    setTiming(Qt::Key_Up);
    EXPECT_THAT(rowsOf("Trace"), ElementsAre("Initial marking", "1. short"));
    EXPECT_EQ(tokensIn("half"), "1");
    setTiming(Qt::Key_End);
    EXPECT_EQ(stage().badgeOf(transition("long")), "5 left");
    fire("short");
    EXPECT_EQ(document().clock(), Time::units(2));
    press({"Alt+Down"});
    EXPECT_EQ(stage().badgeOf(transition("long")), "1 left");
}

TEST_F(Playing, AWaitingLimitThatRunsOutIsPointedOut) {
    start("make 2: a -> p\n use 1: p m -> done\n a = 1\n p = 0 wait 1\n m = 1@5");
    fire("make");
    EXPECT_THAT(visibleLabels(), HasSubstr("Stuck: the waiting limit of 'p' runs out at 3"));
    EXPECT_EQ(stage().badgeOf(place("p")), "by 3");
    setTiming(Qt::Key_End);
    EXPECT_THAT(visibleLabels(), HasSubstr("which enabling durations cannot express"));
    EXPECT_EQ(game().position(), 1);
}

TEST_F(Playing, PlayChoosesByChanceUntilADeadlockAndAWitnessLoops) {
    show(ring);
    for (int faster = 0; faster < 4; ++faster) {
        press({"Ctrl+]"});
    }
    press({"Ctrl+Space"});
    ASSERT_TRUE(
        QTest::qWaitFor([&] { return window.game().prospects().choices.empty(); }, patience));
    EXPECT_EQ(tokensIn("r"), "1");

    document().playWitness({transition("go"), transition("back")}, 0);
    EXPECT_THAT(rowsOf("Trace"),
                ElementsAre("Initial marking", "1. go: repeats", "2. back: repeats"));
    press({"Ctrl+Space"});
    ASSERT_TRUE(QTest::qWaitFor([&] { return game().position() > 40; }, patience));
    document().showMarking({transition("go")});
    EXPECT_EQ(tokensIn("q"), "1");
    EXPECT_EQ(game().firings().size(), 1);
}

TEST_F(Playing, ATraceIsSavedAndLoadedAndABadOneIsRefused) {
    start(shop);
    fire("long");
    fire("short");
    press({"Ctrl+Alt+S"});
    answerDialog(scratch.filePath("trace.json"));
    press({"Ctrl+Shift+R"});
    press({"F6"});
    press({"Ctrl+Alt+O"});
    answerDialog(scratch.filePath("trace.json"));
    ASSERT_TRUE(QTest::qWaitFor([&] { return window.game().active(); }, patience));
    EXPECT_THAT(rowsOf("Trace"), ElementsAre("Initial marking", "1. long: 0", "2. short: 5"));

    press({"Ctrl+Alt+O"});
    answerDialog(write("bad", {{"t.json", R"({"firings": [{"transition": "pack"}]})"}}) +
                 "/t.json");
    ASSERT_TRUE(QTest::qWaitFor([&] { return window.findChild<QMessageBox*>(); }, patience));
    EXPECT_THAT(visibleLabels(), HasSubstr("'pack' needs a token in 'half'"));
    EXPECT_EQ(game().position(), 2);
}

TEST_F(Playing, AnEditOrAnotherFileDuringPlayStartsAfresh) {
    start(shop);
    fire("short");
    fire("pack");
    press({"F9"});
    press({"Ctrl+Space"});
    document().edit("Delete", [&](Net& net, Elements&) {
        std::erase_if(net.arcs,
                      [&](const Arc& arc) { return arc.transition == transition("pack"); });
        net.transitions.truncate(2);
    });
    settle();
    EXPECT_THAT(visibleLabels(), HasSubstr("The net has changed, so the game starts again."));
    EXPECT_EQ(tokensIn("b"), "1");
    EXPECT_EQ(rowsOf("Transitions").size(), 2);
    EXPECT_EQ(ownBars(), 0);
    fire("long");
    open(":/plants/dortmund");
    QTest::qWait(50);
    EXPECT_FALSE(window.game().active());
    EXPECT_FALSE(net().playing());
}

} // namespace
} // namespace batchnet::ui
