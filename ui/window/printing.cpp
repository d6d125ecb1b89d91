#include "ui/window/printing.hpp"

#include "ui/common/view.hpp"
#include "ui/document/document.hpp"
#include "ui/document/text.hpp"
#include "ui/handout/paper_chart.hpp"
#include "ui/handout/report_pages.hpp"

#include <QAction>
#include <QtPrintSupport/QPrintDialog>
#include <QtPrintSupport/QPrinter>

namespace batchnet::ui {
namespace {

void printReport(QPrinter& printer, const Contents& contents, const Result& result) {
    const PaperChart chart(*contents.model, result);
    const ReportPages pages(reportOf(*contents.model, result, contents.source.name), chart);
    if (!pages.print(printer)) {
        throw InputError(Problem{.cause = "Nothing was printed.",
                                 .remedy = "Check the printer and the range of pages, or export "
                                           "the schedule as .pdf."});
    }
}

void askForPrinter(QWidget& window, Document& document) {
    const auto printer = std::make_shared<QPrinter>();
    printer->setCreator("batchnet");
    printer->setDocName(qt(document.contents()->source.name));
    printer->setPageOrientation(QPageLayout::Landscape);
    auto* dialog = new QPrintDialog(printer.get(), &window);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle("Print the schedule");
    // What is printed is what was shown when the user asked, whatever a search finds meanwhile.
    QObject::connect(
        dialog, &QDialog::accepted, &document,
        [&document, printer, contents = document.contents(), outcome = document.outcome()] {
            const QString file = printer->outputFileName();
            document.write(file.isEmpty() ? printer->printerName() : file,
                           [=] { printReport(*printer, *contents, outcome->result); });
        });
    dialog->QDialog::open();
}

} // namespace

QAction* printAction(QWidget& window, Document& document) {
    QAction* action = makeAction(
        &window, "Print the sche&dule…", {}, {{"Ctrl+P"}}, [&] { askForPrinter(window, document); },
        "Print the summary, the chart, the orders and a work list for each unit");
    const auto enable = [action, &document] { action->setEnabled(document.found() != nullptr); };
    QObject::connect(&document, &Document::changed, action, enable);
    enable();
    return action;
}

} // namespace batchnet::ui
