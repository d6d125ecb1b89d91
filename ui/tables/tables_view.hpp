// The plant's tables as they were written, with problems marked in their cells.
#pragma once

#include "ui/common/view.hpp"

namespace batchnet::ui {

class Grid;
class Sidebar;

class TablesView : public View {
public:
    explicit TablesView(Document& document);

private:
    void listTables();
    void showTable(int index);
    void followSelection();
    const Table& shownTable() const;

    Sidebar* list_;
    Grid* grid_;
};

} // namespace batchnet::ui
