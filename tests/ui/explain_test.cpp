#include "tests/ui/window_fixture.hpp"
#include "ui/gantt/chart_painter.hpp"
#include "ui/gantt/why_panel.hpp"

namespace batchnet::ui {
namespace {

using testing::HasSubstr;

/// Clicks the first link that starts with those words.
void clickLink(QTextBrowser& browser, const QString& words) {
    QTextCursor cursor(browser.document());
    do {
        cursor = browser.document()->find(words, cursor, QTextDocument::FindCaseSensitively);
    } while (!cursor.isNull() && !cursor.charFormat().isAnchor());
    ASSERT_FALSE(cursor.isNull());
    cursor.setPosition(cursor.selectionStart() + 1);
    browser.setTextCursor(cursor);
    QTest::mouseClick(browser.viewport(), Qt::LeftButton, {}, browser.cursorRect().center());
}

TEST_F(Window, ALateOrderIsExplainedWithLinksToItsChain) {
    // The only unit must boil first. Packing ends last, and waits for nothing but its release.
    open(write("late", {{"resources.csv", "resource\n<b>H&\nP\n"},
                        {"recipes.csv", "item,operation,duration,resources\nA,Heat,3,<b>H&\n"
                                        "B,Boil,5,<b>H&\nC,Pack,1,P\n"},
                        {"orders.csv", "order,item,quantity,release,due\nrush,A,1,4,7\nb,B,1,0,\n"
                                       "c,C,1,8,\n"}}));
    document().setMethod(*std::ranges::find_if(methods(), &Method::isRule));
    settle();
    const OperationId boil{0};
    const OperationId heat{1};
    const auto lit = [&] { return sceneOf(document()).highlight.operations; };
    const char* reason = "waits for <b>H&, which Boil of B (order b, batch 1) holds until 5.";
    EXPECT_THAT(properties(), HasSubstr("The busiest resource is <b>H&"));
    EXPECT_THAT(tooltipAt(gantt(), barAt([&](const Bar& bar) { return bar.operation == heat; })),
                HasSubstr(reason));

    WhyPanel& panel = *static_cast<WhyPanel*>(
        gantt().parentWidget()->findChild<QTextBrowser*>({}, Qt::FindDirectChildrenOnly));
    EXPECT_FALSE(panel.isVisible());
    press({"Ctrl+Alt+Y"});
    ASSERT_TRUE(panel.isVisible());
    EXPECT_EQ(lit(), std::set{OperationId{2}});
    EXPECT_THAT(panel.toPlainText().toStdString(), HasSubstr("Order rush is 1 late"));

    clickLink(panel, "rush");
    EXPECT_EQ(lit(), (std::set{boil, heat}));
    clickLink(panel, "Heat of A");
    EXPECT_EQ(document().selection(), Selection(heat));
    EXPECT_EQ(lit(), (std::set{boil, heat}));
    EXPECT_THAT(properties(), HasSubstr(reason));

    press({"Ctrl+Alt+Y"});
    EXPECT_FALSE(panel.isVisible());
    EXPECT_EQ(lit(), std::set{heat});
}

TEST_F(Window, APlantWithoutAScheduleShowsWhatConflicts) {
    open(write("stuck", {{"resources.csv", "resource\nM\nH\n"},
                         {"recipes.csv", "item,operation,duration,resources,lot,max_wait\n"
                                         "A,Mix,2,M,1,1\nA,Heat,3,H,2,\n"},
                         {"orders.csv", "order,item,quantity\na,A,2\n"}}));
    EXPECT_THAT(visibleLabels(), HasSubstr("M has a capacity of 1."));
}

} // namespace
} // namespace batchnet::ui
