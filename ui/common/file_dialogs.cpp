#include "ui/common/file_dialogs.hpp"

#include "core/io/table_folder.hpp"

#include <QFileDialog>
#include <QSettings>

namespace batchnet::ui {
namespace {

constexpr auto recentKey = "recentFiles";
constexpr qsizetype mostRecentFiles = 8;

} // namespace

QStringList recentFiles() {
    return QSettings().value(recentKey).toStringList();
}

void addRecentFile(const QString& path) {
    QStringList paths = recentFiles();
    paths.removeAll(path);
    paths.prepend(path);
    QSettings().setValue(recentKey, paths.mid(0, mostRecentFiles));
}

QString shortNameOf(const QString& path) {
    const QFileInfo file(path);
    return tableOfFile(file.filesystemFilePath()) ? file.dir().dirName() + "/" + file.fileName()
                                                  : file.fileName();
}

QFileDialog* fileDialog(QWidget& parent, const QString& title, const Choice& chosen) {
    const QStringList recent = recentFiles();
    auto* dialog = new QFileDialog(&parent, title,
                                   recent.empty() ? QString() : QFileInfo(recent.front()).path());
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    QObject::connect(dialog, &QFileDialog::accepted, &parent,
                     [=] { chosen(dialog->selectedFiles().constFirst()); });
    return dialog;
}

void askForTarget(QWidget& parent, const QString& title, QString name, const QStringList& filters,
                  const Choice& chosen) {
    QFileDialog* chooser = fileDialog(parent, title, chosen);
    const auto useEndingOf = [chooser](const QString& filter) {
        chooser->setDefaultSuffix(filter.section('.', -1).chopped(1));
    };
    chooser->setAcceptMode(QFileDialog::AcceptSave);
    chooser->setNameFilters(filters);
    useEndingOf(filters.front());
    QObject::connect(chooser, &QFileDialog::filterSelected, chooser, useEndingOf);
    // Without its ending, the name may be that of the plant's folder, which the dialog would enter.
    chooser->selectFile(name.replace('.', '-') + "." + chooser->defaultSuffix());
    chooser->open();
}

} // namespace batchnet::ui
