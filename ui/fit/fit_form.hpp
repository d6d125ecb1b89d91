// Where a model or a table of runs is typed, with its settings and what is wrong in it.
#pragma once

#include "core/continuous/fitting.hpp"

#include <QWidget>

class QComboBox;
class QLabel;
class QLineEdit;
class QSpinBox;

namespace batchnet::ui {

class ModelEditor;

class FitForm : public QWidget {
    Q_OBJECT

public:
    FitForm();

    /// Does not emit `edited`.
    void showMetamodel(const Metamodel& metamodel);
    /// `fitting` is null where the problems prevent one.
    void showVerdict(const Fitting* fitting, const Problems& problems);
    void goToFault();

Q_SIGNALS:
    void edited(const batchnet::Metamodel& metamodel);

private:
    QWidget* makeSettings();
    void takeEdit();
    void listColumns(const QStringList& headings);

    Metamodel shown_;
    Problems problems_;
    bool isFilling_ = false;
    ModelEditor* editor_;
    QLabel* verdict_;
    QWidget* simulation_;
    QWidget* measurement_;
    QLineEdit* from_;
    QLineEdit* to_;
    QSpinBox* points_;
    QComboBox* column_;
    QSpinBox* degree_;
};

} // namespace batchnet::ui
