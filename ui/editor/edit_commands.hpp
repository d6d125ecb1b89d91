// The commands that act on the net as a whole, or on what is picked in it.
#pragma once

#include "ui/editor/net_editor.hpp"

#include <QList>

class QAction;
class QKeySequence;
class QMenu;
class QWidget;

namespace batchnet::ui {

class EditCommands : public QObject {
public:
    /// The keys work while the focus is in `view`.
    EditCommands(NetEditor& editor, QWidget& view);

    /// With separators between the groups.
    QList<QAction*> menuActions() const;
    QList<QAction*> barActions() const;

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    /// Says whether a command can be used, given that the net is in sight.
    using Condition = std::function<bool()>;

    QAction* add(QMenu& menu, const QString& text, const QString& icon,
                 const QList<QKeySequence>& keys, const Condition& condition,
                 const std::function<void()>& triggered);
    void addClipboard();
    void addChanges();
    void addArranging();
    void copy() const;
    void paste();
    void insert(const QString& text, const Net& fragment, Point offset);
    void remove(const QString& text);
    /// Whether something is picked, and in a generated net only notes.
    bool canRemove() const;
    void enableActions();

    NetEditor& editor_;
    Document& document_;
    QWidget& view_;
    QMenu* menu_;
    QMenu* align_;
    QAction* layOut_ = nullptr;
    std::vector<std::pair<QAction*, Condition>> conditions_;
};

} // namespace batchnet::ui
