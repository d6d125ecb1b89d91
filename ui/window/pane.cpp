#include "ui/window/pane.hpp"

#include "ui/common/view.hpp"

#include <QHBoxLayout>
#include <QTabBar>
#include <QToolBar>

namespace batchnet::ui {

Pane::Pane() : tools_(new QToolBar) {
    setDocumentMode(true);
    setUsesScrollButtons(false);
    tools_->setIconSize({16, 16});
    auto* corner = new QWidget;
    auto* layout = new QHBoxLayout(corner);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addStretch();
    layout->addWidget(tools_);
    setCornerWidget(corner);
    connect(this, &Pane::currentChanged, this, &Pane::showFrontTools);
}

void Pane::addView(View* view, const QString& title) {
    auto* layout = static_cast<QHBoxLayout*>(cornerWidget()->layout());
    layout->insertWidget(layout->count() - 1, view->tools());
    addTab(view, title);
    showFrontTools();
}

void Pane::present(View* view) {
    setCurrentWidget(view);
    view->setFocus();
}

void Pane::showFrontTools() {
    for (int tab = 0; tab < count(); ++tab) {
        QToolBar* tools = static_cast<View*>(widget(tab))->tools();
        tools->layout()->setContentsMargins({});
        tools->setVisible(tab == currentIndex() && !tools->actions().empty());
    }
    tools_->layout()->setContentsMargins({});
}

} // namespace batchnet::ui
