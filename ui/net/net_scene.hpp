// The items of one drawn net, kept in step with its edits, and which of them are lit.
#pragma once

#include "ui/document/contents.hpp"
#include "ui/net/net_items.hpp"

#include <QGraphicsScene>

namespace batchnet::ui {

class NetScene : public QGraphicsScene {
public:
    NetScene(std::shared_ptr<const Contents> contents, std::shared_ptr<const Drawing> drawing,
             QObject* parent);

    /// Shows an edited version of the drawing, and touches only the items that differ.
    void follow(std::shared_ptr<const Drawing> drawing);

    /// An item lasts until the document's next `Change::Edit` or `Change::Drawing`.
    PlaceItem& itemOf(PlaceId id) const { return *places_[indexOf(id)]; }
    TransitionItem& itemOf(TransitionId id) const { return *transitions_[indexOf(id)]; }
    ArcItem& itemOf(ArcId id) const { return *arcs_[indexOf(id)]; }
    NoteItem& itemOf(NoteId id) const { return *notes_[indexOf(id)]; }

    /// A node, else its label, else an arc within `slack` of the point, else a note.
    std::optional<Element> elementAt(Point point, double slack) const;
    /// All that is drawn, with a small margin.
    QRectF bounds() const;

    /// Lights these nodes with their arcs, and what is picked, and nothing else.
    void light(const Highlight& highlight, const Elements& picked);
    const std::vector<NodeItem*>& litNodes() const { return litNodes_; }

private:
    void updateItems(const Net& before);
    void updateArcs(const Net& before);
    std::vector<ArcItem::Presence> presences() const;

    std::shared_ptr<const Contents> contents_; ///< Only read for a generated net's roles.
    std::shared_ptr<const Drawing> drawing_;
    std::vector<PlaceItem*> places_;
    std::vector<TransitionItem*> transitions_;
    std::vector<ArcItem*> arcs_;
    std::vector<NoteItem*> notes_;
    std::vector<double> shifts_;
    std::vector<NodeItem*> litNodes_;
};

} // namespace batchnet::ui
