// Asks how the net is to be built and how far a method may search.
#pragma once

#include "ui/document/document.hpp"

// After the document, because the moc of Qt 6.4 cannot parse <chrono> where that comes first.
#include "core/methods/method_options.hpp"

#include <QDialog>

class QBoxLayout;
class QComboBox;
class QDoubleSpinBox;
class QFormLayout;
class QSpinBox;

namespace batchnet::ui {

/// Deletes itself when it closes. Accepting it schedules again.
class OptionsDialog : public QDialog {
    Q_OBJECT

public:
    OptionsDialog(Document& document, QWidget* parent);

private:
    QFormLayout* addGroup(const QString& title);
    void addRules();
    void addLimits();
    void addMethodOptions();
    void addOption(QFormLayout& form, const MethodOption& option);
    void apply();

    Document& document_;
    QComboBox* monitors_ = nullptr;
    QComboBox* durations_ = nullptr;
    QDoubleSpinBox* timeLimit_ = nullptr;
    QSpinBox* memoryLimit_ = nullptr;
    QSpinBox* seed_ = nullptr;
    QSpinBox* iterations_ = nullptr;
    /// Gives the text in the field of each option.
    std::map<const MethodOption*, std::function<QString()>> options_;
    QBoxLayout* column_ = nullptr;
};

} // namespace batchnet::ui
