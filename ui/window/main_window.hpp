// The window: the start page or the views of one document, under menus and a tool bar.
#pragma once

#include "ui/game/session.hpp"

#include <QMainWindow>

class QLabel;
class QProgressBar;
class QStackedWidget;

namespace batchnet::ui {

class FileCommands;

class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    MainWindow();
    ~MainWindow() override;

    Document& document() { return document_; }
    GameSession& game() { return game_; }

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void addHistory(QMenu& menu);
    void addThemes(QMenu& menu);
    void addStatus();
    void showFile();
    void showProgress();

    Document document_;
    GameSession game_{document_};
    QWidget* gamePane_ = nullptr;
    QStackedWidget* pages_;
    QToolBar* toolBar_;
    QList<QAction*> viewActions_;
    QLabel* summary_;
    QLabel* activity_;
    QProgressBar* busy_;
    FileCommands* files_ = nullptr;
    bool leaving_ = false; ///< The user has been asked about unsaved edits.
};

} // namespace batchnet::ui
