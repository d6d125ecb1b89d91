#include "ui/editor/tool_box.hpp"

#include "ui/common/view.hpp"
#include "ui/editor/net_editor.hpp"
#include "ui/editor/node_tool.hpp"
#include "ui/editor/note_tool.hpp"
#include "ui/editor/select_tool.hpp"
#include "ui/editor/token_tool.hpp"
#include "ui/net/net_canvas.hpp"

#include <QActionGroup>
#include <QLabel>

namespace batchnet::ui {

ToolBox::ToolBox(NetEditor& editor, QWidget& view)
    : editor_(editor), tools_(new QActionGroup(this)), hint_(plainLabel()) {
    setOrientation(Qt::Vertical);
    setIconSize({18, 18});
    hint_->setWordWrap(false);
    hint_->setContentsMargins(8, 2, 8, 2);
    hint_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);

    addTool({"&Select", "select", "V",
             "Double-click for a new place, or to rename. Drag a node's arrow for the next node. "
             "Drag an arc to bend it.",
             Qt::ArrowCursor},
            std::make_shared<SelectTool>(editor));
    addTool({"Pa&n", "pan", "H", "Drag to pan. The middle button does so with any tool."}, nullptr);
    drawing_ = {
        addTool({"&Place", "place", "P",
                 "Click for a place. Drag from a node for the next one, with its arc."},
                std::make_shared<NodeTool>(editor, true)),
        addTool({"&Transition", "transition", "T",
                 "Click for a transition. Drag from a node for the next one, with its arc."},
                std::make_shared<NodeTool>(editor, false)),
        addTool({"&Continuous place", "continuous-place", "Shift+P",
                 "Click for a place with a real level. Drag from it for a flow."},
                std::make_shared<NodeTool>(editor, true, true)),
        addTool(
            {"Continuo&us transition", "continuous-transition", "Shift+T",
             "Click for a transition that flows at a rate. Drag from it for the place it fills."},
            std::make_shared<NodeTool>(editor, false, true)),
        addTool({"&Arc", "arc", "A",
                 "Drag from a node to another, or to empty space for a new one. Or click the "
                 "node, each bend, and the end."},
                std::make_shared<ArcTool>(editor, false)),
        addTool({"&Inhibitor arc", "inhibitor", "I",
                 "Drag from a place to the transition that its tokens shall block."},
                std::make_shared<ArcTool>(editor, true)),
        addTool({"To&ken", "token", "K",
                 "Click a place for a token, or an arc for more weight. With Shift, for one less.",
                 Qt::PointingHandCursor},
                std::make_shared<TokenTool>(editor))};
    addTool({"N&ote", "note", "N", "Click where the note shall be, and type.", Qt::IBeamCursor},
            std::make_shared<NoteTool>(editor));
    addSeparator();
    grid_ = makeAction(this, "&Grid", "grid", {{"G"}}, [] {}, "Show the grid, and snap to it");
    grid_->setCheckable(true);
    connect(grid_, &QAction::toggled, &editor, &NetEditor::setGrid);
    addAction(grid_);
    for (QAction* action : actions()) {
        action->setShortcutContext(Qt::WidgetWithChildrenShortcut);
        view.addAction(action);
    }

    connect(&editor, &NetEditor::escaped, this, [this] {
        if (tools_->actions().constFirst()->isChecked()) {
            editor_.document().pick({});
        }
        chooseFirst();
    });
    connect(&editor.canvas(), &NetCanvas::playingChanged, this, &ToolBox::showPlaying);
    editor.document().listen(Change::File, this, &ToolBox::showFile);
    showFile();
}

QAction* ToolBox::addTool(const Entry& entry, const std::shared_ptr<Tool>& tool) {
    QAction* action = makeAction(this, entry.text, entry.icon, {entry.key}, [] {});
    connect(action, &QAction::triggered, this, [=, this] {
        chosen_ = action;
        editor_.setTool(tool, entry.cursor);
        editor_.canvas().setPlaying(false);
        hint_->setText(entry.hint);
        if (isVisible()) {
            editor_.canvas().setFocus();
        }
    });
    action->setCheckable(true);
    addAction(tools_->addAction(action));
    return action;
}

void ToolBox::chooseFirst() {
    tools_->actions().constFirst()->trigger();
}

void ToolBox::showPlaying(bool playing) {
    chosen_->setChecked(!playing);
    hint_->setVisible(editor_.document().isDrawn() && !playing);
}

void ToolBox::showFile() {
    const bool isDrawn = editor_.document().isDrawn();
    for (QAction* action : drawing_) {
        action->setVisible(isDrawn);
    }
    hint_->setVisible(isDrawn);
    // A generated net's own layout is off the grid.
    grid_->setChecked(isDrawn);
    chooseFirst();
}

} // namespace batchnet::ui
