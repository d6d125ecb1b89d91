// What the Gantt view shows of the working schedule, besides the marks on its bars.
#pragma once

#include <QString>

class QWidget;

namespace batchnet::ui {

class Document;
class GanttCanvas;

/// Each shows itself when it has something to say.
struct PlanPanes {
    QWidget* strip = nullptr; ///< The last change and its cost, or why it was refused.
    QWidget* list = nullptr;  ///< What has moved.
};

/// Lets the canvas's bars be moved and pinned, and gives `view` a `PlanMenu` as a child.
PlanPanes addPlanning(Document& document, GanttCanvas& canvas, QWidget& view);

/// Why the working schedule cannot be kept, and what can be done. Empty if nothing is wrong.
QString contradictionOf(const Document& document);

} // namespace batchnet::ui
