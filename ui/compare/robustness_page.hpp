// How the document's schedule fares when durations vary. It follows the schedule while in sight.
#pragma once

#include "core/methods/robustness.hpp"
#include "ui/document/document.hpp"

#include <QWidget>

class QDoubleSpinBox;
class QLabel;
class QSpinBox;

namespace batchnet::ui {

class Grid;
class Plot;

class RobustnessPage : public QWidget {
    Q_OBJECT

public:
    explicit RobustnessPage(Document& document);

    bool running() const { return running_.running(); }
    /// Null until a run has ended, and without a schedule.
    const Robustness* study() const { return study_.get(); }
    void exportTable();

Q_SIGNALS:
    void changed();

protected:
    void showEvent(QShowEvent* event) override;

private:
    void start();
    /// With the message in place of the study, if there is none.
    void showStudy(std::shared_ptr<const Robustness> study, const QString& message);

    Document& document_;
    std::shared_ptr<const Contents> contents_; ///< That the study is of.
    std::shared_ptr<const Robustness> study_;
    QDoubleSpinBox* spread_;
    QSpinBox* runs_;
    QSpinBox* seed_;
    QLabel* summary_;
    QWidget* results_;
    Plot* makespans_;
    Plot* risks_;
    Grid* orders_;
    Job running_;
};

} // namespace batchnet::ui
