// The Fit view and the Compare view's sweep, by mouse and keys.
#include "core/io/files.hpp"
#include "tests/ui/typing.hpp"
#include "tests/ui/window_fixture.hpp"
#include "ui/common/grid.hpp"
#include "ui/compare/compare_view.hpp"
#include "ui/compare/sweep_page.hpp"
#include "ui/fit/fit_view.hpp"

#include <QComboBox>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QSpinBox>
#include <QTableWidget>

namespace batchnet::ui {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

class FitAndSweep : public Window {
protected:
    FitAndSweep() { document().setMethod(*findMethod("astar")); }

    SweepPage& sweep() { return *window.findChild<SweepPage*>(); }
    QPlainTextEdit& editor() { return shownWidget<QPlainTextEdit>(window, "Model or runs"); }
    const Amount& amount() { return *document().drawing()->net.transitions[TransitionId()].amount; }

    void rest() {
        settle();
        ASSERT_TRUE(QTest::qWaitFor(
            [this] {
                return !window.findChild<FitView*>()->busy() && !sweep().running() &&
                       !window.findChild<CompareView*>()->session().busy();
            },
            300'000));
        settle();
    }

    void pressAndRest(const char* keys) {
        press({keys});
        rest();
    }

    QPushButton& button(const QString& text) {
        for (QPushButton* each : window.findChildren<QPushButton*>()) {
            if (each->text() == text && each->isVisible()) {
                return *each;
            }
        }
        throw std::runtime_error("no such button");
    }

    void push(const QString& text) {
        ASSERT_TRUE(button(text).isEnabled());
        QTest::mouseClick(&button(text), Qt::LeftButton);
        rest();
    }

    void retype(const QString& before, std::string_view after) {
        editor().setFocus();
        editor().moveCursor(QTextCursor::Start);
        ASSERT_TRUE(editor().find(before));
        typeKeys(window, after);
        rest();
    }

    void fill(const QString& name, std::string_view text) {
        auto& field = shownWidget<QLineEdit>(window, name);
        QTest::mouseClick(&field, Qt::LeftButton);
        press({"Ctrl+A"});
        typeKeys(window, text);
    }

    void openStill() {
        open(":/plants/rayleigh-still.plant");
        pressAndRest("Ctrl+Alt+F");
    }
};

TEST_F(FitAndSweep, AChangedModelIsAttachedByOneClickAndUndone) {
    openStill();
    const Amount before = amount();
    EXPECT_THAT(visibleLabels(), AllOf(HasSubstr("time = 1.765"), HasSubstr("R² 1.000000")));
    EXPECT_EQ(grid("Points of the fit").model()->rowCount(), 9);

    retype("0.25", "0.5");
    fill("Greatest amount", "3000");
    rest();
    push("Attach");
    EXPECT_THAT(amount().duration, testing::StartsWith("0.882"));
    EXPECT_EQ(amount().fitted, (Range{500, 3000}));
    EXPECT_THAT(visibleLabels(), HasSubstr("beyond the fitted range"));

    pressAndRest("Ctrl+Z");
    EXPECT_EQ(amount(), before);
    while (document().modified()) {
        pressAndRest("Ctrl+Z");
    }
    EXPECT_THAT(editor().toPlainText().toStdString(), HasSubstr("boilup = 0.25"));
    EXPECT_THAT(visibleLabels(), HasSubstr("time = 1.765"));
}

TEST_F(FitAndSweep, AYieldThatIsTypedLastIsOfferedForAttaching) {
    openStill();
    const auto& yield = shownWidget<QComboBox>(window, "Output that is the yield");
    retype("output yield", "#output yield");
    EXPECT_EQ(yield.currentText(), "(nothing)");
    retype("#output yield", "output yield");
    EXPECT_EQ(yield.currentText(), "yield");
}

TEST_F(FitAndSweep, AFaultIsMarkedAndHoldsAttachBack) {
    openStill();
    retype("(y - x)", "(why - x)");
    EXPECT_THAT(visibleLabels(),
                AllOf(HasSubstr("\"why\" is not known"), HasSubstr("last results")));
    EXPECT_FALSE(button("Attach").isEnabled());
    press({"F3"});
    EXPECT_EQ(editor().textCursor().selectedText(), "why");

    typeKeys(window, "x");
    rest();
    EXPECT_THAT(visibleLabels(), HasSubstr("never stops"));
    retype("(x - x)", "(y - x)");
    EXPECT_THAT(visibleLabels(), Not(HasSubstr("last results")));
    EXPECT_TRUE(button("Attach").isEnabled());
}

TEST_F(FitAndSweep, LoadedRunsAreFittedExportedAndSaved) {
    const QString folder =
        write("trials", {{"runs.csv", "Charge;<b>time\n1;1,5\n2;4,5\n3;9,5\n4;16,5\n"}});
    pressAndRest("Ctrl+Alt+Shift+F");
    press({"Ctrl+Alt+I"});
    answerDialog(folder + "/runs.csv");
    rest();
    QTest::keyClick(&shownWidget<QSpinBox>(window, "Degree"), Qt::Key_Up);
    rest();
    EXPECT_THAT(visibleLabels(), HasSubstr("<b>time = 1 * V^2 + 0.5"));
    EXPECT_FALSE(button("Attach").isEnabled());

    press({"Ctrl+Alt+E"});
    answerDialog(folder + "/fit.json");
    EXPECT_THAT(readFile(pathOf(folder + "/fit.json")), HasSubstr("V^2"));
    press({"F2"});
    auto* name = QApplication::activeModalWidget()->findChild<QLineEdit*>();
    QTest::keyClicks(name, "Trials");
    QTest::keyClick(name, Qt::Key_Return);
    press({"Ctrl+S"});
    answerDialog(folder + "/kept.plant");
    const Metamodel kept = readSource(pathOf(folder + "/kept.plant")).metamodels->all.at(0);
    EXPECT_EQ(std::pair(kept.name, kept.degree), std::pair(std::string("Trials"), 2));
}

TEST_F(FitAndSweep, ASweepFillsAHeatMapWhoseCellBecomesTheSchedule) {
    document().setMethod(*findMethod("fbs"));
    open(":/plants/job-shop.plant");
    pressAndRest("Ctrl+Shift+Q");
    fill("Rows: values", "1,5");
    fill("Columns: values", "1..3");
    push("Sweep");
    auto& cells = shownWidget<QTableWidget>(window, "Heat map");
    ASSERT_EQ(std::pair(cells.rowCount(), cells.columnCount()), std::pair(2, 3));
    EXPECT_THAT(visibleLabels(), HasSubstr("Best makespan"));

    press({"Ctrl+Shift+A"});
    answerDialog(scratch.filePath("sweep.json"));
    EXPECT_THAT(readFile(pathOf(scratch.filePath("sweep.json"))), HasSubstr("local-width"));

    click(cells, cells.visualItemRect(cells.item(1, 0)).center());
    EXPECT_EQ(sweep().selected()->name, "fbs, global-width 5, local-width 1");
    pressAndRest("Ctrl+Shift+U");
    EXPECT_EQ(document().found()->search->expanded,
              sweep().sweep()->cells[3].result->search->expanded);
    EXPECT_EQ(document().found()->firings, sweep().sweep()->cells[3].result->firings);
}

} // namespace
} // namespace batchnet::ui
