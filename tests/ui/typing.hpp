// Types into the table editors as a person does, with key and mouse events.
#pragma once

#include "ui/tables/sheet_view.hpp"

#include <QApplication>
#include <QListWidget>
#include <QTest>

#include <stdexcept>

namespace batchnet::ui {

/// The first widget of this type that is in sight and has this accessible name.
template <typename Widget>
Widget& shownWidget(const QWidget& parent, const QString& name) {
    for (Widget* each : parent.findChildren<Widget*>()) {
        if (each->accessibleName() == name && each->isVisible()) {
            return *each;
        }
    }
    throw std::runtime_error("nothing in sight is called " + name.toStdString());
}

/// Types ASCII into whatever has the focus in the window. `\t` is Tab, and `\n` is Enter.
inline void typeKeys(QWidget& window, std::string_view keys) {
    for (const char key : keys) {
        if (key == '\t' || key == '\n') {
            QTest::keyClick(window.windowHandle(), key == '\t' ? Qt::Key_Tab : Qt::Key_Return);
            // Outside an event loop, closed editors would pile up, each watching every event.
            QApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
        } else {
            QTest::keyClick(window.windowHandle(), key);
        }
    }
}

/// Brings the Tables view forward, and clicks a table in its list, or the entry so far `below` it.
inline void showTable(QWidget& window, const QString& name, int below = 0) {
    window.activateWindow();
    static_cast<void>(QTest::qWaitForWindowActive(&window));
    QTest::keySequence(window.windowHandle(), QKeySequence("Ctrl+1"));
    auto& list = shownWidget<QListWidget>(window, "Tables");
    QListWidgetItem* item =
        list.item(list.row(list.findItems(name, Qt::MatchStartsWith).at(0)) + below);
    list.scrollToItem(item);
    QTest::mouseClick(list.viewport(), Qt::LeftButton, {}, list.visualItemRect(item).center());
}

inline SheetView& shownSheet(const QWidget& window) {
    return shownWidget<SheetView>(window, "Table");
}

/// Clicks a cell of the table in front. Rows count from 0, and -1 is the blank one at the end.
inline void clickCell(QWidget& window, int row, const QString& column,
                      Qt::KeyboardModifiers modifiers = {}) {
    SheetView& sheet = shownSheet(window);
    for (int at = 0; at < sheet.cells().columnCount(); ++at) {
        if (sheet.cells().headerData(at, Qt::Horizontal) == column) {
            const QModelIndex cell =
                sheet.cells().index(row < 0 ? sheet.cells().rowCount() - 1 : row, at);
            sheet.scrollTo(cell);
            QTest::mouseClick(sheet.viewport(), Qt::LeftButton, modifiers,
                              sheet.visualRect(cell).center());
            return;
        }
    }
    throw std::runtime_error("there is no column " + column.toStdString());
}

/// Adds rows to a table, from its first column on: `"Mixer\t1\nOperator\t2\n"`.
inline void typeRows(QWidget& window, const QString& table, std::string_view rows) {
    showTable(window, table);
    clickCell(window, -1, shownSheet(window).cells().headerData(0, Qt::Horizontal).toString());
    typeKeys(window, rows);
}

} // namespace batchnet::ui
