// Says why typed text cannot be used, with a caret under the fault in an expression.
#pragma once

#include "core/net/fields.hpp"

#include <QLabel>

namespace batchnet::ui {

class RefusalLabel : public QLabel {
public:
    explicit RefusalLabel(QWidget* parent = nullptr);

    /// It hides without a refusal.
    void explain(const std::optional<Refusal>& refusal, const QString& typed = {});
};

/// The position in `typed` of the character that starts at that byte of its UTF-8.
int characterAt(const QString& typed, std::size_t byte);

} // namespace batchnet::ui
