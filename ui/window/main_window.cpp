#include "ui/window/main_window.hpp"

#include "core/io/export_warnings.hpp"
#include "ui/common/file_dialogs.hpp"
#include "ui/common/menu_letters.hpp"
#include "ui/common/theme.hpp"
#include "ui/common/view.hpp"
#include "ui/document/description.hpp"
#include "ui/document/text.hpp"
#include "ui/game/game_pane.hpp"
#include "ui/planning/plan_menu.hpp"
#include "ui/start/start_page.hpp"
#include "ui/window/clock_controls.hpp"
#include "ui/window/file_commands.hpp"
#include "ui/window/run_controls.hpp"
#include "ui/window/workbench.hpp"

#include <QActionGroup>
#include <QDir>
#include <QDropEvent>
#include <QHBoxLayout>
#include <QLabel>
#include <QMenuBar>
#include <QMimeData>
#include <QProgressBar>
#include <QScreen>
#include <QSettings>
#include <QStatusBar>
#include <QTimer>
#include <QToolBar>
#include <QUndoStack>

namespace batchnet::ui {
namespace {

constexpr auto themeKey = "theme";
constexpr auto geometryKey = "geometry";
constexpr int messageMilliseconds = 6000;

/// Empty unless a local file or folder is being dragged.
QString droppedPath(const QDropEvent& event) {
    return event.mimeData()->urls().value(0).toLocalFile();
}

} // namespace

MainWindow::MainWindow()
    : pages_(new QStackedWidget), toolBar_(addToolBar("Tools")), summary_(plainLabel()),
      activity_(plainLabel()), busy_(new QProgressBar) {
    toolBar_->setMovable(false);
    toolBar_->setIconSize({18, 18});
    setContextMenuPolicy(Qt::NoContextMenu);
    setWindowIcon(iconNamed("batchnet"));
    setAcceptDrops(true);
    new MenuLetters(this);

    files_ = new FileCommands(document_, *this, *menuBar()->addMenu("&File"), *toolBar_);
    toolBar_->addSeparator();
    QMenu* edit = menuBar()->addMenu("&Edit");
    addHistory(*edit);
    edit->addAction(files_->copyAction());
    edit->addSeparator();
    toolBar_->addSeparator();
    new RunControls(document_, *menuBar()->addMenu("&Schedule"), *toolBar_);
    toolBar_->addSeparator();
    QMenu* gameMenu = menuBar()->addMenu("&Game");
    new ClockControls(document_, game_, *gameMenu, *toolBar_);
    auto* gamePane = new GamePane(document_, game_, *gameMenu);
    addDockWidget(Qt::RightDockWidgetArea, gamePane);
    gamePane_ = gamePane;

    auto* start = new StartPage(files_->openers());
    const auto listRecentFiles = [start] { start->setRecentFiles(recentFiles()); };
    listRecentFiles();
    connect(files_, &FileCommands::recentFilesChanged, start, listRecentFiles);
    connect(start, &StartPage::chosen, &document_, &Document::open);
    pages_->addWidget(start);
    setCentralWidget(pages_);
    // Before the views listen, so that they are in sight by the time they hear of a file.
    document_.listen(Change::Name, this, &MainWindow::showFile);

    QMenu* view = menuBar()->addMenu("&View");
    auto* workbench = new Workbench(document_, game_, *view, *edit);
    workbench->addNetTool(files_->copyAction());
    pages_->addWidget(workbench);
    menuBar()->insertMenu(gameMenu->menuAction(), workbench->findChild<PlanMenu*>());
    connect(files_, &FileCommands::fitWanted, workbench, &Workbench::showFit);
    viewActions_ = view->actions();
    view->addSeparator();
    addThemes(*view);
    addStatus();
    showFile();

    if (!restoreGeometry(QSettings().value(geometryKey).toByteArray())) {
        // The title bar and the frame come on top, and would push the status bar off the screen.
        resize((screen()->availableSize() - QSize(4, 40)).boundedTo({1600, 1000}));
    }
}

MainWindow::~MainWindow() {
    // The views refer to the document, which would otherwise go first.
    delete pages_;
    delete gamePane_;
}

void MainWindow::addHistory(QMenu& menu) {
    QUndoStack& history = document_.history();
    QAction* undo = makeAction(this, "&Undo", "undo", {{"Ctrl+Z"}}, [&history] { history.undo(); });
    QAction* redo = makeAction(this, "&Redo", "redo", {{"Ctrl+Shift+Z"}, {"Ctrl+Y"}},
                               [&history] { history.redo(); });
    const auto follow = [=, &history] {
        undo->setEnabled(history.canUndo());
        undo->setText(("&Undo " + history.undoText().toLower()).trimmed());
        redo->setEnabled(history.canRedo());
        redo->setText(("&Redo " + history.redoText().toLower()).trimmed());
    };
    connect(&history, &QUndoStack::indexChanged, this, follow);
    follow();
    menu.addActions({undo, redo});
    toolBar_->addActions({undo, redo});
}

void MainWindow::addThemes(QMenu& menu) {
    auto* group = new QActionGroup(this);
    const QString saved = QSettings().value(themeKey, "system").toString();
    const auto add = [&](Theme theme, const QString& text, const QKeySequence& key) {
        const QString name = QString(text).remove('&').toLower();
        QAction* action = group->addAction(makeAction(this, text, {}, {key}, [theme, name] {
            applyTheme(theme);
            QSettings().setValue(themeKey, name);
        }));
        action->setCheckable(true);
        if (name == saved) {
            action->setChecked(true);
            applyTheme(theme);
        }
    };
    add(Theme::System, "&System", {"Ctrl+Shift+Y"});
    add(Theme::Light, "&Light", {"Ctrl+Shift+L"});
    add(Theme::Dark, "&Dark", {"Ctrl+Shift+D"});
    menu.addMenu("C&olours")->addActions(group->actions());
}

void MainWindow::addStatus() {
    summary_->setWordWrap(false);
    summary_->setIndent(6);
    activity_->setWordWrap(false);
    busy_->setRange(0, 0);
    busy_->setFixedSize(110, 12);
    statusBar()->setSizeGripEnabled(false);
    statusBar()->addWidget(summary_, 1);
    auto* work = new QWidget;
    auto* layout = new QHBoxLayout(work);
    layout->setContentsMargins({});
    layout->addWidget(activity_);
    layout->addWidget(busy_);
    statusBar()->addPermanentWidget(work);
    // The work after most edits is over so soon that it would only flash by.
    auto* lull = new QTimer(this);
    lull->setSingleShot(true);
    connect(lull, &QTimer::timeout, work, &QWidget::show);
    connect(&document_, &Document::changed, this, [work, lull](Changes changes) {
        if (changes == Change::Tables) {
            work->hide();
            lull->start(400);
        }
    });
    connect(&document_, &Document::written, this, [this](const QString& path) {
        const auto& contents = document_.contents();
        const Problems doubts =
            contents ? exportWarnings(contents->source, pathOf(path)) : Problems();
        statusBar()->showMessage(doubts.empty() ? "Wrote " + QDir::toNativeSeparators(path)
                                                : "Written. " + qt(doubts.front().cause),
                                 (doubts.empty() ? 1 : 3) * messageMilliseconds);
    });
    document_.listen(Change::Progress, this, &MainWindow::showProgress);
    showProgress();
}

void MainWindow::showFile() {
    const bool isOpen = document_.contents() != nullptr;
    pages_->setCurrentIndex(isOpen ? 1 : 0);
    toolBar_->setVisible(isOpen);
    for (QAction* action : viewActions_) {
        action->setEnabled(isOpen);
    }
    // Qt reads a single [*] as the place for its mark of unsaved changes.
    const QString name = shortNameOf(document_.path()).replace("[*]", "[*][*]");
    const QString mark = document_.modified() ? " *" : "";
    setWindowTitle(isOpen ? (name.isEmpty() ? "Untitled" : name) + mark + " – batchnet"
                          : "batchnet");
}

void MainWindow::showProgress() {
    summary_->setText(qt(summaryOf(document_)));
    activity_->setText(document_.activity());
    busy_->setVisible(!activity_->text().isEmpty());
}

void MainWindow::closeEvent(QCloseEvent* event) {
    if (document_.modified() && !leaving_) {
        event->ignore();
        files_->afterSaving([this] {
            leaving_ = true;
            close();
        });
        return;
    }
    QSettings().setValue(geometryKey, saveGeometry());
    QMainWindow::closeEvent(event);
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (!droppedPath(*event).isEmpty()) {
        event->setDropAction(Qt::CopyAction);
        event->accept();
    }
}

void MainWindow::dropEvent(QDropEvent* event) {
    // Never a move, after which the file manager would delete the original.
    event->setDropAction(Qt::CopyAction);
    event->accept();
    files_->open(droppedPath(*event));
}

} // namespace batchnet::ui
