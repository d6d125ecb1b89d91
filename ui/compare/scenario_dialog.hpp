// Edits a scenario as the tables that it leads to, in the editor of the Tables view.
#pragma once

#include "core/plant/scenario.hpp"
#include "ui/document/document.hpp"

#include <QDialog>

class QLabel;
class QLineEdit;
class QPushButton;

namespace batchnet::ui {

class TablesView;

class ScenarioDialog : public QDialog {
    Q_OBJECT

public:
    /// The scenario cannot be given one of the names that are `taken`.
    ScenarioDialog(Tables base, const Scenario& scenario, std::vector<std::string> taken,
                   QWidget* parent);
    ~ScenarioDialog() override;

    Scenario scenario() const;

private:
    void showVerdict();

    Tables base_;
    std::vector<std::string> taken_;
    Problems lost_; ///< The changes to rows that the base no longer has.
    Document variant_;
    TablesView* tables_;
    QLineEdit* name_;
    QLabel* verdict_;
    QPushButton* save_;
};

} // namespace batchnet::ui
