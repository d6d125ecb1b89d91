#include "ui/window/file_commands.hpp"

#include "core/io/table_folder.hpp"
#include "ui/common/view.hpp"
#include "ui/document/text.hpp"

#include <QFileDialog>
#include <QMenu>
#include <QMessageBox>
#include <QToolBar>

#include <algorithm>

namespace batchnet::ui {
namespace {

constexpr std::size_t mostProblemsShown = 5;

QMessageBox* messageBox(QWidget& window, const QString& text) {
    auto* box = new QMessageBox(&window);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setWindowTitle("batchnet");
    box->setIcon(QMessageBox::Warning);
    box->setTextFormat(Qt::PlainText);
    box->setText(text);
    return box;
}

bool hasTables(const QString& folder) {
    return std::ranges::any_of(QDir(folder).entryList(QDir::Files), [](const QString& name) {
        return tableOfFile(pathOf(name)).has_value();
    });
}

} // namespace

FileCommands::FileCommands(Document& document, QWidget& window, QMenu& menu, QToolBar& toolBar)
    : QObject(&window), document_(document), window_(window),
      openFile_(makeAction(
          this, "&Open file…", "file", {QKeySequence::Open}, [this] { askForFile(); },
          "Open a .plant or PNML file")),
      openFolder_(makeAction(this, "Open &folder of tables…", "folder", {{"Ctrl+Shift+O"}},
                             [this] {
                                 askForFolder(
                                     "Open a folder of tables",
                                     [this](const QString& path) { document_.open(path); });
                             })),
      recent_(new QMenu("Open re&cent", &menu)) {
    QAction* reload =
        makeAction(this, "&Reload", "reload", {{"F5"}}, [this] { document_.reload(); });
    QAction* close = makeAction(
        this, "C&lose", "home", {{"Ctrl+W"}}, [this] { document_.close(); },
        "Close, and go back to the start page");
    needingFile_ = {reload, close};
    menu.addActions({openFile_, openFolder_, recent_->menuAction(), reload});
    toolBar.addActions({close, openFile_, openFolder_, reload});
    menu.addSeparator();
    addWriters(menu, toolBar);
    menu.addSeparator();
    menu.addAction(close);
    menu.addAction("&Quit", {"Ctrl+Q"}, &window, &QWidget::close);

    connect(&document, &Document::failed, this, &FileCommands::report);
    document.listen(Change::Name, this, &FileCommands::rememberFile);
    document.listen(Change::Outcome, this, &FileCommands::enableActions);
    listRecentFiles();
    enableActions();
}

void FileCommands::addWriters(QMenu& menu, QToolBar& toolBar) {
    QAction* save = makeAction(this, "&Save as…", "save", {{"Ctrl+S"}, {"Ctrl+Shift+S"}}, [this] {
        askForTarget("Save as", {"Plant (*.plant)"},
                     [this](const QString& path) { document_.saveAs(path); });
    });
    exportNet_ = makeAction(this, "Export the &net as PNML…", {}, {{"Ctrl+Shift+N"}}, [this] {
        askForTarget("Export the net", {"PNML (*.pnml)"},
                     [this](const QString& path) { document_.exportSource(path); });
    });
    exportTables_ = makeAction(this, "Export the &tables as CSV…", {}, {{"Ctrl+Shift+T"}}, [this] {
        askForFolder("Export the tables into a folder",
                     [this](const QString& folder) { exportTables(folder); });
    });
    exportSchedule_ = makeAction(this, "&Export the schedule…", {}, {{"Ctrl+E"}}, [this] {
        askForTarget("Export the schedule",
                     {"Spreadsheet (*.csv)", "JSON (*.json)", "Text (*.txt)"},
                     [this](const QString& path) { document_.exportResult(path); });
    });
    needingFile_ << save;
    menu.addActions({save, exportNet_, exportTables_, exportSchedule_});
    toolBar.addAction(save);
}

void FileCommands::askForFile() {
    QFileDialog* chooser =
        fileDialog(window_, "Open a file", [this](const QString& path) { document_.open(path); });
    chooser->setFileMode(QFileDialog::ExistingFile);
    chooser->setNameFilters(
        {"Plants, nets and tables (*.plant *.pnml *.xml *.csv *.tsv)", "All files (*)"});
    chooser->open();
}

void FileCommands::askForFolder(const QString& title, const Choice& chosen) {
    QFileDialog* chooser = fileDialog(window_, title, chosen);
    chooser->setFileMode(QFileDialog::Directory);
    chooser->open();
}

void FileCommands::askForTarget(const QString& title, const QStringList& filters,
                                const Choice& chosen) {
    ui::askForTarget(window_, title, qt(document_.contents()->source.name), filters, chosen);
}

void FileCommands::exportTables(const QString& folder) {
    if (!hasTables(folder)) {
        document_.exportTables(folder);
        return;
    }
    QMessageBox* question = messageBox(window_, QDir::toNativeSeparators(folder) +
                                                    " already has tables. Replace all of them?");
    question->setStandardButtons(QMessageBox::Yes | QMessageBox::Cancel);
    question->setDefaultButton(QMessageBox::Cancel);
    connect(question, &QMessageBox::finished, this, [this, folder](int answer) {
        if (answer == QMessageBox::Yes) {
            document_.exportTables(folder);
        }
    });
    question->open();
}

void FileCommands::report(const QString& what, const Problems& problems) {
    QStringList lines;
    for (const Problem& problem : problems) {
        lines << qt(describe(problem));
    }
    QMessageBox* box =
        messageBox(window_, what + "\n\n" + lines.mid(0, mostProblemsShown).join("\n\n"));
    if (problems.size() > mostProblemsShown) {
        box->setDetailedText(lines.join('\n'));
    }
    box->open();
}

void FileCommands::rememberFile() {
    const QString& path = document_.path();
    if (path.isEmpty() || path.startsWith(":/")) {
        return;
    }
    addRecentFile(path);
    listRecentFiles();
    Q_EMIT recentFilesChanged();
}

void FileCommands::listRecentFiles() {
    recent_->clear();
    for (const QString& path : recentFiles()) {
        recent_->addAction(plainCaption(QDir::toNativeSeparators(path)), this,
                           [this, path] { document_.open(path); });
    }
    recent_->setEnabled(!recent_->isEmpty());
}

void FileCommands::enableActions() {
    const auto& contents = document_.contents();
    for (QAction* action : needingFile_) {
        action->setEnabled(contents != nullptr);
    }
    exportNet_->setEnabled(contents && contents->net() != nullptr);
    exportTables_->setEnabled(contents && contents->tables() != nullptr);
    exportSchedule_->setEnabled(document_.found() != nullptr);
}

} // namespace batchnet::ui
