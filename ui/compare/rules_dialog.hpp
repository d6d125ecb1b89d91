// Edits the user's own dispatching rules, and checks them as they are typed.
#pragma once

#include "core/methods/user_rules.hpp"

#include <QDialog>

#include <vector>

class QLabel;
class QLineEdit;
class QListWidget;
class QPushButton;

namespace batchnet::ui {

/// Deletes itself when it closes.
class RulesDialog : public QDialog {
    Q_OBJECT

public:
    RulesDialog(std::vector<UserRule> rules, QWidget* parent);

    /// Without those that are blank.
    std::vector<UserRule> rules() const;

private:
    QWidget* makeAttributes();
    void addRule();
    void removeRule();
    void showRule();
    void takeTyping();
    void check();

    std::vector<UserRule> rules_; ///< At least one, which may be blank.
    QListWidget* list_;
    QLineEdit* name_;
    QLineEdit* expression_;
    QLabel* verdict_;
    QPushButton* accept_ = nullptr;
};

} // namespace batchnet::ui
