// A table of the places' weights: their own, and those of each named set.
#pragma once

#include "ui/document/document.hpp"

#include <QDialog>

class QLineEdit;
class QPushButton;
class QTableWidget;

namespace batchnet::ui {

class RefusalLabel;

/// Its changes are one edit, made on OK. It deletes itself as it closes.
class PolicyDialog : public QDialog {
public:
    PolicyDialog(Document& document, QWidget* parent);

    void accept() override;

private:
    void addColumn(const QString& name, const std::vector<std::pair<PlaceId, double>>& weights);
    void addPolicy();
    void removePolicy();
    /// Shows the name of the column that has the cursor.
    void showName();
    QString nameAt(int column) const;
    /// Writes the table into the net, or moves the cursor to the first thing that is wrong.
    std::optional<std::string> readInto(Net& net);

    Document& document_;
    QTableWidget* table_;
    QLineEdit* name_;
    QPushButton* remove_;
    RefusalLabel* refusal_;
};

} // namespace batchnet::ui
