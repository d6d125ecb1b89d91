// The options of the net and of the searches, and what the Analysis view says about a search.
#include "tests/ui/window_fixture.hpp"

#include "ui/analysis/analysis_view.hpp"
#include "ui/common/grid.hpp"

#include <QAbstractSpinBox>
#include <QListWidget>
#include <QToolBar>

namespace batchnet::ui {
namespace {

using testing::HasSubstr;

const QString chemical = ":/plants/chemical";

class Options : public Window {
protected:
    /// Types into the dialog's fields, and accepts it.
    void set(std::initializer_list<std::pair<const char*, const char*>> values) {
        press({"Ctrl+,"});
        QWidget* dialog = QApplication::activeModalWidget();
        ASSERT_NE(dialog, nullptr);
        for (const auto& [name, text] : values) {
            const auto fields = dialog->findChildren<QWidget*>();
            const auto field = std::ranges::find(fields, QString(name), &QWidget::accessibleName);
            ASSERT_NE(field, fields.end());
            if (qobject_cast<QAbstractSpinBox*>(*field) != nullptr) {
                QTest::keyClick(*field, Qt::Key_A, Qt::ControlModifier);
            }
            QTest::keyClicks(*field, text);
        }
        QTest::keyClick(dialog, Qt::Key_Return);
        settle();
    }

    const Model& model() { return *document().contents()->model; }
};

TEST_F(Options, EnablingDurationsGiveThePapersTimedStates) {
    open(chemical);
    set({{"Durations", "e"}});
    EXPECT_EQ(model().net()->durations, DurationRule::Enabling);
    press({"Ctrl+T"});
    settle();
    EXPECT_TRUE(grid("Timed states").isVisible());
    EXPECT_EQ(textOf(grid("Timed states"), 0, 1), "1551");
    set({{"Monitors", "s"}});
    EXPECT_FALSE(grid("Timed states").isVisible());
}

TEST_F(Options, StopEndsTheCountAndKeepsWhatIsKnown) {
    open(":/plants/week-multipurpose");
    press({"Ctrl+T"});
    press({"Esc"});
    settle();
    EXPECT_THAT(visibleLabels(), HasSubstr("It was stopped."));
    EXPECT_THAT(textOf(grid("Timed states"), 0, 1), HasSubstr("at least"));
}

TEST_F(Options, SimplifyingAndReloadingKeepTheRulesAndAnotherFileDoesNot) {
    open(chemical);
    set({{"Monitors", "s"}});
    for (const char* keys : {"Ctrl+L", "F5"}) {
        press({keys});
        settle();
        EXPECT_FALSE(model().options().simplify);
        EXPECT_EQ(model().options().monitors, MonitorRule::SelfLoops);
    }
    set({{"Durations", "e"}});
    open(":/plants/dairy");
    ASSERT_NE(document().schedule(), nullptr);
    EXPECT_EQ(model().options().monitors, MonitorRule::Held);
}

TEST_F(Options, WhatEnablingDurationsCannotExpressIsNamedAndCanBeUndone) {
    open(":/plants/dortmund");
    set({{"Durations", "e"}});
    ASSERT_TRUE(grid("Problems").isVisible());
    EXPECT_EQ(textOf(grid("Problems"), 0, 1), "recipes");
    EXPECT_NE(textOf(grid("Problems"), 0, 2), "");
    press({"Ctrl+3"});
    EXPECT_THAT(visibleLabels(), HasSubstr("Choose holding durations under Options"));
    set({{"Durations", "h"}});
    EXPECT_TRUE(gantt().isVisible());
}

TEST_F(Options, ABeamSearchRunsAsOnTheCommandLineAndShowsItsFirings) {
    open(chemical);
    choose({"Ctrl+M"}, "fbs");
    set({{"Global width", "3"}, {"Local width", "2"}, {"Heuristic", "p"}, {"Time limit", "90"}});
    EXPECT_EQ(document().runOptions().timeLimit, Seconds(90));
    const Result expected = run(model(), *findMethod("fbs"),
                                {.globalWidth = 3, .localWidth = 2, .heuristic = Heuristic::Paths});
    EXPECT_EQ(document().found()->search->expanded, expected.search->expanded);

    showPage("Firings");
    EXPECT_THAT(visibleLabels(),
                HasSubstr("fbs expanded " + std::to_string(expected.search->expanded) + " states"));
    ASSERT_EQ(grid("Firings").model()->rowCount(), 20);
    click(grid("Firings"), 19);
    EXPECT_EQ(textOf(grid("Firings"), 19, 0), expected.firings.back().start.toString());
    EXPECT_EQ(document().highlight().operations.size(), 1);
}

TEST_F(Options, AFiringUnderEnablingDurationsHappensAtItsEnd) {
    open(chemical);
    set({{"Durations", "e"}});
    choose({"Ctrl+M"}, "astar");
    EXPECT_EQ(textOf(grid("Firings"), 19, 0), "370");
    showPage("States");
    click(grid("States"), 2);
    EXPECT_EQ(textOf(grid("States"), 2, 1), "open 40, closed 120");
    EXPECT_EQ(document().selection(), Selection(ResourceId{2}));
}

TEST_F(Options, TheToolBarFitsASmallScreen) {
    open(chemical);
    press({"Alt+End"});
    EXPECT_LE(window.findChild<QToolBar*>({}, Qt::FindDirectChildrenOnly)->sizeHint().width(),
              1366);
}

} // namespace
} // namespace batchnet::ui
