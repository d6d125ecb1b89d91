// The line under a drawing that says what can be done, or why something was refused.
#pragma once

#include "ui/common/theme.hpp"

#include <QLabel>

namespace batchnet::ui {

class HintLine : public QLabel {
public:
    HintLine() {
        setTextFormat(Qt::PlainText);
        setContentsMargins(8, 2, 8, 2);
        setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    }

    void say(const QString& hint, bool isRefusal) {
        setText(hint);
        QPalette colours;
        if (isRefusal) {
            colours.setColor(QPalette::Window,
                             mix(colours.base().color(), colourOf(Severity::Error), 0.25));
        }
        setPalette(colours);
        setAutoFillBackground(isRefusal);
    }
};

} // namespace batchnet::ui
