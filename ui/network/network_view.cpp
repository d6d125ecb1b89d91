#include "ui/network/network_view.hpp"

#include "core/io/diagram_pictures.hpp"
#include "ui/common/hint_line.hpp"
#include "ui/document/text.hpp"
#include "ui/network/network_commands.hpp"

#include <QActionGroup>
#include <QGridLayout>
#include <QMenu>
#include <QToolBar>

namespace batchnet::ui {

NetworkView::NetworkView(Document& document, const GameSession& game)
    : View(document), canvas_(new NetworkCanvas(*new NetworkEditor(document, game, *this))),
      commands_(new NetworkCommands(*canvas_)), drawingTools_(new QToolBar), hint_(new HintLine) {
    auto* body = new QWidget;
    auto* layout = new QGridLayout(body);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(drawingTools_, 0, 0, 2, 1);
    layout->addWidget(canvas_, 0, 1);
    layout->addWidget(hint_, 1, 1);
    layout->setRowStretch(0, 1);
    body->setFocusProxy(canvas_);
    setBody(body);
    addDrawingTools();
    addPictureTools();
    addZoomTools([this](double factor) { canvas_->zoomBy(factor); },
                 [this] { canvas_->fitDrawing(); });
    showBody();

    NetworkEditor* editor = &canvas_->editor();
    connect(editor, &NetworkEditor::said, hint_,
            [this](const QString& hint, bool isRefusal) { showHint(hint, isRefusal); });
    connect(editor, &NetworkEditor::redrawn, this, [this](bool isOtherFile) {
        if (isOtherFile) {
            drawingTools_->actions().constFirst()->trigger();
        }
        showHint({}, false);
        enable();
    });
    connect(canvas_, &NetworkCanvas::pointed, this, [=, this](std::optional<diagram::PartId> id) {
        if (commands_->typing()) {
            return;
        }
        const diagram::Faults& faults = editor->faults();
        if (const auto own = id ? faults.find(editor->graph()[*id].key) : faults.end();
            own != faults.end()) {
            const Problem& worst = own->second.front();
            showHint(qt(worst.cause + " " + worst.remedy), worst.severity == Severity::Error);
        } else {
            showHint({}, false);
        }
    });
    enable();
}

void NetworkView::addDrawingTools() {
    using enum diagram::Part::Kind;
    drawingTools_->setOrientation(Qt::Vertical);
    drawingTools_->setIconSize({18, 18});
    auto* group = new QActionGroup(this);
    const auto add = [&](NetworkCanvas::ToolKind kind, const QString& text, const QString& icon,
                         const QString& key, const QString& hint) {
        QAction* action = group->addAction(makeAction(this, text, icon, {key}, [=, this] {
            canvas_->setTool(kind);
            toolHint_ = hint;
            showHint({}, false);
        }));
        action->setCheckable(true);
        action->setShortcutContext(Qt::WidgetShortcut);
        canvas_->addAction(action);
        drawingTools_->addAction(action);
    };
    add(std::nullopt, "S&elect", "select", "V",
        "Double-click a text to change it, or right-click for all values. Drag a node's arrow to "
        "connect it, or for the next node.");
    add(State, "&State", "state", "S",
        "Click for a state: a material with a stock. Drag from a task for one that it gives.");
    add(Task, "Tas&k", "operation", "T",
        "Click for a task. Drag from a state, a place or a resource for a task that needs it.");
    add(Place, "&Place", "place", "P",
        "Click for a place, which times the wait between two tasks. Or drag from the first task.");
    add(Resource, "&Resource", "resource", "R",
        "Click for a resource. Drag from it to each task that it can run.");
    add(Arc, "&Arc", "arc", "A",
        "Drag from a node to another, or to empty space for a new one. Equal fractions stay "
        "equal.");
    QAction* select = group->actions().constFirst();
    connect(canvas_, &NetworkCanvas::escaped, select, &QAction::trigger);
    select->trigger();
}

void NetworkView::addPictureTools() {
    layOut_ = makeAction(
        this, "La&y out", "layout", {{"L"}},
        [this] {
            document().setDiagram("Lay out", {});
            canvas_->fitDrawing();
        },
        "Go back to the automatic layout");
    export_ = makeAction(
        this, "E&xport…", {}, {{"Ctrl+Alt+X"}},
        [this] {
            exportSketch(*this, document(), "Export a picture of the network", "-network",
                         [source = document().source()](const std::filesystem::path& path) {
                             writeNetworkPicture(source, path);
                         });
        },
        "Export the drawing as SVG, PDF or PNG");
    for (QAction* action : {export_, layOut_}) {
        action->setShortcutContext(Qt::WidgetWithChildrenShortcut);
        addAction(action);
        tools()->addAction(action);
    }
}

void NetworkView::fillMenu(QMenu& menu) const {
    for (const auto& actions :
         {drawingTools_->actions(), commands_->actions(), tools()->actions()}) {
        menu.addActions(actions);
        menu.addSeparator();
    }
}

void NetworkView::enable() {
    commands_->enable();
    for (QAction* action : drawingTools_->actions() + tools()->actions()) {
        action->setEnabled(isVisible());
    }
    layOut_->setEnabled(isVisible() && document().diagram() != Arrangement());
    export_->setEnabled(isVisible() && !canvas_->editor().layout().glyphs.empty());
}

void NetworkView::showHint(const QString& hint, bool isRefusal) {
    hint_->say(hint.isEmpty() ? toolHint_ : hint, isRefusal);
}

void NetworkView::showEvent(QShowEvent* event) {
    View::showEvent(event);
    enable();
    canvas_->editor().refresh();
}

void NetworkView::hideEvent(QHideEvent* event) {
    View::hideEvent(event);
    enable();
}

} // namespace batchnet::ui
