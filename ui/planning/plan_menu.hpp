// The commands for the working schedule: a menu, keys in the Gantt chart, and its context menu.
#pragma once

#include "ui/planning/plan_layer.hpp"

#include <QMenu>

namespace batchnet::ui {

class PlanMenu : public QMenu {
    Q_OBJECT

public:
    /// Lays a `PlanLayer` over the canvas.
    PlanMenu(Document& document, Planner& planner, GanttCanvas& canvas, QWidget* parent);

    /// Checked while the list of what has moved is wanted.
    QAction* listAction() const { return list_; }

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    QAction* addCommand(const QString& text, const QKeySequence& key,
                        const std::function<void()>& run, const QString& tip = {});
    /// Its key works while the chart has the focus.
    QAction* addChartCommand(const QString& text, const QKeySequence& key,
                             const std::function<void()>& run);
    void addOperationCommands();
    void addScheduleCommands();
    void showState();
    void popUpAt(QPoint point, bool selects);

    Document& document_;
    Planner& planner_;
    GanttCanvas& canvas_;
    PlanLayer* layer_;
    QList<QAction*> moves_;
    std::map<PinScope, QAction*> pins_;
    QAction* freeAll_ = nullptr;
    QAction* setNow_ = nullptr;
    QAction* clearNow_ = nullptr;
    QAction* actual_ = nullptr;
    QAction* notStarted_ = nullptr;
    QAction* list_ = nullptr;
    QAction* works_ = nullptr;
    QAction* open_ = nullptr;
};

} // namespace batchnet::ui
