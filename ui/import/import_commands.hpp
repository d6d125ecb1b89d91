// The ways into the import preview, and the template workbook.
#pragma once

#include "ui/common/file_dialogs.hpp"
#include "ui/document/document.hpp"

#include <QObject>

class QAction;

namespace batchnet {
struct ImportPreview;
}

namespace batchnet::ui {

class ImportCommands : public QObject {
    Q_OBJECT

public:
    /// Asks about unsaved edits, and proceeds unless the user cancels.
    using Guard = std::function<void(const Job::Reply& proceed)>;

    ImportCommands(Document& document, QWidget& window, Guard afterSaving);

    QAction* importAction() const { return import_; }
    QAction* templateAction() const { return template_; }

    /// For a file that did not open as a whole plant: shows the preview if it has sheets or
    /// headings to map, and else calls `otherwise`.
    void offer(const QString& path, const Job::Reply& otherwise);

private:
    void askForFile();
    void saveTemplate(const QString& path);
    void offerForIncomplete();
    void show(const QString& path, const std::shared_ptr<const ImportPreview>& preview);

    Document& document_;
    QWidget& window_;
    Guard afterSaving_;
    QAction* import_;
    QAction* template_;
    QString offered_; ///< A reload does not ask again.
    Job reading_;
};

} // namespace batchnet::ui
