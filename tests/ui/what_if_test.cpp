// The Compare view's scenarios and robustness runs, by mouse and keys.
#include "tests/ui/typing.hpp"
#include "tests/ui/window_fixture.hpp"
#include "ui/compare/gantt_stack.hpp"
#include "ui/compare/robustness_page.hpp"
#include "ui/compare/scenario_dialog.hpp"
#include "ui/compare/scenarios_page.hpp"

#include <QPushButton>

namespace batchnet::ui {
namespace {

using testing::HasSubstr;

class WhatIf : public Window {
protected:
    WhatIf() {
        document().setMethod(*findMethod("fifo"));
        open(write("mixer", {{"resources.csv", "resource,capacity\nM,1"},
                             {"recipes.csv", "item,operation,duration,resources\nA,Mix,5,M"},
                             {"orders.csv", "order,item,quantity,due\nO,A,4,20"}}));
    }

    ScenariosPage& scenarios() { return *window.findChild<ScenariosPage*>(); }
    RobustnessPage& robustness() { return *window.findChild<RobustnessPage*>(); }

    void rest() {
        settle();
        ASSERT_TRUE(QTest::qWaitFor(
            [this] { return !scenarios().running() && !robustness().running(); }, 300'000));
        QApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
        window.activateWindow();
        ASSERT_TRUE(QTest::qWaitForWindowActive(&window));
    }

    static void push(QWidget& parent, const QString& text) {
        for (QPushButton* button : parent.findChildren<QPushButton*>()) {
            if (button->text().remove('&').startsWith(text) && button->isEnabled()) {
                QTest::mouseClick(button, Qt::LeftButton);
                return;
            }
        }
        FAIL() << text.toStdString();
    }

    ScenarioDialog& openEditor(const QString& button) {
        push(scenarios(), button);
        auto& dialog = *window.findChild<ScenarioDialog*>();
        EXPECT_TRUE(QTest::qWaitForWindowActive(&dialog));
        return dialog;
    }
};

TEST_F(WhatIf, AScenarioIsMadeComparedRenamedDeletedAndBroughtBack) {
    press({"Ctrl+Alt+Shift+S"});
    ScenarioDialog& dialog = openEditor("New");
    typeKeys(dialog, "Two mixers\n");
    showTable(dialog, "resources");
    clickCell(dialog, 0, "capacity");
    typeKeys(dialog, "2");
    push(dialog, "Save");
    rest();
    const Grid& table = grid("Scenarios");
    EXPECT_EQ(textOf(table, 1, 0), "Two mixers");
    EXPECT_EQ(textOf(table, 0, 2), "20");
    EXPECT_EQ(textOf(table, 1, 2), "10");
    EXPECT_EQ(textOf(table, 1, 3), "-10");
    EXPECT_EQ(scenarios().stack().layers().size(), 2);
    EXPECT_FALSE(document().tablesModified());

    ScenarioDialog& again = openEditor("Edit");
    typeKeys(again, "Twins");
    push(again, "Save");
    rest();
    EXPECT_EQ(scenarios().stack().layers().at(1).row.name, "Twins");
    push(scenarios(), "Delete");
    EXPECT_EQ(table.model()->rowCount(), 1);
    press({"Ctrl+Z"});
    EXPECT_EQ(textOf(table, 1, 0), "Twins");

    typeRows(window, "orders", "P\tA\t2\n");
    press({"Ctrl+Alt+Shift+S"});
    EXPECT_THAT(visibleLabels(), HasSubstr("Out of date: the plant"));
    push(scenarios(), "Schedule all");
    rest();
    EXPECT_EQ(textOf(table, 1, 2), "15");
}

TEST_F(WhatIf, TheRisksFollowTheSpread) {
    press({"Ctrl+Alt+Shift+V"});
    rest();
    ASSERT_NE(robustness().study(), nullptr);
    EXPECT_NEAR(*robustness().study()->late, 0.5, 0.06);
    press({"Ctrl+A"});
    typeKeys(window, "0\n");
    rest();
    EXPECT_EQ(textOf(grid("Risks of the orders"), 0, 1), "0.0%");
    EXPECT_THAT(visibleLabels(), HasSubstr("the makespan of 20 becomes 20"));
}

} // namespace
} // namespace batchnet::ui
