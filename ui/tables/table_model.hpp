// One of the plant's tables, present or not, with all its known columns and a blank row at the end.
#pragma once

#include "core/plant/table_editing.hpp"
#include "ui/tables/cell_model.hpp"

namespace batchnet::ui {

/// A *line* is a row of the model. Under a filter, it need not be the same row of the table.
class TableModel : public CellModel {
public:
    TableModel(Document& document, QObject* parent);

    void show(std::string_view name);
    void setFilter(const std::string& filter);
    /// Takes in the document's tables.
    void refresh();

    const Table& table() const { return *table_; }
    const std::string& columnName(int column) const { return columns_[column]; }
    /// The first column for a name that it does not have.
    int columnNamed(std::string_view name) const;
    /// Lines from the blank one on stand for rows that are yet to be added.
    std::size_t rowOf(int line) const;
    /// Empty where the filter hides the row.
    std::optional<int> lineOf(std::size_t row) const;
    int blankLine() const { return static_cast<int>(rows_.size()); }

    /// One step that changes the table, which is added first if it is absent.
    void editTable(const QString& step, const std::function<void(Table&)>& change);

    QRect paste(const std::string& text, Copied copied, const QRegion& target) override;
    std::string textAt(int row, int column) const override;
    std::string copiedAt(int row, int column, std::optional<int> above) const override;
    bool isSpare(int row) const override { return row == blankLine(); }
    Hint hintAt(const QModelIndex& index) const override;
    CellRef placeOf(const QModelIndex& index) const override;
    Completion complete(const QModelIndex& index, std::string_view typed) const override;
    bool hasDialog(const QModelIndex& index) const override;

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    Document::TableEdit entering(const Texts& texts) const override;
    Document::TableEdit typing(const QModelIndex& index, const std::string& text) const override;
    std::string impliedAt(int row, int column) const override;
    Cell lookAt(int row, int column) const override;

    void load(bool keepsRows);
    int numberOf(int line) const;
    Problems problemsIn(int number, int column) const;
    QRect pasteTable(const Table& pasted, int line);

    std::string name_ = "recipes";
    std::string filter_;
    std::shared_ptr<const Table> table_ = std::make_shared<Table>();
    std::vector<std::string> columns_;
    std::vector<std::optional<std::size_t>> positions_; ///< Of the columns, in the table.
    RowIndices rows_;
    std::vector<std::string> items_; ///< Of the rows, where they may continue the one above.
    bool reorders_ = false;          ///< Whether the edit under way may move rows.
};

} // namespace batchnet::ui
