#include "ui/tables/formula_page.hpp"

#include "core/plant/table_editing.hpp"
#include "ui/common/theme.hpp"
#include "ui/document/description.hpp"
#include "ui/document/text.hpp"

#include <QHeaderView>
#include <QScrollBar>

#include <map>

namespace batchnet::ui {
namespace {

constexpr int figureColumns = 4;

QTreeWidgetItem* branch(QTreeWidgetItem* parent, const QStringList& texts) {
    auto* item = new QTreeWidgetItem(parent, texts);
    for (int column = 1; column <= figureColumns; ++column) {
        item->setTextAlignment(column, Qt::AlignRight | Qt::AlignVCenter);
    }
    return item;
}

CellRef cellOfBranch(const QTreeWidgetItem& item) {
    return {"bom", item.data(0, Qt::UserRole).toInt(), "quantity"};
}

/// The number of the row of `bom` for each item and sub-item.
std::map<std::pair<std::string, std::string>, int> formulaRowsOf(const Tables& tables) {
    std::map<std::pair<std::string, std::string>, int> rows;
    const std::vector<std::string> subItems = columnTexts(tables, "bom", "sub_item");
    const Table* bom = findTable(tables, "bom");
    const auto items = bom != nullptr ? itemsOfRows(*bom) : subItems;
    for (std::size_t row = 0; row < subItems.size(); ++row) {
        rows[{items[row], subItems[row]}] = bom->rows[row].number;
    }
    return rows;
}

} // namespace

FormulaPage::FormulaPage(Document& document) : document_(document) {
    setAccessibleName("Formula tree");
    setFrameShape(NoFrame);
    setUniformRowHeights(true);
    setAlternatingRowColors(true);
    setExpandsOnDoubleClick(false);
    setHeaderLabels({"Item", "Quantity", "For a batch", "For the orders", "Work", ""});
    const QStringList tips{"For one of the item above", "For one batch of the product",
                           "For all orders of the product, or under Totals for all orders",
                           "The operations' shortest durations: for one batch of the product, "
                           "with the sub-items, or under Totals the item's own for all orders"};
    for (int column = 1; column <= figureColumns; ++column) {
        headerItem()->setToolTip(column, plainTip(tips[column - 1]));
        headerItem()->setTextAlignment(column, Qt::AlignRight | Qt::AlignVCenter);
    }
    header()->setSectionsMovable(false);
    setColumnWidth(0, 280);
    connect(this, &QTreeWidget::currentItemChanged, this, [this](const QTreeWidgetItem* item) {
        if (item != nullptr && cellOfBranch(*item).row > 0) {
            document_.select(cellOfBranch(*item));
        }
    });
    connect(this, &QTreeWidget::itemActivated, this,
            [this](const QTreeWidgetItem* item) { Q_EMIT cellWanted(cellOfBranch(*item)); });
    document.listen(Change::Contents, this, &FormulaPage::refresh);
}

void FormulaPage::showEvent(QShowEvent* event) {
    QTreeWidget::showEvent(event);
    refresh();
}

void FormulaPage::refresh() {
    const std::shared_ptr<const Contents> contents = document_.contents();
    unfolding_.abandon();
    if (!isVisible() || !contents || contents->plant() == nullptr) {
        const QSignalBlocker blocker(this);
        clear();
    }
    if (!isVisible() || !contents) {
        return;
    }
    if (contents->plant() == nullptr) {
        Q_EMIT remarked("The tree appears once the tables have no errors.");
        return;
    }
    unfolding_.start(
        [this, contents](const Job::Context&) {
            return [this, contents, tree = formulaTreeOf(*contents->plant())] {
                fill(*contents, tree);
            };
        },
        document_.reporting("Could not unfold the formulas"));
}

void FormulaPage::fill(const Contents& contents, const FormulaTree& tree) {
    const Plant& plant = *contents.plant();
    const auto rows = formulaRowsOf(*contents.tables());
    const auto figure = [](double value) { return qt(rounded(value)); };
    const auto time = [this](double value) { return qt(withUnit(document_, rounded(value))); };
    const int scrolled = verticalScrollBar()->value();
    QSignalBlocker blocker(this);
    clear();
    std::vector<QTreeWidgetItem*> path{invisibleRootItem()};
    for (const FormulaTree::Node& node : tree.nodes) {
        const std::string& name = plant.items[node.item].name;
        path.resize(node.depth + 1);
        path.push_back(
            branch(path.back(), {qt(name), node.formula ? figure(node.quantity) : "",
                                 figure(node.perBatch), figure(node.ordered), time(node.work)}));
        if (node.formula) {
            path.back()->setData(0, Qt::UserRole, rows.at({plant.items[*node.formula].name, name}));
        }
        for (const OrderId order : plant.orders.ids()) {
            if (node.depth == 0 && plant.orders[order].item == node.item) {
                path.back()->setData(0, Qt::DecorationRole,
                                     productColour(contents.products[order]));
            }
        }
    }
    double work = 0;
    QTreeWidgetItem* totals = branch(invisibleRootItem(), {"Totals for all orders"});
    for (const FormulaTree::Total& total : tree.totals) {
        branch(totals,
               {qt(plant.items[total.item].name), "", "", figure(total.ordered), time(total.work)});
        work += total.work;
    }
    totals->setText(figureColumns, time(work));
    QFont bold = font();
    bold.setBold(true);
    totals->setFont(0, bold);
    totals->setFont(figureColumns, bold);
    expandAll();
    verticalScrollBar()->setValue(scrolled);
    blocker.unblock();
    Q_EMIT remarked(tree.isCut ? "The tree is too large, and is cut. The totals are whole."
                    : tree.nodes.empty() ? "No item has a formula. List sub-items in the bom table."
                                         : "Double-click a sub-item to change its row.");
}

} // namespace batchnet::ui
