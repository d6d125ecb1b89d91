// Leaves plain keys to an open menu. Qt would give them to the shortcuts of the view beneath it.
#pragma once

#include <QObject>

namespace batchnet::ui {

class MenuLetters : public QObject {
public:
    explicit MenuLetters(QObject* parent);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
};

} // namespace batchnet::ui
