// The commands of a network's drawing, their menu, and the boxes in which values are typed.
#pragma once

#include "ui/network/network_canvas.hpp"

#include <QPointer>

namespace batchnet::ui {

class AnswerBox;

class NetworkCommands : public QObject {
public:
    explicit NetworkCommands(NetworkCanvas& canvas);

    const QList<QAction*>& actions() const { return actions_; }
    void enable();
    bool typing() const;

private:
    void add(const QString& text, const QList<QKeySequence>& keys,
             const std::function<bool()>& condition, const std::function<void()>& triggered);
    const diagram::NetworkGraph& graph() const { return editor_.graph(); }
    /// Null unless exactly one part is chosen.
    const diagram::Part* chosen() const;
    void showMenu(QPoint point);
    void addNeighbour(bool before);
    /// Tab leads to the next field of what is chosen. Of a new task, Enter does too, through all
    /// that a task must have.
    void ask(const diagram::Field& field, bool isNew = false);
    void askName(bool isNew);
    void askForNode(const QString& hint,
                    const std::function<std::string(Tables&, diagram::PartId)>& edit);
    QStringList namesOf(bool ofResources) const;
    QPoint reveal(Point spot);
    void open(AnswerBox* box, const QString& hint);

    NetworkCanvas& canvas_;
    NetworkEditor& editor_;
    QList<QAction*> actions_;
    std::vector<std::function<bool()>> conditions_;
    QPointer<QWidget> box_;
};

} // namespace batchnet::ui
