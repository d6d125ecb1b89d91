#include "ui/problems/problem_sheet.hpp"

#include "ui/document/text.hpp"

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

Sheet sheetOfProblems(const std::shared_ptr<const Problems>& problems) {
    return {{"Severity", "Table", "Row", "Column", "Cause and remedy"},
            static_cast<int>(problems->size()),
            [problems](int row, int column) { return cellOf((*problems)[row], column); }};
}

} // namespace batchnet::ui
