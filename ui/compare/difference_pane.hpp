// What each of two rules saw at the first decision where they differ.
#pragma once

#include "core/methods/difference.hpp"

#include <QWidget>

#include <array>

class QLabel;

namespace batchnet::ui {

class Grid;

class DifferencePane : public QWidget {
    Q_OBJECT

public:
    DifferencePane();

    void explain(const std::optional<Difference>& difference, const QString& summary);

Q_SIGNALS:
    void dismissed();

private:
    QLabel* summary_;
    std::array<QLabel*, 2> headings_{};
    std::array<Grid*, 2> grids_{};
};

} // namespace batchnet::ui
