// A fitting's points, curves and residuals, as plots and as a table.
#pragma once

#include "core/continuous/fitting.hpp"

#include <QSplitter>

#include <memory>

class QLabel;
class QScrollArea;

namespace batchnet::ui {

class Grid;
class Plot;

class FitResults : public QSplitter {
public:
    FitResults();

    /// Null for none.
    void showFitting(const std::shared_ptr<const Fitting>& fitting);

private:
    struct OutputPane {
        QWidget* whole;
        QLabel* equation;
        Plot* curve;
        Plot* residuals;
    };

    void addPane();

    QLabel* guide_;
    QScrollArea* plots_;
    std::vector<OutputPane> panes_;
    Grid* table_;
};

} // namespace batchnet::ui
