#include "ui/import/import_commands.hpp"

#include "core/io/import_preview.hpp"
#include "core/io/table_folder.hpp"
#include "core/io/table_workbook.hpp"
#include "core/io/xlsx_reader.hpp"
#include "ui/common/view.hpp"
#include "ui/document/text.hpp"
#include "ui/import/import_dialog.hpp"

#include <QFileDialog>

namespace batchnet::ui {
namespace {

bool hasSheets(const QString& path) {
    const QFileInfo info(path);
    return info.exists() && (info.isDir() || namesCsv(pathOf(path)) || isWorkbook(pathOf(path)));
}

} // namespace

ImportCommands::ImportCommands(Document& document, QWidget& window, Guard afterSaving)
    : QObject(&window), document_(document), window_(window), afterSaving_(std::move(afterSaving)),
      import_(makeAction(
          this, "&Import…", "import", {{"Ctrl+Shift+I"}}, [this] { askForFile(); },
          "Make a plant of spreadsheets whose sheets and columns have their own names")),
      template_(makeAction(
          this, "Te&mplate workbook…", "workbook", {{"Ctrl+Alt+W"}},
          [this] {
              askForTarget(window_, "Save a template workbook", "plant", {"Workbook (*.xlsx)"},
                           [this](const QString& path) { saveTemplate(path); });
          },
          "Save a workbook to fill in, with a guide and an example")) {
    document.listen(Change::File, this, &ImportCommands::offerForIncomplete);
}

void ImportCommands::askForFile() {
    QFileDialog* chooser = fileDialog(
        window_, "Import a workbook, or any CSV file of a folder", [this](const QString& path) {
            if (!hasSheets(path)) {
                afterSaving_([this, path] { document_.open(path); });
                return;
            }
            reading_.start(
                [this, path](const Job::Context&) {
                    const auto preview =
                        std::make_shared<const ImportPreview>(previewImport(pathOf(path)));
                    return [this, path, preview] { show(path, preview); };
                },
                document_.reporting("Could not import " + QDir::toNativeSeparators(path)));
        });
    chooser->setFileMode(QFileDialog::ExistingFile);
    chooser->setNameFilters({"Spreadsheets (*.xlsx *.xlsm *.csv *.tsv)", "All files (*)"});
    chooser->open();
}

void ImportCommands::saveTemplate(const QString& path) {
    document_.write(
        path, [path] { writeTemplate(pathOf(path), true); },
        [this, path] {
            if (!document_.contents()) {
                document_.open(path);
            }
        });
}

void ImportCommands::offer(const QString& path, const Job::Reply& otherwise) {
    if (!hasSheets(path)) {
        otherwise();
        return;
    }
    reading_.start(
        [this, path, otherwise](const Job::Context&) {
            const auto preview = std::make_shared<const ImportPreview>(previewImport(pathOf(path)));
            return [=, this] { preview->needsMapping ? show(path, preview) : otherwise(); };
        },
        [otherwise](const Problems&) { otherwise(); });
}

void ImportCommands::offerForIncomplete() {
    reading_.abandon();
    const QString path = document_.path();
    const Tables* tables = document_.contents() ? document_.contents()->tables() : nullptr;
    if (std::exchange(offered_, path) != path && tables != nullptr && lacksRequired(*tables)) {
        offer(path, [] {});
    }
}

void ImportCommands::show(const QString& path,
                          const std::shared_ptr<const ImportPreview>& preview) {
    auto* dialog = new ImportDialog(path, preview, &window_);
    connect(dialog, &QDialog::accepted, this, [this, dialog] {
        afterSaving_([this, source = *dialog->preview().source] {
            document_.create(std::get<Tables>(source.content));
        });
    });
    dialog->open();
}

} // namespace batchnet::ui
