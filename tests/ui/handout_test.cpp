#include "core/io/files.hpp"
#include "tests/ui/window_fixture.hpp"

#include <QApplication>
#include <QLineEdit>
#include <QProcess>
#include <QtPrintSupport/QPrintDialog>

namespace batchnet::ui {
namespace {

TEST_F(Window, ExportsReportsAndChartsOfTheSchedule) {
    open(":/plants/dairy");
    for (const auto& [name, beginning] : {std::pair("s.pdf", "%PDF"), std::pair("s.png", "\x89PNG"),
                                          std::pair("s.html", "<!DOCTYPE html>")}) {
        press({"Ctrl+E"});
        answerDialog(scratch.filePath(name));
        EXPECT_THAT(readFile(pathOf(scratch.filePath(name))), testing::StartsWith(beginning));
    }
}

TEST_F(Window, PrintsTheScheduleToAFile) {
    press({"Ctrl+P"});
    EXPECT_EQ(QApplication::activeModalWidget(), nullptr);
    open(":/plants/dairy");
    press({"Ctrl+P"});
    auto* dialog = window.findChild<QPrintDialog*>();
    ASSERT_NE(dialog, nullptr);
    auto* name = dialog->findChild<QLineEdit*>("filename");
    // With a real printer chosen, the test would print on it.
    if (!name->isEnabled()) {
        GTEST_SKIP() << "This machine has a printer.";
    }
    name->setText(scratch.filePath("printed.pdf"));
    QTest::keyClick(name, Qt::Key_Return);
    settle();
    QProcess reader;
    reader.start("pdftotext", {scratch.filePath("printed.pdf"), "-"});
    ASSERT_TRUE(reader.waitForFinished());
    EXPECT_THAT(reader.readAll().toStdString(),
                testing::AllOf(testing::HasSubstr("Schedule for dairy"),
                               testing::HasSubstr("Work list: "), testing::HasSubstr("Page 2 of")));
}

} // namespace
} // namespace batchnet::ui
