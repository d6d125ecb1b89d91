// A line under the net that finds nodes by name, and notes by their text, as the user types.
#pragma once

#include "ui/document/document.hpp"

#include <QWidget>

class QLabel;
class QLineEdit;

namespace batchnet::ui {

class NetCanvas;

class FindBar : public QWidget {
public:
    FindBar(Document& document, NetCanvas& canvas);

    void open();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    /// Goes this many matches on from the current one.
    void step(int by);

    Document& document_;
    NetCanvas& canvas_;
    QLineEdit* text_;
    QLabel* count_;
    std::ptrdiff_t current_ = 0;
};

} // namespace batchnet::ui
