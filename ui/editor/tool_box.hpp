// The bar of tools beside the net, with the grid, and the line that says how each tool is used.
#pragma once

#include "ui/document/document.hpp"

#include <QToolBar>

class QActionGroup;
class QLabel;

namespace batchnet::ui {

class NetEditor;
class Tool;

class ToolBox : public QToolBar {
public:
    /// The keys work while the focus is in `view`.
    ToolBox(NetEditor& editor, QWidget& view);

    QLabel* hint() const { return hint_; }

private:
    struct Entry {
        QString text;
        QString icon;
        QString key;
        QString hint;
        Qt::CursorShape cursor = Qt::CrossCursor;
    };

    QAction* addTool(const Entry& entry, const std::shared_ptr<Tool>& tool);
    void chooseFirst();
    void showPlaying(bool playing);
    void showFile();

    NetEditor& editor_;
    QActionGroup* tools_;
    QLabel* hint_;
    QAction* chosen_ = nullptr;
    QAction* grid_ = nullptr;
    QList<QAction*> drawing_; ///< Of no use on a generated net.
};

} // namespace batchnet::ui
