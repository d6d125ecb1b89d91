#include "ui/tables/table_model.hpp"

#include "core/io/table_clipboard.hpp"
#include "core/io/table_sheets.hpp"
#include "core/plant/column_help.hpp"
#include "core/plant/renaming.hpp"
#include "core/plant/table_sorting.hpp"
#include "ui/common/theme.hpp"
#include "ui/document/text.hpp"

#include <QScopedValueRollback>

#include <algorithm>

namespace batchnet::ui {
namespace {

std::string_view explanationOf(std::string_view table, std::string_view column) {
    return knownColumn(table, column) != nullptr
               ? helpOn(table, column)
               : "A column of your own. It is kept, and not read.";
}

} // namespace

TableModel::TableModel(Document& document, QObject* parent) : CellModel(document, parent) {}

void TableModel::show(std::string_view name) {
    name_ = name;
    load(false);
}

void TableModel::setFilter(const std::string& filter) {
    filter_ = filter;
    load(false);
}

void TableModel::refresh() {
    load(isEditing() && !reorders_);
}

void TableModel::load(bool keepsRows) {
    const std::shared_ptr<const Tables>& tables = document().sharedTables();
    const Table* present = tables ? findTable(*tables, name_) : nullptr;
    const auto table = present != nullptr ? std::shared_ptr<const Table>(tables, present)
                                          : std::make_shared<const Table>(Table{.name = name_});
    std::vector<std::string> columns = allColumns(*table);
    // A row that is typed into stays in sight, even if the filter no longer matches it.
    RowIndices rows = keepsRows ? rows_ : rowsMatching(*table, filter_);
    for (std::size_t row = table_->rows.size(); keepsRows && row < table->rows.size(); ++row) {
        rows.push_back(row);
    }
    const auto take = [&] {
        table_ = table;
        columns_ = columns;
        rows_ = rows;
        items_ = continuesItems(*table) ? itemsOfRows(*table) : std::vector<std::string>();
        positions_.clear();
        std::size_t next = 0;
        for (const std::string& column : columns_) {
            const bool isPresent = next < table->columns.size() && table->columns[next] == column;
            positions_.push_back(isPresent ? std::optional(next++) : std::nullopt);
        }
    };
    // Short of a reset, the view keeps its current cell, its editor and its scroll position.
    const int before = rowCount();
    const int after = static_cast<int>(rows.size()) + 1;
    if (table->name != table_->name || columns != columns_) {
        beginResetModel();
        take();
        endResetModel();
        return;
    }
    if (after > before) {
        beginInsertRows({}, before, after - 1);
        take();
        endInsertRows();
    } else if (after < before) {
        beginRemoveRows({}, after, before - 1);
        take();
        endRemoveRows();
    } else {
        take();
    }
    announceCells();
}

int TableModel::columnNamed(std::string_view name) const {
    const auto found = std::ranges::find(columns_, name);
    return found == columns_.end() ? 0 : static_cast<int>(found - columns_.begin());
}

std::size_t TableModel::rowOf(int line) const {
    return line < blankLine() ? rows_[line] : table_->rows.size() + (line - blankLine());
}

std::optional<int> TableModel::lineOf(std::size_t row) const {
    const auto found = std::ranges::lower_bound(rows_, row);
    const bool isShown = row >= table_->rows.size() || (found != rows_.end() && *found == row);
    return isShown ? std::optional(static_cast<int>(found - rows_.begin())) : std::nullopt;
}

int TableModel::numberOf(int line) const {
    if (line < blankLine()) {
        return table_->rows[rows_[line]].number;
    }
    return (table_->rows.empty() ? table_->headerRow : table_->rows.back().number) + 1;
}

void TableModel::editTable(const QString& step, const std::function<void(Table&)>& change) {
    const QScopedValueRollback reordering(reorders_, true);
    edit(step, [&](Tables& tables) { change(ensureTable(tables, name_)); });
}

Document::TableEdit TableModel::entering(const Texts& texts) const {
    struct Target {
        std::size_t row;
        int column;
        std::string text;
    };
    std::vector<Target> targets;
    for (const auto& [cell, text] : texts) {
        if (text != textAt(cell.first, cell.second)) {
            targets.push_back({rowOf(cell.first), cell.second, text});
        }
    }
    return [name = name_, columns = columns_, positions = positions_, targets](Tables& tables) {
        if (targets.empty()) {
            return;
        }
        // Two columns may have one heading, so those that are there go by position, and first.
        Table& table = ensureTable(tables, name);
        const std::vector<std::string> items = itemsOfRows(table);
        for (const bool isPresent : {true, false}) {
            for (const auto& [row, column, text] : targets) {
                if (isPresent && positions[column]) {
                    insertBlankRows(table, row,
                                    std::max(row + 1, table.rows.size()) - table.rows.size());
                    table.rows[row].cells[*positions[column]] = text;
                } else if (!isPresent && !positions[column]) {
                    setCell(table, row, columns[column], text);
                }
            }
        }
        keepItemsBelowClearedRows(table, items);
    };
}

Document::TableEdit TableModel::typing(const QModelIndex& index, const std::string& text) const {
    const std::string& column = columns_[index.column()];
    if (knownColumn(name_, column) == nullptr || columnNamed(column) != index.column()) {
        return CellModel::typing(index, text);
    }
    return [name = name_, row = rowOf(index.row()), column, text](Tables& tables) {
        retypeCell(tables, name, row, column, text);
    };
}

QRect TableModel::paste(const std::string& text, Copied copied, const QRegion& target) {
    const QPoint corner = target.boundingRect().topLeft();
    const std::string file = copied == Copied::InSpreadsheet ? "sep=\t\n" + text : text;
    Problems warnings;
    if (auto pasted =
            copied == Copied::Here ? std::nullopt : parseHeadedPaste(name_, file, warnings)) {
        requireOneRange(target);
        dropTotal(*pasted, *document().tables(), warnings);
        const QRect area = pasteTable(*pasted, corner.y());
        if (!warnings.empty()) {
            Q_EMIT document().failed("The text was pasted, but check it", warnings);
        }
        return area;
    }
    return pasteCells(parseBarePaste(name_, std::span(columns_).subspan(corner.x()), text,
                                     copied != Copied::AsText),
                      target);
}

QRect TableModel::pasteTable(const Table& pasted, int line) {
    const int count = static_cast<int>(pasted.rows.size());
    edit("Paste", [&](Tables& tables) {
        Table& table = ensureTable(tables, name_);
        for (std::size_t column = 0; column < pasted.columns.size(); ++column) {
            for (int row = 0; row < count; ++row) {
                setCell(table, rowOf(line + row), pasted.columns[column],
                        pasted.rows[row].cells[column]);
            }
        }
    });
    return {0, line, columnCount(), std::max(count, 1)};
}

std::string TableModel::textAt(int row, int column) const {
    return row < blankLine() && positions_[column]
               ? table_->rows[rows_[row]].cells[*positions_[column]]
               : std::string();
}

std::string TableModel::copiedAt(int row, int column, std::optional<int> above) const {
    const std::string text = textAt(row, column);
    const std::string implied = impliedAt(row, column);
    return !text.empty() || (above && impliedAt(*above, column) == implied) ? text : implied;
}

std::string TableModel::impliedAt(int row, int column) const {
    return row < blankLine() && !items_.empty() && columns_[column] == "item" ? items_[rows_[row]]
                                                                              : std::string();
}

Problems TableModel::problemsIn(int number, int column) const {
    Problems problems = problemsAt(name_, number);
    std::erase_if(problems,
                  [&](const Problem& each) { return columnNamed(each.column) != column; });
    return problems;
}

Cell TableModel::lookAt(int row, int column) const {
    const Hint hint = hintOf(problemsIn(numberOf(row), column));
    Cell cell{.tip = hint.text, .mark = hint.mark};
    const auto& contents = document().contents();
    if (name_ == "orders" && columns_[column] == "item" && contents &&
        contents->plant() != nullptr) {
        const auto& orders = contents->plant()->orders;
        const auto order = std::ranges::lower_bound(orders, numberOf(row), {}, &Order::row);
        if (order != orders.end() && order->row == numberOf(row)) {
            cell.swatch = productColour(contents->products.begin()[order - orders.begin()]);
        }
    }
    return cell;
}

CellModel::Hint TableModel::hintAt(const QModelIndex& index) const {
    if (!index.isValid()) {
        return {qt(helpOn(name_))};
    }
    const std::string& column = columns_[index.column()];
    for (const Problems& problems :
         {problemsIn(numberOf(index.row()), index.column()),
          problemsIn(table_->headerRow, index.column()), problemsAt(name_, 0)}) {
        if (!problems.empty()) {
            return hintOf(problems);
        }
    }
    return {qt(column + ": " + std::string(explanationOf(name_, column)))};
}

CellRef TableModel::placeOf(const QModelIndex& index) const {
    return {name_, index.row() < blankLine() ? numberOf(index.row()) : 0, columns_[index.column()]};
}

Completion TableModel::complete(const QModelIndex& index, std::string_view typed) const {
    return completionOf(*document().tables(), name_, rowOf(index.row()), columns_[index.column()],
                        typed);
}

bool TableModel::hasDialog(const QModelIndex& index) const {
    return name_ == "recipes" &&
           (columns_[index.column()] == "resources" || columns_[index.column()] == "states");
}

int TableModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : blankLine() + 1;
}

int TableModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(columns_.size());
}

QVariant TableModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation == Qt::Vertical) {
        if (role == Qt::TextAlignmentRole) {
            return Qt::AlignCenter;
        }
        if (role != Qt::DisplayRole) {
            return {};
        }
        return section < blankLine() ? QString::number(numberOf(section)) : "+";
    }
    if (section >= columnCount()) {
        return {};
    }
    const std::string& name = columns_[section];
    const Column* column = knownColumn(name_, name);
    const Hint hint = hintOf(problemsIn(table_->headerRow, section));
    switch (role) {
    case Qt::DisplayRole:
        return qt(name);
    case Qt::ToolTipRole:
        return plainTip(hint.mark ? hint.text : qt(explanationOf(name_, name)));
    case Qt::DecorationRole:
        return hint.mark ? iconOf(*hint.mark) : QVariant();
    case Qt::FontRole: {
        QFont font;
        font.setBold(column != nullptr && column->required);
        font.setItalic(column == nullptr);
        return font;
    }
    default:
        return {};
    }
}

} // namespace batchnet::ui
