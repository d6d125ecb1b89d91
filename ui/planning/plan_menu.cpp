#include "ui/planning/plan_menu.hpp"

#include "ui/common/file_dialogs.hpp"
#include "ui/common/view.hpp"
#include "ui/document/text.hpp"
#include "ui/document/timing.hpp"
#include "ui/planning/time_dialogs.hpp"

#include <QContextMenuEvent>
#include <QFileDialog>

namespace batchnet::ui {

PlanMenu::PlanMenu(Document& document, Planner& planner, GanttCanvas& canvas, QWidget* parent)
    : QMenu("&Plan", parent), document_(document), planner_(planner), canvas_(canvas),
      layer_(new PlanLayer(document, planner, canvas)) {
    setToolTipsVisible(true);
    addOperationCommands();
    addSeparator();
    addScheduleCommands();
    canvas.installEventFilter(this);
    canvas.viewport()->installEventFilter(this);
    document.listen(Change::Selected | Change::Working | Change::Progress, this,
                    &PlanMenu::showState);
    showState();
}

QAction* PlanMenu::addCommand(const QString& text, const QKeySequence& key,
                              const std::function<void()>& run, const QString& tip) {
    QAction* action = makeAction(this, text, {}, {key}, run, tip);
    action->setData(action->toolTip());
    addAction(action);
    return action;
}

QAction* PlanMenu::addChartCommand(const QString& text, const QKeySequence& key,
                                   const std::function<void()>& run) {
    QAction* action = addCommand(text, key, [this, run] {
        if (layer_->showsSchedule()) {
            run();
        }
        showState();
    });
    action->setShortcutContext(Qt::WidgetWithChildrenShortcut);
    canvas_.addAction(action);
    return action;
}

void PlanMenu::addOperationCommands() {
    moves_ = {
        addChartCommand("Move &earlier", {"Shift+Left"},
                        [this] { planner_.nudge(-layer_->step()); }),
        addChartCommand("Move &later", {"Shift+Right"}, [this] { planner_.nudge(layer_->step()); }),
        addChartCommand("To the pre&vious unit", {"Shift+Up"},
                        [this] { planner_.switchUnit(false); }),
        addChartCommand("To the ne&xt unit", {"Shift+Down"},
                        [this] { planner_.switchUnit(true); })};
    addSeparator();
    const auto addPin = [this](PinScope scope, const QString& text, const QKeySequence& key) {
        pins_[scope] = addChartCommand(text, key, [this, scope] { planner_.togglePins(scope); });
        pins_[scope]->setCheckable(true);
    };
    addPin(PinScope::Operation, "&Pin the operation", {"P"});
    addPin(PinScope::Batch, "Pin the &batch", {"B"});
    addPin(PinScope::Order, "Pin the &order", {"O"});
    freeAll_ = addCommand("&Free all pins", {"Ctrl+Alt+Shift+Z"}, [this] {
        planner_.record("Free all pins", [](WorkingSchedule& working) {
            for (WrittenOperation& operation : working.operations) {
                operation.pinned = false;
            }
        });
    });
}

void PlanMenu::addScheduleCommands() {
    setNow_ = addCommand(
        "Set &now…", {"F11"}, [this] { askForNow(*canvas_.window(), document_, planner_); },
        "What starts before now stays as it is");
    clearNow_ = addCommand("&Clear now", {"Shift+F11"}, [this] { planner_.setNow({}); });
    actual_ = addCommand(
        "&Actual times…", {"F12"},
        [this] { askForActualTimes(*canvas_.window(), document_, planner_); },
        "Say when an operation really started and ended");
    notStarted_ = addChartCommand("&Has not started", {"H"}, [this] {
        recordNotStarted(planner_,
                         operationName(planner_.current().operations[*planner_.selected()]));
    });
    addSeparator();
    list_ = addCommand("List what &moved", {"Shift+F12"}, [] {});
    list_->setCheckable(true);
    list_->setIconText("What moved");
    works_ = addCommand(
        "&Work by this schedule", {"Ctrl+Alt+Shift+W"},
        [this] {
            planner_.setWorking(!document_.working());
            showState();
        },
        "Save the schedule with the plant, and change it as little as possible. Switch this off to "
        "schedule afresh, without pins, actual times and now");
    works_->setCheckable(true);
    open_ = addCommand(
        "Open a &schedule…", {"Ctrl+Alt+Shift+O"},
        [this] {
            QFileDialog* dialog = fileDialog(*canvas_.window(), "Open a schedule to work by",
                                             [this](const QString& path) {
                                                 if (open_->isEnabled()) {
                                                     planner_.open(path);
                                                 }
                                             });
            dialog->setFileMode(QFileDialog::ExistingFile);
            dialog->setNameFilters({"Schedules (*.json *.plant)", "All files (*)"});
            dialog->open();
        },
        "Work by a schedule that was saved as JSON, or in another .plant file");
}

void PlanMenu::showState() {
    const auto& contents = document_.contents();
    const auto& working = document_.working();
    const bool canPlan = planner_.canPlan();
    const std::optional<std::size_t> selected = planner_.selected();
    const bool hasStarted = selected && Baseline{.now = planner_.now()}.hasStarted(
                                            document_.schedule()->schedule.operations[*selected]);
    const QString whyNot = !contents || !contents->is(PlantKind::Recipes)
                               ? "Only a plant of recipes and orders can be replanned."
                           : canPlan ? ""
                                     : "There is no schedule yet.";
    const auto offer = [&](QAction* action, bool applies, const QString& otherwise = {}) {
        action->setEnabled(applies);
        action->setToolTip(applies            ? action->data().toString()
                           : whyNot.isEmpty() ? otherwise
                                              : whyNot);
    };
    const QString select = "Select an operation in the Gantt chart first.";
    for (QAction* action : moves_) {
        offer(action, selected.has_value(), select);
    }
    for (const auto& [scope, action] : pins_) {
        offer(action, selected.has_value(), select);
        action->setChecked(planner_.isPinned(scope));
    }
    offer(freeAll_,
          canPlan && working && std::ranges::any_of(working->operations, &WrittenOperation::pinned),
          "Nothing is pinned.");
    offer(setNow_, canPlan);
    offer(clearNow_, canPlan && planner_.now(), "Now is not set.");
    offer(actual_, canPlan);
    offer(notStarted_, hasStarted, "Select an operation that starts before now.");
    offer(list_, canPlan && working, "Nothing has been moved or replanned.");
    offer(works_, canPlan || working);
    works_->setChecked(working != nullptr);
    offer(open_, contents && contents->plant() != nullptr);
}

bool PlanMenu::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() != QEvent::ContextMenu || !layer_->showsSchedule()) {
        return false;
    }
    const auto& request = *static_cast<QContextMenuEvent*>(event);
    popUpAt(canvas_.viewport()->mapFromGlobal(request.globalPos()),
            watched == canvas_.viewport() && request.reason() == QContextMenuEvent::Mouse);
    return true;
}

void PlanMenu::popUpAt(QPoint point, bool selects) {
    auto* menu = new QMenu(&canvas_);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    const Time time = selects ? layer_->timeAt(point.x()) : document_.clock();
    if (selects) {
        document_.select(canvas_.frame().subjectAt(canvas_.chart(), point));
    }
    if (planner_.selected()) {
        for (const auto& [scope, action] : pins_) {
            menu->addAction(action);
        }
        menu->addSeparator();
        menu->addActions({actual_, notStarted_});
        menu->addSeparator();
    }
    menu->addAction(plainCaption("Set now to " + qt(momentText(*document_.contents(), time))), this,
                    [this, time] { planner_.setNow(time); });
    menu->addActions({clearNow_, freeAll_, list_});
    menu->popup(canvas_.viewport()->mapToGlobal(point));
}

} // namespace batchnet::ui
