// Everything that is wrong with the open file. Choosing a row selects its cell.
#pragma once

#include "ui/common/view.hpp"

namespace batchnet::ui {

class Grid;

class ProblemsView : public View {
    Q_OBJECT

public:
    explicit ProblemsView(Document& document);

Q_SIGNALS:
    void tablesWanted();

private:
    void listProblems();
    void jumpTo(int row);

    Grid* grid_;
};

} // namespace batchnet::ui
