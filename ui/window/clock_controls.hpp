// The Clock menu and its part of the tool bar: step, play and pause, and the time.
#pragma once

#include "ui/document/document.hpp"

#include <QTimer>

class QAction;
class QLabel;
class QMenu;
class QToolBar;

namespace batchnet::ui {

class ClockControls : public QObject {
public:
    ClockControls(Document& document, QMenu& menu, QToolBar& toolBar);

private:
    void play(bool playing);
    void pause() { play(false); }
    void advance();
    void showState();

    Document& document_;
    QTimer timer_;
    QAction* play_;
    QList<QAction*> backwards_;
    QList<QAction*> forwards_;
    QLabel* time_;
};

} // namespace batchnet::ui
