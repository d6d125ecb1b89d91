// The File menu with its dialogs, and the list of recent files.
#pragma once

#include "ui/common/file_dialogs.hpp"
#include "ui/document/document.hpp"

#include <QObject>

class QAction;
class QMenu;
class QToolBar;
class QWidget;

namespace batchnet::ui {

class FileCommands : public QObject {
    Q_OBJECT

public:
    FileCommands(Document& document, QWidget& window, QMenu& menu, QToolBar& toolBar);

    QList<QAction*> openers() const { return {openFolder_, openFile_}; }

Q_SIGNALS:
    void recentFilesChanged();

private:
    void addWriters(QMenu& menu, QToolBar& toolBar);
    void askForFile();
    void askForFolder(const QString& title, const Choice& chosen);
    void askForTarget(const QString& title, const QStringList& filters, const Choice& chosen);
    void exportTables(const QString& folder);
    void report(const QString& what, const Problems& problems);

    void rememberFile();
    void listRecentFiles();
    void enableActions();

    Document& document_;
    QWidget& window_;
    QAction* openFile_;
    QAction* openFolder_;
    QMenu* recent_;
    QList<QAction*> needingFile_;
    QAction* exportNet_ = nullptr;
    QAction* exportTables_ = nullptr;
    QAction* exportSchedule_ = nullptr;
};

} // namespace batchnet::ui
