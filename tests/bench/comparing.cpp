// The Compare view on the week plants, and the Gantt chart's frames with 30,000 bars.
#include "tests/bench/harness.hpp"
#include "tests/bench/stage.hpp"
#include "tests/support/plants.hpp"
#include "ui/compare/compare_view.hpp"
#include "ui/compare/gantt_stack.hpp"
#include "ui/gantt/gantt_canvas.hpp"

#include <QAction>
#include <QListWidget>
#include <QScrollBar>
#include <QToolBar>
#include <fmt/core.h>

namespace batchnet::bench {
namespace {

/// From the click until the last row is on the screen.
double secondsToCompare(ui::CompareView& view) {
    const Budget clock;
    view.tools()->actions().constFirst()->trigger();
    while (view.session().busy()) {
        QApplication::processEvents(QEventLoop::WaitForMoreEvents);
    }
    QApplication::processEvents();
    return clock.elapsed().count();
}

void printComparisons(Stage& stage, ui::CompareView& view) {
    fmt::print("| All the rules on | `compare`, s (1) | In the window, s (1) |\n|---|---|---|\n");
    for (const std::string name : {"week-multiproduct", "week-multipurpose", "week-formula"}) {
        const double command = measure({"compare", "plants/" + name}).seconds;
        stage.window().document().open(QString::fromStdString(":/plants/" + name));
        stage.settle();
        std::vector<double> times(5);
        std::ranges::generate(times, [&] { return secondsToCompare(view); });
        fmt::print("| {} | {:.3f}{} | {:.3f}{} |\n", name, command, mark(command <= 1),
                   medianOf(times), mark(medianOf(times) <= 1));
    }
}

/// The month plant, with ten times the batches.
Tables largePlant() {
    Tables tables = test::caseTables("month-multiproduct");
    Table& orders = *std::ranges::find(tables, "orders", &Table::name);
    const auto quantity = std::ranges::find(orders.columns, "quantity") - orders.columns.begin();
    for (Table::Row& row : orders.rows) {
        row.cells[quantity] += '0';
    }
    return tables;
}

std::size_t barsIn(const ui::Chart& chart) {
    std::size_t bars = 0;
    for (const ui::Row& row : chart.rows) {
        for (const ui::Track& track : row.tracks) {
            bars += track.size();
        }
    }
    return bars;
}

/// Nearly all of the chart at first, and then ever closer.
void printScrolling(const char* what, std::size_t bars, auto& area) {
    double zoom = 1;
    for (const double factor : {1.25, 8.0, 10.0, 10.0}) {
        area.zoomBy(factor);
        zoom *= factor;
        QScrollBar& bar = *area.horizontalScrollBar();
        const double time =
            timeOfFrame([&](int frame) { bar.setValue(bar.maximum() / frames * frame); });
        fmt::print("| {} | {} | {} | {:.1f} | {:.0f}{} |\n", what, bars, zoom, time, 1000 / time,
                   mark(1000 / time >= 30));
    }
}

} // namespace

void comparingSpeed() {
    Stage stage;
    ui::MainWindow& window = stage.window();
    auto& view = *window.findChild<ui::CompareView*>();
    window.document().setMethod(*findMethod("fifo"));
    printComparisons(stage, view);

    window.document().create(largePlant());
    stage.settle();
    fmt::print("\n| Scrolling | Bars | Zoom | ms a frame | Frames a second (30) |\n"
               "|---|---|---|---|---|\n");
    auto& gantt = *window.findChild<ui::GanttCanvas*>();
    printScrolling("The Gantt chart", barsIn(gantt.chart()), gantt);

    secondsToCompare(view);
    auto& pages = *view.findChild<QListWidget*>();
    pages.setCurrentItem(pages.findItems("Gantt charts", Qt::MatchExactly).constFirst());
    const auto stacks = view.findChildren<ui::GanttStack*>();
    auto& stack = **std::ranges::max_element(stacks, {}, &QWidget::isVisible);
    printScrolling("Two stacked charts",
                   barsIn(stack.layers().at(0).chart) + barsIn(stack.layers().at(1).chart), stack);
}

} // namespace batchnet::bench
