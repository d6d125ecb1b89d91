// One resource's changeovers, or one formula's precedences, as a square of cells.
#pragma once

#include "core/plant/matrices.hpp"
#include "ui/tables/cell_model.hpp"

namespace batchnet::ui {

class MatrixModel : public CellModel {
public:
    using CellModel::CellModel;

    /// Reads the document's tables as they are now.
    void show(std::string_view table, std::string_view subject);
    const TableMatrix& matrix() const { return matrix_; }

    std::string textAt(int row, int column) const override;
    Hint hintAt(const QModelIndex& index) const override;
    CellRef placeOf(const QModelIndex& index) const override;

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override { return rowCount(parent); }
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    Document::TableEdit entering(const Texts& texts) const override;
    std::string impliedAt(int row, int column) const override;
    Cell lookAt(int row, int column) const override;

    /// That of the table's row; 0 for an empty cell.
    int numberAt(int row, int column) const;

    TableMatrix matrix_;
    std::shared_ptr<const Tables> tables_;
};

} // namespace batchnet::ui
