#include "ui/problems/problems_view.hpp"

#include "ui/common/grid.hpp"
#include "ui/document/text.hpp"

#include <QHeaderView>

namespace batchnet::ui {
namespace {

Cell cellOf(const Problem& problem, int column) {
    switch (column) {
    case 0:
        return {.text = problem.severity == Severity::Error ? "Error" : "Warning",
                .mark = problem.severity};
    case 1:
        return {.text = qt(problem.table), .tip = qt(problem.file)};
    case 2:
        return {.text = problem.row > 0 ? QString::number(problem.row) : "", .isNumber = true};
    case 3:
        return {.text = qt(problem.column)};
    default:
        return {.text = qt(problem.cause + " " + problem.remedy)};
    }
}

} // namespace

ProblemsView::ProblemsView(Document& document) : View(document), grid_(new Grid) {
    grid_->horizontalHeader()->setStretchLastSection(true);
    grid_->setAccessibleName("Problems");
    setBody(grid_);
    connect(grid_, &Grid::chosen, this, &ProblemsView::jumpTo);
    document.listen(Change::Contents, this, &ProblemsView::listProblems);
}

void ProblemsView::listProblems() {
    const auto& contents = document().contents();
    if (!contents || contents->problems.empty()) {
        grid_->setSheet({});
        showMessage("No problems were found.");
        return;
    }
    grid_->setSheet(
        {{"Severity", "Table", "Row", "Column", "Cause and remedy"},
         static_cast<int>(contents->problems.size()),
         [contents](int row, int column) { return cellOf(contents->problems[row], column); }});
    showBody();
}

void ProblemsView::jumpTo(int row) {
    const Contents& contents = *document().contents();
    const Problem& problem = contents.problems[row];
    if (contents.tables() != nullptr && !problem.table.empty()) {
        Q_EMIT tablesWanted();
        document().select(CellRef{problem.table, problem.row, problem.column});
    }
}

} // namespace batchnet::ui
