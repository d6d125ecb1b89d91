// The text of a model or of a table of runs, with line numbers and its faults marked.
#pragma once

#include "core/base/problem.hpp"

#include <QPlainTextEdit>

namespace batchnet::ui {

/// Leaves undoing to the document.
class ModelEditor : public QPlainTextEdit {
public:
    ModelEditor();

    /// Does nothing if the text is the same; otherwise the cursor goes to where they differ.
    void showText(const QString& text, bool isTable);
    void mark(const Problems& problems);
    void goTo(const Problem& problem);

protected:
    bool event(QEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    /// Selects the word at the problem's column, or else its line.
    QTextCursor placeOf(const Problem& problem) const;
    void paintNumbers();

    QWidget* numbers_;
    Problems problems_;
    bool isTable_ = false;
};

} // namespace batchnet::ui
