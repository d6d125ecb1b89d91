#include "ui/tables/matrix_model.hpp"

#include "ui/document/text.hpp"

namespace batchnet::ui {
namespace {

QString headingText(const TableMatrix::Heading& heading, const QString& between) {
    if (heading.item == "*") {
        return "any other";
    }
    return qt(heading.item) + (heading.operation.empty() ? "" : between + qt(heading.operation));
}

} // namespace

void MatrixModel::show(std::string_view table, std::string_view subject) {
    TableMatrix matrix = matrixOf(*document().tables(), table, subject);
    const bool isAnother = matrix.table != matrix_.table || matrix.subject != matrix_.subject ||
                           matrix.headings != matrix_.headings;
    if (isAnother) {
        beginResetModel();
    }
    matrix_ = std::move(matrix);
    tables_ = document().sharedTables();
    isAnother ? endResetModel() : announceCells();
}

Document::TableEdit MatrixModel::entering(const Texts& texts) const {
    return [matrix = matrix_,
            entries = std::map<TableMatrix::Position, std::string>(texts.begin(), texts.end())](
               Tables& tables) { setEntries(tables, matrix, entries); };
}

std::string MatrixModel::textAt(int row, int column) const {
    const auto entry = matrix_.entries.find({row, column});
    return entry != matrix_.entries.end() ? entry->second.text : std::string();
}

std::string MatrixModel::impliedAt(int row, int column) const {
    const TableMatrix::Entry* entry = matrix_.implied({row, column});
    return entry != nullptr ? entry->text : std::string();
}

int MatrixModel::numberAt(int row, int column) const {
    const auto entry = matrix_.entries.find({row, column});
    return entry != matrix_.entries.end()
               ? findTable(*tables_, matrix_.table)->rows[entry->second.row].number
               : 0;
}

Cell MatrixModel::lookAt(int row, int column) const {
    const int number = numberAt(row, column);
    const Hint hint = hintOf(number > 0 ? problemsAt(matrix_.table, number) : Problems());
    return {.tip = hint.text, .mark = hint.mark, .isNumber = true};
}

CellModel::Hint MatrixModel::hintAt(const QModelIndex& index) const {
    if (!index.isValid()) {
        return {};
    }
    if (const Cell cell = lookAt(index.row(), index.column()); cell.mark) {
        return {cell.tip, cell.mark};
    }
    const std::string& item = matrix_.headings[index.row()].item;
    if (item == "*" && index.column() == index.row()) {
        return {"The time to change over between any two items that have no figure of their own."};
    }
    if (matrix_.table == "precedences" && item == matrix_.headings[index.column()].item) {
        return {"One sub-item's operations are ordered by its recipe. Choose a cell between two."};
    }
    const QString sentence =
        matrix_.table == "changeovers"
            ? "The time to change over from %1 to %2. A faint figure comes from \"any other\"."
            : "Type x if %1 must end before %2 starts, or a time to limit the wait between them as "
              "well. Delete takes the precedence away.";
    return {sentence.arg(headingText(matrix_.headings[index.row()], " "),
                         headingText(matrix_.headings[index.column()], " "))};
}

CellRef MatrixModel::placeOf(const QModelIndex& index) const {
    return {matrix_.table, numberAt(index.row(), index.column())};
}

int MatrixModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(matrix_.headings.size());
}

QVariant MatrixModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (section >= rowCount()) {
        return {};
    }
    const TableMatrix::Heading& heading = matrix_.headings[section];
    if (role == Qt::FontRole) {
        QFont font;
        font.setBold(matrix_.table == "precedences" && heading.operation.empty());
        font.setItalic(heading.item == "*");
        return font;
    }
    return role == Qt::DisplayRole ? headingText(heading, orientation == Qt::Vertical ? " " : "\n")
                                   : QVariant();
}

} // namespace batchnet::ui
