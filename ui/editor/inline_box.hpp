// A box for text that opens over the net. Enter or a click elsewhere accepts it, and Esc does not.
#pragma once

#include "core/net/fields.hpp"

#include <QPlainTextEdit>
#include <QPointer>

#include <functional>
#include <optional>

namespace batchnet::ui {

class RefusalLabel;

class InlineBox : public QPlainTextEdit {
public:
    using Accept = std::function<std::optional<Refusal>(const std::string& text)>;

    /// A note's box has `anchor` as its corner, and takes Shift+Enter for a new line. Any other is
    /// centred there. It deletes itself as it closes.
    InlineBox(QWidget& parent, QPoint anchor, const QString& text, bool isNote, Accept accept);

    /// Closes it. Text that is wrong is dropped.
    void finish(bool accepts);

protected:
    bool event(QEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;

private:
    void fitText();
    void explain(const Refusal& refusal);

    QPoint anchor_;
    bool isNote_;
    QPointer<RefusalLabel> refusal_;
    Accept accept_; ///< Empty once it is closed.
};

} // namespace batchnet::ui
