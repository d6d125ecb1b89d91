// What a sheet needs of its cells in order to type into them, be they a table or a matrix.
#pragma once

#include "core/io/csv.hpp"
#include "core/plant/completion.hpp"
#include "ui/common/grid.hpp"
#include "ui/document/document.hpp"

#include <QAbstractTableModel>
#include <QRegion>

#include <map>

namespace batchnet::ui {

class CellModel : public QAbstractTableModel {
    Q_OBJECT

public:
    /// Texts by row and column.
    using Texts = std::map<std::pair<int, int>, std::string>;

    /// What there is to say about a cell: its problem, or what belongs in it.
    struct Hint {
        QString text;
        std::optional<Severity> mark;
    };

    /// Where the clipboard's text comes from. Only plain text may be CSV.
    enum class Copied { Here, InSpreadsheet, AsText };

    CellModel(Document& document, QObject* parent);

    /// Makes one step that can be undone.
    void enter(const QString& step, const Texts& texts);
    /// The same for one cell that was typed into, which may rename something.
    void type(const QModelIndex& index, const std::string& text);
    /// Checks text that is still being typed, in the background, and marks what would be wrong.
    void draft(const QModelIndex& index, const std::string& text);
    void dropDraft();
    /// Puts the clipboard's text at the top left of `target`, or repeats it to fill all of that.
    /// Returns the cells that it covers. Throws `InputError`, and then changes nothing.
    virtual QRect paste(const std::string& text, Copied copied, const QRegion& target);

    /// As it is in the table, and for a cell outside the model none.
    virtual std::string textAt(int row, int column) const = 0;
    /// The same, with what the cell takes from other rows unless row `above` is copied with it.
    virtual std::string copiedAt(int row, int column, std::optional<int> /*above*/) const {
        return textAt(row, column);
    }
    /// Whether the row is only there for adding another.
    virtual bool isSpare(int /*row*/) const { return false; }
    virtual Hint hintAt(const QModelIndex& index) const = 0;
    /// The place in the tables that a cell stands for.
    virtual CellRef placeOf(const QModelIndex& index) const = 0;
    virtual Completion complete(const QModelIndex& /*index*/, std::string_view /*typed*/) const {
        return {};
    }
    /// Whether a dialog can build the cell's text.
    virtual bool hasDialog(const QModelIndex& /*index*/) const { return false; }
    /// Whether one of its own edits is being made.
    bool isEditing() const { return isEditing_; }

    QVariant data(const QModelIndex& index, int role) const override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;

Q_SIGNALS:
    /// The marks have changed, and perhaps the hints.
    void marked();

protected:
    Document& document() const { return document_; }
    /// Each edit owns what it reads.
    virtual Document::TableEdit entering(const Texts& texts) const = 0;
    virtual Document::TableEdit typing(const QModelIndex& index, const std::string& text) const;
    /// Shown faintly in an empty cell: what it stands for.
    virtual std::string impliedAt(int row, int column) const = 0;
    /// All but the text.
    virtual Cell lookAt(int row, int column) const = 0;

    void edit(const QString& step, const Document::TableEdit& change);
    QRect pasteCells(const Records& cells, const QRegion& target);
    /// Throws `InputError` if the cells are in several ranges.
    static void requireOneRange(const QRegion& target);
    void announceCells();
    /// Those of one table's row, by its `Row::number`.
    Problems problemsAt(const std::string& table, int row) const;
    static Hint hintOf(const Problems& problems);

private:
    void followContents();
    void mark(const Problems& problems);

    Document& document_;
    std::multimap<std::pair<std::string, int>, Problem> problems_;
    bool isEditing_ = false;
    bool hasDraft_ = false;
    Job checking_;
};

} // namespace batchnet::ui
