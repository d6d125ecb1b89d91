#include "ui/tables/tables_view.hpp"

#include "ui/common/grid.hpp"
#include "ui/common/sidebar.hpp"
#include "ui/common/theme.hpp"
#include "ui/document/text.hpp"

#include <algorithm>
#include <map>

namespace batchnet::ui {
namespace {

/// A problem of a whole row, or of a column that is absent, goes to the first column.
int columnNamed(const Table& table, const std::string& name) {
    const auto found = std::ranges::find(table.columns, name);
    return found == table.columns.end() ? 0 : static_cast<int>(found - table.columns.begin());
}

void worsen(std::optional<Severity>& mark, Severity severity) {
    if (mark != Severity::Error) {
        mark = severity;
    }
}

/// The marks, tips and product colours of a table's cells, by row number and column.
std::map<std::pair<int, int>, Cell> decorationsOf(const Contents& contents, const Table& table) {
    std::map<std::pair<int, int>, Cell> cells;
    for (const Problem& problem : contents.problems) {
        if (problem.table == table.name) {
            Cell& cell = cells[{problem.row, columnNamed(table, problem.column)}];
            worsen(cell.mark, problem.severity);
            cell.tip += (cell.tip.isEmpty() ? "" : "\n") + qt(problem.cause + " " + problem.remedy);
        }
    }
    if (const Plant* plant = contents.plant(); plant != nullptr && table.name == "orders") {
        for (const OrderId order : plant->orders.ids()) {
            cells[{plant->orders[order].row, columnNamed(table, "item")}].swatch =
                productColour(contents.products[order]);
        }
    }
    return cells;
}

Sheet sheetOf(const std::shared_ptr<const Contents>& contents, int index) {
    const std::shared_ptr<const Table> table(contents, &(*contents->tables())[index]);
    Sheet sheet{.rowCount = static_cast<int>(table->rows.size())};
    for (const std::string& column : table->columns) {
        sheet.columns << qt(column);
    }
    sheet.rowNumber = [table](int row) { return table->rows[row].number; };
    sheet.cell = [table, decorations = decorationsOf(*contents, *table)](int row, int column) {
        const auto found = decorations.find({table->rows[row].number, column});
        Cell cell = found == decorations.end() ? Cell() : found->second;
        cell.text = qt(table->rows[row].cells[column]);
        return cell;
    };
    return sheet;
}

} // namespace

TablesView::TablesView(Document& document) : View(document), list_(new Sidebar), grid_(new Grid) {
    grid_->setAccessibleName("Table");
    setBody(list_->beside(grid_));
    connect(list_, &Sidebar::currentRowChanged, this, &TablesView::showTable);
    connect(grid_, &Grid::chosen, this, [this](int row, int column) {
        const Table& table = shownTable();
        this->document().select(CellRef{table.name, table.rows[row].number, table.columns[column]});
    });
    document.listen(Change::Contents, this, &TablesView::listTables);
    document.listen(Change::Selected, this, &TablesView::followSelection);
}

void TablesView::listTables() {
    {
        const QSignalBlocker blocker(list_);
        list_->clear();
    }
    grid_->setSheet({});
    const auto& contents = document().contents();
    if (!contents || contents->tables() == nullptr || contents->tables()->empty()) {
        showMessage("There are no tables. Open a folder with resources.csv, recipes.csv and "
                    "orders.csv.");
        return;
    }
    int first = 0;
    std::optional<int> firstWrong;
    for (const Table& table : *contents->tables()) {
        std::optional<Severity> mark;
        for (const Problem& problem : contents->problems) {
            if (problem.table == table.name) {
                worsen(mark, problem.severity);
            }
        }
        if (table.name == "recipes") {
            first = list_->count();
        }
        if (mark == Severity::Error && !firstWrong) {
            firstWrong = list_->count();
        }
        list_->addPage(qt(table.name + " (" + std::to_string(table.rows.size()) + ")"),
                       mark ? iconOf(*mark) : QIcon());
    }
    list_->setCurrentRow(firstWrong.value_or(first));
    showBody();
}

void TablesView::showTable(int index) {
    grid_->setSheet(index < 0 ? Sheet() : sheetOf(document().contents(), index));
}

void TablesView::followSelection() {
    const auto& cell = document().highlight().cell;
    const Tables* tables = cell ? document().contents()->tables() : nullptr;
    const Table* table = tables != nullptr ? findTable(*tables, cell->table) : nullptr;
    if (table == nullptr) {
        grid_->showCell(-1);
        return;
    }
    list_->setCurrentRow(static_cast<int>(table - tables->data()));
    const auto row = std::ranges::find(table->rows, cell->row, &Table::Row::number);
    grid_->showCell(static_cast<int>(row - table->rows.begin()), columnNamed(*table, cell->column));
}

const Table& TablesView::shownTable() const {
    return (*document().contents()->tables())[list_->currentRow()];
}

} // namespace batchnet::ui
