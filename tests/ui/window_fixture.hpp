// A shown window with empty settings and a scratch folder, and ways to use it as a person does.
#pragma once

#include "ui/document/text.hpp"
#include "ui/gantt/gantt_canvas.hpp"
#include "ui/net/net_canvas.hpp"
#include "ui/window/main_window.hpp"

#include <QTemporaryDir>
#include <QTest>

#include <gmock/gmock.h>

namespace batchnet::ui {

class Grid;

class Window : public testing::Test {
protected:
    using Files = std::initializer_list<std::pair<const char*, const char*>>;

    Window();
    ~Window() override;

    Document& document() { return window.document(); }
    GanttCanvas& gantt() { return *window.findChild<GanttCanvas*>(); }
    NetCanvas& net() { return *window.findChild<NetCanvas*>(); }
    Grid& grid(const QString& name);

    /// Writes files into a scratch folder, and gives its path.
    QString write(const QString& folder, Files files);
    /// Waits until the background work has ended.
    void settle();
    void open(const QString& path);

    void press(const QKeySequence& keys);
    /// Opens a list of the tool bar by its key, and picks an entry by typing.
    void choose(const QKeySequence& opener, const QString& entry);
    /// Types a path into the open file dialog, and accepts it.
    void answerDialog(const QString& path);
    /// Brings a page of the Analysis view to the front.
    void showPage(const QString& title);
    void click(QAbstractScrollArea& area, QPoint point);
    void click(Grid& table, int row, int column = 0);

    /// Where the first bar that matches is in the chart's viewport.
    QPoint barAt(const std::function<bool(const Bar&)>& matches);
    /// Scrolls to a node of the net, and says where it is in the viewport.
    QPoint nodeAt(const Selection& node);

    /// As they read on the screen.
    std::string tooltipAt(QAbstractScrollArea& area, QPoint point);
    std::string properties();
    std::string visibleLabels();
    static std::string textOf(const Grid& table, int row, int column, int role = Qt::DisplayRole);

    QTemporaryDir scratch;
    MainWindow window;
};

} // namespace batchnet::ui
