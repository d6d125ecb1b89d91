// Shows the sheets of a workbook or folder, and lets the user say which table and column each is.
#pragma once

#include "core/io/import_preview.hpp"
#include "ui/document/job.hpp"

#include <QDialog>

class QComboBox;
class QLabel;
class QPushButton;
class QTableWidget;
class QTreeWidget;

namespace batchnet::ui {

class Grid;

class ImportDialog : public QDialog {
    Q_OBJECT

public:
    /// Deletes itself when it closes.
    ImportDialog(QString path, std::shared_ptr<const ImportPreview> preview, QWidget* parent);

    /// Has a source by the time the dialog is accepted.
    const ImportPreview& preview() const { return *preview_; }
    /// Whether the preview has yet to catch up with a choice.
    bool reading() const { return reading_.running(); }

private:
    QWidget* makeSheetPane();
    const SheetPreview* currentSheet() const;

    void chooseTable(const std::string& table);
    void chooseColumn(std::size_t heading, const std::string& column);
    void readAgain();

    void showPreview();
    void showSheet();
    void showRows(const SheetPreview& sheet);
    void showProblems(const Problems& problems);
    void jumpTo(const Problem& problem);

    QString path_;
    std::shared_ptr<const ImportPreview> preview_;
    Mapping chosen_;
    Problems problems_;
    Job reading_;

    QTreeWidget* sheets_;
    QComboBox* table_;
    QLabel* tableHelp_;
    QTableWidget* rows_;
    std::vector<QComboBox*> columns_;
    QString shownSheet_; ///< What `columns_` were made for; they keep the focus while it stays.
    QLabel* verdict_;
    Grid* problemList_;
    QPushButton* import_ = nullptr;
    QPushButton* copyFlags_ = nullptr;
};

} // namespace batchnet::ui
