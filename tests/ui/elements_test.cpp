// Variable transitions and hybrid nets, drawn and played with the mouse and the keys.
#include "core/continuous/hybrid/game.hpp"
#include "tests/support/paths.hpp"
#include "tests/ui/net_drawing.hpp"
#include "ui/game/net_stage.hpp"

#include <QComboBox>
#include <QLabel>
#include <QPushButton>
#include <QSlider>
#include <QTableWidget>

namespace batchnet::ui {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

constexpr PlaceId p1{0};
constexpr PlaceId p2{1};
constexpr PlaceId p3{2};
constexpr TransitionId t1{0};
constexpr TransitionId t2{1};
constexpr int patience = 60'000;

class AmountsAndFlows : public NetDrawing {
protected:
    template <typename Widget>
    Widget* shown(const QString& name) {
        QApplication::processEvents();
        for (Widget* each : window.findChildren<Widget*>()) {
            if (each->isVisible() && each->accessibleName() == name) {
                return each;
            }
        }
        return nullptr;
    }

    void chooseKind(Qt::Key step) { QTest::keyClick(shown<QComboBox>("Kind"), step); }

    /// Picks what is at the point, and types into its fields.
    void set(Point at, std::initializer_list<std::pair<const char*, const char*>> values) {
        clickAt(at);
        for (const auto& [name, text] : values) {
            fill(name, text);
        }
        net().setFocus();
    }

    /// 12 tokens in p1; t1 takes 2 to 20 of them, and gives half to p2.
    void drawBoiler() {
        press({"Ctrl+Alt+N"});
        settle();
        press({"P"});
        drag({100, 100}, {260, 100});
        drag({260, 100}, {420, 100});
        press({"V"});
        set({100, 100}, {{"Tokens", "12"}});
        clickAt({260, 100});
        chooseKind(Qt::Key_Down);
        set({260, 100}, {{"Amount", "2..20"}, {"Duration", "3 + V / 2"}});
        set({340, 100}, {{"Weight", "n / 2"}});
    }

    /// The pan p1 drops 4 into the tank p2 within [3, 5]; t2 pumps from there into p3.
    void drawMill() {
        press({"Ctrl+Alt+N"});
        settle();
        press({"P"});
        drag({100, 100}, {200, 100});
        press({"Shift+P"});
        clickAt({300, 100});
        drag({200, 100}, {300, 100});
        drag({300, 100}, {400, 100});
        drag({400, 100}, {500, 100});
        press({"V"});
        set({100, 100}, {{"Tokens", "1"}, {"Least wait", "3"}, {"Longest wait", "5"}});
        set({250, 100}, {{"Quantity", "4.5"}});
        set({300, 100}, {{"Initial level", "10"}});
        set({400, 100}, {{"Rates", "0.5..2"}});
        set({300, 220}, {{"Horizon", "8"}});
        settle();
    }

    std::optional<double> levelDrawn(PlaceId place) {
        QTest::qWait(20);
        return net().netScene()->itemOf(place).level();
    }

    void saveAndLoadTheTrace() {
        press({"Ctrl+Alt+S"});
        answerDialog(scratch.filePath("trace.json"));
        press({"Ctrl+Shift+R"});
        ASSERT_EQ(window.game().length(), 0);
        press({"Ctrl+Alt+O"});
        answerDialog(scratch.filePath("trace.json"));
        ASSERT_TRUE(QTest::qWaitFor([&] { return window.game().length() > 0; }, patience));
    }
};

TEST_F(AmountsAndFlows, AVariableTransitionIsDrawnAndFiredWithAChosenAmount) {
    drawBoiler();
    EXPECT_EQ(drawn().transitions[t1].amount, (Amount{2, 20, 1, "3 + V / 2"}));
    EXPECT_EQ(net().netScene()->itemOf(t1).remark(), "n 2..20, 3+V/2");
    EXPECT_EQ(shown<QWidget>("Preview")->accessibleDescription(),
              "Duration: 4 to 13\nTakes p1: 2 to 20\nGives p2: 1 to 10");
    EXPECT_EQ(tooltipAt(net(), pixel({340, 100})), "n / 2");

    press({"F6"});
    click(net(), nodeAt(t1));
    auto* amount = shown<QLineEdit>("Amount");
    ASSERT_NE(amount, nullptr);
    EXPECT_EQ(amount->text(), "12");
    QTest::keyClicks(amount, "13");
    EXPECT_THAT(visibleLabels(), HasSubstr("needs 13 in 'p1', which holds 12"));
    QTest::keyClick(amount, Qt::Key_Return);
    EXPECT_EQ(window.game().length(), 0);
    amount->selectAll();
    QTest::keyClicks(amount, "6");
    QTest::keyClick(amount, Qt::Key_Up);
    QTest::keyClick(amount, Qt::Key_Return);
    const Firing fired{t1, {}, *Time::parse("6.5"), 7};
    EXPECT_THAT(window.game().game()->firings(), ElementsAre(fired));
    EXPECT_EQ(window.game().game()->tokens(p2).toString(), "3@6.5");

    window.activateWindow();
    saveAndLoadTheTrace();
    EXPECT_THAT(window.game().game()->firings(), ElementsAre(fired));
    press({"Alt+Right"});
    EXPECT_THAT(window.game().game()->firings().at(1).amount,
                AllOf(testing::Ge(2), testing::Le(5)));
}

TEST_F(AmountsAndFlows, AFaultInAnExpressionGetsACaretAndChangesNothing) {
    drawBoiler();
    const Net before = drawn();
    doubleClickAt({340, 100});
    type("2 * m < 1");
    EXPECT_THAT(shown<QLabel>("Refusal")->text().toStdString(),
                AllOf(HasSubstr("2 * m &lt; 1\n    <b>^"), HasSubstr("is not known")));
    press({"Esc"});
    EXPECT_EQ(shown<QLabel>("Refusal"), nullptr);
    EXPECT_TRUE(drawn() == before);

    set({260, 100}, {{"Duration", "10 - n"}});
    settle();
    EXPECT_THAT(shown<QWidget>("Preview")->accessibleDescription().toStdString(),
                HasSubstr("negative"));
    EXPECT_TRUE(hasErrors(document().contents()->problems));
    EXPECT_EQ(drawn().transitions[t1].amount->duration, "10 - n");
}

TEST_F(AmountsAndFlows, KindsConvertOrAreRefusedAndPlainNodesStaySimple) {
    drawBoiler();
    const Net variable = drawn();
    clickAt({100, 100});
    chooseKind(Qt::Key_Down);
    EXPECT_THAT(visibleLabels(), HasSubstr("cannot have continuous nodes"));
    EXPECT_TRUE(drawn() == variable);

    clickAt({260, 100});
    chooseKind(Qt::Key_Up);
    EXPECT_EQ(drawn().transitions[t1].duration, Time::units(13));
    EXPECT_THAT(drawn().arcs,
                ElementsAre(Arc{p1, t1, ArcKind::Input, 20}, Arc{p2, t1, ArcKind::Output, 10}));
    EXPECT_EQ(shown<QLineEdit>("Amount"), nullptr);
    clickAt({100, 100});
    EXPECT_EQ(shown<QLineEdit>("Least wait"), nullptr);
    chooseKind(Qt::Key_Down);
    EXPECT_EQ(drawn().places[p1].level, 12);
    net().setFocus();
    press({"Ctrl+Z"});
    press({"Ctrl+Z"});
    EXPECT_TRUE(drawn() == variable);
}

TEST_F(AmountsAndFlows, TheTokenSizeKeepsTheVolumesOnceItIsSet) {
    drawBoiler();
    set({420, 100}, {{"Goal", ">= 3"}});
    EXPECT_EQ(net().netScene()->itemOf(p2).remark(), "goal ≥ 3");
    set({300, 220}, {{"Token size", "100"}});
    EXPECT_EQ(drawn().places[p1].tokens.count(), 12);
    for (QAbstractButton* button : window.findChildren<QAbstractButton*>()) {
        if (button->text() == "Keep the volumes") {
            QTest::keyClick(button, Qt::Key_Space);
        }
    }
    fill("Token size", "50");
    EXPECT_EQ(drawn().tokenSize, 50);
    EXPECT_EQ(drawn().places[p1].tokens.count(), 24);
    EXPECT_EQ(drawn().places[p2].goal, 6);
}

TEST_F(AmountsAndFlows, PoliciesAreEditedAsATableInOneStep) {
    drawBoiler();
    const Net before = drawn();
    press({"W"});
    auto* table = shown<QTableWidget>("Weights");
    ASSERT_NE(table, nullptr);
    QWidget* dialog = table->window();
    const auto push = [&](const QString& text) {
        for (QPushButton* button : dialog->findChildren<QPushButton*>()) {
            if (button->text().remove('&') == text) {
                QTest::mouseClick(button, Qt::LeftButton);
            }
        }
    };
    const auto enter = [&](int row, int column, const QString& text) {
        table->setCurrentCell(row, column);
        QTest::keyClick(table, Qt::Key_F2);
        auto* editor = table->viewport()->findChildren<QLineEdit*>().constLast();
        QTest::keyClicks(editor, text);
        QTest::keyClick(editor, Qt::Key_Return);
        QApplication::processEvents();
    };
    push("Add a policy");
    QTest::keyClicks(shown<QLineEdit>("Policy name"), "<b>A&B</b>");
    enter(0, 0, "2");
    enter(1, 1, "1,5");
    push("OK");
    EXPECT_THAT(visibleLabels(), HasSubstr("The weight of \"p2\" cannot be used."));
    enter(1, 1, "1.5");
    push("OK");
    EXPECT_THAT(drawn().policies, ElementsAre(Policy{"<b>A&B</b>", {{p2, 1.5}}}));
    EXPECT_EQ(drawn().places[p1].weight, 2);
    window.activateWindow();
    press({"Ctrl+Z"});
    EXPECT_TRUE(drawn() == before);
}

TEST_F(AmountsAndFlows, AHybridNetIsDrawnAndPlayedAtTheUsersRates) {
    drawMill();
    EXPECT_EQ(net().netScene()->itemOf(p1).remark(), "[3, 5]");
    EXPECT_EQ(net().netScene()->itemOf(t2).remark(), "[0.5, 2]");
    press({"F6"});
    EXPECT_THAT(visibleLabels(), HasSubstr("The clock stops at 5 for a token in 'p1'."));

    click(net(), nodeAt(t2));
    type("1.5");
    press({"Alt+Down"});
    EXPECT_EQ(document().clock(), Time::units(3));
    EXPECT_EQ(levelDrawn(p2), 5.5);
    QTest::keyClick(shown<QSlider>("Rate of t2"), Qt::Key_Home);
    press({"Alt+Down"});
    EXPECT_EQ(document().clock(), Time::units(5));
    EXPECT_FALSE(window.game().nextEvent());
    click(net(), nodeAt(t1));
    EXPECT_EQ(levelDrawn(p2), 9);
    EXPECT_EQ(window.findChild<NetStage*>()->badgeOf(t2), "0.5");

    const std::vector<HybridMove> moves = window.game().hybridGame()->moves();
    saveAndLoadTheTrace();
    EXPECT_EQ(window.game().hybridGame()->moves(), moves);

    std::set<double> seen;
    press({"Ctrl+]"});
    press({"Ctrl+]"});
    press({"Ctrl+Space"});
    ASSERT_TRUE(QTest::qWaitFor(
        [&] {
            seen.insert(*net().netScene()->itemOf(p2).level());
            return document().clock() == Time::units(8);
        },
        patience));
    EXPECT_GT(seen.size(), 2);
    EXPECT_NEAR(*levelDrawn(p3), 7, 1e-9);
    EXPECT_THAT(visibleLabels(), HasSubstr("The horizon is reached. Delivered: 7."));
    press({"F6"});
    EXPECT_EQ(levelDrawn(p2), 10);
}

TEST_F(AmountsAndFlows, AHybridNetFollowsItsPlanUntilARateIsChanged) {
    drawMill();
    press({"Ctrl+R"});
    settle();
    ASSERT_NE(document().found(), nullptr);
    document().setClock(Time::units(8));
    EXPECT_NEAR(*levelDrawn(p3), document().found()->value, 1e-6);

    document().setClock(Time::units(1));
    press({"F6"});
    EXPECT_FALSE(window.game().isOwn());
    QTest::keyClick(shown<QSlider>("Rate of t2"), Qt::Key_Home);
    EXPECT_TRUE(window.game().isOwn());
    EXPECT_EQ(window.game().hybridGame()->moves().back(), (HybridMove{Time::units(1), t2, 0.5}));
}

TEST_F(AmountsAndFlows, TheNetOfALineIsPlayed) {
    open(pathText(test::sourceDir() / "plants/sugar-mill-1.plant"));
    press({"F6"});
    press({"Alt+End"});
    ASSERT_NE(window.game().hybridGame(), nullptr);
    EXPECT_NEAR(window.game().hybridGame()->throughput(), document().found()->value, 1e-5);
    EXPECT_THAT(visibleLabels(), HasSubstr("The horizon is reached."));
}

TEST_F(AmountsAndFlows, AnIllFormedHybridNetHasAProblemAndNoGame) {
    drawMill();
    press({"A"});
    drag({100, 100}, {400, 100});
    press({"F6"});
    EXPECT_FALSE(window.game().active());
    EXPECT_THAT(document().contents()->problems.at(0).cause, HasSubstr("would move tokens"));
}

} // namespace
} // namespace batchnet::ui
