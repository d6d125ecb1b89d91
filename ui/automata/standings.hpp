// The list beside the automata: where each one is, and what each variable holds.
#pragma once

#include "core/automata/history.hpp"

#include <QTreeWidget>

#include <functional>

namespace batchnet::ui {

class Standings : public QTreeWidget {
public:
    /// `wanted` is called for the automaton whose line becomes the current one.
    explicit Standings(const std::function<void(automata::AutomatonId)>& wanted);

    /// Those automata, and all variables.
    void list(const automata::System& system, std::vector<automata::AutomatonId> ids);
    /// Of the system that is listed.
    void fill(const automata::System& system, const std::optional<automata::Snapshot>& snapshot,
              Time time);

private:
    std::vector<automata::AutomatonId> ids_;
    QTreeWidgetItem* automata_;
    QTreeWidgetItem* variables_;
};

} // namespace batchnet::ui
