// Asks for another name for a resource, an item, an operation, a state or a label.
#pragma once

#include "core/plant/plant_names.hpp"
#include "ui/document/document.hpp"

#include <QDialog>

class QComboBox;
class QLabel;
class QLineEdit;
class QPushButton;

namespace batchnet::ui {

/// It deletes itself once closed. Accepting it changes every use, as one step.
class RenameDialog : public QDialog {
public:
    /// Offers the names of the plant, starting at the one that the cell has.
    RenameDialog(Document& document, const std::string& table, std::size_t row,
                 const std::string& column, QWidget* parent);

private:
    void check();

    Document& document_;
    std::vector<PlantName> names_;
    QComboBox* choice_;
    QLineEdit* name_;
    QLabel* objection_;
    QPushButton* accept_ = nullptr;
};

} // namespace batchnet::ui
