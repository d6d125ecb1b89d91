// The tables of a resource-task network as a drawing, what is chosen in it, and the way to edit it.
#pragma once

#ifndef Q_MOC_RUN // It cannot parse the standard headers that these bring in.
#include "core/diagram/network_layout.hpp"
#include "core/diagram/network_marks.hpp"
#include "ui/document/document.hpp"
#endif

#include <QObject>

namespace batchnet::ui {

class GameSession;

class NetworkEditor : public QObject {
    Q_OBJECT

public:
    /// Changes a copy of the graph's tables, and gives the key of the part to choose afterwards.
    /// Throws `BadCell` to refuse.
    using Edit = std::function<std::string(Tables&)>;

    /// Follows the document only while `view` is in sight.
    NetworkEditor(Document& document, const GameSession& game, QWidget& view);

    Document& document() const { return document_; }
    const diagram::NetworkGraph& graph() const { return graph_; }
    const diagram::NetworkLayout& layout() const { return layout_; }
    const diagram::Faults& faults() const { return faults_; }
    /// At the clock's time, in the user's own game or else in the schedule.
    std::optional<diagram::NetworkMoment> moment() const;
    bool inSight() const;
    /// Catches up with the document.
    void refresh();

    const diagram::Keys& chosen() const { return chosen_; }
    /// Empty unless exactly one part is chosen.
    std::optional<diagram::PartId> chosenPart() const;
    /// A single part becomes the document's selection too.
    void choose(diagram::Keys keys);
    CellRef cellOf(diagram::PartId id) const;

    /// Makes one step that can be undone, or else tells the user why not, and gives the reason. A
    /// new node goes to `position`.
    std::optional<std::string> attempt(const QString& step, const Edit& edit,
                                       std::optional<Point> position = {});
    /// Shows the nodes elsewhere while they are dragged.
    void preview(const Arrangement& arrangement);

    void say(const QString& hint, bool isRefusal = false) { Q_EMIT said(hint, isRefusal); }

Q_SIGNALS:
    /// The graph or the layout is another, and so are the parts' ids.
    void redrawn(bool isOtherFile);
    /// What is chosen, at fault or running has changed.
    void marked();
    /// What is chosen should be in sight.
    void chosenWanted();
    void said(const QString& hint, bool isRefusal);

private:
    void follow(Changes changes);
    void redraw(Changes changes);
    void followSelection();

    Document& document_;
    const GameSession& game_;
    QWidget& view_;
    diagram::NetworkGraph graph_;
    diagram::NetworkLayout layout_;
    diagram::Keys chosen_;
    diagram::Faults faults_;
    Changes missed_ = Change::Tables;
    bool isChecked_ = false; ///< Whether the contents are of the tables that are drawn.
    bool isSelecting_ = false;
    bool isEditing_ = false;
};

} // namespace batchnet::ui
