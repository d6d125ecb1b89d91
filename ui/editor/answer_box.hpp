// A box for a name or a value in place. It completes names, and Enter or Tab leads to the next.
#pragma once

#include "ui/editor/inline_box.hpp"

namespace batchnet::ui {

class AnswerBox : public InlineBox {
public:
    /// Follows once Enter or Tab has closed the box.
    using Next = std::function<void(bool byTab)>;

    AnswerBox(QWidget& parent, QPoint centre, const QString& text, Accept accept,
              QStringList completions, Next next);

protected:
    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void goOn(bool byTab);
    void complete();

    QStringList completions_;
    Next next_;
};

} // namespace batchnet::ui
