// The table editors: from an edit to its Gantt chart, and the frames of a table of 10,000 rows.
#include "core/plant/table_editing.hpp"
#include "tests/bench/harness.hpp"
#include "tests/bench/stage.hpp"
#include "ui/tables/sheet_view.hpp"

#include <QAction>
#include <QScrollBar>
#include <fmt/core.h>

namespace batchnet::bench {
namespace {

constexpr double editTarget = 100;
constexpr double scrollTarget = 1000.0 / 60;

ui::SheetView& showSheet(ui::MainWindow& window) {
    for (QAction* action : window.findChildren<QAction*>()) {
        if (action->shortcut() == QKeySequence("Ctrl+1")) {
            action->trigger();
        }
    }
    const auto sheets = window.findChildren<ui::SheetView*>();
    return **std::ranges::find(sheets, "Table", &QWidget::accessibleName);
}

/// Changes the duration of the last operation.
void editDuration(ui::Document& document, int turn) {
    document.editTables("Typing", [turn](Tables& tables) {
        const std::size_t last = findTable(tables, "recipes")->rows.size() - 1;
        setCell(tables, "recipes", last, "duration", std::to_string(20 + turn));
    });
}

void measureEdits(Stage& stage, const char* plant) {
    ui::Document& document = stage.window().document();
    document.open(QString(":/plants/") + plant);
    stage.settle();
    showSheet(stage.window());
    std::vector<double> elapsed;
    std::vector<double> worked;
    for (int turn = 0; turn < 11; ++turn) {
        const double start = milliseconds(CLOCK_MONOTONIC);
        const double startOfWork = milliseconds(CLOCK_PROCESS_CPUTIME_ID);
        editDuration(document, turn);
        while (document.outOfDate() && !document.activity().isEmpty()) {
            QApplication::processEvents(QEventLoop::WaitForMoreEvents);
        }
        QApplication::processEvents();
        elapsed.push_back(milliseconds(CLOCK_MONOTONIC) - start);
        worked.push_back(milliseconds(CLOCK_PROCESS_CPUTIME_ID) - startOfWork);
        if (document.schedule() == nullptr) {
            throw std::runtime_error(fmt::format("The edit left {} without a schedule.", plant));
        }
        stage.settle();
    }
    fmt::print("| {} | {:.0f}{} | {:.0f} |\n", plant, medianOf(elapsed),
               mark(medianOf(elapsed) <= editTarget), medianOf(worked));
}

/// 1,000 items of ten operations each, of which one is ordered.
Tables longRecipes() {
    Tables tables = blankPlant();
    for (int row = 0; row < 10'000; ++row) {
        appendRow(tables[1], {{"item", fmt::format("Product {}", row / 10)},
                              {"operation", fmt::format("Step {}", row % 10)},
                              {"duration", std::to_string(1 + row % 7)},
                              {"resources", fmt::format("U{}/U{}", row % 10, 10 + row % 10)},
                              {"description", "One of ten thousand rows"}});
    }
    for (int unit = 0; unit < 20; ++unit) {
        appendRow(tables[0], {{"resource", fmt::format("U{}", unit)}});
    }
    appendRow(tables[2], {{"order", "1"}, {"item", "Product 999"}, {"quantity", "3"}});
    std::ranges::for_each(tables, renumber);
    return tables;
}

void measureLongTable(Stage& stage) {
    ui::Document& document = stage.window().document();
    document.create(longRecipes());
    stage.settle();
    ui::SheetView& sheet = showSheet(stage.window());
    const auto print = [](const char* what, double time, double target) {
        fmt::print("| {} | {:.1f}{} | {:.0f} |\n", what, time, mark(time <= target), target);
    };
    fmt::print("\n| In {} rows | ms a frame | Target |\n|---|---|---|\n",
               sheet.cells().rowCount() - 1);
    for (const auto& step :
         {std::pair("Scroll by three rows", 3), std::pair("Drag the scroll bar", 270)}) {
        print(step.first, timeOfFrame([&](int frame) {
                  sheet.verticalScrollBar()->setValue(frame * step.second);
              }),
              scrollTarget);
    }
    print("Enter a cell", timeOfFrame([&](int frame) { editDuration(document, frame); }),
          editTarget);
    stage.settle();
}

} // namespace

void tableSpeed() {
    Stage stage;
    stage.window().document().setMethod(*findMethod("atcs"));
    fmt::print(
        "| Plant | From an edit to the chart, ms (100) | Processor time, ms |\n|---|---|---|\n");
    for (const char* plant : {"week-multiproduct", "week-multipurpose", "week-formula"}) {
        measureEdits(stage, plant);
    }
    measureLongTable(stage);
}

} // namespace batchnet::bench
