// Workbooks, the import preview and dates, in the window.
#include "core/io/source.hpp"
#include "tests/ui/window_fixture.hpp"
#include "ui/gantt/date_axis.hpp"
#include "ui/import/import_dialog.hpp"

#include <QApplication>
#include <QComboBox>
#include <QMessageBox>
#include <QPushButton>
#include <QTreeWidget>

namespace batchnet::ui {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class Importing : public Window {
protected:
    Importing() { document().setMethod(*findMethod("spt")); }

    template <typename Dialog>
    static Dialog& awaited() {
        const auto shown = [] { return qobject_cast<Dialog*>(QApplication::activeModalWidget()); };
        if (!QTest::qWaitFor([&] { return shown() != nullptr; }, 60'000)) {
            throw std::runtime_error("the dialog did not open");
        }
        return *shown();
    }

    static void pushButton(QWidget& parent, const QString& text) {
        for (QPushButton* button : parent.findChildren<QPushButton*>()) {
            if (button->text().contains(text)) {
                QTest::mouseClick(button, Qt::LeftButton);
                return;
            }
        }
        FAIL() << "no such button";
    }

    /// Types into one of the dialog's lists.
    static void pickIn(ImportDialog& dialog, const QString& name, const QString& entry) {
        QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
        for (QComboBox* box : dialog.findChildren<QComboBox*>()) {
            if (box->accessibleName() == name) {
                QTest::keyClicks(box, entry);
                ASSERT_TRUE(QTest::qWaitFor([&] { return !dialog.reading(); }, 60'000));
                return;
            }
        }
        FAIL() << "no such list";
    }

    QString foreignFolder() {
        return write("erp", {{"Machines.csv", "Machine,Count\nMixer,1"},
                             {"Routing.csv", "Product,Step,Machine,Time (min)\nCake,Mix,Mixer,20"},
                             {"zz.csv", "Ref,Product,Loads\nW1,Cake,3"}});
    }
};

TEST_F(Importing, WhatIsNotSuggestedIsChosenInThePreview) {
    const QString folder = foreignFolder();
    pushButton(window, "Import");
    answerDialog(folder + "/Routing.csv");
    auto& dialog = awaited<ImportDialog>();
    EXPECT_THAT(dialog.preview().problems,
                ElementsAre(testing::Field(&Problem::cause, "The orders table is missing.")));

    auto& sheets = *dialog.findChild<QTreeWidget*>();
    click(sheets, sheets.visualItemRect(sheets.topLevelItem(2)).center());
    pickIn(dialog, "Table", "o");
    pickIn(dialog, "Column of Ref", "o");
    pickIn(dialog, "Column of Loads", "q");
    EXPECT_EQ(dialog.preview().problems.size(), 0);
    QTest::keyClick(&dialog, Qt::Key_Return);
    settle();
    ASSERT_NE(document().found(), nullptr);
    EXPECT_EQ(document().found()->makespan, Time::units(60));
    EXPECT_TRUE(document().modified());
    EXPECT_TRUE(document().path().isEmpty());
}

TEST_F(Importing, ThePreviewIsOfferedOnlyWhereNamesAreWhatIsMissing) {
    press({"Ctrl+O"});
    answerDialog(foreignFolder() + "/Machines.csv");
    pushButton(awaited<ImportDialog>(), "Cancel");
    EXPECT_EQ(document().contents(), nullptr);

    open(write("near", {{"resources.csv", "resource\nMixer"},
                        {"recipes.csv", "item,operation,duration\nCake,Mix,2"},
                        {"orders.csv", "order,item,Qty\nW1,Cake,3"}}));
    auto& dialog = awaited<ImportDialog>();
    EXPECT_EQ(flagsOf(dialog.preview().mapping), "--column 'orders:Qty=quantity'");
    pushButton(dialog, "Cancel");

    press({"Ctrl+O"});
    answerDialog(write("old", {{"plant.xls", "\xD0\xCF\x11\xE0"}}) + "/plant.xls");
    EXPECT_THAT(awaited<QMessageBox>().text().toStdString(), HasSubstr("old .xls format"));
}

TEST_F(Importing, TheTemplateOpensWithDatesAndIsExportedAsAWorkbook) {
    pushButton(window, "Template");
    answerDialog(scratch.filePath("mine"));
    ASSERT_TRUE(QTest::qWaitFor([&] { return document().found() != nullptr; }, 60'000));
    settle();
    EXPECT_EQ(document().path(), scratch.filePath("mine.xlsx"));
    EXPECT_THAT(visibleLabels(), HasSubstr("Mon 1 Mar 06:00"));
    const QPoint down = barAt([](const Bar& bar) { return bar.activity == Activity::Down; });
    EXPECT_THAT(tooltipAt(gantt(), down), HasSubstr("Mon 1 Mar 12:30 (390 min)"));

    press({"Ctrl+Shift+W"});
    answerDialog(scratch.filePath("copy"));
    EXPECT_EQ(std::get<Tables>(readSource(pathOf(scratch.filePath("copy.xlsx"))).content).size(),
              8);
}

TEST(DateAxis, MarksRoundHoursAndNamesTheDayAtMidnight) {
    const Calendar calendar{*parseDateTime("2027-03-01 06:30"), std::chrono::hours(1)};
    const auto marks = [&](double to, double gap) {
        std::vector<std::string> texts;
        for (const DateTick& tick : dateTicks(calendar, 0, to, gap)) {
            texts.push_back(QString("%1 %2").arg(tick.time).arg(tick.text).toStdString());
        }
        return texts;
    };
    EXPECT_THAT(marks(24, 5), ElementsAre("-0.5 06:00", "5.5 12:00", "11.5 18:00", "17.5 Tue 2 Mar",
                                          "23.5 06:00"));
    EXPECT_THAT(marks(300, 100), ElementsAre("-6.5 Mon 1 Mar", "161.5 Mon 8 Mar"));
}

} // namespace
} // namespace batchnet::ui
