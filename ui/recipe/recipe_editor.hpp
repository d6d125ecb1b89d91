// The document's tables as a drawing, what is chosen in it, and the way to edit it.
#pragma once

#ifndef Q_MOC_RUN // It cannot parse the standard headers that this brings in.
#include "core/recipe/diagram.hpp"
#endif
#include "ui/document/document.hpp"

#include <QObject>
#include <QStringList>

namespace batchnet::ui {

/// Gives the piece to choose afterwards. Throws `BadCell` to refuse.
using RecipeEdit = std::function<recipe::Piece(Tables&)>;

/// A text that the user is to type in place.
struct RecipePrompt {
    QString step; ///< Its name in the history.
    QString hint;
    std::string text;
    std::function<recipe::Piece(Tables&, const std::string&)> edit;
    QStringList completions;
    std::function<void()> next; ///< Follows Enter or Tab.
};

class RecipeEditor : public QObject {
    Q_OBJECT

public:
    /// Follows the document only while `view` is in sight.
    RecipeEditor(Document& document, QWidget& view);

    Document& document() const { return document_; }
    const recipe::Book& book() const { return book_; }
    const recipe::Diagram& diagram() const { return diagram_; }
    bool inSight() const;
    /// Catches up with the document.
    void refresh();

    const recipe::Piece& chosen() const { return chosen_; }
    /// Each is null where there is none.
    const recipe::Mark* chosenMark() const { return diagram_.markOf(chosen_, lane_); }
    const recipe::Entry* chosenItem() const { return itemOf(book_, chosen_); }
    const recipe::Operation* chosenOperation() const;
    /// Makes it the document's selection too. An item may be drawn in several lanes.
    void choose(recipe::Piece piece, std::optional<std::size_t> lane = {});
    Selection selectionOf(const recipe::Piece& piece) const;

    /// The resource that is selected, here or in another view; empty for none.
    const std::string& litResource() const { return litResource_; }
    void chooseResource(const std::string& name);
    /// The worst problem of each piece that has one.
    const std::map<recipe::Piece, Problem>& faults() const { return faults_; }

    /// Makes one step that can be undone, or else gives the reason why not.
    std::optional<std::string> attempt(const QString& step, const RecipeEdit& edit);
    /// The same, but tells the user the reason.
    bool apply(const QString& step, const RecipeEdit& edit);

    /// Each opens a box on what is chosen. After a new item come its name, and then its first
    /// operation's name and duration.
    void ask(const RecipePrompt& prompt) { Q_EMIT prompted(prompt, chosen_); }
    void askValue(const recipe::Piece& piece, const std::function<void()>& next = {});
    void addItem(const std::optional<std::string>& before = {});
    void addOperation(const std::string& item, std::size_t position, bool makesSubItems = false);
    void addAlternative(const recipe::Piece& unit, const std::string& resource);
    void askOwnDuration();
    /// Chooses the item whose name is typed.
    void findItem(const QStringList& names);

    void say(const QString& hint, bool isRefusal = false) { Q_EMIT said(hint, isRefusal); }

Q_SIGNALS:
    void redrawn();
    /// Another piece is chosen or lit, or the problems are others.
    void marked();
    void pieceWanted();
    void prompted(const batchnet::ui::RecipePrompt& prompt, const batchnet::recipe::Piece& at);
    void said(const QString& hint, bool isRefusal);

private:
    void follow(Changes changes);
    void followSelection();
    void findFaults();
    void askNameAndDuration(recipe::RowIndex row);

    Document& document_;
    QWidget& view_;
    recipe::Book book_;
    recipe::Diagram diagram_;
    recipe::Piece chosen_;
    std::size_t lane_ = 0;
    std::string litResource_;
    std::map<recipe::Piece, Problem> faults_;
    Changes missed_ = Change::Tables;
    bool isSelecting_ = false;
};

} // namespace batchnet::ui
