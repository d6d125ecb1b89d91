// The compared results as a table that sorts, with a tick for each that the charts are to show.
#pragma once

#include "ui/compare/compare_session.hpp"

#include <QAbstractTableModel>

namespace batchnet::ui {

class ResultsModel : public QAbstractTableModel {
    Q_OBJECT

public:
    /// The name comes first, then a column for each measure, then the status and the note.
    static int columnOf(Measure measure) { return static_cast<int>(measure) + 1; }
    static std::optional<Measure> measureAt(int column);

    using QAbstractTableModel::QAbstractTableModel;

    /// Selections follow their rows. `pale` marks the runs as out of date.
    void setRows(ResultRows rows, bool pale);
    /// In the order shown.
    const ResultRows& rows() const { return rows_; }
    /// Those with a schedule. Until the user chooses, they are the best two that differ.
    ResultRows ticked() const;
    void tickOnly(std::vector<std::string> keys);
    /// Leaves the ticks to the model again.
    void forgetTicks() { usersTicks_ = false; }

    int rowCount(const QModelIndex& parent) const override;
    int columnCount(const QModelIndex& parent) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;
    void sort(int column, Qt::SortOrder order) override;

Q_SIGNALS:
    /// The rows, their order or their ticks have changed.
    void shownChanged();

private:
    void arrange();
    void tickBest();
    bool isTicked(const ResultRow& row) const;
    bool comesBefore(const ResultRow& a, const ResultRow& b) const;

    ResultRows unsorted_;
    ResultRows rows_;
    bool pale_ = false;
    int sortColumn_ = columnOf(Measure::Gap);
    Qt::SortOrder sortOrder_ = Qt::AscendingOrder;
    std::vector<std::string> ticks_;
    bool usersTicks_ = false;
};

/// Whether no row beats this one's score as it is shown, and some row is worse.
bool leadsOn(Measure measure, const ResultRow& row, const ResultRows& rows);

} // namespace batchnet::ui
