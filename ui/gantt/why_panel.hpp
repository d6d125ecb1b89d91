// Beside the chart: the bottleneck, why orders are late, and the chain that the chart lights up.
#pragma once

#include "ui/document/document.hpp"

#include <QTextBrowser>

namespace batchnet::ui {

class WhyPanel : public QTextBrowser {
public:
    /// `chart` is repainted whenever another chain is lit.
    WhyPanel(Document& document, QWidget& chart);

    /// Shows and hides the panel and the chain.
    QAction* toggle() const { return toggle_; }

protected:
    void changeEvent(QEvent* event) override;

private:
    void followSelection();
    void refresh();
    void write();

    Document& document_;
    QWidget& chart_;
    QAction* toggle_;
    std::optional<OrderId> order_; ///< Whose chain is lit, in place of the critical one.
    std::set<OperationId> chain_;
};

} // namespace batchnet::ui
