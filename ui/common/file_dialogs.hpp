// Dialogs that ask for a file, and the recent files that they start from.
#pragma once

#include <QStringList>

#include <functional>

class QFileDialog;
class QWidget;

namespace batchnet::ui {

using Choice = std::function<void(const QString& path)>;

/// The latest first.
QStringList recentFiles();
void addRecentFile(const QString& path);
/// A file's name, after that of its folder if it is one of the folder's tables.
QString shortNameOf(const QString& path);

/// Not yet open. It deletes itself when it closes.
QFileDialog* fileDialog(QWidget& parent, const QString& title, const Choice& chosen);

/// Each filter ends in `(*.ending)`, which a name without an ending gets.
void askForTarget(QWidget& parent, const QString& title, QString name, const QStringList& filters,
                  const Choice& chosen);

} // namespace batchnet::ui
