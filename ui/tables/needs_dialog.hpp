// Builds the `resources`, `duration` and `states` cells of a recipe's row, without their syntax.
#pragma once

#include "core/plant/operation_needs.hpp"
#include "ui/document/document.hpp"

#include <QDialog>

class QComboBox;
class QLabel;
class QLineEdit;
class QPushButton;

namespace batchnet::ui {

class TermsEditor;

/// It deletes itself once closed. Accepting it edits the document, as one step, and adds the
/// resources that were typed and are new.
class NeedsDialog : public QDialog {
public:
    /// `row` is a position in the rows of `recipes`, or their count for a new one.
    NeedsDialog(Document& document, std::size_t row, QWidget* parent);

private:
    QWidget* makeStates();
    OperationNeeds needs() const;
    std::vector<std::string> newResources() const;
    void preview();
    void apply();

    Document& document_;
    std::size_t row_;
    std::shared_ptr<const Tables> tables_;
    OperationNeeds before_;
    QComboBox* kind_;
    QLineEdit* duration_;
    TermsEditor* terms_;
    std::vector<std::pair<std::string, QComboBox*>> states_; ///< With each one's resource.
    QLabel* preview_;
    QPushButton* accept_ = nullptr;
};

} // namespace batchnet::ui
