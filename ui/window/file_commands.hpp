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

class ImportCommands;

class FileCommands : public QObject {
    Q_OBJECT

public:
    FileCommands(Document& document, QWidget& window, QMenu& menu, QToolBar& toolBar);

    QList<QAction*> openers() const;
    /// Makes a drawn net of the generated one.
    QAction* copyAction() const { return editCopy_; }

    /// Asks first if there are unsaved edits, and does not proceed if the user cancels.
    void afterSaving(const Job::Reply& proceed);
    void open(const QString& path);

Q_SIGNALS:
    void recentFilesChanged();
    /// A new net is open, for the sake of its Fit view.
    void fitWanted();

private:
    void addWriters(QMenu& menu, QToolBar& toolBar);
    void addCreators();
    void save(const Job::Reply& done);
    void saveAs(const Job::Reply& done);
    void exportPicture();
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
    ImportCommands* imports_;
    QString opening_; ///< What the user asked for, until it opens or fails to.
    QList<QAction*> needingFile_;
    QAction* newPlant_ = nullptr;
    QAction* newNetwork_ = nullptr;
    QAction* newLine_ = nullptr;
    QAction* newFit_ = nullptr;
    QAction* newNet_ = nullptr;
    QAction* editCopy_ = nullptr;
    QAction* reload_ = nullptr;
    QAction* exportPicture_ = nullptr;
    QAction* exportAutomata_ = nullptr;
    QAction* exportNet_ = nullptr;
    QAction* exportTables_ = nullptr;
    QAction* exportWorkbook_ = nullptr;
    QAction* exportSchedule_ = nullptr;
};

} // namespace batchnet::ui
