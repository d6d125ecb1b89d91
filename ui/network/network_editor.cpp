#include "ui/network/network_editor.hpp"

#include "core/modelling/network_net.hpp"
#include "core/plant/numbers.hpp"
#include "ui/document/text.hpp"
#include "ui/game/session.hpp"

#include <QScopedValueRollback>
#include <QUndoStack>
#include <QWidget>

#include <utility>

namespace batchnet::ui {

NetworkEditor::NetworkEditor(Document& document, const GameSession& game, QWidget& view)
    : QObject(&view), document_(document), game_(game), view_(view) {
    connect(&document, &Document::changed, this, &NetworkEditor::follow);
    connect(&game, &GameSession::changed, this, &NetworkEditor::marked);
}

void NetworkEditor::follow(Changes changes) {
    // New contents and schedules renew the selection of other views. A key outlasts them.
    if (isSelecting_ || changes.testAnyFlags(Change::Tables | Change::Contents | Change::Outcome)) {
        changes.setFlag(Change::Selected, false);
    }
    missed_ |= changes & (Change::File | Change::Tables | Change::Diagram | Change::Contents |
                          Change::Selected | Change::Outcome | Change::Clock);
    if (inSight() && !isEditing_) {
        refresh();
    }
}

bool NetworkEditor::inSight() const {
    return view_.isVisible();
}

void NetworkEditor::refresh() {
    const Changes changes = std::exchange(missed_, {});
    if (!changes) {
        return;
    }
    if (changes.testAnyFlags(Change::File | Change::Tables | Change::Diagram)) {
        redraw(changes);
    }
    if (changes.testAnyFlags(Change::File | Change::Tables | Change::Contents)) {
        const auto& contents = document_.contents();
        isChecked_ =
            contents && contents->tables() != nullptr && *contents->tables() == graph_.tables();
        // Until the edited tables are checked, the problems name rows that may have moved.
        if (isChecked_) {
            faults_ = faultsOf(graph_, contents->problems);
        }
    }
    if (changes.testFlag(Change::Selected)) {
        followSelection();
    }
    Q_EMIT marked();
}

void NetworkEditor::redraw(Changes changes) {
    if (changes.testAnyFlags(Change::File | Change::Tables)) {
        const Tables* tables = document_.tables();
        graph_ = tables != nullptr && kindOf(*tables) == PlantKind::Network
                     ? diagram::NetworkGraph(*tables)
                     : diagram::NetworkGraph();
    }
    if (changes.testFlag(Change::File)) {
        chosen_.clear();
        faults_.clear();
    }
    std::erase_if(chosen_, [this](const std::string& key) { return !graph_.find(key); });
    layout_ = layOut(graph_, document_.diagram());
    Q_EMIT redrawn(changes.testFlag(Change::File));
}

std::optional<diagram::NetworkMoment> NetworkEditor::moment() const {
    const auto& contents = document_.contents();
    if (!isChecked_ || !contents || contents->network() == nullptr) {
        return std::nullopt;
    }
    std::span<const Firing> firings;
    if (game_.isOwn() && game_.game()->timed()) {
        firings = std::span(game_.game()->firings()).first(game_.game()->position());
    } else if (!game_.isOwn() && document_.found() != nullptr) {
        firings = document_.found()->firings;
    } else {
        return std::nullopt;
    }
    return momentOf(graph_, *contents->network(),
                    scheduleOf(*contents->model->networkNet(), firings), document_.clock());
}

void NetworkEditor::followSelection() {
    chosen_.clear();
    if (const std::optional<CellRef>& cell = document_.highlight().cell) {
        if (const auto id = graph_.partAt({cell->table, cell->row, cell->column})) {
            chosen_.insert(graph_[*id].key);
            Q_EMIT chosenWanted();
        }
    }
}

std::optional<diagram::PartId> NetworkEditor::chosenPart() const {
    return chosen_.size() == 1 ? graph_.find(*chosen_.begin()) : std::nullopt;
}

CellRef NetworkEditor::cellOf(diagram::PartId id) const {
    const diagram::CellPlace cell = graph_.cellOf(id);
    return {cell.table, cell.row, cell.column};
}

void NetworkEditor::choose(diagram::Keys keys) {
    chosen_ = std::move(keys);
    std::erase_if(chosen_, [this](const std::string& key) { return !graph_.find(key); });
    const QScopedValueRollback selecting(isSelecting_, true);
    const auto id = chosenPart();
    document_.select(id ? Selection(cellOf(*id)) : Selection());
    Q_EMIT marked();
}

std::optional<std::string> NetworkEditor::attempt(const QString& step, const Edit& edit,
                                                  std::optional<Point> position) {
    Tables edited = graph_.tables();
    std::string key;
    try {
        key = edit(edited);
    } catch (const BadCell& refusal) {
        std::string reason = refusal.cause + " " + refusal.remedy;
        say(qt(reason), true);
        return reason;
    }
    if (edited != graph_.tables()) {
        // The layout stays automatic until the user puts a node somewhere.
        Arrangement arrangement;
        if (position || document_.diagram() != Arrangement()) {
            const diagram::NetworkGraph after(edited);
            arrangement = pinned(graph_, layout_);
            if (const auto id = after.find(key); position && id && after[*id].isNode()) {
                setPosition(arrangement, after[*id], *position);
            }
            arrangement = pinned(after, layOut(after, arrangement));
        }
        const QScopedValueRollback editing(isEditing_, true);
        document_.history().beginMacro(step);
        document_.editTables(step, [&](Tables& tables) { tables = std::move(edited); });
        document_.setDiagram(step, std::move(arrangement));
        document_.history().endMacro();
    }
    refresh();
    choose({key});
    Q_EMIT chosenWanted();
    return std::nullopt;
}

void NetworkEditor::preview(const Arrangement& arrangement) {
    layout_ = layOut(graph_, arrangement);
    Q_EMIT marked();
}

} // namespace batchnet::ui
