#include "ui/net/net_view.hpp"

#include "ui/editor/edit_commands.hpp"
#include "ui/editor/find_bar.hpp"
#include "ui/editor/tool_box.hpp"
#include "ui/net/net_canvas.hpp"

#include <QGridLayout>
#include <QLabel>
#include <QMenu>
#include <QTabWidget>
#include <QTimer>
#include <QToolButton>

namespace batchnet::ui {

NetView::NetView(Document& document) : View(document), canvas_(new NetCanvas(document)) {
    auto* body = new QWidget;
    auto* editor = new NetEditor(document, *canvas_);
    auto* toolBox = new ToolBox(*editor, *this);
    auto* commands = new EditCommands(*editor, *this);
    auto* findBar = new FindBar(document, *canvas_);
    auto* layout = new QGridLayout(body);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(toolBox, 0, 0, 3, 1);
    layout->addWidget(canvas_, 0, 1);
    layout->addWidget(findBar, 1, 1);
    layout->addWidget(toolBox->hint(), 2, 1);
    layout->setRowStretch(0, 1);
    body->setFocusProxy(canvas_);
    setBody(body);

    QAction* find = makeAction(this, "Fin&d…", "find", {{"Ctrl+F"}}, [this, findBar] {
        // The key works from any view, and brings this one to the front.
        if (auto* stack = qobject_cast<QStackedWidget*>(parentWidget())) {
            static_cast<QTabWidget*>(stack->parentWidget())->setCurrentWidget(this);
        }
        findBar->open();
    });
    commands_ = commands->menuActions() << find;
    drawingTools_ = toolBox->actions();
    tools()->addActions(commands->barActions() << find);
    static_cast<QToolButton*>(tools()->widgetForAction(commands->barActions().constFirst()))
        ->setPopupMode(QToolButton::InstantPopup);
    addZoomTools([this](double factor) { canvas_->zoomBy(factor); }, [this] { canvas_->fitNet(); });
    document.listen(Change::Drawing, this, &NetView::showDrawing);
    // After an edit of the tables, the old picture stays for the moment that the new one takes.
    connect(&document, &Document::changed, this, [this](Changes changes) {
        if (changes.testFlag(Change::Drawing)) {
            setUpdatesEnabled(!changes.testFlag(Change::Edit) || !isVisible());
        }
        if (changes.testFlag(Change::Drawing) && !updatesEnabled()) {
            QTimer::singleShot(200, this, [this] { setUpdatesEnabled(true); });
        }
    });
    showDrawing();
}

void NetView::fillMenu(QMenu& menu) const {
    menu.addActions(commands_);
    QMenu* toolMenu = menu.addMenu("T&ools");
    toolMenu->addActions(drawingTools_);
    toolMenu->setEnabled(false);
    connect(&document(), &Document::changed, toolMenu,
            [this, toolMenu] { toolMenu->setEnabled(document().drawing() != nullptr); });
}

void NetView::showDrawing() {
    const auto& contents = document().contents();
    if (!contents || (contents->net() == nullptr && !document().isDrawn())) {
        showWhyNoNet();
    } else if (document().drawing()) {
        showBody();
    } else {
        showMessage("Drawing the net…");
    }
}

} // namespace batchnet::ui
