// The token game's pane: how the game stands, what can fire, the trace, and the game's commands.
#pragma once

#include "ui/game/session.hpp"

#include <QDockWidget>

class QCheckBox;
class QComboBox;
class QLabel;
class QMenu;

namespace batchnet::ui {

class LazyList;
struct ListEntry;

class GamePane : public QDockWidget {
    Q_OBJECT

public:
    /// Adds its commands to the menu. It shows while the game is active.
    GamePane(Document& document, GameSession& session, QMenu& menu);

protected:
    void changeEvent(QEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void makeActions(QMenu& menu);
    QWidget* makeBody();
    void showState();
    void showStanding();
    void showLists();
    ListEntry transitionEntry(int row) const;
    ListEntry traceEntry(int row) const;
    void chooseRow(int row);

    Document& document_;
    GameSession& session_;
    QComboBox* timing_;
    QCheckBox* byItself_;
    QWidget* finishing_ = nullptr;
    QLabel* standing_;
    QLabel* traceTitle_;
    QLabel* report_;
    LazyList* transitions_;
    LazyList* trace_;
    QAction* reset_ = nullptr;
    QAction* wait_ = nullptr;
    QAction* finish_ = nullptr;
    QAction* keep_ = nullptr;
    QAction* save_ = nullptr;
    QAction* load_ = nullptr;
    std::vector<TransitionId> blocked_; ///< Listed after the choices.
};

} // namespace batchnet::ui
