// The editors of the plant's tables, with the formulas' tree and the two matrices.
#pragma once

#include "ui/common/view.hpp"
#include "ui/tables/cell_model.hpp"

class QComboBox;
class QLineEdit;
class QMenu;

namespace batchnet::ui {

class FormulaPage;
class MatrixModel;
class SheetView;
class Sidebar;
class TableCommands;
class TableModel;

class TablesView : public View {
public:
    explicit TablesView(Document& document);

    QMenu& menu() const;

private:
    /// One entry of the list at the left.
    struct Page {
        enum class Form { Sheet, Tree, Matrix };
        std::string table;
        Form form = Form::Sheet;
        bool operator==(const Page&) const = default;
    };

    void makeBody();
    void addTools();
    void follow(Changes changes);
    void showFile();
    void followTables();
    void labelPages();
    void turnTo(const Page& page);
    void showPage();
    void showMatrix();
    void showCell(const CellRef& cell);
    void revealChange(const Tables& before);
    void select(const CellRef& cell);
    void showHint(const CellModel::Hint& hint);
    void showCurrentHint();

    const Page& page() const;
    /// Null while the tree is in front.
    SheetView* sheet() const;

    std::vector<Page> pages_;
    Sidebar* list_;
    QStackedWidget* stack_;
    TableModel* model_;
    MatrixModel* matrixModel_;
    SheetView* table_;
    SheetView* matrix_;
    FormulaPage* tree_;
    TableCommands* commands_;
    QWidget* matrixPage_;
    QLabel* subjectLabel_;
    QComboBox* subject_;
    QLineEdit* filter_;
    QLabel* hintIcon_;
    QLabel* hint_;
    std::shared_ptr<const Tables> shown_;
    bool isSelecting_ = false;
};

} // namespace batchnet::ui
