#include "ui/tables/cell_model.hpp"

#include "core/io/input.hpp"
#include "core/io/table_clipboard.hpp"
#include "ui/common/theme.hpp"
#include "ui/document/text.hpp"

#include <QGuiApplication>
#include <QScopedValueRollback>

#include <algorithm>
#include <set>

namespace batchnet::ui {

CellModel::CellModel(Document& document, QObject* parent)
    : QAbstractTableModel(parent), document_(document) {
    document.listen(Change::Contents, this, &CellModel::followContents);
}

void CellModel::enter(const QString& step, const Texts& texts) {
    edit(step, entering(texts));
}

void CellModel::type(const QModelIndex& index, const std::string& text) {
    if (text != textAt(index.row(), index.column())) {
        edit("Typing", typing(index, text));
    }
    dropDraft();
}

Document::TableEdit CellModel::typing(const QModelIndex& index, const std::string& text) const {
    return entering({{{index.row(), index.column()}, text}});
}

void CellModel::edit(const QString& step, const Document::TableEdit& change) {
    const QScopedValueRollback editing(isEditing_, true);
    document_.editTables(step, change);
}

void CellModel::draft(const QModelIndex& index, const std::string& text) {
    hasDraft_ = true;
    checking_.start(
        [this, tables = document_.sharedTables(),
         change = typing(index, text)](const Job::Context&) {
            Tables drafted = *tables;
            change(drafted);
            // Rows keep the numbers that they show, and a new one gets the next.
            for (Table& table : drafted) {
                int number = table.headerRow;
                for (Table::Row& row : table.rows) {
                    number = row.number = row.number > 0 ? row.number : number + 1;
                }
            }
            return [this, problems = problemsIn(drafted)] { mark(problems); };
        },
        // Entering the text reports the same failure.
        [](const Problems&) {});
}

void CellModel::dropDraft() {
    checking_.abandon();
    if (std::exchange(hasDraft_, false) && !document_.rebuilding()) {
        followContents();
    }
}

void CellModel::followContents() {
    if (!hasDraft_) {
        mark(document_.contents() ? document_.contents()->problems : Problems());
    }
}

void CellModel::mark(const Problems& problems) {
    problems_.clear();
    for (const Problem& problem : problems) {
        problems_.emplace_hint(problems_.end(), std::pair(problem.table, problem.row), problem);
    }
    announceCells();
    Q_EMIT marked();
}

void CellModel::announceCells() {
    if (rowCount() > 0 && columnCount() > 0) {
        Q_EMIT dataChanged(index(0, 0), index(rowCount() - 1, columnCount() - 1));
        Q_EMIT headerDataChanged(Qt::Horizontal, 0, columnCount() - 1);
    }
}

Problems CellModel::problemsAt(const std::string& table, int row) const {
    Problems problems;
    for (auto [each, end] = problems_.equal_range({table, row}); each != end; ++each) {
        problems.push_back(each->second);
    }
    return problems;
}

CellModel::Hint CellModel::hintOf(const Problems& problems) {
    if (problems.empty()) {
        return {};
    }
    QStringList lines;
    for (const Problem& problem : problems) {
        lines << qt(problem.cause + " " + problem.remedy);
    }
    return {lines.join('\n'), hasErrors(problems) ? Severity::Error : Severity::Warning};
}

QRect CellModel::paste(const std::string& text, Copied /*copied*/, const QRegion& target) {
    const QPoint corner = target.boundingRect().topLeft();
    const Records cells = parseTabbed(text);
    const auto isTooWide = [&](const Record& row) {
        return corner.x() + std::ssize(row) > columnCount();
    };
    if (corner.y() + std::ssize(cells) > rowCount() || std::ranges::any_of(cells, isTooWide)) {
        throw InputError(Problem{.cause = "The pasted cells reach beyond the matrix.",
                                 .remedy = "Copy them without their headings, and paste further "
                                           "up or to the left."});
    }
    return pasteCells(cells, target);
}

void CellModel::requireOneRange(const QRegion& target) {
    if (target.rectCount() > 1) {
        throw InputError(
            Problem{.cause = "The pasted cells do not fit the several ranges that are selected.",
                    .remedy = "Select one cell, or as many rows and columns as were copied."});
    }
}

QRect CellModel::pasteCells(const Records& cells, const QRegion& target) {
    int width = 1;
    for (const Record& row : cells) {
        width = std::max(width, static_cast<int>(row.size()));
    }
    const int height = static_cast<int>(cells.size());
    if (height == 0) {
        return target.boundingRect();
    }
    std::set<int> rows;
    std::set<int> columns;
    const auto cover = [&](const QRect& range) {
        for (int row = range.top(); row <= range.bottom(); ++row) {
            rows.insert(row);
        }
        for (int column = range.left(); column <= range.right(); ++column) {
            columns.insert(column);
        }
    };
    std::ranges::for_each(target, cover);
    QRegion area = target;
    if (std::ssize(columns) % width != 0 || std::ssize(rows) % height != 0) {
        requireOneRange(target);
        area = QRect(target.boundingRect().topLeft(), QSize(width, height));
        rows.clear();
        columns.clear();
        cover(area.boundingRect());
    }
    Texts texts;
    for (int down = 0; const int row : rows) {
        const Record& record = cells[down++ % height];
        for (int across = 0; const int column : columns) {
            const int source = across++ % width;
            if (area.contains(QPoint(column, row))) {
                texts[{row, column}] = source < std::ssize(record) ? record[source] : "";
            }
        }
    }
    enter("Paste", texts);
    return area.boundingRect();
}

QVariant CellModel::data(const QModelIndex& index, int role) const {
    if (role == Qt::FontRole || role == Qt::CheckStateRole || role == Qt::SizeHintRole) {
        return {};
    }
    const std::string text = textAt(index.row(), index.column());
    switch (role) {
    case Qt::EditRole:
        return qt(text);
    case Qt::DisplayRole:
        return qt(text.empty() ? impliedAt(index.row(), index.column()) : text);
    case Qt::ForegroundRole:
        return text.empty() ? ink(QGuiApplication::palette(), 0.45) : QVariant();
    default:
        Cell cell = lookAt(index.row(), index.column());
        cell.text = role == Qt::ToolTipRole ? qt(text) : QString();
        return dataOf(cell, role);
    }
}

Qt::ItemFlags CellModel::flags(const QModelIndex& index) const {
    return QAbstractTableModel::flags(index) | Qt::ItemIsEditable;
}

} // namespace batchnet::ui
