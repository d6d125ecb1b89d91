#include "ui/automata/standings.hpp"

#include "core/automata/captions.hpp"
#include "ui/document/text.hpp"

#include <QHeaderView>

namespace batchnet::ui {
namespace {

void write(QTreeWidgetItem& item, int column, std::string_view text) {
    if (const QString words = qt(text); item.text(column) != words) {
        item.setText(column, words);
        item.setToolTip(column, plainTip(words));
    }
}

} // namespace

Standings::Standings(const std::function<void(automata::AutomatonId)>& wanted)
    : automata_(new QTreeWidgetItem(this, {"Locations"})),
      variables_(new QTreeWidgetItem(this, {"Variables"})) {
    setAccessibleName("Locations and variables");
    setColumnCount(2);
    setHeaderHidden(true);
    setIndentation(12);
    setUniformRowHeights(true);
    setFrameShape(NoFrame);
    header()->setSectionResizeMode(QHeaderView::Stretch);
    QFont bold = font();
    bold.setBold(true);
    for (QTreeWidgetItem* group : {automata_, variables_}) {
        group->setFont(0, bold);
        group->setExpanded(true);
    }
    const auto go = [this, wanted](QTreeWidgetItem* item) {
        if (item != nullptr && item->parent() == automata_) {
            wanted(ids_.at(automata_->indexOfChild(item)));
        }
    };
    connect(this, &QTreeWidget::currentItemChanged, this, go);
    connect(this, &QTreeWidget::itemClicked, this, go);
}

void Standings::list(const automata::System& system, std::vector<automata::AutomatonId> ids) {
    const QSignalBlocker quiet(this);
    qDeleteAll(automata_->takeChildren() + variables_->takeChildren());
    ids_ = std::move(ids);
    for (const automata::AutomatonId id : ids_) {
        write(*new QTreeWidgetItem(automata_), 0, system.automata[id].name);
    }
    write(*new QTreeWidgetItem(variables_), 0, automata::globalClockName);
    for (const automata::Variable& variable : system.variables) {
        write(*new QTreeWidgetItem(variables_), 0, variable.name);
    }
}

void Standings::fill(const automata::System& system,
                     const std::optional<automata::Snapshot>& snapshot, Time time) {
    int row = 0;
    for (const automata::AutomatonId id : ids_) {
        write(*automata_->child(row++), 1,
              snapshot ? system.automata[id].locations[snapshot->automata[id].location].name : "");
    }
    write(*variables_->child(0), 1, rounded(time.toDouble()));
    row = 1;
    for (const automata::VariableId id : system.variables.ids()) {
        write(*variables_->child(row++), 1,
              snapshot ? amountText(system.variables[id], snapshot->values[id]) : "");
    }
}

} // namespace batchnet::ui
