// Asks how the net is to be built and how far a method may search.
#pragma once

#include "ui/document/document.hpp"

#include <QDialog>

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
    void addBeam();
    void apply();

    Document& document_;
    QComboBox* monitors_ = nullptr;
    QComboBox* durations_ = nullptr;
    QDoubleSpinBox* timeLimit_ = nullptr;
    QSpinBox* memoryLimit_ = nullptr;
    QSpinBox* seed_ = nullptr;
    QSpinBox* iterations_ = nullptr;
    QSpinBox* globalWidth_ = nullptr;
    QSpinBox* localWidth_ = nullptr;
    QComboBox* heuristic_ = nullptr;
};

} // namespace batchnet::ui
