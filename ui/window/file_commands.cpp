#include "ui/window/file_commands.hpp"

#include "core/io/net_pictures.hpp"
#include "core/io/table_folder.hpp"
#include "core/net/editing.hpp"
#include "core/plant/table_editing.hpp"
#include "ui/automata/automata_view.hpp"
#include "ui/common/view.hpp"
#include "ui/document/text.hpp"
#include "ui/import/import_commands.hpp"
#include "ui/window/printing.hpp"

#include <QFileDialog>
#include <QMenu>
#include <QMessageBox>
#include <QToolBar>

#include <algorithm>

namespace batchnet::ui {
namespace {

constexpr std::size_t mostProblemsShown = 5;
/// A generated net is laid out for short captions, and its copy shows the full names.
constexpr double copyWidening = 2.5;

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
          "Open a .plant file, a workbook, a PNML file or a job shop file")),
      openFolder_(makeAction(this, "Open &folder of tables…", "folder", {{"Ctrl+Shift+O"}},
                             [this] {
                                 askForFolder("Open a folder of tables",
                                              [this](const QString& path) { open(path); });
                             })),
      recent_(new QMenu("Open re&cent", &menu)),
      imports_(new ImportCommands(document, window,
                                  [this](const Job::Reply& proceed) { afterSaving(proceed); })) {
    addCreators();
    reload_ = makeAction(this, "&Reload", "reload", {{"F5"}}, [this] {
        // A plant's rearranged net survives a reload, so only its tables can be lost.
        const auto reload = [this] { document_.reload(); };
        document_.isDrawn() || document_.tablesModified() ? afterSaving(reload) : reload();
    });
    QAction* close = makeAction(
        this, "C&lose", "home", {{"Ctrl+W"}},
        [this] { afterSaving([this] { document_.close(); }); },
        "Close, and go back to the start page");
    needingFile_ = {close};
    menu.addActions({newPlant_, newNetwork_, newLine_, newNet_, newFit_, openFile_, openFolder_,
                     recent_->menuAction(), reload_, imports_->importAction(),
                     imports_->templateAction()});
    toolBar.addActions({close, openFile_, openFolder_, reload_});
    menu.addSeparator();
    addWriters(menu, toolBar);
    menu.addSeparator();
    menu.addAction(close);
    menu.addAction("&Quit", {"Ctrl+Q"}, &window, &QWidget::close);

    connect(&document, &Document::failed, this,
            [this](const QString& what, const Problems& problems) {
                imports_->offer(std::exchange(opening_, {}), [=, this] { report(what, problems); });
            });
    connect(&document, &Document::changed, this, [this](Changes changes) {
        opening_ = changes.testFlag(Change::File) ? QString() : opening_;
    });
    document.listen(Change::Name, this, &FileCommands::rememberFile);
    document.listen(Change::Outcome | Change::Drawing | Change::Name, this,
                    &FileCommands::enableActions);
    listRecentFiles();
    enableActions();
}

QList<QAction*> FileCommands::openers() const {
    return {newPlant_,
            openFolder_,
            openFile_,
            imports_->importAction(),
            imports_->templateAction(),
            newNetwork_,
            newLine_,
            newNet_,
            newFit_};
}

void FileCommands::addCreators() {
    newPlant_ = makeAction(
        this, "Ne&w plant", "new-plant", {QKeySequence::New},
        [this] { afterSaving([this] { document_.create(blankPlant()); }); },
        "Type or draw a plant");
    newNetwork_ = makeAction(
        this, "New task networ&k", "new-network", {{"Ctrl+Alt+Shift+N"}},
        [this] { afterSaving([this] { document_.create(blankPlant(PlantKind::Network)); }); },
        "Type or draw a resource-task network: materials, and the tasks that convert them");
    newLine_ = makeAction(
        this, "New line with tanks", "new-line", {{"Ctrl+Alt+Shift+L"}},
        [this] { afterSaving([this] { document_.create(blankPlant(PlantKind::Line)); }); },
        "Type batch units that feed tanks and continuous flow");
    newNet_ = makeAction(
        this, "New net", "new-net", {{"Ctrl+Alt+N"}},
        [this] { afterSaving([this] { document_.create(Net{.name = "Untitled"}); }); },
        "Draw a Petri net");
    newFit_ = makeAction(
        this, "New fit", "curve", {{"Ctrl+Alt+Shift+F"}},
        [this] {
            afterSaving([this] {
                document_.create(Net{.name = "Untitled"});
                Q_EMIT fitWanted();
            });
        },
        "Fit time and yield to the amount, from a model or from measured runs");
    editCopy_ = makeAction(
        this, "&Edit a copy", {}, {{"Ctrl+Shift+C"}},
        [this] {
            Net net = document_.drawing()->net;
            net.name = document_.contents()->source.name + " net";
            widen(net, copyWidening);
            afterSaving([this, net] { document_.create(net); });
        },
        "Make a net that is free of the tables, and can be changed in every way");
}

void FileCommands::afterSaving(const Job::Reply& proceed) {
    if (!document_.modified()) {
        proceed();
        return;
    }
    QMessageBox* question = messageBox(
        window_, document_.isDrawn() ? "The net has changes that are not saved. Save them?"
                                     : "The plant has changes that are not saved. Save them?");
    question->setStandardButtons(QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel);
    question->setDefaultButton(QMessageBox::Save);
    connect(question, &QMessageBox::finished, this, [this, proceed](int answer) {
        if (answer == QMessageBox::Save) {
            save(proceed);
        } else if (answer == QMessageBox::Discard) {
            proceed();
        }
    });
    question->open();
}

void FileCommands::open(const QString& path) {
    afterSaving([this, path] { document_.open(opening_ = path); });
}

void FileCommands::save(const Job::Reply& done) {
    if (document_.canSaveInPlace()) {
        document_.saveAs(document_.path(), done);
    } else {
        saveAs(done);
    }
}

void FileCommands::saveAs(const Job::Reply& done) {
    askForTarget("Save as",
                 document_.isDrawn() ? QStringList{"Net (*.plant)", "PNML (*.pnml)"}
                                     : QStringList{"Plant (*.plant)"},
                 [this, done](const QString& path) { document_.saveAs(path, done); });
}

void FileCommands::exportPicture() {
    askForTarget("Export a picture of the net",
                 {"SVG (*.svg)", "PDF (*.pdf)", "PNG (*.png)", "TikZ document (*.tex)",
                  "TikZ picture (*.tikz)", "Graphviz (*.dot)"},
                 [this, contents = document_.contents(),
                  drawing = document_.drawing()](const QString& path) {
                     document_.write(path, [=] {
                         writeNetPicture(*drawing, contents->plantNet(), pathOf(path));
                     });
                 });
}

void FileCommands::addWriters(QMenu& menu, QToolBar& toolBar) {
    QAction* saveHere = makeAction(this, "&Save", "save", {{"Ctrl+S"}}, [this] { save([] {}); });
    QAction* saveElsewhere =
        makeAction(this, "Save &as…", {}, {{"Ctrl+Shift+S"}}, [this] { saveAs([] {}); });
    exportPicture_ = makeAction(this, "Export a &picture of the net…", {}, {{"Ctrl+Shift+P"}},
                                [this] { exportPicture(); });
    exportNet_ = makeAction(this, "Export the &net as PNML…", {}, {{"Ctrl+Shift+N"}}, [this] {
        askForTarget("Export the net", {"PNML (*.pnml)"},
                     [this](const QString& path) { document_.exportSource(path); });
    });
    exportAutomata_ =
        makeAction(this, "Export the automata for &UPPAAL…", {}, {{"Ctrl+Alt+Shift+U"}},
                   [this] { exportForUppaal(window_, document_); });
    exportTables_ = makeAction(this, "Export the &tables as CSV…", {}, {{"Ctrl+Shift+T"}}, [this] {
        askForFolder("Export the tables into a folder",
                     [this](const QString& folder) { exportTables(folder); });
    });
    exportWorkbook_ =
        makeAction(this, "Export the tables as a work&book…", {}, {{"Ctrl+Shift+W"}}, [this] {
            askForTarget("Export the tables", {"Workbook (*.xlsx)"},
                         [this](const QString& path) { document_.exportSource(path); });
        });
    exportSchedule_ = makeAction(this, "&Export the schedule…", {}, {{"Ctrl+E"}}, [this] {
        askForTarget("Export the schedule",
                     {"Spreadsheet (*.csv)", "Workbook (*.xlsx)", "Report on pages (*.pdf)",
                      "Report as a web page (*.html)", "Chart as SVG (*.svg)",
                      "Chart as PNG (*.png)", "JSON (*.json)", "Text (*.txt)"},
                     [this](const QString& path) { document_.exportResult(path); });
    });
    needingFile_ << saveHere << saveElsewhere;
    menu.addActions({saveHere, saveElsewhere, exportNet_, exportPicture_, exportAutomata_,
                     exportTables_, exportWorkbook_, exportSchedule_,
                     printAction(window_, document_)});
    toolBar.addAction(saveHere);
}

void FileCommands::askForFile() {
    QFileDialog* chooser =
        fileDialog(window_, "Open a file", [this](const QString& path) { open(path); });
    chooser->setFileMode(QFileDialog::ExistingFile);
    chooser->setNameFilters(
        {"Plants, nets and tables (*.plant *.xlsx *.xlsm *.csv *.tsv *.pnml *.xml *.jsp *.fjs)",
         "Job shops, and all other files (*)"});
    chooser->open();
}

void FileCommands::askForFolder(const QString& title, const Choice& chosen) {
    QFileDialog* chooser = fileDialog(window_, title, chosen);
    chooser->setFileMode(QFileDialog::Directory);
    chooser->open();
}

void FileCommands::askForTarget(const QString& title, const QStringList& filters,
                                const Choice& chosen) {
    const QString saved = QFileInfo(document_.path()).completeBaseName();
    const bool isSaved = document_.canSaveInPlace();
    ui::askForTarget(window_, title, isSaved ? saved : qt(document_.contents()->source.name),
                     filters, chosen);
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
    if (path.isEmpty() || path.startsWith(":/") || recentFiles().value(0) == path) {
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
                           [this, path] { open(path); });
    }
    recent_->setEnabled(!recent_->isEmpty());
}

void FileCommands::enableActions() {
    const auto& contents = document_.contents();
    for (QAction* action : needingFile_) {
        action->setEnabled(contents != nullptr);
    }
    reload_->setEnabled(!document_.path().isEmpty());
    editCopy_->setVisible(document_.drawing() && !document_.isDrawn());
    exportPicture_->setEnabled(document_.drawing() != nullptr);
    exportNet_->setEnabled(contents && contents->net() != nullptr);
    exportAutomata_->setEnabled(contents &&
                                (contents->plant() != nullptr || contents->network() != nullptr));
    exportTables_->setEnabled(contents && contents->tables() != nullptr);
    exportWorkbook_->setEnabled(exportTables_->isEnabled());
    exportSchedule_->setEnabled(document_.found() != nullptr);
}

} // namespace batchnet::ui
