// The start page, files, runs, problems and settings.
#include "tests/ui/window_fixture.hpp"

#include "tests/support/paths.hpp"
#include "tests/support/plants.hpp"
#include "ui/common/grid.hpp"
#include "ui/start/example_card.hpp"

#include <QListWidget>
#include <QMenu>
#include <QMessageBox>
#include <QMimeData>
#include <QSemaphore>
#include <QThreadPool>

namespace batchnet::ui {
namespace {

using testing::HasSubstr;
using testing::Not;

const QString dortmund = ":/plants/dortmund";

/// Offers the schedule of `spt`, then searches no further until it is told to stop.
const Method endless{.name = "endless", .solve = [](const Request& request) {
                         const Result result = run(request.model, *findMethod("spt"), {});
                         request.improved(result);
                         QSemaphore stopped;
                         const std::stop_callback wake(request.options.stop,
                                                       [&] { stopped.release(); });
                         stopped.acquire();
                         return result;
                     }};

QMessageBox* openMessage() {
    return qobject_cast<QMessageBox*>(QApplication::activeModalWidget());
}

TEST_F(Window, OneClickOnDortmundShowsItsGanttChartAndNet) {
    auto* card = window.findChild<ExampleCard*>();
    ASSERT_EQ(card->text(), "Dortmund");
    QTest::mouseClick(card, Qt::LeftButton);
    settle();

    EXPECT_TRUE(gantt().isVisible());
    EXPECT_TRUE(net().isVisible());
    EXPECT_EQ(gantt().chart().rows.size(), 8);
    EXPECT_EQ(document().found()->method, "best");
    EXPECT_LE(gantt().chart().makespan, Time::units(331));
    EXPECT_EQ(window.size(), QSize(1366, 700));
}

TEST_F(Window, EveryPlantInTheCheckoutHasACardWithAPicture) {
    const QDir plants(pathText(test::sourceDir() / "plants"));
    QStringList folders{"models"}; // Those are examples of the Fit view.
    for (const Shelf& shelf : shelves()) {
        for (const Example& example : shelf.examples) {
            folders << example.file;
        }
    }
    EXPECT_THAT(folders, testing::UnorderedElementsAreArray(
                             plants.entryList(QDir::AllEntries | QDir::NoDotAndDotDot)));

    QThreadPool::globalInstance()->waitForDone();
    QApplication::processEvents();
    for (const ExampleCard* card : window.findChildren<ExampleCard*>()) {
        EXPECT_TRUE(card->hasPicture()) << card->text().toStdString();
    }
}

TEST_F(Window, ChoosingSptGivesTheScheduleOfTheCommandLine) {
    open(dortmund);
    choose({"Ctrl+M"}, "spt");

    const Result expected = run(Model(test::casePlant("dortmund")), *findMethod("spt"), {});
    EXPECT_EQ(document().found()->method, "spt");
    EXPECT_EQ(document().schedule()->schedule, expected.checked->schedule);
    EXPECT_THAT(visibleLabels(),
                HasSubstr("Makespan " + expected.makespan.toString() + " s by spt"));
}

TEST_F(Window, ChoosingAnObjectiveSchedulesAgain) {
    open(":/plants/dairy");
    choose({"Ctrl+J"}, "tardiness");
    EXPECT_EQ(document().found()->objective, Objective::Tardiness);
}

TEST_F(Window, SwitchingSimplificationOffDrawsALargerNet) {
    open(dortmund);
    const auto before = net().items().size();
    press({"Ctrl+L"});
    settle();
    EXPECT_GT(net().items().size(), before);
    EXPECT_NE(document().schedule(), nullptr);
}

TEST_F(Window, StopKeepsTheBestScheduleSoFar) {
    open(dortmund);
    document().setMethod(endless);
    ASSERT_TRUE(QTest::qWaitFor([&] { return document().found() != nullptr; }, 60'000));
    EXPECT_THAT(visibleLabels(), HasSubstr("Best so far"));
    EXPECT_TRUE(gantt().isVisible());

    press({"Esc"});
    settle();
    EXPECT_THAT(visibleLabels(), Not(HasSubstr("Best so far")));
    EXPECT_EQ(gantt().chart().rows.size(), 8);
}

TEST_F(Window, OpeningOrClosingDuringARunDropsItsResult) {
    open(dortmund);
    document().setMethod(endless);
    document().open(":/plants/dairy");
    ASSERT_TRUE(QTest::qWaitFor([&] { return gantt().chart().rows.size() == 7; }, 60'000));

    press({"Ctrl+W"});
    QThreadPool::globalInstance()->waitForDone();
    QApplication::processEvents();
    EXPECT_EQ(document().outcome(), nullptr);
    EXPECT_TRUE(window.findChild<ExampleCard*>()->isVisible());
}

TEST(Document, CanBeDestroyedDuringARun) {
    auto document = std::make_unique<Document>();
    document->setMethod(endless);
    document->open(dortmund);
    ASSERT_TRUE(QTest::qWaitFor([&] { return document->found() != nullptr; }, 60'000));
    document.reset();
    EXPECT_TRUE(QThreadPool::globalInstance()->waitForDone(60'000));
    QApplication::processEvents();
}

TEST_F(Window, ABrokenPlantOpensAndItsProblemsLeadToTheirCells) {
    open(write("plant", {{"resources.csv", "resource\nMixer\n"},
                         {"recipes.csv", "item,operation,duration,resources\nA,Mix,2,Mixer\n"
                                         "A,Heat,1,Mixxer\n"},
                         {"orders.csv", "order,item,quantity\nO,A,many\n"}}));
    ASSERT_EQ(grid("Problems").model()->rowCount(), 2);

    Grid& table = grid("Table");
    click(grid("Problems"), 1);
    EXPECT_EQ(table.currentIndex().data(), "many");
    click(grid("Problems"), 0);
    EXPECT_TRUE(table.isVisible());
    EXPECT_EQ(table.currentIndex().data(), "Mixxer");
    EXPECT_THAT(textOf(table, 1, 3, Qt::ToolTipRole), HasSubstr("\"Mixer\""));
    EXPECT_TRUE(table.currentIndex().data(Qt::BackgroundRole).isValid());
    EXPECT_FALSE(table.model()->index(0, 3).data(Qt::BackgroundRole).isValid());

    press({"Ctrl+5"});
    EXPECT_THAT(visibleLabels(), HasSubstr("The tables have errors"));

    write("plant", {{"resources.csv", "resource\nMixer\nMixxer\n"},
                    {"orders.csv", "order,item,quantity\nO,A,1\n"}});
    press({"F5"});
    settle();
    EXPECT_TRUE(gantt().isVisible());
    EXPECT_EQ(gantt().chart().makespan, Time::units(3));
}

TEST_F(Window, APlantWithoutAScheduleShowsTheReasonInPlaceOfTheChart) {
    open(write("plant", {{"resources.csv", "resource\nU\n"},
                         {"recipes.csv", "item,operation,duration,resources\nA,Fill,1,[H](U)\n"
                                         "A,Stir,1,U\nA,Drain,1,[H](U)\n"},
                         {"orders.csv", "order,item,quantity\nO,A,1\n"}}));
    ASSERT_NE(document().outcome(), nullptr);
    ASSERT_FALSE(document().outcome()->result.reason.empty());
    EXPECT_FALSE(gantt().isVisible());
    EXPECT_THAT(visibleLabels(), HasSubstr(document().outcome()->result.reason));
}

TEST_F(Window, AFileThatCannotBeReadIsReportedAndTheOpenOneStays) {
    open(dortmund);
    open(write("files", {{"<b>.pnml", "<pnml><net"}}) + "/<b>.pnml");
    ASSERT_NE(openMessage(), nullptr);
    EXPECT_EQ(openMessage()->textFormat(), Qt::PlainText);
    EXPECT_THAT(openMessage()->text().toStdString(), HasSubstr("<b>.pnml"));
    EXPECT_EQ(document().path(), dortmund);
    EXPECT_NE(document().schedule(), nullptr);
}

TEST_F(Window, ASavedPlantBecomesRecentAndOpensWithTheSameSchedule) {
    open(dortmund);
    const Schedule before = document().schedule()->schedule;
    press({"Ctrl+S"});
    answerDialog(scratch.filePath("R&D"));
    EXPECT_EQ(document().path(), scratch.filePath("R&D.plant"));
    EXPECT_THAT(window.findChildren<QAction*>(),
                Contains(testing::Property(&QAction::text, scratch.filePath("R&&D.plant"))));

    press({"Ctrl+W"});
    auto* recent = window.findChild<QWidget*>("start")->findChild<QListWidget*>();
    ASSERT_EQ(recent->count(), 1);
    click(*recent, recent->visualItemRect(recent->item(0)).center());
    settle();
    EXPECT_EQ(document().schedule()->schedule, before);
}

TEST_F(Window, TheNetTheTablesAndTheScheduleAreExported) {
    open(dortmund);
    const std::size_t places = document().contents()->net()->places.size();
    press({"Ctrl+E"});
    answerDialog(scratch.filePath("schedule.json"));
    press({"Ctrl+Shift+N"});
    answerDialog(scratch.filePath("net"));
    press({"Ctrl+Shift+T"});
    answerDialog(write("tables.v2", {}));

    QFile json(scratch.filePath("schedule.json"));
    ASSERT_TRUE(json.open(QIODevice::ReadOnly));
    EXPECT_THAT(json.readAll().toStdString(), HasSubstr("\"operations\""));

    press({"Ctrl+O"});
    answerDialog(scratch.filePath("net.pnml"));
    EXPECT_EQ(document().contents()->plant(), nullptr);
    EXPECT_EQ(document().contents()->net()->places.size(), places);

    press({"Ctrl+Shift+O"});
    answerDialog(scratch.filePath("tables.v2"));
    EXPECT_EQ(gantt().chart().rows.size(), 8);
}

TEST_F(Window, ExportingOverAnotherPlantAsksFirst) {
    open(dortmund);
    const QDir folder(write("other", {{"orders.csv", "mine"}}));
    for (const auto answer : {QMessageBox::Cancel, QMessageBox::Yes}) {
        press({"Ctrl+Shift+T"});
        answerDialog(folder.path());
        ASSERT_NE(openMessage(), nullptr);
        QTest::mouseClick(openMessage()->button(answer), Qt::LeftButton);
        settle();
        EXPECT_EQ(folder.exists("recipes.csv"), answer == QMessageBox::Yes);
    }
}

TEST_F(Window, AFailedSaveSaysSoAndKeepsTheName) {
    open(dortmund);
    document().saveAs(write("files", {{"file", ""}}) + "/file/copy.plant");
    settle();
    ASSERT_NE(openMessage(), nullptr);
    EXPECT_THAT(openMessage()->text().toStdString(), HasSubstr("Could not write"));
    EXPECT_EQ(document().path(), dortmund);
}

TEST_F(Window, ADroppedFolderOpens) {
    QMimeData data;
    data.setUrls({QUrl::fromLocalFile(pathText(test::sourceDir() / "plants/dairy"))});
    QDragEnterEvent enter({50, 50}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(&window, &enter);
    ASSERT_TRUE(enter.isAccepted());
    QDropEvent drop({50, 50}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(&window, &drop);
    settle();
    EXPECT_EQ(gantt().chart().rows.size(), 7);
}

TEST_F(Window, TheColoursCanBeDarkOrLightOrTheSystemsAgain) {
    open(dortmund);
    const auto background = [&] { return gantt().grab().toImage().pixelColor(2, 2); };
    const QColor system = background();
    press({"Ctrl+Shift+L"});
    EXPECT_GT(background().lightness(), 200);
    press({"Ctrl+Shift+D"});
    EXPECT_LT(background().lightness(), 60);
    press({"Ctrl+Shift+Y"});
    EXPECT_EQ(background(), system);
}

TEST_F(Window, EveryCommandHasAKeyOfItsOwn) {
    QHash<QKeySequence, QAction*> owners;
    for (const QMenu* menu : window.findChildren<QMenu*>()) {
        for (QAction* action : menu->actions()) {
            if (action->isSeparator() || action->menu() != nullptr) {
                continue;
            }
            EXPECT_FALSE(action->shortcut().isEmpty()) << action->text().toStdString();
            if (action->shortcutContext() == Qt::WindowShortcut) {
                // A narrow toolbar repeats its actions in a menu of its own.
                EXPECT_EQ(owners.value(action->shortcut(), action), action)
                    << action->text().toStdString();
                owners[action->shortcut()] = action;
            }
        }
    }
    EXPECT_GT(owners.size(), 20);
}

} // namespace
} // namespace batchnet::ui
