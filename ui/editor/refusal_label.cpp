#include "ui/editor/refusal_label.hpp"

#include "ui/document/text.hpp"

#include <algorithm>

namespace batchnet::ui {

RefusalLabel::RefusalLabel(QWidget* parent) : QLabel(parent) {
    setAccessibleName("Refusal");
    setWordWrap(true);
    setMargin(4);
    setStyleSheet("background: #D32F2F; color: white");
    hide();
}

void RefusalLabel::explain(const std::optional<Refusal>& refusal, const QString& typed) {
    // No more than fits the narrowest pane.
    constexpr int before = 12;
    constexpr int shown = 19;
    const bool hasCaret = refusal && refusal->position;
    QString text = qt(refusal ? refusal->reason : "");
    if (hasCaret) {
        const int at = characterAt(typed, *refusal->position);
        const int from = std::max(at - before, 0);
        const QString lead = from > 0 ? "…" : "";
        text = "<pre style='margin:0'>" + lead + typed.mid(from, shown).toHtmlEscaped() +
               (typed.size() > from + shown ? "…\n" : "\n") +
               QString(lead.size() + at - from, ' ') + "<b>^</b></pre>" + text.toHtmlEscaped();
    }
    setTextFormat(hasCaret ? Qt::RichText : Qt::PlainText);
    setText(text);
    setVisible(refusal.has_value());
}

int characterAt(const QString& typed, std::size_t byte) {
    return static_cast<int>(
        QString::fromUtf8(typed.toUtf8().left(static_cast<qsizetype>(byte))).size());
}

} // namespace batchnet::ui
