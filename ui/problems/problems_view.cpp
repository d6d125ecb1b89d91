#include "ui/problems/problems_view.hpp"

#include "ui/problems/problem_sheet.hpp"

#include <QHeaderView>

namespace batchnet::ui {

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
    grid_->setSheet(sheetOfProblems({contents, &contents->problems}));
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
