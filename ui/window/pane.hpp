// Tabs of views, with the front view's tools beside them.
#pragma once

#include <QTabWidget>

class QToolBar;

namespace batchnet::ui {

class View;

class Pane : public QTabWidget {
public:
    Pane();

    void addView(View* view, const QString& title);
    /// Brings the view to the front and gives it the keyboard.
    void present(View* view);
    /// Tools of the pane itself, after those of the view.
    QToolBar* tools() const { return tools_; }

private:
    void showFrontTools();

    QToolBar* tools_;
};

} // namespace batchnet::ui
