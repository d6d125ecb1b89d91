#include "ui/common/menu_letters.hpp"

#include <QApplication>
#include <QKeyEvent>
#include <QMenu>

namespace batchnet::ui {

MenuLetters::MenuLetters(QObject* parent) : QObject(parent) {
    QCoreApplication::instance()->installEventFilter(this);
}

bool MenuLetters::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() != QEvent::ShortcutOverride ||
        qobject_cast<QMenu*>(QApplication::activePopupWidget()) == nullptr ||
        static_cast<QKeyEvent*>(event)->modifiers().testAnyFlags(Qt::ControlModifier |
                                                                 Qt::AltModifier)) {
        return false;
    }
    event->accept();
    return true;
}

} // namespace batchnet::ui
