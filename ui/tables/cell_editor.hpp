// The box in which a cell is typed, with a list of the names that could finish it.
#pragma once

#include "core/plant/completion.hpp"

#include <QLineEdit>
#include <QPointer>

#include <functional>

class QListWidget;

namespace batchnet::ui {

class CellEditor : public QLineEdit {
    Q_OBJECT

public:
    using Completer = std::function<Completion(std::string_view typed)>;

    CellEditor(Completer completer, QWidget* parent);
    ~CellEditor() override;

    /// For changing the text that is there: Left and Right then move within it, and do not leave.
    void amend();
    void offerCompletions();

Q_SIGNALS:
    /// The text is to be entered. `key` says where to go then, and is 0 for nowhere.
    void entered(int key, Qt::KeyboardModifiers modifiers);
    void cancelled();

protected:
    bool event(QEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    bool takeKey(const QKeyEvent& event);
    void complete(const QString& name);

    Completer completer_;
    Completion completion_;
    /// Part of the window and not a popup, so that it takes neither the focus nor any key.
    QPointer<QListWidget> list_;
    bool isAmending_ = false;
};

} // namespace batchnet::ui
