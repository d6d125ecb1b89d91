#include "ui/editor/edit_commands.hpp"

#include "core/io/net_clipboard.hpp"
#include "ui/common/theme.hpp"
#include "ui/common/view.hpp"
#include "ui/document/text.hpp"
#include "ui/editor/policy_dialog.hpp"
#include "ui/net/net_canvas.hpp"

#include <QClipboard>
#include <QGuiApplication>
#include <QMenu>

#include <algorithm>

namespace batchnet::ui {
namespace {

constexpr Point duplicateOffset{2 * gridStep, 3 * gridStep};

bool isNote(const Element& element) {
    return std::holds_alternative<NoteId>(element);
}

} // namespace

EditCommands::EditCommands(NetEditor& editor, QWidget& view)
    : QObject(&view), editor_(editor), document_(editor.document()), view_(view),
      menu_(new QMenu(&view)), align_(new QMenu("Ali&gn", &view)) {
    addClipboard();
    menu_->addSeparator();
    addChanges();
    menu_->addSeparator();
    addArranging();
    connect(&editor, &NetEditor::menuWanted, menu_, [this](QPoint at) { menu_->popup(at); });
    connect(&document_, &Document::laidOut, this, [this](bool inFull) {
        editor_.canvas().fitNet();
        editor_.tell(inFull ? ""
                            : "Graphviz's dot is missing, or the net is too large for it, so "
                              "this is a simpler layout.");
    });
    editor.canvas().installEventFilter(this);
    document_.listen(Change::Selected | Change::Drawing, this, &EditCommands::enableActions);
    enableActions();
}

QList<QAction*> EditCommands::menuActions() const {
    return menu_->actions();
}

QList<QAction*> EditCommands::barActions() const {
    return {align_->menuAction(), layOut_};
}

QAction* EditCommands::add(QMenu& menu, const QString& text, const QString& icon,
                           const QList<QKeySequence>& keys, const Condition& condition,
                           const std::function<void()>& triggered) {
    QAction* action = makeAction(this, text, icon, keys, triggered);
    action->setShortcutContext(Qt::WidgetWithChildrenShortcut);
    view_.addAction(action);
    menu.addAction(action);
    conditions_.emplace_back(action, condition);
    return action;
}

void EditCommands::addClipboard() {
    const auto canCopy = [this] {
        return std::ranges::any_of(
            document_.picked(), [](const Element& each) { return isNode(each) || isNote(each); });
    };
    const auto canCut = [=, this] { return canCopy() && canRemove(); };
    add(*menu_, "Cu&t", {}, {{"Ctrl+X"}}, canCut, [this] {
        copy();
        remove("Cut");
    });
    add(*menu_, "&Copy", {}, {{"Ctrl+C"}}, canCopy, [this] { copy(); });
    add(
        *menu_, "&Paste", {}, {{"Ctrl+V"}}, [this] { return document_.isDrawn(); },
        [this] { paste(); });
    add(*menu_, "D&uplicate", {}, {{"Ctrl+D"}}, canCut, [this] {
        insert("Duplicate", fragmentOf(document_.drawing()->net, document_.picked()),
               duplicateOffset);
    });
    add(
        *menu_, "&Delete", {}, {{"Del"}, {"Backspace"}}, [this] { return canRemove(); },
        [this] { remove("Delete"); });
    add(
        *menu_, "Select &all", {}, {{"Ctrl+A"}}, [] { return true; },
        [this] {
            Elements all = allElements(document_.drawing()->net);
            std::erase_if(all,
                          [](const Element& each) { return std::holds_alternative<ArcId>(each); });
            document_.pick(std::move(all));
        });
}

void EditCommands::addChanges() {
    const auto isOne = [this] { return document_.picked().size() == 1 && canRemove(); };
    add(*menu_, "Rena&me", {}, {{"F2"}}, isOne,
        [this] { editor_.editField(*document_.picked().begin(), 0); });
    add(*menu_, "Set the tokens, duration or &weight", {}, {{"Shift+F2"}}, isOne,
        [this] { editor_.editField(*document_.picked().begin(), 1); });
    add(
        *menu_, "Place w&eights…", {}, {{"W"}},
        [this] { return document_.isDrawn() && !document_.drawing()->net.places.empty(); },
        [this] { (new PolicyDialog(document_, view_.window()))->open(); });
    add(
        *menu_, "&Straighten the arcs", {}, {{"S"}}, [this] { return !document_.picked().empty(); },
        [this] {
            document_.edit("Straighten",
                           [](Net& net, Elements& picked) { straighten(net, picked); });
        });
}

void EditCommands::addArranging() {
    const auto addAlignment = [this](const QString& text, const QKeySequence& key, int least,
                                     Alignment alignment) {
        add(
            *align_, text, {}, {key},
            [=, this] { return std::ranges::count_if(document_.picked(), isNode) >= least; },
            [=, this] {
                document_.edit("Align", [&](Net& net, Elements& picked) {
                    alignNodes(net, picked, alignment);
                    if (!document_.isDrawn()) {
                        straighten(net, picked);
                    }
                });
            });
    };
    addAlignment("In a &row", {"R"}, 2, Alignment::Row);
    addAlignment("In a &column", {"C"}, 2, Alignment::Column);
    addAlignment("Evenly &across", {"Shift+R"}, 3, Alignment::SpreadAcross);
    addAlignment("Evenly &down", {"Shift+C"}, 3, Alignment::SpreadDown);
    addAlignment("On the &grid", {"Shift+G"}, 1, Alignment::Grid);
    align_->setIcon(iconNamed("align"));
    menu_->addMenu(align_);
    layOut_ = add(
        *menu_, "&Lay out automatically", "layout", {{"L"}}, [] { return true; },
        [this] { document_.layOutAgain(); });
}

void EditCommands::copy() const {
    QGuiApplication::clipboard()->setText(
        qt(clipboardTextOf(fragmentOf(document_.drawing()->net, document_.picked()))));
}

void EditCommands::paste() {
    const QString text = QGuiApplication::clipboard()->text();
    Problems problems;
    const auto fragment = fragmentIn(text.toStdString(), problems);
    QString remarks;
    for (const Problem& problem : text.contains("<pnml") ? problems : Problems()) {
        remarks += " " + QString::fromStdString(problem.cause);
    }
    if (const Net& net = document_.drawing()->net; fragment && hasAmounts(*fragment) &&
                                                   hasAmounts(net) &&
                                                   fragment->tokenSize != net.tokenSize) {
        remarks += " Its tokens had another size, so its counts now stand for other volumes.";
    }
    if (fragment && !remarks.isEmpty()) {
        editor_.tell("Pasted." + remarks);
    }
    if (!fragment) {
        editor_.tell("The clipboard holds no part of a net." + remarks);
        return;
    }
    insert("Paste", *fragment, onGrid(editor_.focusPoint() - centreOf(*fragment)));
}

void EditCommands::insert(const QString& text, const Net& fragment, Point offset) {
    document_.edit(text, [&](Net& net, Elements& picked) {
        picked = insertFragment(net, fragment, clearOffset(net, fragment, offset));
        std::erase_if(picked,
                      [](const Element& each) { return std::holds_alternative<ArcId>(each); });
    });
}

void EditCommands::remove(const QString& text) {
    document_.edit(
        text, [](Net& net, Elements& picked) { removeElements(net, std::exchange(picked, {})); });
}

bool EditCommands::canRemove() const {
    const Elements& picked = document_.picked();
    return !picked.empty() && (document_.isDrawn() || std::ranges::all_of(picked, isNote));
}

bool EditCommands::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::Show || event->type() == QEvent::Hide) {
        // Later, since the canvas may yet have to build its scene, or be on its way out.
        QMetaObject::invokeMethod(this, &EditCommands::enableActions, Qt::QueuedConnection);
    }
    return false;
}

void EditCommands::enableActions() {
    const bool inSight = document_.drawing() && editor_.canvas().isVisible();
    for (const auto& [action, condition] : conditions_) {
        action->setEnabled(inSight && condition());
    }
}

} // namespace batchnet::ui
