// The pages of the Analysis view that teach with a net.
#include "tests/ui/window_fixture.hpp"

#include "ui/analysis/state_canvas.hpp"
#include "ui/common/grid.hpp"

#include <QLineEdit>

namespace batchnet::ui {
namespace {

using testing::AllOf;
using testing::HasSubstr;

class Teaching : public Window {
protected:
    void lookFor(const QString& marking) {
        const auto fields = window.findChildren<QLineEdit*>();
        QLineEdit* field = *std::ranges::find(fields, "Marking to reach", &QWidget::accessibleName);
        QTest::keyClick(field, Qt::Key_A, Qt::ControlModifier);
        QTest::keyClicks(field, marking);
        QTest::keyClick(field, Qt::Key_Return);
        settle();
    }
};

TEST_F(Teaching, ARoundOrASiphonLightsItsNodes) {
    open(":/plants/philosophers.plant");
    showPage("T-invariants");
    EXPECT_EQ(textOf(grid("T-invariants"), 0, 0),
              "Ada takes left + Ada takes right + Ada puts down");
    click(grid("T-invariants"), 0);
    EXPECT_EQ(document().highlight().transitions.size(), 3);

    showPage("Siphons, traps");
    click(grid("Siphons, traps"), 0);
    EXPECT_EQ(document().highlight().places.size(), 6);
    EXPECT_THAT(properties(), HasSubstr("may empty for good"));

    showPage("Matrices");
    EXPECT_EQ(textOf(grid("Matrices"), 0, 1), "-1");
    showPage("Bounds");
    EXPECT_EQ(textOf(grid("Bounds"), 0, 3), "1");
}

TEST_F(Teaching, AVerdictsWitnessGoesToTheTokenGame) {
    open(":/plants/philosophers.plant");
    showPage("Behaviour");
    Grid& verdicts = grid("Behaviour");
    EXPECT_EQ(textOf(verdicts, 1, 0) + " " + textOf(verdicts, 1, 1), "Deadlock yes");
    std::size_t length = 0;
    QObject::connect(&document(), &Document::witnessWanted,
                     [&](const WitnessRequest& request) { length = request.firings.size(); });
    click(verdicts, 1);
    QTest::keyClick(&verdicts, Qt::Key_Return);
    EXPECT_EQ(length, 3);
}

TEST_F(Teaching, ATypedMarkingIsJudgedOrItsSlipNamed) {
    open(":/plants/mutual-exclusion.plant");
    showPage("Behaviour");
    lookFor("A inside, B inside, ...");
    EXPECT_EQ(textOf(grid("Behaviour"), 4, 1), "no");
    lookFor("A insid");
    EXPECT_THAT(visibleLabels(), HasSubstr("Did you mean \"A inside\"?"));
}

TEST_F(Teaching, ClickingAStateShowsItsMarking) {
    open(":/plants/unbounded.plant");
    showPage("State graph");
    EXPECT_THAT(visibleLabels(), HasSubstr("coverability graph"));
    StateCanvas& canvas = *window.findChild<StateCanvas*>();
    click(canvas, canvas.mapFromScene(canvas.boxOf(1).center()));
    EXPECT_THAT(properties(),
                AllOf(HasSubstr("State M1"), HasSubstr("made"), HasSubstr("produce")));
}

TEST_F(Teaching, TheFindingsFollowAnEdit) {
    open(":/plants/unbounded.plant");
    EXPECT_EQ(document().study().explored()->behaviour.bounded.answer, Answer::No);
    document().edit("Bound", [](Net& net, Elements&) {
        std::ranges::find(net.places, "buffer", &Place::name)->capacity = 2;
    });
    settle();
    EXPECT_EQ(document().study().explored()->behaviour.bounded.answer, Answer::Yes);
    EXPECT_THAT(properties(), AllOf(HasSubstr("Bounded"), HasSubstr("general")));
}

TEST_F(Teaching, AStoppedExplorationSaysUnknown) {
    open(":/plants/week-multiproduct");
    showPage("Behaviour");
    EXPECT_THAT(visibleLabels(), HasSubstr("a brief look"));
    press({"Ctrl+Shift+X"});
    press({"Esc"});
    settle();
    EXPECT_THAT(textOf(grid("Behaviour"), 2, 2),
                AllOf(HasSubstr("It was stopped"), HasSubstr("do not settle")));
    EXPECT_EQ(textOf(grid("Behaviour"), 2, 1), "unknown");
}

} // namespace
} // namespace batchnet::ui
