// A window in which a net is drawn with the mouse and the keys.
#pragma once

#include "core/net/geometry.hpp"
#include "tests/ui/window_fixture.hpp"
#include "ui/net/net_scene.hpp"

#include <QApplication>
#include <QLineEdit>

namespace batchnet::ui {

/// Points are in the net's coordinates.
class NetDrawing : public Window {
protected:
    const Net& drawn() { return document().drawing()->net; }
    QPoint pixel(Point point) { return net().mapFromScene(qt(point)); }

    void clickAt(Point point, Qt::KeyboardModifiers keys = {}) {
        QTest::mouseClick(net().viewport(), Qt::LeftButton, keys, pixel(point));
    }

    void doubleClickAt(Point point) {
        clickAt(point);
        QTest::mouseDClick(net().viewport(), Qt::LeftButton, {}, pixel(point));
        QTest::mouseRelease(net().viewport(), Qt::LeftButton, {}, pixel(point));
    }

    void hold(Point from, Point to) {
        QTest::mousePress(net().viewport(), Qt::LeftButton, {}, pixel(from));
        QTest::mouseMove(net().viewport(), pixel((from + to) * 0.5));
        QTest::mouseMove(net().viewport(), pixel(to));
    }

    void drag(Point from, Point to) {
        hold(from, to);
        QTest::mouseRelease(net().viewport(), Qt::LeftButton, {}, pixel(to));
    }

    static void type(const QString& text) {
        QTest::keyClicks(QApplication::focusWidget(), text);
        QTest::keyClick(QApplication::focusWidget(), Qt::Key_Return);
    }

    void fill(const QString& name, const QString& text) {
        for (QLineEdit* line : window.findChildren<QLineEdit*>()) {
            if (line->isVisible() && line->accessibleName() == name) {
                line->setFocus();
                line->selectAll();
                QTest::keyClicks(line, text);
                return;
            }
        }
        FAIL() << "no field " << name.toStdString();
    }
};

} // namespace batchnet::ui
