// Arranges the views of an open document: tabs above, tabs below, and properties at the right.
#pragma once

#include "ui/document/document.hpp"

#include <QSplitter>

class QMenu;

namespace batchnet::ui {

class CompareView;
class GameSession;
class Pane;
class View;

class Workbench : public QSplitter {
    Q_OBJECT

public:
    /// Fills `menu` with commands for the views, and `editMenu` with those of the net editor.
    Workbench(Document& document, GameSession& game, QMenu& menu, QMenu& editMenu);

    /// Puts a command beside the tabs while the net is in front.
    void addNetTool(QAction* action);
    /// Brings the Fit view forward; the document must be a drawn net.
    void showFit() { present(fit_); }

private:
    /// Without a key of its own, it gets Ctrl and the next digit.
    void addView(Pane* pane, View* view, const QString& title, QMenu& menu, QKeySequence key = {});
    QAction* addEnlarger(Pane* pane, QWidget* other, const QString& text, const QKeySequence& key);
    void giveCompareRoom(QWidget* properties, QAction* showProperties);
    void present(View* view);
    void showFile();
    void showContents(bool isEdit);

    Document& document_;
    Pane* upper_;
    Pane* lower_;
    View* tables_;
    View* recipe_;
    View* network_;
    View* automata_;
    View* net_;
    View* conflicts_;
    View* gantt_;
    View* problems_;
    View* fit_ = nullptr;
    CompareView* compare_ = nullptr;
    QHash<View*, QAction*> presenters_;
    QHash<Pane*, QAction*> enlargers_;
    bool hadModel_ = false;
    int lowerShare_ = 0; ///< As last set for a file. The user's own stands until that changes.
};

} // namespace batchnet::ui
