// The formulas as trees, with each item's quantities and work, and the totals for all orders.
#pragma once

#include "core/plant/formula_tree.hpp"
#include "ui/document/document.hpp"

#include <QTreeWidget>

namespace batchnet::ui {

class FormulaPage : public QTreeWidget {
    Q_OBJECT

public:
    explicit FormulaPage(Document& document);

    /// Works the tree out in the background, if the page is in sight.
    void refresh();

Q_SIGNALS:
    /// What there is to say below the tree.
    void remarked(const QString& text);
    void cellWanted(const batchnet::ui::CellRef& cell);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void fill(const Contents& contents, const FormulaTree& tree);

    Document& document_;
    Job unfolding_;
};

} // namespace batchnet::ui
