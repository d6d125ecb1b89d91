// The Compare view and the progress of a run, by mouse and keys.
#include "core/io/files.hpp"
#include "core/methods/rule_methods.hpp"
#include "tests/ui/typing.hpp"
#include "tests/ui/window_fixture.hpp"
#include "ui/common/grid.hpp"
#include "ui/common/plot.hpp"
#include "ui/common/theme.hpp"
#include "ui/compare/compare_view.hpp"
#include "ui/compare/gantt_stack.hpp"

#include <QCheckBox>
#include <QHeaderView>
#include <QLineEdit>
#include <QListWidget>
#include <QToolBar>

#include <semaphore>

namespace batchnet::ui {
namespace {

using testing::AllOf;
using testing::HasSubstr;

class Comparing : public Window {
protected:
    Comparing() { document().setMethod(*findMethod("fifo")); }

    template <typename Widget>
    Widget& named(const QString& name) {
        for (Widget* each : window.findChildren<Widget*>()) {
            if (each->accessibleName() == name) {
                return *each;
            }
        }
        throw std::runtime_error("no such widget");
    }

    CompareView& view() { return *window.findChild<CompareView*>(); }
    GanttStack& stack() { return named<GanttStack>("Stacked Gantt charts"); }
    QTableView& table() { return named<QTableView>("Results"); }
    const ResultRows& rows() { return static_cast<ResultsModel*>(table().model())->rows(); }
    int rowOf(const std::string& name) {
        return static_cast<int>(std::ranges::find(rows(), name, &ResultRow::name) - rows().begin());
    }
    const ResultRow& row(const std::string& name) { return rows().at(rowOf(name)); }

    void rest() {
        settle();
        ASSERT_TRUE(QTest::qWaitFor([this] { return !view().session().busy(); }, 300'000));
        QApplication::processEvents();
    }

    QAction& action(const QString& text) {
        for (QAction* each : view().findChildren<QAction*>()) {
            if (each->iconText().remove("…") == text) {
                return *each;
            }
        }
        throw std::runtime_error("no such action");
    }

    void clickTool(const QString& text) {
        QWidget* button = view().tools()->widgetForAction(&action(text));
        ASSERT_TRUE(button->isVisible() && button->isEnabled()) << text.toStdString();
        QTest::mouseClick(button, Qt::LeftButton);
        rest();
    }

    void compare(const QString& path) {
        open(path);
        press({"Ctrl+Shift+M"});
        rest();
    }

    void turnTo(const QString& title) {
        auto& list = named<QListWidget>("Pages of the comparison");
        click(list, list.visualItemRect(list.findItems(title, Qt::MatchExactly).at(0)).center());
    }

    void select(const std::string& name) {
        click(table(), table().visualRect(table().model()->index(rowOf(name), 1)).center());
    }

    void tickOnly(const std::set<std::string>& names) {
        auto& list = named<QListView>("Results to show");
        for (int i = 0; i < table().model()->rowCount(); ++i) {
            const QModelIndex index = table().model()->index(i, 0);
            if ((index.data(Qt::CheckStateRole) == Qt::Checked) != names.contains(rows()[i].name)) {
                click(list, {10, list.visualRect(index).center().y()});
            }
        }
    }

    void keepAs(const std::string& name, const QString& keptName) {
        select(name);
        clickTool("Keep");
        auto* field = QApplication::activeModalWidget()->findChild<QLineEdit*>();
        field->selectAll();
        QTest::keyClicks(field, keptName);
        QTest::keyClick(field, Qt::Key_Return);
        rest();
        rest(); // Keeping ends with an edit, which has the result checked.
    }
};

TEST_F(Comparing, ItWaitsForTheCellThatIsStillBeingTyped) {
    open(":/plants/dairy");
    showTable(window, "orders");
    clickCell(window, 0, "quantity");
    typeKeys(window, "4");
    press({"Ctrl+Shift+M"});
    rest();
    EXPECT_FALSE(view().session().outOfDate());
    EXPECT_EQ(row("spt").result->checked->schedule.operations.size(), 36);
}

TEST_F(Comparing, RunsEveryRuleSortsAndAdoptsAResult) {
    compare(":/plants/dairy");
    ASSERT_EQ(rows().size(), rules().size());
    EXPECT_EQ(row("random").seeds.size(), 5);
    EXPECT_THAT(visibleLabels(), HasSubstr("Best makespan: 44 h"));

    QHeaderView& header = *table().horizontalHeader();
    turnTo("Table");
    click(header,
          {header.sectionViewportPosition(ResultsModel::columnOf(Measure::Tardiness)) + 20, 8});
    EXPECT_TRUE(std::ranges::is_sorted(
        rows(), {}, [](const ResultRow& each) { return each.scores.at(Measure::Tardiness); }));

    select("lpt");
    clickTool("Use as schedule");
    EXPECT_EQ(document().found()->firings, row("lpt").result->firings);
    EXPECT_TRUE(gantt().isVisible());
}

TEST_F(Comparing, LightsABatchInEveryChartAndSharesTheCursor) {
    compare(":/plants/dairy");
    tickOnly({"spt", "lpt", "wspt"});
    turnTo("Gantt charts");
    ASSERT_EQ(stack().layers().size(), 3);
    const GanttStack::Layer& first = stack().layers().front();
    const Bar bar = first.chart.rows[0].tracks[0][0];
    const QPoint point =
        first.frame.barBox(bar, first.frame.trackBox(first.chart, 0, 0)).center().toPoint();
    QTest::mouseMove(window.windowHandle(), stack().viewport()->mapTo(&window, point));
    const auto& hovered = first.row.result->checked->schedule.operations[indexOf(*bar.operation)];
    for (const GanttStack::Layer& layer : stack().layers()) {
        EXPECT_EQ(layer.frame.xOf(30.0), first.frame.xOf(30.0));
        EXPECT_EQ(layer.lit.operations.size(), 4);
        for (const OperationId id : layer.lit.operations) {
            const auto& lit = layer.row.result->checked->schedule.operations[indexOf(id)];
            EXPECT_EQ(std::pair(lit.order, lit.batches), std::pair(hovered.order, hovered.batches));
        }
    }
    click(stack(), {qRound(first.frame.xOf(20.0)), 5});
    EXPECT_NEAR(stack().clock().toDouble(), 20, 0.1);
}

TEST_F(Comparing, FindsASecondRuleToDifferFromWhereOnlyOneIsTicked) {
    compare(":/plants/dairy");
    tickOnly({"wspt"});
    clickTool("First difference");
    EXPECT_THAT(visibleLabels(), HasSubstr("wspt starts "));
}

TEST_F(Comparing, GoesToTheFirstDifferenceOnANet) {
    compare(":/plants/job-shop.plant");
    tickOnly({"spt", "lpt"});
    clickTool("First difference");
    EXPECT_THAT(visibleLabels(), HasSubstr("spt starts drill A, but lpt starts drill B"));
    EXPECT_EQ(stack().clock(), Time::units(7));
    EXPECT_EQ(textOf(grid("What the first rule saw"), 0, 1), "2");
    EXPECT_EQ(textOf(grid("What the second rule saw"), 0, 1), "-5");
}

TEST_F(Comparing, ChecksARuleAsItIsTypedAndRunsIt) {
    compare(":/plants/dairy");
    clickTool("Your rules");
    auto& expression = named<QLineEdit>("Expression");
    QTest::keyClicks(&named<QLineEdit>("Name"), "<b>A&B</b>");
    QTest::keyClicks(&expression, "duration / weigh");
    EXPECT_THAT(visibleLabels(),
                AllOf(HasSubstr("position 12"), HasSubstr("nearest is \"weight\"")));
    QTest::keyClick(&expression, Qt::Key_Return);
    ASSERT_NE(QApplication::activeModalWidget(), nullptr);
    QTest::keyClicks(&expression, "t\r");
    rest();
    EXPECT_EQ(row("<b>A&B</b>").result->firings, row("wspt").result->firings);

    choose({"Ctrl+M"}, "<b>");
    EXPECT_EQ(document().found()->method, "<b>A&B</b>");
    press({"Ctrl+Z"});
    EXPECT_EQ(document().comparisons(), nullptr);
    EXPECT_EQ(document().method().name, "best");
}

TEST_F(Comparing, KeepsAResultThroughSavingAndMarksItAfterAnEdit) {
    compare(":/plants/dairy");
    const std::vector<Firing> firings = row("wspt").result->firings;
    keepAs("wspt", "Plan A");
    press({"Ctrl+S"});
    answerDialog(scratch.filePath("dairy.plant"));
    document().close();

    compare(scratch.filePath("dairy.plant"));
    EXPECT_EQ(rows().size(), rules().size() + 1);
    EXPECT_EQ(row("Plan A").result->firings, firings);

    document().editTables("One batch more", [](Tables& tables) {
        std::ranges::find(tables, "orders", &Table::name)->rows[0].cells[2] = "4";
    });
    rest();
    EXPECT_THAT(visibleLabels(), HasSubstr("Out of date: the document"));
    EXPECT_THAT(row("Plan A").note(), HasSubstr("Out of date"));
    EXPECT_EQ(row("Plan A").scores.at(Measure::Makespan), 44);
    press({"Ctrl+Z"});
    rest();
    EXPECT_EQ(row("Plan A").outOfDate, "");

    select("Plan A");
    clickTool("Remove");
    EXPECT_EQ(rows().size(), rules().size());
}

TEST_F(Comparing, ShowsTheRulesWhileASearchRunsAndStops) {
    open(":/plants/week-multipurpose");
    document().setOptions(document().buildOptions(), {.timeLimit = Seconds(600)});
    press({"Ctrl+Shift+J"});
    auto* box = window.findChild<QCheckBox*>("dijkstra");
    QTest::keyClick(box, Qt::Key_Space);
    QTest::keyClick(box, Qt::Key_Return);
    ASSERT_TRUE(QTest::qWaitFor([this] { return rows().size() == rules().size(); }, 300'000));
    EXPECT_TRUE(view().session().running());
    clickTool("Stop");
    EXPECT_EQ(rows().size(), rules().size() + 1);
}

TEST_F(Comparing, ExportsTheTableAndTheCharts) {
    compare(":/plants/dairy");
    keepAs("spt", "<i>&");
    const auto exported = [this](const QString& what, const QString& name) {
        action(what).trigger();
        answerDialog(scratch.filePath(name));
        return readFile(pathOf(scratch.filePath(name)));
    };
    EXPECT_THAT(exported("The table", "rules.csv"), HasSubstr("<i>&,spt,feasible"));
    turnTo("Bar charts");
    press({"Ctrl+Shift+D"});
    const std::string darkGrid = ink(window.palette(), 0.12).name().toStdString();
    EXPECT_THAT(exported("The charts of this page", "bars.svg"),
                AllOf(HasSubstr(">&lt;i&gt;&amp;<"), HasSubstr("Tardiness (h)"),
                      testing::Not(HasSubstr(darkGrid))));
    press({"Ctrl+Shift+Y"});
    turnTo("Gantt charts");
    EXPECT_THAT(exported("The charts of this page", "stack.pdf"), testing::StartsWith("%PDF"));
}

TEST_F(Comparing, TheGanttChartImprovesUnderItsZoomBesideACurve) {
    open(":/plants/week-multiproduct");
    const Plot& curve = named<Plot>("Progress of the run");
    EXPECT_FALSE(curve.isVisible());

    const auto goOn = std::make_shared<std::binary_semaphore>(0);
    const auto solve = [goOn](const Request& request) {
        Result first = solveByRule(*ruleOf(*findMethod("lpt")), request);
        Result second = solveByRule(*ruleOf(*findMethod("least-changeover")), request);
        request.improved(first.value > second.value ? first : second);
        goOn->acquire();
        return first.value > second.value ? second : first;
    };
    document().setMethod(std::make_shared<const Method>(Method{.name = "twice", .solve = solve}));
    EXPECT_TRUE(QTest::qWaitFor([this] { return document().found() != nullptr; }, 300'000));
    gantt().zoomBy(4);
    const Time before = gantt().chart().makespan;
    const double scale = gantt().frame().scale;
    const double left = gantt().frame().timeAt(gantt().frame().plot.left());
    goOn->release();
    settle();
    EXPECT_LT(gantt().chart().makespan, before);
    EXPECT_NEAR(gantt().frame().scale, scale, scale / 1000);
    EXPECT_NEAR(gantt().frame().timeAt(gantt().frame().plot.left()), left, 1);
    EXPECT_TRUE(curve.isVisible());
}

} // namespace
} // namespace batchnet::ui
